import { expect, test } from 'vitest';
import { threeVoices } from '../../content/chips';
import { CHIPS } from '../../core/chips';
import { mt3620 } from '../../core/chips/mt3620';
import { channelsOf } from '../../core/pwm/channels-of';
import type { PwmProject } from '../../core/pwm/schema';
import { simulatePwm } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { valueOf } from '../../core/testing';
import { withChannelLike, withChip, withoutChannel, withSettings } from './channels';
import { programmeOf } from './sounds';
import { registerTexts } from './words';

const runOf = (project: PwmProject) => valueOf(simulatePwm(project));

const tone: PwmProject = {
  ...threeVoices,
  moreChannels: undefined,
  steps: [{ frequency: '490 Hz', duty: '50 %', duration: '1 s' }],
};

test.each(CHIPS)('on the $name a copied channel runs beside its original', (chip) => {
  const project = withChip(tone, undefined, chip);
  const { channels, problems } = runOf(withChannelLike(project, runOf(project), 0));
  expect([channels.length, problems]).toEqual([2, []]);
});

test.each(CHIPS.filter(({ takesAnyState }) => !takesAnyState))(
  'the registers offered for editing on the $name give what each rounding gave',
  (chip) => {
    for (const { id } of chip.roundings) {
      const project = { ...withChip(tone, undefined, chip), rounding: id };
      const before = runOf(project);
      const { on, off } = before.steps[0]!.ticks!;
      const registers = registerTexts(before.channel, before.steps[0]!.ticks!);
      const { request } = runOf({ ...project, steps: [{ registers, duration: '1 s' }] }).steps[0]!;
      expect(toNumber(request.duty)).toBeCloseTo(on / (on + off), 6);
      expect(toNumber(request.frequency) / 490).toBeCloseTo(1, 1);
    }
  },
);

test('removing the first channel leaves the others their clocks', () => {
  const project = withSettings(withChip(threeVoices, undefined, mt3620), 1, { clock: '26 MHz' });
  const left = channelsOf(withoutChannel(project, 0)).map(({ settings }) => [
    settings.channel,
    settings.clock,
  ]);
  expect(left).toEqual([
    [4, '26 MHz'],
    [8, '2 MHz'],
  ]);
});

test('a clock that the channels share is changed for all', () => {
  const project = withSettings(threeVoices, 2, { clock: '133 MHz' });
  expect(channelsOf(project).map(({ settings }) => settings.clock)).toEqual([
    '133 MHz',
    '133 MHz',
    '133 MHz',
  ]);
});

test('all channels are heard, also while a step is held', () => {
  const run = runOf(threeVoices);
  for (const held of [undefined, run.steps[1]])
    expect(programmeOf(run, 'real', false, held).sound.signals).toHaveLength(3);
});
