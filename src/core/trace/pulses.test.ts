import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../ratio';
import { repeating } from './pattern';
import { pulseAt, pulseWidths } from './pulses';
import { PinRecorder } from './recorder';

const count = (max: number, min = 0) => fc.integer({ min, max });

test('the least and greatest width in a window are those found by walking its ticks', () => {
  const segments = fc.array(fc.tuple(count(5), count(5, 1), count(20, 1)), {
    minLength: 1,
    maxLength: 400,
    size: 'max',
  });
  fc.assert(
    fc.property(segments, count(300), count(4000, 1), (parts, start, length) => {
      const recorder = new PinRecorder(0);
      let levels = '';
      for (const [on, off, ticks] of parts) {
        recorder.drive(
          BigInt(levels.length),
          repeating(ratio(1), [
            [1, on],
            [0, off],
          ]),
        );
        levels += ''.padEnd(ticks, '1'.repeat(on) + '0'.repeat(off));
      }
      const signal = recorder.finish(BigInt(levels.length), { name: 'pin', role: 'pwm' });
      const widths = [...`0${levels}`.slice(start, start + length + 1).matchAll(/(?<=0)1+(?=0)/g)].map(
        ([run]) => run.length,
      );
      expect(pulseWidths(signal, { start: BigInt(start), end: BigInt(start + length) })).toEqual(
        widths.length > 0
          ? { least: BigInt(Math.min(...widths)), greatest: BigInt(Math.max(...widths)) }
          : undefined,
      );
    }),
  );
});

test('a gap belongs to the cycle of the pulse before it', () => {
  const recorder = new PinRecorder(0);
  recorder.drive(
    0n,
    repeating(ratio(10), [
      [1, 1],
      [0, 3],
    ]),
  );
  const gap = pulseAt(recorder.finish(1000n, { name: 'pin', role: 'pwm' }), 65n);
  expect(gap).toEqual({ start: 50n, end: 80n, level: 0, ticks: 3, cycle: { period: 40n, duty: 0.25 } });
});
