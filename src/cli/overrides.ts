// --chip, --clock and the like, laid over the settings of a channel.
import { findLoad } from '../core/loads/load';
import { defaultSettings, findChip } from '../core/pwm/channel';
import type { ChannelSettings } from '../core/pwm/schema';

export const OVERRIDES = ['chip', 'clock', 'rounding', 'load', 'channel', 'align', 'resolution'] as const;
export type Overrides = Partial<Record<'chip' | 'clock' | 'rounding' | 'load', string>> &
  Pick<ChannelSettings, 'channel' | 'align' | 'resolution'>;

/** Another chip brings its own clock, rounding and resolution, since the old ones may not exist on it. */
export function override<T extends ChannelSettings>(settings: T, overrides: Overrides): T {
  const { chip, clock, rounding, load, align, resolution } = overrides;
  const named = load === undefined ? undefined : findLoad(load);
  const [before, after] = [findChip(settings.chip), findChip(chip ?? settings.chip)];
  const isOther = after.ok && !(before.ok && before.value === after.value);
  const base = isOther ? defaultSettings(after.value) : settings;
  return {
    ...settings,
    chip: chip ?? settings.chip,
    clock: clock ?? base.clock,
    rounding: rounding ?? base.rounding,
    ...((resolution ?? settings.resolution) !== undefined && { resolution: resolution ?? base.resolution }),
    ...(align && { align }),
    // The load that the project has keeps its parameters.
    ...(named?.ok && named.value?.type !== settings.load?.type && { load: named.value }),
  };
}
