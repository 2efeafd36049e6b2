// bc's numbers: exact decimals, which are cut off and never rounded.
import { Failure, unsupported } from '../failure';
import { within, type Budget } from '../limits';

/** `digits` ÷ 10^`scale`. */
export interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

/** Digits that the series carry beyond those that are asked for. */
const GUARD = 25;

export const whole = (value: number | boolean): Decimal => ({ digits: BigInt(value), scale: 0 });
export const bcFailure = (message: string, remedy: string) => new Failure(`bc: ${message}`, remedy);
const ten = (power: number) => 10n ** BigInt(power);
const abs = (value: bigint) => (value < 0n ? -value : value);
export const lengthOf = ({ digits, scale }: Decimal) => Math.max(String(abs(digits)).length, scale);

export function rescale({ digits, scale: from }: Decimal, scale: number): Decimal {
  return { digits: scale >= from ? digits * ten(scale - from) : digits / ten(from - scale), scale };
}

export const countOf = (value: Decimal) => Number(rescale(value, 0).digits);

/** A digit that is too great for the base counts as the greatest, unless it stands alone. */
export function readDecimal(text: string, base: number): Decimal {
  within('digits', text.length);
  const [integer = '', fraction = ''] = text.split('.');
  if (text.length === 1) return whole(parseInt(text, 36));
  let digits = 0n;
  if (base === 10) digits = BigInt((integer + fraction).replace(/[A-F]/g, '9'));
  else
    for (const digit of integer + fraction)
      digits = digits * BigInt(base) + BigInt(Math.min(parseInt(digit, 36), base - 1));
  return {
    digits: (digits * ten(fraction.length)) / BigInt(base) ** BigInt(fraction.length),
    scale: fraction.length,
  };
}

export function showDecimal({ digits, scale }: Decimal, base: number): string {
  if (digits === 0n) return '0';
  const one = ten(scale);
  const places = base === 10 ? scale : Math.ceil(scale / Math.log10(base));
  const fraction = ((abs(digits) % one) * BigInt(base) ** BigInt(places)) / one;
  const integer = abs(digits) < one ? '' : (abs(digits) / one).toString(base);
  return `${digits < 0n ? '-' : ''}${integer}${scale ? `.${fraction.toString(base).padStart(places, '0')}` : ''}`.toUpperCase();
}

function root(value: bigint): bigint {
  if (value === 0n) return 0n;
  let guess = 1n << BigInt(value.toString(16).length * 2);
  for (let next; (next = (guess + value / guess) >> 1n) < guess;) guess = next;
  return guess;
}

export class Calculator {
  scale = 0;

  constructor(private readonly budget: Budget) {}

  /** Pays for work on numbers of so many digits, before it is done. */
  pay(digits: number): void {
    within('digits', digits);
    this.budget.spend(6 + digits / 4 + digits ** 2 / 8000);
  }

  operate(sign: string, a: Decimal, b: Decimal): Decimal {
    const { scale } = this;
    const wider = Math.max(a.scale, b.scale);
    this.pay(lengthOf(a) + lengthOf(b) + scale);
    if (sign === '*') {
      const product = { digits: a.digits * b.digits, scale: a.scale + b.scale };
      return rescale(product, Math.min(product.scale, Math.max(scale, wider)));
    }
    if (sign === '^') return this.#power(a, b);
    const [x, y] = [rescale(a, wider).digits, rescale(b, wider).digits];
    if (sign === '+' || sign === '-') return { digits: sign === '+' ? x + y : x - y, scale: wider };
    if (sign !== '/' && sign !== '%')
      return whole(sign === '!=' ? x !== y : sign.includes(x < y ? '<' : x > y ? '>' : '='));
    if (y === 0n) throw bcFailure('divide by zero', 'Check that the divisor is set, and is not 0.');
    const quotient = (x * ten(scale)) / y;
    return sign === '/'
      ? { digits: quotient, scale }
      : this.operate('-', a, { digits: quotient * b.digits, scale: scale + b.scale });
  }

  sqrt(value: Decimal): Decimal {
    if (value.digits < 0n) throw bcFailure('square root of a negative number', 'Check the value.');
    if (value.digits === 0n || value.digits === ten(value.scale)) return rescale(value, 0);
    const scale = Math.max(this.scale, value.scale);
    for (let round = 0; round < 8; round++) this.pay(lengthOf(value) + scale);
    return { digits: root(rescale(value, scale * 2).digits), scale };
  }

  /** One of the functions of `bc -l`: s, c, a, l or e. */
  library(name: string, value: Decimal): Decimal {
    const size = Math.abs(countOf(value));
    const places = this.scale + GUARD + lengthOf(value) + (name === 'e' ? Math.ceil(size / 2) : 0);
    this.pay(places);
    const one = ten(places);
    let x = rescale(value, places).digits;
    const times = (a: bigint, b: bigint) => (this.pay(places), (a * b) / one);
    const sqrt = (square: bigint) => this.sqrt({ digits: square, scale: places });
    const sqrtOf = (square: bigint) => rescale(sqrt(square), places).digits;
    /** Each term is the last times `factor`, and times the fraction that `ratio` gives for its number. */
    function series(first: bigint, factor: bigint, ratio: (n: bigint) => [bigint, bigint]): bigint {
      let sum = 0n;
      for (let [term, n] = [first, 1n]; term !== 0n; n++) {
        sum += term;
        const [above, below] = ratio(n);
        term = (times(term, factor) * above) / below;
      }
      return sum;
    }
    const odd = (n: bigint): [bigint, bigint] => [2n * n - 1n, 2n * n + 1n];
    function arctangent(y: bigint): bigint {
      for (let halvings = 0; halvings < 3; halvings++) y = (y * one) / (one + sqrtOf(one + times(y, y)));
      return 8n * series(y, -times(y, y), odd);
    }
    let result: bigint;
    if (name === 'e') {
      result = series(one, abs(x), (n) => [1n, n]);
      if (x < 0n) result = (one * one) / result;
    } else if (name === 'a') result = arctangent(x);
    else if (name === 'l') {
      // This is what bc gives in place of minus infinity.
      if (x <= 0n) return rescale({ digits: 1n - ten(this.scale), scale: 0 }, this.scale);
      let doubled = 2n;
      for (; x > 2n * one || x < one / 2n; doubled *= 2n) x = sqrtOf(x);
      const y = ((x - one) * one) / (x + one);
      result = doubled * series(y, times(y, y), odd);
    } else {
      if (size > 6) x %= 8n * arctangent(one);
      result = series(name === 's' ? x : one, -times(x, x), (n) => [
        1n,
        2n * n * (2n * n + (name === 's' ? 1n : -1n)),
      ]);
    }
    return rescale({ digits: result, scale: places }, this.scale);
  }

  #power(base: Decimal, exponent: Decimal): Decimal {
    if (exponent.digits % ten(exponent.scale) !== 0n)
      throw unsupported(
        'bc: a fraction as an exponent',
        'A real bc drops the fraction. With bc -l, write e(y * l(x)).',
      );
    const count = Math.abs(countOf(exponent));
    if (count > Number.MAX_SAFE_INTEGER) throw bcFailure('exponent too large', 'Check the value.');
    const size = Math.min(lengthOf(base), Math.log10(Number(abs(base.digits))));
    this.pay(count * Math.max(base.scale, size));
    const exact = { digits: base.digits ** BigInt(count), scale: base.scale * count };
    if (exponent.digits < 0n) return this.operate('/', whole(1), exact);
    return rescale(exact, Math.min(exact.scale, Math.max(this.scale, base.scale)));
  }
}
