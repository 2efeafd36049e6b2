// Picks the unit of time for a VCD. Logic analysers make a sample of every unit, so coarse is good.
import { toNumber } from '../core/ratio';
import { nextEdge, previousEdge } from '../core/trace/digital';
import type { Pattern } from '../core/trace/pattern';
import { SECOND, type Time } from '../core/trace/time';
import type { DigitalSignal, Piece, Trace } from '../core/trace/trace';

/** The points that draw a ramp, or one time constant of a decay. */
export const RAIL_POINTS = 32n;
/** Exactness alone does not justify a finer unit than this, in picoseconds. */
const FINEST_FOR_EXACTNESS = 100;

interface Timescale {
  /** A power of ten. */
  readonly unit: Time;
  readonly isExact: boolean;
}

const powerOfTenUpTo = (picoseconds: number) =>
  10n ** BigInt(String(Math.max(1, Math.floor(picoseconds))).length - 1);

export const isMoving = ({ from, to }: Piece) => from !== to;

/** Gathers what the signals ask of the unit. All lengths are in picoseconds. */
class Demands {
  /** The coarsest unit that divides every time so far; 0 if not even a picosecond does. */
  exact = SECOND;
  /** The coarsest that shows every ramp. */
  always = Number(SECOND);
  /** The coarsest that times may be rounded to. */
  whenRounding = 1e6;

  time(numerator: bigint, denominator = 1n): void {
    while (this.exact > 0n && numerator % (this.exact * denominator) !== 0n) this.exact /= 10n;
  }

  pattern({ tick, periodTicks, edgeTicks }: Pattern): void {
    const tickLength = toNumber(tick);
    this.time(BigInt(periodTicks) * tick.num, tick.den);
    this.roundWithin(Math.max(1000, tickLength / 1000));
    edgeTicks.forEach((ticks, index) => {
      this.time(BigInt(ticks) * tick.num, tick.den);
      this.roundWithin(((ticks - (edgeTicks[index - 1] ?? 0)) * tickLength) / 100);
    });
  }

  pin(signal: DigitalSignal): void {
    for (const { start, pattern } of signal.segments) {
      this.time(start);
      if (pattern) this.pattern(pattern);
    }
  }

  /** A new segment can cut a pulse to any width, and rounding must not lose it. */
  cutPulses(signal: DigitalSignal, end: Time): void {
    for (const time of [...signal.segments.map(({ start }) => start), end]) {
      for (const edge of [previousEdge(signal, time), nextEdge(signal, time)]) {
        if (edge) this.roundWithin(Math.abs(Number(edge.time - time)));
      }
    }
  }

  piece(piece: Piece): void {
    this.time(piece.start);
    if (!isMoving(piece)) return;
    const length = Number(piece.tau ?? piece.end - piece.start);
    this.always = Math.min(this.always, length / Number(RAIL_POINTS));
  }

  private roundWithin(length: number): void {
    this.whenRounding = Math.min(this.whenRounding, length);
  }
}

export function chooseTimescale({ signals, end }: Trace): Timescale {
  const demands = new Demands();
  demands.time(end);
  for (const signal of signals) {
    if (signal.kind === 'rail') signal.pieces.forEach((piece) => demands.piece(piece));
    else demands.pin(signal);
  }
  if (demands.exact < FINEST_FOR_EXACTNESS) {
    for (const signal of signals) if (signal.kind === 'digital') demands.cutPulses(signal, end);
  }
  const { exact, always, whenRounding } = demands;
  const coarsest = exact >= FINEST_FOR_EXACTNESS ? Number(exact) : Math.max(Number(exact), whenRounding);
  const unit = powerOfTenUpTo(Math.min(always, coarsest));
  return { unit, isExact: unit <= exact };
}
