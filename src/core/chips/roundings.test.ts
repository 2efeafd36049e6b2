import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../ratio';
import type { Rounding } from './chip';
import { mt3620 } from './mt3620';
import { down, figure, nearest } from './roundings';
import { setupOf } from './testing';

const CLOCK = 32768;
const SETUP = setupOf(mt3620, { clock: `${CLOCK} Hz` });
const hertz = fc.integer({ min: 8, max: CLOCK / 2 });
const percent = fc.integer({ min: 0, max: 100 });
const upTo = (last: number) => Array.from({ length: last + 1 }, (_, at) => at);
const ticksOf = (rounding: Rounding, frequency: number, duty: number) =>
  rounding.ticks({ frequency: ratio(frequency), duty: ratio(duty, 100) }, SETUP)!;

test('nearest finds the period with the least frequency error, then the nearest on time', () => {
  fc.assert(
    fc.property(hertz, percent, (frequency, duty) => {
      const { on, off } = ticksOf(nearest, frequency, duty);
      const period = on + off;
      const error = (ticks: number) => Math.abs(CLOCK / ticks - frequency);
      expect(error(period)).toBe(Math.min(...upTo(4200).map(error)));
      const miss = (ticks: number) => Math.abs(100 * ticks - duty * period);
      expect(miss(on)).toBe(Math.min(...upTo(period).map(miss)));
    }),
    { numRuns: 300 },
  );
});

test('nearest weighs frequency, not period: 2.45 ticks become 3', () => {
  const { on, off } = ticksOf(nearest, 13375, 50);
  expect([on, off]).toEqual([2, 1]);
});

test('down finds the longest period and on time that are not longer than asked', () => {
  fc.assert(
    fc.property(hertz, percent, (frequency, duty) => {
      const { on, off } = ticksOf(down, frequency, duty);
      expect(on + off).toBe(upTo(4200).findLast((ticks) => ticks * frequency <= CLOCK));
      expect(on).toBe(upTo(4200).findLast((ticks) => 100 * ticks * frequency <= duty * CLOCK));
    }),
    { numRuns: 300 },
  );
});

test.each([nearest, down])('$id changes nothing when asked for what it gave', (rounding) => {
  fc.assert(
    fc.property(hertz, percent, (frequency, duty) => {
      const { on, off } = ticksOf(rounding, frequency, duty);
      const given = { frequency: ratio(CLOCK, on + off), duty: ratio(on, on + off) };
      expect(rounding.ticks(given, SETUP)).toEqual({ on, off });
    }),
  );
});

test('a figure shows where its digits are cut off', () => {
  expect([ratio(5, 2), ratio(2, 3), ratio(37)].map(figure)).toEqual(['2.5', '0.666…', '37']);
});
