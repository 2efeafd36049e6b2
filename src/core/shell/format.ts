// C's printf conversions, for the shell's printf, awk and seq.
import { within } from './limits';

export interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

/** A real number that is held exactly: `digits` × 10^`exponent`. */
export interface Exact {
  readonly isNegative: boolean;
  readonly digits: bigint;
  readonly exponent: number;
}

/** `mantissa` × 2^`power`. */
function fromBinary(isNegative: boolean, mantissa: bigint, power: number): Exact {
  return power >= 0
    ? { isNegative, digits: mantissa << BigInt(power), exponent: 0 }
    : { isNegative, digits: mantissa * 5n ** BigInt(-power), exponent: power };
}

function fromDouble(value: number): Exact {
  let [mantissa, power] = [Math.abs(value), 0];
  for (; !Number.isInteger(mantissa); power--) mantissa *= 2;
  return fromBinary(value < 0 || Object.is(value, -0), BigInt(mantissa), power);
}

export function parseExact(text: string): Exact | undefined {
  within('digits', text.length);
  const [, sign, whole = '', fraction = '', exponent = 0] =
    /^\s*([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$/.exec(text) ?? [];
  if (whole + fraction === '') return undefined;
  return {
    isNegative: sign === '-',
    digits: BigInt(whole + fraction),
    exponent: Number(exponent) - fraction.length,
  };
}

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const [quotient, twice] = [dividend / divisor, (dividend % divisor) * 2n];
  return twice > divisor || (twice === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The nearest number with a 64-bit mantissa. Bash's printf holds that, which decides how 0.35 rounds. */
export function toLongDouble({ isNegative, digits, exponent }: Exact): Exact {
  if (exponent >= 0 || digits === 0n) return { isNegative, digits, exponent };
  const divisor = 10n ** BigInt(-exponent);
  let shift = Math.max(0, 64 - digits.toString(2).length + divisor.toString(2).length);
  if (shift > 0 && (digits << BigInt(shift)) / divisor >= 1n << 64n) shift--;
  return fromBinary(isNegative, divideToEven(digits << BigInt(shift), divisor), -shift);
}

function scaled({ digits, exponent }: Exact, places: number): string {
  const shift = exponent + places;
  return String(shift >= 0 ? digits * 10n ** BigInt(shift) : divideToEven(digits, 10n ** BigInt(-shift)));
}

function fixed(value: Exact, places: number): string {
  const digits = scaled(value, places).padStart(places + 1, '0');
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function scientific(value: Exact, places: number): [mantissa: string, power: number] {
  let power = value.digits === 0n ? 0 : String(value.digits).length - 1 + value.exponent;
  if (scaled(value, places - power).length > places + 1) power++;
  return [fixed({ ...value, exponent: value.exponent - power }, places), power];
}

function unsignedReal(value: Exact, { letter, flags, precision = 6 }: Conversion): string {
  if (letter === 'f' || letter === 'F') return fixed(value, precision);
  const isGeneral = letter === 'g' || letter === 'G';
  const places = isGeneral ? Math.max(precision - 1, 0) : precision;
  const trim = (text: string) => {
    if (!isGeneral || flags.includes('#') || !text.includes('.')) return text;
    let end = text.length;
    while (text[end - 1] === '0') end--;
    return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
  };
  const [mantissa, power] = scientific(value, places);
  if (isGeneral && power >= -4 && power <= places) return trim(fixed(value, places - power));
  return `${trim(mantissa)}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

const pad = (text: string, { flags, width }: Conversion) =>
  flags.includes('-') ? text.padEnd(width) : text.padStart(width);

function padNumber(prefix: string, digits: string, conversion: Conversion, mayFill: boolean): string {
  const { flags, width, letter } = conversion;
  const isFilled = mayFill && flags.includes('0') && !flags.includes('-');
  const text = pad(prefix + (isFilled ? digits.padStart(width - prefix.length, '0') : digits), conversion);
  return letter < 'a' ? text.toUpperCase() : text;
}

const signOf = (isNegative: boolean, { flags }: Conversion) =>
  isNegative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

export const formatText = (text: string, conversion: Conversion) =>
  pad(text.slice(0, conversion.precision), conversion);

export function formatReal(value: Exact | number, conversion: Conversion): string {
  if (typeof value === 'number' && !Number.isFinite(value))
    return padNumber(signOf(value < 0, conversion), Number.isNaN(value) ? 'nan' : 'inf', conversion, false);
  const exact = typeof value === 'number' ? fromDouble(value) : value;
  return padNumber(signOf(exact.isNegative, conversion), unsignedReal(exact, conversion), conversion, true);
}

export function formatInteger(value: bigint, conversion: Conversion): string {
  const { letter, flags, precision } = conversion;
  const isSigned = letter === 'd' || letter === 'i';
  const base = letter === 'o' ? 8 : letter === 'x' || letter === 'X' ? 16 : 10;
  const size = isSigned ? (value < 0n ? -value : value) : BigInt.asUintN(64, value);
  const mark = flags.includes('#') && size !== 0n && base !== 10 ? (base === 8 ? '0' : '0x') : '';
  const digits = size.toString(base).padStart(precision ?? 0, '0');
  return padNumber(
    isSigned ? signOf(value < 0n, conversion) : mark,
    digits,
    conversion,
    precision === undefined,
  );
}

export const isIntegerLetter = (letter: string) => /^[diouxX]$/.test(letter);
export const isRealLetter = (letter: string) => /^[eEfFgG]$/.test(letter);

export interface Filler {
  /** Pays for the work. */
  readonly spend: (steps: number) => void;
  /** The next argument, for a `*`. */
  readonly count: () => number;
  readonly convert: (conversion: Conversion) => string;
  readonly literal?: (text: string) => string;
}

/** Goes once through a format. The letter of `%(...)T` is all from its bracket on. */
export function fill(format: string, { spend, count, convert, literal }: Filler): string {
  const parts =
    /%%|%([-+ #0']{0,9})(\*|\d*)(?:\.(\*|\d*))?[lhL]{0,2}(\([^)%]*(?:%[^)%]*){0,99}\)T|.?)|[^%]+/gs;
  let text = '';
  for (let match; (match = parts.exec(format)); within('string', text.length)) {
    const [whole, flags, givenWidth, givenPrecision, letter = ''] = match;
    spend(3 + whole.length / 2);
    if (flags === undefined) {
      text += whole === '%%' ? '%' : (literal?.(whole) ?? whole);
      continue;
    }
    const width = givenWidth === '*' ? count() : Number(givenWidth);
    const given = givenPrecision === '*' ? count() : Number(givenPrecision ?? -1);
    const precision = given >= 0 ? given : undefined;
    within('string', Math.abs(width));
    if (letter !== 's') within('digits', precision ?? 0);
    spend(6 + Math.abs(width) / 4 + (isRealLetter(letter) ? 50 + (precision ?? 0) * 2 : 0));
    text += convert({
      flags: width < 0 ? `${flags}-` : flags,
      width: Math.abs(width) || 0,
      precision,
      letter,
    });
  }
  return text;
}
