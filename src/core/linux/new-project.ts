import type { Chip } from '../chips/chip';
import { defaultSettings } from '../pwm/channel';
import type { ChannelSettings } from '../pwm/schema';
import type { ChipSpec, ScriptProject } from './schema';

/** Under Linux a chip rounds as its driver does, where it has one. */
export function linuxSettings(chip?: Chip): ChannelSettings {
  const usual = defaultSettings(chip);
  return chip?.roundings.some(({ id }) => id === 'linux') ? { ...usual, rounding: 'linux' } : usual;
}

/** A real chip comes with all its channels; the ideal one keeps those of the chip that it replaces. */
export function withChip(spec: ChipSpec, chip: Chip): ChipSpec {
  const { clock, rounding } = linuxSettings(chip);
  return {
    ...spec,
    chip: chip.id,
    clock,
    rounding,
    channels: chip.takesAnyState ? spec.channels : chip.channels.length,
  };
}

/** A script on the usual board: two chips with 1 ns ticks, and two consumers for `pwm_get`. */
export const scriptProject = (name: string, script: string): ScriptProject => ({
  kind: 'script',
  name,
  kernel: '6.12',
  chips: [
    { chip: 'ideal', channels: 4 },
    { chip: 'ideal', channels: 2 },
  ],
  lookup: [
    { consumer: 'beeper', chip: 0, channel: 0, period: '1 ms' },
    { consumer: 'backlight', chip: 0, channel: 1, period: '5 ms', polarity: 'inversed' },
  ],
  script,
});
