// What the scope shows of a PWM run.
import type { Ticks } from '../../core/chips/chip';
import { delayOf, pulsesOf, type Pair } from '../../core/pwm/outputs';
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
export function periodsView({ steps, trace, channel }: PwmRun, index: number): Span {
  const own = periodOf(steps[index]!);
  const near = steps
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .map(periodOf)
    .filter((period) => period < own * PITCH_RATIO && period > own / PITCH_RATIO);
  // Push-pull takes two periods to repeat.
  const turns = channel.pair?.mode === 'push-pull' ? 2 : 1;
  const length = roundLength(turns * Math.max(1.55 * Math.max(...near), 2.15 * Math.min(...near)), TIMEBASES);
  return placed(steps[index]!.start - length / 25n, length, trace.end);
}

export function lanesOf({ pin, asked, channel, steps }: PwmRun): Lane[] {
  const ticking = squareWave(channel.tick);
  const clock: DigitalSignal = {
    kind: 'digital',
    name: 'clock',
    role: 'clock',
    detail: formatHertz(toNumber(channel.clock)),
    initial: 0,
    // Each step counts from its own start.
    segments: steps.map(({ start, end, cause }) => ({ start, end, cause, ...ticking })),
  };
  return [
    { signal: clock, color: 'muted', isTicks: true },
    { signal: pin, color: 'accent', ghost: asked },
    ...(pin.low ? [{ signal: pin.low, color: 'violet', ghost: asked.low } as const] : []),
    ...filteredLanes(pin, channel),
  ];
}

/** A dimension in ticks from the start of a step's first period. */
type Part = Omit<Dimension, 'start' | 'end'> & { from: number; to: number };

function pairParts(
  lanes: readonly string[],
  { mode, dead }: Pair,
  ticks: Ticks,
  place: Part['place'],
): Part[] {
  const delay = delayOf(ticks, mode, dead);
  const starts = [0, mode === 'push-pull' ? ticks.on + ticks.off : ticks.on];
  const pulses = pulsesOf(ticks, mode);
  const parts = lanes.map((lane, side): Part => {
    const [from, to] = [starts[side]! + delay, starts[side]! + pulses[side]!];
    return { lane, from, to, place, label: `on ${plural(to - from, 'tick')}` };
  });
  // From where H lets go. It has a colour, so it is labelled however narrow it is.
  const gap: Part = {
    lane: lanes[1]!,
    from: ticks.on,
    to: ticks.on + dead,
    place: 'under',
    label: `dead ${plural(dead, 'tick')}`,
    color: 'text',
  };
  const isKept = dead > 0 && ticks.on > 0 && (mode === 'push-pull' || delay > 0);
  return [...parts.filter(({ from, to }) => from < to), ...(isKept ? [gap] : [])];
}

/** Names the parts of a step's first period. */
export function dimensionsOf({ channel, pin }: PwmRun, step: StepResult): Dimension[] {
  const { actual } = readout(channel, step);
  if (!actual) return [];
  const { onTicks: on, offTicks: off, periodSeconds } = actual;
  const [active, idle] =
    channel.polarity === 'normal' ? (['high', 'low'] as const) : (['low', 'high'] as const);
  const lane = pin.name;
  const parts: Part[] =
    channel.pair && pin.low
      ? pairParts([lane, pin.low.name], channel.pair, { on, off }, active)
      : [
          { lane, from: 0, to: on, place: active, label: `on ${plural(on, 'tick')}` },
          { lane, from: on, to: on + off, place: idle, label: `off ${plural(off, 'tick')}` },
        ];
  // Between complementary outputs it would run into the label of L.
  if (channel.pair?.mode !== 'complementary')
    parts.push({
      lane,
      from: 0,
      to: on + off,
      place: 'under',
      label: `period ${formatSeconds(periodSeconds)}`,
    });
  const at = (ticks: number) => earlier(step.end, step.origin + ticksToTime(channel.tick, BigInt(ticks)));
  return parts.map(({ from, to, ...part }) => ({ ...part, start: at(from), end: at(to) }));
}
