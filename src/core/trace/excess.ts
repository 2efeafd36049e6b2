// Where one rail stands more than a limit above another, from their formulas.
import { pieceVoltage } from './rail';
import { earlier, nearestTime, type Span, type Time } from './time';
import { indexAt, type Piece, type RailSignal } from './trace';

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

const differenceAt = (a: Piece, b: Piece, time: Time) => pieceVoltage(a, time) - pieceVoltage(b, time);

/** Adds a stretch over which the difference only rises, or only falls. */
function addMonotonic(excess: Excess, a: Piece, b: Piece, limit: number, start: Time, end: Time): void {
  const [first, last] = [differenceAt(a, b, start), differenceAt(a, b, end)];
  const peak = Math.max(first, last);
  if (peak > excess.peak) {
    excess.peak = peak;
    excess.peakAt = first >= last ? start : end;
  }
  if (peak - limit <= NOISE_VOLTS) return;
  const meets =
    Math.min(first, last) < limit
      ? crossing((time) => differenceAt(a, b, time) - limit, start, end)
      : undefined;
  const [from, to] = first > last ? [start, meets ?? end] : [meets ?? start, end];
  excess.total += to - from;
  excess.span = { start: excess.span?.start ?? from, end: to };
}

export function excessOf(upper: RailSignal, lower: RailSignal, limit: number, window: Span): Excess {
  const excess: Excess = { peak: -Infinity, peakAt: window.start, total: 0n, span: undefined };
  let [i, j] = [indexAt(upper.pieces, window.start), indexAt(lower.pieces, window.start)];
  for (let start = window.start; start < window.end;) {
    const [a, b] = [upper.pieces[i], lower.pieces[j]];
    if (!a || !b) break;
    const end = earlier(window.end, earlier(a.end, b.end));
    const turn = earlier(turningPoint(a, b, start) ?? end, end);
    if (start < turn) addMonotonic(excess, a, b, limit, start, turn);
    if (turn < end) addMonotonic(excess, a, b, limit, turn, end);
    if (a.end <= end) i++;
    if (b.end <= end) j++;
    start = end;
  }
  return excess;
}
