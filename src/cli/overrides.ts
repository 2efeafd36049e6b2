// --chip, --clock and --rounding, laid over the settings of a channel.
import { defaultSettings, findChip } from '../core/pwm/channel';
import type { ChannelSettings } from '../core/pwm/schema';

export const OVERRIDES = ['chip', 'clock', 'rounding'] as const;
export type Overrides = Partial<Pick<ChannelSettings, (typeof OVERRIDES)[number]>>;

/** Another chip brings its own clock and rounding, since the old ones may not exist on it. */
export function override<T extends ChannelSettings>(settings: T, { chip, clock, rounding }: Overrides): T {
  const [before, after] = [findChip(settings.chip), findChip(chip ?? settings.chip)];
  const base =
    after.ok && !(before.ok && before.value === after.value) ? defaultSettings(after.value) : settings;
  return {
    ...settings,
    chip: chip ?? settings.chip,
    clock: clock ?? base.clock,
    rounding: rounding ?? base.rounding,
  };
}
