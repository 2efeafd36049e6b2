// Measurements of the pulses of a digital signal. A pulse is the active time between two edges.
import { memoize } from '../memo';
import { edgeAt, edgeCount, segmentAt } from './digital';
import type { Level } from './pattern';
import { earlier, later, type Span, type Time } from './time';
import { indexAt, type DigitalSignal } from './trace';

/** The stretch between two edges. */
export interface Pulse extends Span {
  readonly level: Level;
  /** Of the cycle, from rise to rise, that it is part of; absent where the signal does not complete one. */
  readonly cycle: { readonly period: Time; readonly duty: number } | undefined;
  /** Its length in ticks, where one counter made all of it. */
  readonly ticks: number | undefined;
  /** In their place, where a divider's fraction or a dead time leaves no whole ticks. */
  readonly clocks?: number;
}

export function pulseAt(signal: DigitalSignal, time: Time): Pulse | undefined {
  const next = edgeCount(signal, time);
  const [from, to] = [edgeAt(signal, next - 1), edgeAt(signal, next)];
  if (!from || !to) return undefined;
  const first = from.level ? next - 1 : next - 2;
  const [rise, fall, again] = [0, 1, 2].map((step) => edgeAt(signal, first + step)?.time);
  const cycle =
    rise !== undefined && fall !== undefined && again !== undefined
      ? { period: again - rise, duty: Number(fall - rise) / Number(again - rise) }
      : undefined;
  const segment = segmentAt(signal, from.time);
  const tick = segment && to.time < segment.end && signal.role === 'pwm' ? segment.pattern?.tick : undefined;
  const ticks = tick && Math.round(Number((to.time - from.time) * tick.den) / Number(tick.num));
  const length = segment?.pattern?.isInClocks ? { ticks: undefined, clocks: ticks } : { ticks };
  return { start: from.time, end: to.time, level: from.level, cycle, ...length };
}

export interface Widths {
  readonly least: Time;
  readonly greatest: Time;
}

const merge = (a: Widths | undefined, b: Widths | undefined) =>
  a && b ? { least: earlier(a.least, b.least), greatest: later(a.greatest, b.greatest) } : (a ?? b);

/** Of the pulses that start in one segment with an edge numbered from `first` to before `stop`. */
function segmentWidths(signal: DigitalSignal, index: number, first = 0, stop = Infinity): Widths | undefined {
  const { start, end, pattern } = signal.segments[index]!;
  const from = Math.max(first, edgeCount(signal, start - 1n));
  const to = Math.min(stop, edgeCount(signal, end - 1n));
  // After the first period the widths repeat, up to the last pulse, which the segment's end may change.
  const distinct = Math.min(to, from + 1 + (pattern?.edgeTicks.length ?? 0));
  let widths: Widths | undefined;
  for (let edge = from; edge < to; edge = edge + 1 === distinct ? Math.max(distinct, to - 1) : edge + 1) {
    const rise = edgeAt(signal, edge)!;
    const fall = rise.level !== Number(signal.activeLow ?? false) ? edgeAt(signal, edge + 1) : undefined;
    if (fall) widths = merge(widths, { least: fall.time - rise.time, greatest: fall.time - rise.time });
  }
  return widths;
}

/** Segments are summed up in blocks, each the first time that a window covers it. */
const BLOCK = 128;
const blocksOf = memoize<DigitalSignal, Map<number, Widths | undefined>>(() => new Map());

function blockWidths(signal: DigitalSignal, first: number): Widths | undefined {
  const blocks = blocksOf(signal);
  if (!blocks.has(first)) {
    let widths: Widths | undefined;
    for (let index = first; index < first + BLOCK; index++)
      widths = merge(widths, segmentWidths(signal, index));
    blocks.set(first, widths);
  }
  return blocks.get(first);
}

/** Of the pulses that lie wholly in a window, to the picosecond that edges are rounded to. */
export function pulseWidths(signal: DigitalSignal, { start, end }: Span): Widths | undefined {
  const [first, stop] = [edgeCount(signal, start - 1n), edgeCount(signal, end - 1n) - 1];
  if (first >= stop) return undefined;
  const from = indexAt(signal.segments, start);
  const to = indexAt(signal.segments, edgeAt(signal, stop)!.time);
  let widths: Widths | undefined;
  for (let index = from; index <= to;) {
    const isBlock = index > from && index % BLOCK === 0 && index + BLOCK <= to;
    widths = merge(widths, isBlock ? blockWidths(signal, index) : segmentWidths(signal, index, first, stop));
    index += isBlock ? BLOCK : 1;
  }
  return widths;
}
