import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare, div, floor, mul, ratio, round, sub } from './ratio';

const whole = fc.integer({ min: -1000, max: 1000 });
const nonZero = whole.filter((value) => value !== 0);

test('a ratio is in lowest terms, with its sign on top', () => {
  expect(ratio(6, -4)).toEqual({ num: -3n, den: 2n });
  expect(ratio(0, 7)).toEqual({ num: 0n, den: 1n });
  expect(() => div(1, 0)).toThrow(RangeError);
});

test('floor goes down and halves round up, below zero too', () => {
  fc.assert(
    fc.property(whole, nonZero, (a, b) => {
      expect(floor(ratio(a, b))).toBe(BigInt(Math.floor(a / b)));
      expect(round(ratio(a, b))).toBe(BigInt(Math.round(a / b)));
    }),
  );
});

test('arithmetic is exact', () => {
  fc.assert(
    fc.property(whole, nonZero, nonZero, nonZero, (a, b, c, d) => {
      const [x, y] = [ratio(a, b), ratio(c, d)];
      expect(mul(div(x, y), y)).toEqual(x);
      expect(sub(x, y)).toEqual(ratio(a * d - c * b, b * d));
      expect(compare(x, y)).toBe(a / b < c / d ? -1 : Number(a / b > c / d));
    }),
  );
});
