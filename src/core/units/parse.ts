// Reads quantities as people type them, exactly.
import { fail, listOf, ok, quote, type Result } from '../problem';
import { div, mul, ratio, type Ratio } from '../ratio';
import { noteFrequency } from './notes';

/** The values are in hertz, seconds, a share of 1, volts, ticks, ohms, farads, degrees and decibels. */
export type Quantity =
  'frequency' | 'time' | 'duty' | 'voltage' | 'ticks' | 'resistance' | 'capacitance' | 'angle' | 'gain';

interface Dimension {
  noun: string;
  example: string;
  /** The unit of a bare number, where one goes without saying. */
  bare?: string;
  /** Each unit's size, then its spellings in lower case. */
  units: [Ratio, string][];
  /** What a lone "m" may stand for. */
  loneM?: string[];
}

const DIMENSIONS: Record<Quantity, Dimension> = {
  frequency: {
    noun: 'a frequency',
    example: '440 Hz, 4.4k or A4',
    bare: 'Hz',
    units: [
      [ratio(1), 'hz hertz'],
      [ratio(1e3), 'khz k'],
      [ratio(1e6), 'mhz meg'],
      [ratio(1e9), 'ghz g'],
    ],
    loneM: ['MHz', 'mHz'],
  },
  time: {
    noun: 'a time',
    example: '500 ms, 20 us or 3 s',
    units: [
      [ratio(1, 1e12), 'ps p'],
      [ratio(1, 1e9), 'ns n nsec'],
      [ratio(1, 1e6), 'us u usec'],
      [ratio(1, 1e3), 'ms msec'],
      [ratio(1), 's sec secs second seconds'],
      [ratio(60), 'min minute minutes'],
      [ratio(3600), 'h hour hours'],
    ],
    loneM: ['ms', 'min'],
  },
  duty: { noun: 'a duty', example: '25 % or 1/4', bare: '%', units: [[ratio(1, 100), '% percent']] },
  voltage: {
    noun: 'a voltage',
    example: '3.3 V or 900 mV',
    bare: 'V',
    units: [
      [ratio(1), 'v volt volts'],
      [ratio(1, 1e3), 'mv m'],
      [ratio(1, 1e6), 'uv'],
    ],
  },
  ticks: { noun: 'a number of ticks', example: '37', bare: 'ticks', units: [[ratio(1), 'ticks tick']] },
  resistance: {
    noun: 'a resistance',
    example: '470, 4k7 or 1 MΩ',
    bare: 'Ω',
    units: [
      [ratio(1), 'ohm ohms r'],
      [ratio(1e3), 'kohm k'],
      [ratio(1e6), 'mohm m meg'],
    ],
  },
  capacitance: {
    noun: 'a capacitance',
    example: '100 nF or 1u',
    units: [
      [ratio(1, 1e12), 'pf p'],
      [ratio(1, 1e9), 'nf n'],
      [ratio(1, 1e6), 'uf u'],
      [ratio(1, 1e3), 'mf'],
      [ratio(1), 'f'],
    ],
  },
  angle: { noun: 'an angle', example: '180° or 90 deg', bare: '°', units: [[ratio(1), 'deg degrees']] },
  gain: { noun: 'a gain', example: '10 dB', bare: 'dB', units: [[ratio(1), 'db']] },
};

