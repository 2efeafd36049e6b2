import type { Path } from '../problem';
import { pieceVoltage } from '../trace/rail';
import { earlier, later, nearestTime, type Time } from '../trace/time';
import type { Piece, RailSignal } from '../trace/trace';

/** After five time constants less than 1 % is left. */
const SETTLING_TAUS = 5n;

/** Collects the rises and falls of a rail, in time order, into a signal. */
export class RailRecorder {
  private readonly pieces: Piece[] = [];
  /** The piece in progress. Its end is when the rail has settled; a decay goes on past that. */
  private open: Piece = { start: 0n, end: 0n, from: 0, to: 0, cause: undefined };

  constructor(private readonly nominal: number) {}

  get settledAt(): Time {
    return this.open.end;
  }

  /** `ramp` is the time from 0 V, so a rail that has not fully decayed arrives sooner. */
  rise(time: Time, ramp: Time, cause: Path): void {
    const from = this.close(time);
    const length = from === 0 ? ramp : nearestTime(Number(ramp) * (1 - from / this.nominal));
    this.open = { start: time, end: time + length, from, to: this.nominal, cause };
  }

  fall(time: Time, tau: Time, cause: Path): void {
    const from = this.close(time);
    this.open = {
      start: time,
      end: time + SETTLING_TAUS * tau,
      from,
      to: 0,
      cause,
      ...(tau > 0n && { tau }),
    };
  }

  finish(end: Time, about: Pick<RailSignal, 'name' | 'detail'>): RailSignal {
    this.close(later(end, this.open.start));
    const pieces = this.pieces.filter((piece) => piece.start < end);
    const last = pieces.pop();
    if (last) pieces.push(cut(last, end));
    return { kind: 'rail', ...about, nominal: this.nominal, pieces };
  }

  /** Ends the open piece, and gives the voltage that it had reached. */
  private close(time: Time): number {
    const { open } = this;
    const moving = open.tau === undefined ? cut(open, time) : { ...open, end: time };
    if (moving.end > moving.start) this.pieces.push(moving);
    if (open.tau !== undefined || time < open.end) return pieceVoltage(open, time);
    if (time > open.end) this.pieces.push({ ...open, start: open.end, end: time, from: open.to });
    return open.to;
  }
}

function cut(piece: Piece, time: Time): Piece {
  if (time >= piece.end) return piece;
  return {
    ...piece,
    end: earlier(piece.end, time),
    to: piece.tau === undefined ? pieceVoltage(piece, time) : piece.to,
  };
}
