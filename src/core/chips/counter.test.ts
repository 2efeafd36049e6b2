import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findChip, frequencyOf, reach } from '../pwm/channel';
import type { ChannelSettings } from '../pwm/schema';
import { ratio, toNumber } from '../ratio';
import { valueOf } from '../testing';
import { rp2040 } from './rp2040';
import { runOn, setupOf, tone } from './testing';

const span = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** From the data sheets: a period is divider × counts units, of which there are `rate` in a second. */
const LEGAL: [
  id: string,
  settings: Partial<ChannelSettings>,
  rate: number,
  dividers: number[],
  counts: number[],
  hertz: [number, number],
][] = [
  ['pca9685', {}, 25e6, span(4, 256), [4096], [24, 1525]],
  ['stm32', {}, 72e6, span(1, 65536), span(2, 65536), [400, 4e6]],
  ['stm32', { align: 'centre' }, 36e6, span(1, 65536), span(2, 65535), [200, 4e6]],
  ['esp32-ledc', {}, 256 * 80e6, span(256, 262143), span(1, 20).map((bits) => 2 ** bits), [1, 4e7]],
  ['esp32-ledc', { resolution: '10 bits' }, 256 * 80e6, span(256, 262143), [1024], [77, 78125]],
  ['rp2040', {}, 16 * 125e6, span(16, 4095), span(2, 65536), [3000, 6e7]],
  ['rp2040', { align: 'centre' }, 8 * 125e6, span(16, 4095), span(2, 65536), [1500, 3e7]],
  ['atmega328p', {}, 16e6, [1, 8, 64, 256, 1024], span(4, 65536), [1, 4e6]],
  ['atmega328p', { align: 'centre' }, 8e6, [1, 8, 64, 256, 1024], span(3, 65535), [1, 2e6]],
  ['atmega328p', { channel: 2 }, 16e6, [1, 8, 32, 64, 128, 256, 1024], span(4, 256), [62, 4e6]],
  ['atmega328p', { channel: 5 }, 16e6, [1, 8, 64, 256, 1024], [256], [62, 62500]],
];

test.each(LEGAL)(
  'nearest on %s %j is the best of an exhaustive search',
  (id, settings, rate, dividers, counts, [low, high]) => {
    const channel = setupOf(valueOf(findChip(id)), settings);
    const hertz = fc.integer({ min: 0, max: 1e6 }).map((at) => Math.round(low * (high / low) ** (at / 1e6)));
    fc.assert(
      fc.property(hertz, (asked) => {
        let best = { error: Infinity, count: 0, size: 0 };
        for (const divider of dividers) {
          for (const count of counts) {
            const error = Math.abs(rate / (divider * count) - asked);
            if (error < best.error || (error === best.error && count > best.count))
              best = { error, count, size: divider * count };
            // More counts would only be further off.
            if (divider * count * asked > rate) break;
          }
        }
        const ticks = reach(channel, { frequency: ratio(asked), duty: ratio(1, 2) })!;
        expect(frequencyOf(channel, ticks)).toEqual(ratio(rate, best.size));
        expect(ticks.on + ticks.off).toBe(best.count * (settings.align ? 2 : 1));
      }),
      { numRuns: 15 },
    );
  },
);

test.each([1760, 9])('the RP2040 at 125 MHz reaches %d Hz within 0.01 %%', (hertz) => {
  const { channel, steps } = runOn(rp2040, [tone(`${hertz} Hz`)]);
  expect(Math.abs(toNumber(frequencyOf(channel, steps[0]!.ticks!)) / hertz - 1)).toBeLessThan(1e-4);
});

test('a best frequency that leaves few counts for the duty is warned of', () => {
  // 1814 sixteenths are 2 × 907, and 907 is prime.
  const { problems } = runOn(rp2040, [tone(`${(2e9 / 1814).toFixed(3)} Hz`, '30 %')]);
  expect(problems).toMatchObject([{ severity: 'warning', message: 'The duty comes out as 50.0 %' }]);
});
