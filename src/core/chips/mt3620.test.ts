import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio, type Ratio } from '../ratio';
import { mt3620 } from './mt3620';
import { setupOf } from './testing';

const SCALE = [262, 294, 330, 350, 392, 440, 494, 523];

const ticksOf = (id: string, clock: number, frequency: Ratio, duty = ratio(1, 2)) =>
  mt3620.roundings
    .find((rounding) => rounding.id === id)!
    .ticks({ frequency, duty }, setupOf(mt3620, { clock: `${clock} Hz` }));

test.each([
  ['firmware', 2e6, [3816, 3401, 3030, 2857, 2551, 2272, 2024, 1912]],
  ['recipe', 2e6, [3816, 3401, 3030, 2857, 2551, 2272, 2024, 1912]],
  ['firmware', 32768, [63, 56, 50, 47, 42, 37, 33, 31]],
  ['recipe', 32768, [62, 55, 49, 46, 41, 37, 33, 31]],
])('%s at %d Hz gives the known counts for the scale', (id, clock, counts) => {
  expect(SCALE.map((hertz) => ticksOf(id, clock, ratio(hertz)))).toEqual(
    counts.map((on) => ({ on, off: on })),
  );
});

test('the vendor methods follow their integer arithmetic at any whole frequency', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 20_000 }), (hertz) => {
      const on = (id: string, clock: number) => ticksOf(id, clock, ratio(hertz))?.on;
      const [halfUs, halfNs] = [Math.floor(5e5 / hertz), Math.floor(5e8 / hertz)];
      expect(on('firmware', 32768)).toBe(Math.floor(halfUs / 30));
      expect(on('recipe', 32768)).toBe(Math.floor((halfUs * 32768) / 1e6));
      for (const id of ['firmware', 'recipe']) {
        expect(on(id, 2e6)).toBe(Math.floor(1e6 / hertz));
        expect(on(id, 26e6)).toBe(Math.floor((halfNs * 26) / 1000));
      }
    }),
  );
});

test('they round the frequency to whole hertz, and split the period nearest to the duty', () => {
  expect(ticksOf('recipe', 2e6, ratio(4396, 10))).toEqual({ on: 2272, off: 2272 });
  expect(ticksOf('firmware', 32768, ratio(440), ratio(1, 4))).toEqual({ on: 19, off: 55 });
  expect(ticksOf('firmware', 32768, ratio(2, 5))).toBeUndefined();
});

test('the largest counts fill PARAM_S0 without turning negative, and polarity is bit 2 of CTRL', () => {
  const words = mt3620.encode(
    { on: 1, off: 65535 },
    setupOf(mt3620, { clock: '26 MHz', polarity: 'inversed' }),
  );
  expect(Object.values(words)).toEqual([0xe404, 0x111, 0xffff0001, 0]);
});
