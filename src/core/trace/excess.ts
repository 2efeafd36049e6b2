// Where one rail stands more than a limit above another, from their formulas.
import { piecesIn, pieceVoltage } from './rail';
import { earlier, later, nearestTime, type Span, type Time } from './time';
import type { Piece, RailSignal } from './trace';

export interface Excess {
  /** The greatest difference, in volts, and when. */
  peak: number;
  peakAt: Time;
  /** The time spent above the limit, and from its first moment to its last. */
  total: Time;
  span: Span | undefined;
}

const slopeAt = ({ start, end, from, to, tau }: Piece, time: Time) =>
  tau === undefined
    ? (to - from) / Number(end - start)
    : ((to - from) / Number(tau)) * Math.exp(-Number(time - start) / Number(tau));

/** A line and an exponential, or two exponentials, have the same slope at one time at most. */
function turningPoint(a: Piece, b: Piece, start: Time): Time | undefined {
  const rate = ({ tau }: Piece) => (tau === undefined ? 0 : 1 / Number(tau));
  const offset = Math.log(slopeAt(a, start) / slopeAt(b, start)) / (rate(a) - rate(b));
  return offset > 0 && Number.isFinite(offset) ? start + nearestTime(offset) : undefined;
}

/** The picosecond nearest to where a function that only rises, or only falls, passes 0. */
function crossing(above: (time: Time) => number, start: Time, end: Time): Time {
  const startsAbove = above(start) > 0;
  while (end - start > 1n) {
    const middle = (start + end) / 2n;
    if (above(middle) > 0 === startsAbove) start = middle;
    else end = middle;
  }
  return Math.abs(above(start)) <= Math.abs(above(end)) ? start : end;
}

/** Rails that meet the limit exactly must not break it by a rounding. */
export const NOISE_VOLTS = 1e-9;

export function excessOf(upper: RailSignal, lower: RailSignal, limit: number, window: Span): Excess {
  const excess: Excess = { peak: -Infinity, peakAt: window.start, total: 0n, span: undefined };
  function addMonotonic(difference: (time: Time) => number, start: Time, end: Time): void {
    for (const time of [start, end])
      if (difference(time) > excess.peak) Object.assign(excess, { peak: difference(time), peakAt: time });
    const above = (time: Time) => difference(time) - limit;
    const [first, last] = [above(start) > NOISE_VOLTS, above(end) > NOISE_VOLTS];
    if (!first && !last) return;
    const isWhole = above(start) >= 0 && above(end) >= 0;
    const [from, to] = isWhole
      ? [start, end]
      : first
        ? [start, crossing(above, start, end)]
        : [crossing(above, start, end), end];
    excess.total += to - from;
    excess.span = { start: excess.span?.start ?? from, end: to };
  }
  for (const a of piecesIn(upper, window)) {
    for (const b of piecesIn(lower, a)) {
      const [start, end] = [later(a.start, b.start), earlier(a.end, b.end)];
      const difference = (time: Time) => pieceVoltage(a, time) - pieceVoltage(b, time);
      const turn = earlier(turningPoint(a, b, start) ?? end, end);
      addMonotonic(difference, start, turn);
      if (turn < end) addMonotonic(difference, turn, end);
    }
  }
  return excess;
}
