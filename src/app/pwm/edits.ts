// A step is given one way: by frequency, by period or by ticks. These move between the ways without loss.
import type { PwmStep } from '../../core/pwm/schema';
import type { StepResult } from '../../core/pwm/simulate';
import { mul, round, toNumber } from '../../core/ratio';
import { formatHertz, formatSeconds } from '../../core/units/format';
import { readDuty, readTicks } from '../../core/units/values';

export type Linked = Record<'frequency' | 'period' | 'duty' | 'on' | 'off', string>;

export const ticksText = (count: number) => `${count} ticks`;

/** The text of all five fields: as typed where the step has it, else from how the step ran. */
export function linkedTexts(step: PwmStep, result: StepResult | undefined): Linked {
  const hertz = result && toNumber(result.request.frequency);
  return {
    frequency: hertz ? formatHertz(hertz, 6) : '',
    period: hertz ? formatSeconds(1 / hertz) : '',
    duty: result ? `${Number((100 * toNumber(result.request.duty)).toFixed(3))} %` : '50 %',
    on: result?.ticks ? ticksText(result.ticks.on) : '',
    off: result?.ticks ? ticksText(result.ticks.off) : '',
    ...step,
  };
}

/** The step once `key` has been given `text`. */
export function withField(
  step: PwmStep,
  result: StepResult | undefined,
  key: keyof Linked,
  text: string,
): PwmStep {
  const texts: Linked = { ...linkedTexts(step, result), [key]: text };
  const { frequency, period, duty, on, off } = texts;
  const { duration } = step;
  if (key === 'on' || key === 'off') return { on: on || off, off: off || on, duration };
  if (key === 'period' || (key === 'duty' && 'period' in step)) return { period, duty, duration };
  if (key === 'duty' && 'on' in step) {
    // Going through a frequency would round the period anew.
    const [share, high, low] = [readDuty(duty), readTicks(on), readTicks(off)];
    if (share.ok && high.ok && low.ok) {
      const total = high.value + low.value;
      const count = Number(round(mul(share.value, total)));
      return { on: ticksText(count), off: ticksText(total - count), duration };
    }
  }
  return { frequency, duty, duration };
}
