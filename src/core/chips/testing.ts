import { defaultSettings } from '../pwm/channel';
import type { ChannelSettings, PwmProject, PwmStep } from '../pwm/schema';
import { simulatePwm } from '../pwm/simulate';
import { valueOf } from '../testing';
import type { Chip } from './chip';

export const tone = (frequency: string, duty = '50 %', duration = '1 s') => ({ frequency, duty, duration });

export const projectOn = (chip: Chip, steps: PwmStep[], parts: Partial<PwmProject> = {}): PwmProject => ({
  kind: 'pwm',
  name: 'Test',
  ...defaultSettings(chip),
  steps,
  ...parts,
});

export const runOn = (...project: Parameters<typeof projectOn>) =>
  valueOf(simulatePwm(projectOn(...project)));

export const setupOf = (chip: Chip, settings: Partial<ChannelSettings> = {}) =>
  runOn(chip, [tone('1 kHz')], settings).channel;
