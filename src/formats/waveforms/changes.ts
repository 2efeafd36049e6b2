// The moments at which signals change, in time order, for the formats that list them.
import { edgeCount } from '../../core/trace/digital';
import { piecesIn } from '../../core/trace/rail';
import { earlier, later, lengthOf, type Span, type Time } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import type { DigitalSignal, Piece, RailSignal, Signal, Trace } from '../../core/trace/trace';

/** The points that draw a ramp, or one time constant of a decay. */
export const RAIL_POINTS = 32n;
/** After this many time constants, less than a ten-thousandth of a decay is left. */
const DECAY_TAUS = 10n;
export const CHUNK_LENGTH = 1 << 16;

export const wholeOf = ({ end }: Trace): Span => ({ start: 0n, end });

export const isMoving = ({ from, to }: Piece) => from !== to;

/** To the microvolt. */
export const voltsText = (volts: number) => String(Number(volts.toFixed(6)));

export const segmentsIn = ({ segments }: DigitalSignal, { start, end }: Span) =>
  segments.slice(indexAt(segments, start), indexAt(segments, end - 1n) + 1);

function samplingOf({ start, end, tau }: Piece) {
  return {
    step: later(1n, (tau ?? end - start) / RAIL_POINTS),
    last: tau === undefined ? end : earlier(end, start + DECAY_TAUS * tau),
  };
}

export function* railSamples(rail: RailSignal, window: Span): Generator<{ time: Time; piece: Piece }, void> {
  for (const piece of piecesIn(rail, window)) {
    yield { time: piece.start, piece };
    if (!isMoving(piece)) continue;
    const { step, last } = samplingOf(piece);
    for (let time = piece.start + step; time < last; time += step) yield { time, piece };
    // The next piece, if there is one, speaks for this one's end.
    const isFinal = piece.end === earlier(window.end, rail.pieces.at(-1)!.end);
    if (last < piece.end || isFinal) yield { time: last, piece };
  }
}

/** The edges of a pin, or about the samples of a rail, without making them. */
export function changeCount(signal: Signal, window: Span): number {
  if (lengthOf(window) <= 0n) return 0;
  if (signal.kind === 'digital') return edgeCount(signal, window.end - 1n) - edgeCount(signal, window.start);
  let count = 0;
  for (const piece of piecesIn(signal, window)) {
    const { step, last } = samplingOf(piece);
    count += isMoving(piece) ? Number((last - piece.start) / step) : 1;
  }
  return count;
}

type Stream<T> = Generator<T, void>;

function* interleave<T extends { stamp: bigint }>(left: Stream<T>, right: Stream<T>): Stream<T> {
  let [a, b] = [left.next().value, right.next().value];
  while (a || b) {
    if (a && (!b || a.stamp <= b.stamp)) {
      yield a;
      a = left.next().value;
    } else if (b) {
      yield b;
      b = right.next().value;
    }
  }
}

/** In pairs, so that a change passes through few merges however many signals there are. */
export function merge<T extends { stamp: bigint }>(streams: Stream<T>[]): Stream<T> | undefined {
  if (streams.length < 2) return streams[0];
  const half = streams.length >> 1;
  return interleave(merge(streams.slice(0, half))!, merge(streams.slice(half))!);
}
