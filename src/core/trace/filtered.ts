// A pin behind an RC low-pass, in closed form: any number of periods costs the same as three.
import { memoize } from '../memo';
import { toNumber } from '../ratio';
import { meanLevel } from './digital';
import { flip, periodOf, type Level, type Pattern, type Waveform } from './pattern';
import type { Statistics } from './rail';
import { earlier, later, type Span, type Time } from './time';
import { indexAt, type DigitalSignal, type Segment } from './trace';

/** The capacitor starts at the pin's first level. */
export interface FilteredSignal {
  readonly kind: 'filtered';
  readonly name: string;
  readonly detail?: string;
  /** The pin's high level, in volts. */
  readonly nominal: number;
  readonly pin: DigitalSignal;
  /** In picoseconds. */
  readonly tau: number;
}

/** The capacitor's level, from 0 to 1, as time passes; times are in picoseconds. */
class Charge {
  min: number;
  max: number;
  /** How much it has risen in all while the pin was high. */
  risen = 0;

  constructor(
    public value: number,
    private readonly tau: number,
  ) {
    this.min = this.max = value;
  }

  towards(level: Level, time: number): this {
    const change = (this.value - level) * Math.expm1(-time / this.tau);
    this.value += change;
    this.risen += level * change;
    this.min = Math.min(this.min, this.value);
    this.max = Math.max(this.max, this.value);
    return this;
  }

  /** Edge by edge, from `phase` ticks into a period. */
  walk(first: Level, { tick, periodTicks, edgeTicks }: Pattern, phase: number, time: number): this {
    const perTick = toNumber(tick);
    let [level, at, left] = [first, phase, time];
    for (let index = 0; left > 0; index++, level = flip(level)) {
      const edge = edgeTicks[index % edgeTicks.length]! + periodTicks * Math.floor(index / edgeTicks.length);
      if (edge <= at) continue;
      this.towards(level, Math.min(left, (edge - at) * perTick));
      left -= (edge - at) * perTick;
      at = edge;
    }
    return this;
  }

  follow({ level, pattern, start }: Segment, from: Time, to: Time): this {
    const time = Number(to - from);
    if (!pattern) return this.towards(level, time);
    const { tick, periodTicks } = pattern;
    const phase = Number(((from - start) * tick.den) % (BigInt(periodTicks) * tick.num)) / Number(tick.num);
    const period = periodOf(pattern);
    // The gap to the settled wave shrinks evenly, so the extremes lie in the first and last periods.
    const skipped = Math.floor(time / period) - 2;
    if (skipped <= 0) return this.walk(level, pattern, phase, time);
    const once = (value: number) => new Charge(value, this.tau).walk(level, pattern, phase, period);
    const lost = -Math.expm1(-period / this.tau);
    const [empty, full] = [once(0), once(1)];
    const settled = empty.value / lost;
    const gap = this.walk(level, pattern, phase, period).value - settled;
    const closed = -Math.expm1((-skipped * period) / this.tau);
    this.risen +=
      skipped * empty.risen + (full.risen - empty.risen) * (skipped * settled + (gap * closed) / lost);
    this.value -= gap * closed;
    return this.walk(level, pattern, phase, time - (skipped + 1) * period);
  }
}

const startsOf = memoize(({ pin, tau }: FilteredSignal) => {
  const charge = new Charge(pin.initial, tau);
  return Float64Array.from(pin.segments, (segment) => {
    const { value } = charge;
    charge.follow(segment, segment.start, segment.end);
    return value;
  });
});

/** From 0 to 1. */
export function chargeAt(signal: FilteredSignal, time: Time): number {
  const { segments, initial } = signal.pin;
  const index = indexAt(segments, time);
  const segment = segments[index];
  if (!segment || time <= 0n) return initial;
  return new Charge(startsOf(signal)[index]!, signal.tau).follow(
    segment,
    segment.start,
    earlier(time, segment.end),
  ).value;
}

/** In volts, over a non-empty window inside the run. */
export function filteredStatistics(signal: FilteredSignal, window: Span): Statistics {
  const { pin, tau, nominal } = signal;
  const first = chargeAt(signal, window.start);
  const charge = new Charge(first, tau);
  for (
    let index = indexAt(pin.segments, window.start);
    (pin.segments[index]?.start ?? window.end) < window.end;
    index++
  ) {
    const segment = pin.segments[index]!;
    charge.follow(segment, later(segment.start, window.start), earlier(segment.end, window.end));
  }
  const { min, max, value, risen } = charge;
  // Both integrals follow from τ·v′ = pin − v. With a huge τ their terms cancel, so they are kept in bounds.
  const [duty, taus] = [meanLevel(pin, window), tau / Number(window.end - window.start)];
  const volts = (level: number) => nominal * Math.min(max, Math.max(min, level));
  const square = duty - taus * (risen + (value ** 2 - first ** 2) / 2);
  return {
    min: volts(min),
    max: volts(max),
    mean: volts(duty - taus * (value - first)),
    rms: volts(Math.sqrt(Math.max(0, square))),
  };
}

/** The least and greatest level, from 0 to 1, once a waveform has settled. `tau` is in picoseconds. */
export function settledRange({ level, pattern }: Waveform, tau: number): { min: number; max: number } {
  if (!pattern) return { min: level, max: level };
  const period = periodOf(pattern);
  const once = (value: number) => new Charge(value, tau).walk(level, pattern, 0, period);
  return once(once(0).value / -Math.expm1(-period / tau));
}
