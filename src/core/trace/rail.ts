// Questions about a rail, answered from the formula of each piece.
import { earlier, later, type Span, type Time } from './time';
import { indexAt, type Piece, type RailSignal } from './trace';

export function pieceVoltage({ start, end, from, to, tau }: Piece, time: Time): number {
  const elapsed = Number(time - start);
  if (tau !== undefined) return to + (from - to) * Math.exp(-elapsed / Number(tau));
  return from + ((to - from) * elapsed) / Number(end - start);
}

/** The last voltage holds after the run. */
export function voltageAt({ pieces, initial }: RailSignal, time: Time): number {
  if (time < 0n) return initial;
  const piece = pieces[indexAt(pieces, time)];
  return piece ? pieceVoltage(piece, earlier(time, piece.end)) : 0;
}

/** The pieces that a window touches, each cut to it. */
export function* piecesIn({ pieces }: RailSignal, window: Span): Generator<Piece, void> {
  for (let index = indexAt(pieces, window.start); index < pieces.length; index++) {
    const piece = pieces[index]!;
    if (piece.start >= window.end) return;
    const start = later(piece.start, window.start);
    const end = earlier(piece.end, window.end);
    if (start >= end) continue;
    const to = piece.tau === undefined ? pieceVoltage(piece, end) : piece.to;
    yield { ...piece, start, end, from: pieceVoltage(piece, start), to };
  }
}

/** The integrals of the voltage and of its square over a piece, in picoseconds. */
function integrate({ start, end, from, to, tau }: Piece): [number, number] {
  const length = Number(end - start);
  if (tau === undefined)
    return [(length * (from + to)) / 2, (length * (from * from + from * to + to * to)) / 3];
  const gap = from - to;
  const area = (rate: number) => (-Number(tau) / rate) * Math.expm1((-rate * length) / Number(tau));
  return [to * length + gap * area(1), to * to * length + 2 * to * gap * area(1) + gap * gap * area(2)];
}

export interface Statistics {
  min: number;
  max: number;
  mean: number;
  rms: number;
}

/** Over a non-empty window inside the run. */
export function railStatistics(rail: RailSignal, window: Span): Statistics {
  let [min, max, sum, squares] = [Infinity, -Infinity, 0, 0];
  for (const piece of piecesIn(rail, window)) {
    const last = pieceVoltage(piece, piece.end);
    min = Math.min(min, piece.from, last);
    max = Math.max(max, piece.from, last);
    const [area, squareArea] = integrate(piece);
    sum += area;
    squares += squareArea;
  }
  const length = Number(window.end - window.start);
  return { min, max, mean: sum / length, rms: Math.sqrt(Math.max(0, squares) / length) };
}
