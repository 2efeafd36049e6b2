// Picks the unit of time for a VCD. Logic analysers make a sample of every unit, so coarse is good.
import { toNumber } from '../../core/ratio';
import { nextEdge, previousEdge } from '../../core/trace/digital';
import type { Pattern } from '../../core/trace/pattern';
import { piecesIn } from '../../core/trace/rail';
import { later, lengthOf, SECOND, type Span, type Time } from '../../core/trace/time';
import type { DigitalSignal, Piece, Trace } from '../../core/trace/trace';
import { isMoving, RAIL_POINTS, segmentsIn } from './changes';

/** Exactness alone does not justify a finer unit than this, in picoseconds. */
const FINEST_FOR_EXACTNESS = 100;

interface Timescale {
  /** A power of ten. */
  readonly unit: Time;
  readonly isExact: boolean;
}

const powerOfTenUpTo = (picoseconds: number) =>
  10n ** BigInt(String(Math.max(1, Math.floor(picoseconds))).length - 1);

/** Gathers what the signals ask of the unit. All lengths are in picoseconds. */
class Demands {
  /** The coarsest unit that divides every time so far; 0 if not even a picosecond does. */
  exact = SECOND;
  /** The coarsest that shows every ramp. */
  always = Number(SECOND);
  /** The coarsest that times may be rounded to. */
  whenRounding = 1e6;

  constructor(private readonly window: Span) {
    this.time(lengthOf(window));
    this.roundWithin(Number(lengthOf(window)) / 1000);
  }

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
    for (const { start, pattern } of segmentsIn(signal, this.window)) {
      if (pattern || start > this.window.start) this.time(start - this.window.start);
      if (pattern) this.pattern(pattern);
    }
  }

  /** A new segment can cut a pulse to any width, and rounding must not lose it. */
  cutPulses(signal: DigitalSignal): void {
    const { window } = this;
    const starts = segmentsIn(signal, window).map(({ start }) => later(start, window.start));
    for (const time of [...starts, window.end]) {
      for (const edge of [previousEdge(signal, time), nextEdge(signal, time)]) {
        if (edge && edge.time >= window.start && edge.time < window.end)
          this.roundWithin(Math.abs(Number(edge.time - time)));
      }
    }
  }

  piece(piece: Piece): void {
    this.time(piece.start - this.window.start);
    if (!isMoving(piece)) return;
    const length = Number(piece.tau ?? piece.end - piece.start);
    this.always = Math.min(this.always, length / Number(RAIL_POINTS));
  }

  private roundWithin(length: number): void {
    this.whenRounding = Math.min(this.whenRounding, length);
  }
}

export function chooseTimescale({ signals }: Trace, window: Span): Timescale {
  const demands = new Demands(window);
  for (const signal of signals) {
    if (signal.kind === 'rail') for (const piece of piecesIn(signal, window)) demands.piece(piece);
    else demands.pin(signal);
  }
  if (demands.exact < FINEST_FOR_EXACTNESS) {
    for (const signal of signals) if (signal.kind === 'digital') demands.cutPulses(signal);
  }
  const { exact, always, whenRounding } = demands;
  const coarsest = exact >= FINEST_FOR_EXACTNESS ? Number(exact) : Math.max(Number(exact), whenRounding);
  const unit = powerOfTenUpTo(Math.min(always, coarsest));
  return { unit, isExact: unit <= exact };
}
