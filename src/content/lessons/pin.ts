// What the lessons on one PWM pin share.
import { readout } from '../../core/pwm/readout';
import type { PwmProject, PwmStep } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';
import { formatHertz, formatSeconds } from '../../core/units/format';
import type { Control } from './lesson';

export const DUTY: Control = { type: 'slider', label: 'Duty', range: [0, 100], step: 1, unit: '%' };

export const HELD = { duration: '5 s' };

/** On the MT3620's 2 MHz clock, unless `settings` say otherwise. */
export const pinProject = (name: string, steps: PwmStep[], settings?: Partial<PwmProject>): PwmProject => ({
  kind: 'pwm',
  name,
  chip: 'mt3620',
  clock: '2 MHz',
  rounding: 'nearest',
  polarity: 'normal',
  ...settings,
  steps,
});

/** For the lessons that come before ticks. */
export const IDEAL = { chip: 'ideal', clock: '1 GHz' };

/** What the pin gives in the first step. One that the chip cannot make has no frequency and no duty. */
export function pinOf({ channel, steps }: PwmRun) {
  const { frequencyHz = 0, duty = 0, onTicks = 0, offTicks = 0 } = readout(channel, steps[0]!).actual ?? {};
  return {
    hertz: frequencyHz,
    duty,
    ticks: onTicks + offTicks,
    frequency: frequencyHz ? formatHertz(frequencyHz, 5) : 'none',
    period: frequencyHz ? formatSeconds(1 / frequencyHz, 4) : 'none',
  };
}
