/** An exact fraction in lowest terms, with a positive denominator. */
export interface Ratio {
  readonly num: bigint;
  readonly den: bigint;
}

type Operand = Ratio | bigint | number;

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

export function ratio(numerator: bigint | number, denominator: bigint | number = 1n): Ratio {
  const num = BigInt(numerator);
  const den = BigInt(denominator);
  if (den === 1n) return { num, den };
  if (den === 0n) throw new RangeError('Division by zero');
  const common = den < 0n ? -gcd(num, den) : gcd(num, den);
  return { num: num / common, den: den / common };
}

const exact = (value: Operand): Ratio => (typeof value === 'object' ? value : ratio(value));

export function mul(left: Operand, right: Operand): Ratio {
  const [a, b] = [exact(left), exact(right)];
  return ratio(a.num * b.num, a.den * b.den);
}

export function div(left: Operand, right: Operand): Ratio {
  const [a, b] = [exact(left), exact(right)];
  return ratio(a.num * b.den, a.den * b.num);
}

export function sub(left: Operand, right: Operand): Ratio {
  const [a, b] = [exact(left), exact(right)];
  return ratio(a.num * b.den - b.num * a.den, a.den * b.den);
}

export function compare(left: Operand, right: Operand): -1 | 0 | 1 {
  const [a, b] = [exact(left), exact(right)];
  const difference = a.num * b.den - b.num * a.den;
  return difference < 0n ? -1 : difference > 0n ? 1 : 0;
}

export function floor({ num, den }: Ratio): bigint {
  return num >= 0n ? num / den : -((den - 1n - num) / den);
}

/** To the nearest whole number; halves go up. */
export const round = ({ num, den }: Ratio) => floor({ num: 2n * num + den, den: 2n * den });

/** Lossy: for the screen and the loudspeaker. */
export const toNumber = ({ num, den }: Ratio) => Number(num) / Number(den);
