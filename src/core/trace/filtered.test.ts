import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../ratio';
import { chargeAt, filteredStatistics } from './filtered';
import { repeating } from './pattern';
import { PinRecorder } from './recorder';

const count = (max: number, min = 0) => fc.integer({ min, max });
const SUBSTEPS = 200;

test('the closed form agrees with the circuit stepped in small times', () => {
  const segments = fc.array(fc.tuple(count(4), count(4, 1), count(120, 20)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(segments, count(200, 2), count(19), (parts, tau, start) => {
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
      const end = BigInt(levels.length);
      const signal = {
        kind: 'filtered',
        name: 'rc',
        nominal: 1,
        tau,
        pin: recorder.finish(end, { name: 'pin', role: 'pwm' }),
      } as const;
      let [volts, min, max, sum, squares] = [0, 1, 0, 0, 0];
      for (let at = 0; at < levels.length * SUBSTEPS; at++) {
        volts += (Number(levels[Math.floor(at / SUBSTEPS)]) - volts) / (tau * SUBSTEPS);
        if (at < start * SUBSTEPS) continue;
        [min, max, sum, squares] = [
          Math.min(min, volts),
          Math.max(max, volts),
          sum + volts,
          squares + volts ** 2,
        ];
      }
      const samples = (levels.length - start) * SUBSTEPS;
      const close = (value: number): unknown => expect.closeTo(value, 2);
      expect(chargeAt(signal, end)).toBeCloseTo(volts, 2);
      expect(filteredStatistics(signal, { start: BigInt(start), end })).toEqual({
        min: close(min),
        max: close(max),
        mean: close(sum / samples),
        rms: close(Math.sqrt(squares / samples)),
      });
    }),
    { numRuns: 60 },
  );
});
