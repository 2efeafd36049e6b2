// A pin, or a pair's H − L, behind an RC low-pass, in closed form: any number of periods costs the same as three.
import { memoize } from '../memo';
import { toNumber } from '../ratio';
import { meanLevel } from './digital';
import { cycleLength, differenceOf, stretchesOf, type Cycle, type Stretch } from './difference';
import type { Waveform } from './pattern';
import type { Statistics } from './rail';
import { earlier, later, type Span, type Time } from './time';
import { indexAt, type DigitalSignal } from './trace';

/** The capacitor starts at the pin's first level. */
export interface FilteredSignal {
  readonly kind: 'filtered';
  readonly name: string;
  readonly detail?: string;
  /** The pin's high level, in volts. */
  readonly nominal: number;
  readonly pin: DigitalSignal;
  /** The L of a pair whose H is `pin`. The voltage then goes down to −`nominal`. */
  readonly low?: DigitalSignal;
  /** In picoseconds. */
  readonly tau: number;
}

/** The capacitor's level, from −1 to 1, as time passes; times are in picoseconds. */
class Charge {
  min: number;
  max: number;
  /** The sum of its changes, each times the level that it headed for. */
  risen = 0;
  /** For how long that level was not 0. */
  driven = 0;

  constructor(
    public value: number,
    private readonly tau: number,
  ) {
    this.min = this.max = value;
  }

  towards(level: number, time: number): this {
    const change = (this.value - level) * Math.expm1(-time / this.tau);
    this.value += change;
    this.risen += level * change;
    this.driven += Math.abs(level) * time;
    this.min = Math.min(this.min, this.value);
    this.max = Math.max(this.max, this.value);
    return this;
  }

  /** Edge by edge, from `phase` ticks into a period. */
  walk({ tick, periodTicks, ends, levels }: Cycle, phase: number, time: number): this {
    const perTick = toNumber(tick);
    let [at, left] = [phase, time];
    for (let index = 0; left > 0; index++) {
      const edge = ends[index % ends.length]! + periodTicks * Math.floor(index / ends.length);
      if (edge <= at) continue;
      this.towards(levels[index % ends.length]!, Math.min(left, (edge - at) * perTick));
      left -= (edge - at) * perTick;
      at = edge;
    }
    return this;
  }

  follow({ level, cycle, origin }: Stretch, from: Time, to: Time): this {
    const time = Number(to - from);
    if (!cycle) return this.towards(level, time);
    const { tick, periodTicks } = cycle;
    const phase = Number(((from - origin) * tick.den) % (BigInt(periodTicks) * tick.num)) / Number(tick.num);
    const period = cycleLength(cycle);
    // The gap to the settled wave shrinks evenly, so the extremes lie in the first and last periods.
    const skipped = Math.floor(time / period) - 2;
    if (skipped <= 0) return this.walk(cycle, phase, time);
    const once = (value: number) => new Charge(value, this.tau).walk(cycle, phase, period);
    const lost = -Math.expm1(-period / this.tau);
    const [empty, full] = [once(0), once(1)];
    const settled = empty.value / lost;
    const gap = this.walk(cycle, phase, period).value - settled;
    const closed = -Math.expm1((-skipped * period) / this.tau);
    this.risen +=
      skipped * empty.risen + (full.risen - empty.risen) * (skipped * settled + (gap * closed) / lost);
    this.driven += skipped * empty.driven;
    this.value -= gap * closed;
    return this.walk(cycle, phase, time - (skipped + 1) * period);
  }
}

/** The run in stretches, and the charge at the start of each. */
const historyOf = memoize(({ pin, low, tau }: FilteredSignal) => {
  const stretches = stretchesOf(pin, low);
  const initial = pin.initial - (low?.initial ?? 0);
  const charge = new Charge(initial, tau);
  const starts = Float64Array.from(stretches, (stretch) => {
    const { value } = charge;
    charge.follow(stretch, stretch.start, stretch.end);
    return value;
  });
  return { stretches, starts, initial };
});

/** From 0 to 1, and for a pair from −1. */
export function chargeAt(signal: FilteredSignal, time: Time): number {
  const { stretches, starts, initial } = historyOf(signal);
  const index = indexAt(stretches, time);
  const stretch = stretches[index];
  if (!stretch || time <= 0n) return initial;
  return new Charge(starts[index]!, signal.tau).follow(stretch, stretch.start, earlier(time, stretch.end))
    .value;
}

/** In volts, over a non-empty window inside the run. */
export function filteredStatistics(signal: FilteredSignal, window: Span): Statistics {
  const { pin, low, tau, nominal } = signal;
  const { stretches } = historyOf(signal);
  const first = chargeAt(signal, window.start);
  const charge = new Charge(first, tau);
  for (
    let index = indexAt(stretches, window.start);
    (stretches[index]?.start ?? window.end) < window.end;
    index++
  ) {
    const stretch = stretches[index]!;
    charge.follow(stretch, later(stretch.start, window.start), earlier(stretch.end, window.end));
  }
  const { min, max, value, risen, driven } = charge;
  // Both integrals follow from τ·v′ = pin − v. With a huge τ their terms cancel, so they are kept in bounds.
  const length = Number(window.end - window.start);
  const [drive, taus] = [meanLevel(pin, window) - (low ? meanLevel(low, window) : 0), tau / length];
  const volts = (level: number, least = min, greatest = max) =>
    nominal * Math.min(greatest, Math.max(least, level));
  const square = driven / length - taus * (risen + (value ** 2 - first ** 2) / 2);
  return {
    min: volts(min),
    max: volts(max),
    mean: volts(drive - taus * (value - first)),
    rms: volts(Math.sqrt(Math.max(0, square)), Math.max(min, -max), Math.max(max, -min)),
  };
}

/** The least and greatest level once a waveform, less that of `low`, has settled. `tau` is in picoseconds. */
export function settledRange(waveform: Waveform, tau: number, low?: Waveform): { min: number; max: number } {
  const { level, cycle } = differenceOf(waveform, low);
  if (!cycle) return { min: level, max: level };
  const period = cycleLength(cycle);
  const once = (value: number) => new Charge(value, tau).walk(cycle, 0, period);
  return once(once(0).value / -Math.expm1(-period / tau));
}
