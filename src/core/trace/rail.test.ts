import fc from 'fast-check';
import { expect, test } from 'vitest';
import { voltageAt } from './rail';
import { statistics } from './statistics';
import type { RailSignal } from './trace';

const rail: RailSignal = {
  kind: 'rail',
  initial: 0,
  name: 'vdd',
  nominal: 3,
  pieces: [
    { start: 0n, end: 100n, from: 0, to: 3, cause: undefined },
    { start: 100n, end: 200n, from: 3, to: 3, cause: undefined },
    { start: 200n, end: 400n, from: 3, to: 1, tau: 50n, cause: undefined },
  ],
};
const volts = (time: number) => (time < 200 ? Math.min(3, 0.03 * time) : 1 + 2 * Math.exp((200 - time) / 50));

test('a rail ramps, holds and decays, and keeps its end values outside the run', () => {
  for (const time of [0, 50, 100, 199, 250, 400])
    expect(voltageAt(rail, BigInt(time))).toBeCloseTo(volts(time), 12);
  expect(voltageAt(rail, -9n)).toBe(0);
  expect(voltageAt(rail, 999n)).toBeCloseTo(volts(400), 12);
});

test('the statistics of a window agree with a sum over small slices', () => {
  fc.assert(
    fc.property(fc.uniqueArray(fc.nat(400), { minLength: 2, maxLength: 2 }), (ends) => {
      const [start, end] = [Math.min(...ends), Math.max(...ends)];
      const slices = Array.from({ length: (end - start) * 20 }, (_, at) => volts(start + (at + 0.5) / 20));
      const average = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
      const found = statistics(rail, { start: BigInt(start), end: BigInt(end) });
      expect(found.mean).toBeCloseTo(average(slices), 4);
      expect(found.rms).toBeCloseTo(Math.sqrt(average(slices.map((value) => value ** 2))), 4);
      expect(found.min).toBeCloseTo(Math.min(...slices), 2);
      expect(found.max).toBeCloseTo(Math.max(...slices), 2);
    }),
  );
});
