import { expect, test } from 'vitest';
import { pwmRun, step } from '../testing';
import { clashOn, compareChips } from './compare';
import type { PwmStep } from './schema';

function clashes(first: PwmStep[], ...more: PwmStep[][]) {
  const moreChannels = more.map((steps, at) => ({ channel: at + 1, polarity: 'normal' as const, steps }));
  const { channels } = pwmRun(first, { moreChannels });
  const results = compareChips(channels.flatMap(({ steps }) => steps.map(({ request }) => request)));
  return results.flatMap((result) => (clashOn(result, channels) ? result.chip.id : []));
}

test('two frequencies at once rule out the chips with one counter', () => {
  expect(clashes([step('50')], [step('1000')])).toEqual(['pca9685', 'stm32']);
});

test('one frequency, or taking turns, rules out none', () => {
  expect(clashes([step('50', '5 %')], [step('50', '10 %')])).toEqual([]);
  expect(clashes([step('50'), step('50', '0 %')], [step('1000', '0 %'), step('1000')])).toEqual([]);
});

test('the Pi has no third channel', () => {
  expect(clashes([step('100')], [step('100')], [step('100')])).toEqual(['bcm2835']);
});