const MAX_LENGTH = 64;
const QUANTITY = /^([+-]?) ?([\d.,](?:[\d.,' _]*[\d.,])?)(?:e([+-]?\d{1,2}))? ?([a-z%]*)$/i;
const GROUPED = /^[1-9]\d{0,2}([.,' _])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;

/** Folds the typographic forms that come with text copied from a page, but never 10³ into 103. */
const tidy = (text: string) =>
  text
    .replace(/\P{No}+/gu, (part) => part.normalize('NFKC'))
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/μ/gi, 'u')
    .replace(/ω/gi, 'ohm')
    .replace('°', 'deg')
    .replace(/’/g, "'");

function unitSize(quantity: Quantity, unit: string): Ratio | undefined {
  // Only here does case matter: "mhz" is how people write megahertz.
  if (quantity === 'frequency' && unit === 'mHz') return ratio(1, 1e3);
  if (unit === 'M') return quantity === 'frequency' ? ratio(1e6) : undefined;
  return DIMENSIONS[quantity].units.find(([, names]) => names.split(' ').includes(unit.toLowerCase()))?.[0];
}

function decimal(digits: string): Ratio | undefined {
  const separator = /^\d*[.,]\d*$/.test(digits) ? undefined : GROUPED.exec(digits)?.[1];
  const match = /^(\d*)(?:[.,](\d*))?$/.exec(separator ? digits.replaceAll(separator, '') : digits);
  const [, whole = '', fraction = ''] = match ?? [];
  return whole + fraction === ''
    ? undefined
    : ratio(BigInt(whole + fraction), 10n ** BigInt(fraction.length));
}

const ambiguous = (text: string, why: string, choices: string[]) =>
  fail({ message: `${quote(text)} can be read two ways`, why, remedy: `Write ${listOf(choices)}.`, choices });

/** `bareUnit` is the unit of a number that has none. Without one, a time must name its unit. */
export function parseQuantity(quantity: Quantity, text: string, bareUnit?: string): Result<Ratio> {
  const { noun, example, bare, loneM } = DIMENSIONS[quantity];
  const refuse = (why: string) =>
    fail({ message: `${quote(text)} is not ${noun}`, why, remedy: `Write it like ${example}.` });
  if (text.length > MAX_LENGTH) return refuse(`It is longer than ${MAX_LENGTH} characters.`);

  // 4k7 and 3V3 carry their unit in place of the point.
  const clean = tidy(text).replace(/^(\d+)([kV])(\d+)$/i, '$1.$3$2');
  const note = quantity === 'frequency' ? noteFrequency(clean) : undefined;
  if (note) return ok(note);
  const fraction = quantity === 'duty' ? /^(\d+) ?\/ ?(0*[1-9]\d*)$/.exec(clean) : null;
  if (fraction) return ok(ratio(BigInt(fraction[1]!), BigInt(fraction[2]!)));

  const [, sign = '', digits = '', exponent, typedUnit = ''] = QUANTITY.exec(clean) ?? [];
  const magnitude = decimal(digits);
  if (!magnitude) return refuse(clean === '' ? 'It is empty.' : 'It cannot be read as a number and a unit.');
  const unit = typedUnit || tidy(bareUnit ?? bare ?? '') || (magnitude.num === 0n ? 's' : '');
  const spell = (number: string, suffix = unit) =>
    `${sign}${number}${exponent ? `e${exponent}` : ''} ${suffix}`.trim();

  if (quantity === 'resistance' && /^m(ohm)?$/.test(unit))
    return refuse('A small "m" is milli; mega is "M".');
  if (unit === 'm' && loneM) {
    return ambiguous(
      text,
      'A lone "m" names no unit.',
      loneM.map((suffix) => spell(digits, suffix)),
    );
  }
  const size = unitSize(quantity, unit);
  if (!size) {
    const other = (Object.keys(DIMENSIONS) as Quantity[]).find((candidate) => unitSize(candidate, unit));
    if (other) return refuse(`It reads as ${DIMENSIONS[other].noun}.`);
    return refuse(unit === '' ? 'It has no unit.' : `The unit ${quote(unit)} is unknown.`);
  }
  if (/^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = [digits.replace(',', ''), String(Number(digits.replace(',', '.')))];
    const why = 'A comma marks thousands in some countries and decimals in others.';
    return ambiguous(
      text,
      why,
      readings.map((number) => spell(number)),
    );
  }
  const power = 10n ** BigInt(Math.abs(Number(exponent ?? 0)));
  const number = mul(
    exponent?.startsWith('-') ? div(magnitude, power) : mul(magnitude, power),
    sign === '-' ? -1 : 1,
  );
  if (quantity === 'duty' && typedUnit === '' && number.num > 0n && number.num < number.den) {
    const percent = (times: bigint) => `${Number(number.num * times) / Number(number.den)} %`;
    return ambiguous(text, 'Without "%", it may be a share of one or of a hundred.', [
      percent(100n),
      percent(1n),
    ]);
  }
  return ok(mul(number, size));
}

/** The text with its unit spelled out, so that it means the same wherever it is read. */
export function withUnit(quantity: Quantity, text: string, bareUnit = DIMENSIONS[quantity].bare): string {
  const isBare = QUANTITY.exec(tidy(text))?.[4] === '';
  return isBare && bareUnit && parseQuantity(quantity, text, bareUnit).ok
    ? `${text.trim()} ${bareUnit}`
    : text.trim();
}
