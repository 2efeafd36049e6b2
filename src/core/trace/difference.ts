// What a load gets from a pair of outputs: H − L, which is −1, 0 or 1. A single pin is a pair whose L stays low.
import { toNumber, type Ratio } from '../ratio';
import { countWhile } from '../search';
import { flip, repeating, steady, type Level, type Waveform } from './pattern';
import { earlier, type Span, type Time } from './time';
import { indexAt, type DigitalSignal, type Segment } from './trace';

/** One period: `levels[n]` holds until the tick count `ends[n]`, the last of which is `periodTicks`. */
export interface Cycle {
  readonly tick: Ratio;
  readonly periodTicks: number;
  readonly ends: readonly number[];
  readonly levels: readonly number[];
  readonly cycles?: number;
}

/** It starts at `level`, and stays there unless it has a cycle. */
export interface Difference {
  readonly level: number;
  readonly cycle: Cycle | undefined;
}

/** In picoseconds; lossy. */
export const cycleLength = ({ tick, periodTicks }: Cycle) => periodTicks * toNumber(tick);

const LOW = steady(0);

function levelBefore({ level, pattern }: Waveform, ticks: number): Level {
  const edges = pattern?.edgeTicks ?? [];
  return countWhile(edges.length, (index) => edges[index]! < ticks) % 2 ? flip(level) : level;
}

/** If both repeat, they start together and have the same tick and period. */
export function differenceOf(high: Waveform, low: Waveform = LOW): Difference {
  const level = high.level - low.level;
  const pattern = high.pattern ?? low.pattern;
  if (!pattern) return { level, cycle: undefined };
  const { tick, periodTicks, cycles } = pattern;
  const edges = [high, low].flatMap((side) => side.pattern?.edgeTicks ?? []);
  const ends = [...new Set(edges).add(periodTicks)].sort((a, b) => a - b);
  const levels = ends.map((end) => levelBefore(high, end) - levelBefore(low, end));
  return { level, cycle: { tick, periodTicks, ends, levels, cycles } };
}

/** A waveform that is at `level` while the difference has this sign: what gets through a diode. */
export function rectified({ level: first, cycle }: Difference, sign: 1 | -1, level: Level = 1): Waveform {
  const passed = (value: number) => (value === sign ? level : flip(level));
  if (!cycle) return steady(passed(first));
  const { tick, ends, levels, cycles } = cycle;
  return repeating(
    tick,
    ends.map((end, index) => [passed(levels[index]!), end - (ends[index - 1] ?? 0)]),
    cycles,
  );
}

/** What H and L do at a moment, as a load's view takes it. Past the end of the run, what they did last. */
export function pairAt(high: DigitalSignal, low: DigitalSignal | undefined, time: Time) {
  const at = ({ segments, initial }: DigitalSignal): Segment =>
    segments[indexAt(segments, time)] ?? { start: 0n, end: 0n, cause: undefined, ...steady(initial) };
  return { segment: at(high), low: low && at(low) };
}

/** A part of the run in which neither output is set anew. Its cycle began at `origin`. */
export interface Stretch extends Span, Difference {
  readonly origin: Time;
}

export function stretchesOf(high: DigitalSignal, low: DigitalSignal | undefined): Stretch[] {
  const stretches: Stretch[] = [];
  let start = 0n;
  let lowIndex = 0;
  for (const segment of high.segments) {
    while (start < segment.end) {
      while (low?.segments[lowIndex + 1] && low.segments[lowIndex]!.end <= start) lowIndex++;
      const other = low?.segments[lowIndex];
      const end = other && other.end > start ? earlier(segment.end, other.end) : segment.end;
      const origin = (other?.pattern ? other : segment).start;
      stretches.push({ start, end, origin, ...differenceOf(segment, other) });
      start = end;
    }
  }
  return stretches;
}
