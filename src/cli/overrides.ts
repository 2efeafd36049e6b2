// --chip, --clock, --rounding and --load, laid over the settings of a channel.
import { findLoad } from '../core/loads/load';
import { defaultSettings, findChip } from '../core/pwm/channel';
import type { ChannelSettings } from '../core/pwm/schema';

export const OVERRIDES = ['chip', 'clock', 'rounding', 'load'] as const;
export type Overrides = Partial<Record<(typeof OVERRIDES)[number], string>>;

/** Another chip brings its own clock and rounding, since the old ones may not exist on it. */
export function override<T extends ChannelSettings>(
  settings: T,
  { chip, clock, rounding, load }: Overrides,
): T {
  const named = load === undefined ? undefined : findLoad(load);
  const [before, after] = [findChip(settings.chip), findChip(chip ?? settings.chip)];
  const base =
    after.ok && !(before.ok && before.value === after.value) ? defaultSettings(after.value) : settings;
  return {
    ...settings,
    chip: chip ?? settings.chip,
    clock: clock ?? base.clock,
    rounding: rounding ?? base.rounding,
    // The load that the project has keeps its parameters.
    ...(named?.ok && named.value?.type !== settings.load?.type && { load: named.value }),
  };
}
