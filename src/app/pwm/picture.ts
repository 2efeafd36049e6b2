// What the scope shows of a PWM run.
import type { Ticks } from '../../core/chips/chip';
import { frequencyOf, type Channel } from '../../core/pwm/channel';
import { delayOf, pulsesOf, type Pair } from '../../core/pwm/outputs';
import type { ChannelRun, PwmRun, StepResult } from '../../core/pwm/simulate';
import { clocksIn } from '../../core/pwm/waveform';
import { toNumber } from '../../core/ratio';
import { ticksToTime } from '../../core/trace/pattern';
import { earlier, type Span, type Time } from '../../core/trace/time';
import { formatSeconds, formatTime, plural } from '../../core/units/format';
import { filteredLanes } from '../loads/lanes';
import type { Dimension, Lane } from '../scope/layout';
import { placed, roundLength } from '../scope/view';
import type { Color } from '../ui/theme';
import { clockOf, tickSignal } from './counter';

const TIMEBASES = [10n, 15n, 20n, 30n, 40n, 50n, 60n, 80n];
/** Steps this close, in number and in pitch, share a timebase. */
const NEIGHBOURS = 32;
const PITCH_RATIO = 2.5;

const COLORS: readonly Color[] = ['accent', 'teal', 'pink', 'green'];

/** Of the channel with this number in the project. */
export const channelColor = (index: number) => COLORS[index % COLORS.length]!;

/** The period asked for, unless the pin's is nothing like it. */
function periodOf(channel: Channel, { request, ticks }: StepResult): number {
  const asked = toNumber(request.frequency);
  const given = ticks?.doubt ? toNumber(frequencyOf(channel, ticks)) : asked;
  return 1e12 / (Math.abs(Math.log2(given / asked)) > 0.5 ? given : asked);
}

/**
 * A few periods from where a step takes effect. Duty plays no part, so the picture stands still while it
 * changes, and the notes of a tune share a round timebase, so a higher one looks narrower.
 */
export function periodsView({ steps, channel }: ChannelRun, index: number, end: Time): Span {
  const step = steps[index]!;
  const own = periodOf(channel, step);
  const near = steps
    .slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS)
    .map((each) => periodOf(channel, each))
    .filter((period) => period < own * PITCH_RATIO && period > own / PITCH_RATIO);
  // Push-pull takes two periods to repeat.
  const turns = channel.pair?.mode === 'push-pull' ? 2 : 1;
  const length = roundLength(turns * Math.max(1.55 * Math.max(...near), 2.15 * Math.min(...near)), TIMEBASES);
  return placed((step.origin < step.end ? step.origin : step.start) - length / 25n, length, end);
}

/** The ticks are those of `chosen`. */
export function lanesOf({ channels }: PwmRun, chosen: ChannelRun): Lane[] {
  return [
    { signal: tickSignal(chosen), color: 'muted', isTicks: true },
    ...channels.flatMap((track, index): Lane[] => {
      const { pin, asked, channel } = track;
      const ghost = track === chosen ? asked : undefined;
      return [
        { signal: pin, color: channelColor(index), ghost },
        ...(pin.low ? [{ signal: pin.low, color: 'violet', ghost: ghost?.low } as const] : []),
        ...filteredLanes(pin, channel),
      ];
    }),
  ];
}

/** A dimension in clocks from the start of a step's first period. */
type Part = Omit<Dimension, 'start' | 'end'> & { from: number; to: number };

const riseOf = ({ on, off, rise = 0 }: Ticks) => rise % (on + off);

function pairParts(
  lanes: readonly string[],
  { mode, dead }: Pair,
  ticks: Ticks,
  place: Part['place'],
): Part[] {
  const delay = delayOf(ticks, mode, dead);
  const { on, off } = ticks;
  // A dead time counts clocks, which a divider makes shorter than ticks.
  const unit = ticks.divider && toNumber(ticks.divider) > 1 ? 'clock' : 'tick';
  const at = (count: number) => clocksIn(ticks, riseOf(ticks) + count);
  const starts = [at(0), at(mode === 'push-pull' ? on + off : on)];
  const pulses = pulsesOf(ticks, mode);
  const parts = lanes.map((lane, side): Part => {
    const [from, to] = [starts[side]! + delay, starts[side]! + pulses[side]!];
    return { lane, from, to, place, label: `on ${plural(to - from, unit)}` };
  });
  // From where H lets go. It has a colour, so it is labelled however narrow it is.
  const gap: Part = {
    lane: lanes[1]!,
    from: at(on),
    to: at(on) + dead,
    place: 'under',
    label: `dead ${plural(dead, unit)}`,
    color: 'text',
  };
  const isKept = dead > 0 && ticks.on > 0 && (mode === 'push-pull' || delay > 0);
  return [...parts.filter(({ from, to }) => from < to), ...(isKept ? [gap] : [])];
}

function pinParts(lane: string, ticks: Ticks, active: Part['place'], idle: Part['place']): Part[] {
  const { on, off } = ticks;
  const rise = riseOf(ticks);
  // A pulse that runs over the period's end leaves the gap before it.
  const fall = rise + on > on + off ? rise - off : rise + on;
  const part = (from: number, length: number, place: Part['place'], name: string): Part => ({
    lane,
    from: clocksIn(ticks, from),
    to: clocksIn(ticks, from + length),
    place,
    label: `${name} ${plural(length, 'tick')}`,
  });
  return [part(rise, on, active, 'on'), part(fall, off, idle, 'off')];
}

/** Names the parts of a step's first period, and the wait for it. */
export function dimensionsOf({ channel, pin }: ChannelRun, step: StepResult): Dimension[] {
  const { ticks, start, origin, release: end } = step;
  if (!ticks || origin >= end) return [];
  const [active, idle] =
    (ticks.polarity ?? channel.polarity) === 'normal'
      ? (['high', 'low'] as const)
      : (['low', 'high'] as const);
  const lane = pin.name;
  const parts =
    channel.pair && pin.low
      ? pairParts([lane, pin.low.name], channel.pair, ticks, active)
      : pinParts(lane, ticks, active, idle);
  const clocks = clocksIn(ticks, ticks.on + ticks.off);
  const first = formatSeconds(clocks / toNumber(ticks.clock ?? channel.clock));
  const mean = formatSeconds(1 / toNumber(frequencyOf(channel, ticks)));
  // Between complementary outputs it would run into the label of L.
  if (channel.pair?.mode !== 'complementary')
    parts.push({
      lane,
      from: 0,
      to: clocks,
      place: 'under',
      label: first === mean ? `period ${mean}` : `period ${first}, mean ${mean}`,
    });
  const at = (clocks: number) => earlier(end, origin + ticksToTime(clockOf(channel, ticks), BigInt(clocks)));
  const wait: Dimension = {
    lane,
    start,
    end: origin,
    place: 'under',
    label: `waits ${formatTime(origin - start, 3)}`,
  };
  return [
    ...parts.map(({ from, to, ...part }) => ({ ...part, start: at(from), end: at(to) })),
    ...(origin > start ? [wait] : []),
  ];
}
