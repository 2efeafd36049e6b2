// What the scope shows of a PWM run.
import { readout } from '../../core/pwm/readout';
import type { PwmRun, StepResult } from '../../core/pwm/simulate';
import { toNumber } from '../../core/ratio';
import { squareWave, ticksToTime } from '../../core/trace/pattern';
import { earlier, type Span } from '../../core/trace/time';
import type { DigitalSignal } from '../../core/trace/trace';
import { formatHertz, formatSeconds, plural } from '../../core/units/format';
import { filteredLanes } from '../loads/lanes';
import type { Dimension, Lane } from '../scope/layout';
import { placed, roundLength } from '../scope/view';

const TIMEBASES = [10n, 15n, 20n, 30n, 40n, 50n, 60n, 80n];
/** Steps this close, in number and in pitch, share a timebase. */
const NEIGHBOURS = 32;
const PITCH_RATIO = 2.5;

const periodOf = ({ request }: StepResult) => 1e12 / toNumber(request.frequency);

/**
 * A few periods from the start of a step. Duty plays no part, so the picture stands still while it
 * changes, and the notes of a tune share a round timebase, so a higher one looks narrower.
 */
export function periodsView({ steps, trace }: PwmRun, index: number): Span {
  const own = periodOf(steps[index]!);
  const near = steps
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .map(periodOf)
    .filter((period) => period < own * PITCH_RATIO && period > own / PITCH_RATIO);
  const length = roundLength(Math.max(1.55 * Math.max(...near), 2.15 * Math.min(...near)), TIMEBASES);
  return placed(steps[index]!.start - length / 25n, length, trace.end);
}

export function lanesOf({ pin, asked, channel }: PwmRun): Lane[] {
  const ticking = squareWave(channel.tick);
  const clock: DigitalSignal = {
    ...pin,
    name: 'clock',
    role: 'clock',
    detail: formatHertz(toNumber(channel.clock)),
    initial: 0,
    // Each step counts from its own start.
    segments: pin.segments.map(({ start, end, cause }) => ({ start, end, cause, ...ticking })),
  };
  return [
    { signal: clock, color: 'muted', isTicks: true },
    { signal: pin, color: 'accent', ghost: asked },
    ...filteredLanes(pin, channel),
  ];
}

/** Names the parts of a step's first period. */
export function dimensionsOf({ channel, pin }: PwmRun, step: StepResult): Dimension[] {
  const { actual } = readout(channel, step);
  if (!actual) return [];
  const { onTicks, offTicks, periodSeconds } = actual;
  const at = (ticks: number) => earlier(step.end, step.start + ticksToTime(channel.tick, BigInt(ticks)));
  const [start, middle, end] = [step.start, at(onTicks), at(onTicks + offTicks)];
  const [active, idle] =
    channel.polarity === 'normal' ? (['high', 'low'] as const) : (['low', 'high'] as const);
  const lane = pin.name;
  return [
    { lane, start, end: middle, place: active, label: `on ${plural(onTicks, 'tick')}` },
    { lane, start: middle, end, place: idle, label: `off ${plural(offTicks, 'tick')}` },
    { lane, start, end, place: 'under', label: `period ${formatSeconds(periodSeconds)}` },
  ];
}
