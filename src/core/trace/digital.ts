// Questions about a digital signal. Each costs a binary search, however many edges the signal has.
import { memoize } from '../memo';
import { countWhile } from '../search';
import { edgeOffset, edgesUpTo, flip, highTimeAtEdge, type Level } from './pattern';
import { earlier, type Span, type Time } from './time';
import { indexAt, type DigitalSignal, type Segment } from './trace';

export interface Edge {
  readonly time: Time;
  /** The level after the edge. */
  readonly level: Level;
}

const toggled = (level: Level, times: number) => (times % 2 ? flip(level) : level);

/** Edges of the segment's own pattern at or before `time`. One that falls on its end is cut off. */
function innerEdges({ start, end, pattern }: Segment, time: Time): number {
  return pattern ? edgesUpTo(pattern, earlier(time, end - 1n) - start) : 0;
}

function highTimeWithin(segment: Segment, time: Time, edges: number): Time {
  const { start, pattern } = segment;
  const level = toggled(segment.level, edges);
  if (!pattern || edges === 0) return level ? time - start : 0n;
  const sinceEdge = level ? time - start - edgeOffset(pattern, edges - 1) : 0n;
  return highTimeAtEdge(pattern, edges - 1) + sinceEdge;
}

/** Running totals at the start of each segment; an edge on that start is included. */
const totalsOf = memoize((signal: DigitalSignal) => {
  const edges = new Float64Array(signal.segments.length);
  // Read without visiting the segments, which lie all over the memory.
  const starts = new BigInt64Array(signal.segments.length);
  const high = new BigInt64Array(signal.segments.length);
  let edgeTotal = 0;
  let highTotal = 0n;
  signal.segments.forEach((segment, index) => {
    if (toggled(signal.initial, edgeTotal) !== segment.level) edgeTotal++;
    edges[index] = edgeTotal;
    starts[index] = segment.start;
    high[index] = highTotal;
    const inner = innerEdges(segment, segment.end);
    edgeTotal += inner;
    highTotal += highTimeWithin(segment, segment.end, inner);
  });
  return { edges, starts, high, edgeTotal };
});

export const totalEdges = (signal: DigitalSignal) => totalsOf(signal).edgeTotal;

export function segmentAt(signal: DigitalSignal, time: Time): Segment | undefined {
  const segment = signal.segments[indexAt(signal.segments, time)];
  return segment && segment.start <= time && time < segment.end ? segment : undefined;
}

/** The number of edges at or before `time`, which is also the number of the first edge after it. */
export function edgeCount(signal: DigitalSignal, time: Time): number {
  const index = indexAt(signal.segments, time);
  const segment = signal.segments[index];
  if (!segment || time < segment.start) return 0;
  return totalsOf(signal).edges[index]! + innerEdges(segment, time);
}

/** Edge number `edge`, counted from 0, if the signal has one. */
export function edgeAt(signal: DigitalSignal, edge: number): Edge | undefined {
  const { edges, edgeTotal } = totalsOf(signal);
  if (edge < 0 || edge >= edgeTotal) return undefined;
  const level = toggled(signal.initial, edge + 1);
  const index = countWhile(edges.length, (at) => edges[at]! <= edge) - 1;
  const segment = signal.segments[index];
  if (segment?.pattern) {
    const time = segment.start + edgeOffset(segment.pattern, edge - edges[index]!);
    if (time < segment.end) return { time, level };
  }
  return { time: signal.segments[index + 1]!.start, level };
}

export const levelAt = (signal: DigitalSignal, time: Time) =>
  toggled(signal.initial, edgeCount(signal, time));

export const nextEdge = (signal: DigitalSignal, after: Time) => edgeAt(signal, edgeCount(signal, after));

export const previousEdge = (signal: DigitalSignal, before: Time) =>
  edgeAt(signal, edgeCount(signal, before - 1n) - 1);

export function* edgesIn(signal: DigitalSignal, { start, end }: Span): Generator<Edge, void> {
  const { segments } = signal;
  let level = levelAt(signal, start - 1n);
  for (let index = indexAt(segments, start); index < segments.length; index++) {
    const segment = segments[index]!;
    if (segment.start >= end) return;
    const startsInside = segment.start >= start;
    if (startsInside && segment.level !== level)
      yield { time: segment.start, level: (level = segment.level) };
    if (!segment.pattern) continue;
    const last = innerEdges(segment, end - 1n);
    for (let edge = startsInside ? 0 : innerEdges(segment, start - 1n); edge < last; edge++) {
      yield { time: segment.start + edgeOffset(segment.pattern, edge), level: (level = flip(level)) };
    }
  }
}

/** The time spent high between time 0 and `time`; negative before time 0. */
function highTime(signal: DigitalSignal, time: Time): Time {
  const index = indexAt(signal.segments, time);
  const segment = signal.segments[index];
  if (!segment || time < segment.start) return signal.initial ? time : 0n;
  return totalsOf(signal).high[index]! + highTimeWithin(segment, time, innerEdges(segment, time));
}

/** The share of a non-empty window that is spent high. */
export function meanLevel(signal: DigitalSignal, { start, end }: Span): number {
  const share = Number(highTime(signal, end) - highTime(signal, start)) / Number(end - start);
  // The two totals are each rounded to a picosecond.
  return Math.min(1, Math.max(0, share));
}

/** Fewer segments than this in a stretch are better asked for their edges. */
const CROWD = 16;

/**
 * From `from` on, stretches of whole segments, each about `length` picoseconds long, with their mean levels.
 * It goes on for as long as each is crowded with segments and has edges near both of its ends.
 */
export function* crowdedStretches(signal: DigitalSignal, from: Time, length: number) {
  const { edges, starts, high } = totalsOf(signal);
  const between = (first: number, last: number) => Number(starts[last]! - starts[first]!);
  const isBusy = (at: number) => edges[at + 2]! > edges[at]! && between(at, at + 2) < length / 4;
  for (let first = indexAt(signal.segments, from), count = CROWD; first + CROWD < starts.length;) {
    // As many segments as in the last stretch will mostly do, which saves the search.
    if (first + count >= starts.length || Math.abs(between(first, first + count) - length) > length / 8)
      count = countWhile(starts.length - first, (at) => between(first, first + at) <= length) - 1;
    if (count < CROWD) return;
    // Whole cycles, where a cycle is two segments.
    const last = first + count - ((edges[first + count]! - edges[first]!) % 2);
    if (!isBusy(first) || !isBusy(last - 2)) return;
    yield { end: starts[last]!, mean: Number(high[last]! - high[first]!) / between(first, last) };
    first = last;
  }
}
