import { MS, NS, SECOND, US, type Time } from '../trace/time';

const PREFIXES = ['p', 'n', 'µ', 'm', '', 'k', 'M', 'G'];

/** `digits` significant digits under the prefix that suits, from power `least` to `greatest` of 1000. */
function scaled(
  value: number,
  unit: string,
  digits: number,
  least: number,
  greatest: number,
  padded: boolean,
) {
  const rounded = Number(value.toPrecision(digits));
  const natural = rounded === 0 ? 0 : Math.floor(Math.log10(Math.abs(rounded)) / 3 + 1e-12);
  const power = Math.min(greatest, Math.max(least, natural));
  const mantissa = (rounded / 1000 ** power).toPrecision(digits);
  const number = padded && !mantissa.includes('e') ? mantissa : Number(mantissa);
  return `${number} ${PREFIXES[power + 4]}${unit}`;
}

/** A frequency as someone would ask for it: 440 Hz, 32.768 kHz. */
export const formatHertz = (hertz: number, digits = 7) => scaled(hertz, 'Hz', digits, 0, 3, false);

/** A frequency as an instrument shows it, with five digits: 440.00 Hz. */
export const formatMeasuredHertz = (hertz: number) => scaled(hertz, 'Hz', 5, 0, 3, true);

export const formatSeconds = (seconds: number, digits = 5) => scaled(seconds, 's', digits, -4, 0, false);

export const formatTime = (time: Time, digits = 5) => formatSeconds(Number(time) / 1e12, digits);

export const formatVolts = (volts: number, digits = 4) =>
  scaled(Math.abs(volts) < 5e-7 ? 0 : volts, 'V', digits, -2, 0, false);

export const formatPercent = (share: number, decimals = 2) => `${(share * 100).toFixed(decimals)} %`;

/** With a sign, unless it rounds to nothing. */
export function formatSigned(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return Number(digits) === 0 ? digits : `${value < 0 ? '-' : '+'}${digits}`;
}

const UNITS: [Time, string][] = [
  [SECOND, 's'],
  [MS, 'ms'],
  [US, 'µs'],
  [NS, 'ns'],
];

/** Every digit of a time, in the unit that suits `scale`. It reads back to the same value. */
export function formatExactTime(time: Time, scale = time): string {
  if (time < 0n) return `-${formatExactTime(-time, scale < 0n ? -scale : scale)}`;
  const [size, unit] = UNITS.find(([size]) => scale >= size || scale === 0n) ?? [1n, 'ps'];
  const fraction = (size + (time % size)).toString().slice(1).replace(/0+$/, '');
  return `${time / size}${fraction && `.${fraction}`} ${unit}`;
}

export const plural = (count: number, noun: string) => `${count} ${noun}${count === 1 ? '' : 's'}`;
