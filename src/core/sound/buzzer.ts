// Illustrative buzzers: a resonance, and for the coil a loss of bass and treble.
import { SAMPLE_RATE } from './renderer';

export interface Buzzer {
  readonly type: 'piezo' | 'magnetic';
  /** In hertz. */
  readonly resonance: number;
  /** How far the resonance stands out, in decibels. */
  readonly peak: number;
}

/** (b0 + b1·z⁻¹ + b2·z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²) */
type Biquad = readonly [b0: number, b1: number, b2: number, a1: number, a2: number];

/** The bilinear transform of (high·s² + band·s/Q + low) / (s² + s/Q + 1). */
function section(hertz: number, q: number, [low, band, high]: [number, number, number]): Biquad {
  const k = Math.tan((Math.PI * hertz) / SAMPLE_RATE);
  const a0 = 1 + k / q + k * k;
  return [
    (high + (band * k) / q + low * k * k) / a0,
    (2 * (low * k * k - high)) / a0,
    (high - (band * k) / q + low * k * k) / a0,
    (2 * (k * k - 1)) / a0,
    (1 - k / q + k * k) / a0,
  ];
}

/** The most gain that keeps a tone at the resonance within full scale. */
const LOUDEST = 2.2;

function sectionsOf({ type, resonance, peak }: Buzzer): Biquad[] {
  const boost = 10 ** (peak / 20);
  const flat = Math.min(0.7, LOUDEST / boost);
  if (type === 'piezo') return [section(resonance, 4, [flat, flat * boost, flat])];
  return [section(resonance, 2.5, [flat, flat * boost, flat / 4]), section(180, 0.6, [0, 0, 1])];
}

/** The gain at a frequency below half the sample rate. */
export function buzzerGain(buzzer: Buzzer, hertz: number): number {
  const turn = (2 * Math.PI * hertz) / SAMPLE_RATE;
  const size = (c0: number, c1: number, c2: number) =>
    Math.hypot((c0 + c2) * Math.cos(turn) + c1, (c0 - c2) * Math.sin(turn));
  return sectionsOf(buzzer).reduce(
    (gain, [b0, b1, b2, a1, a2]) => (gain * size(b0, b1, b2)) / size(1, a1, a2),
    1,
  );
}

/** Filters blocks of samples in place, each going on from the last. */
export function buzzerFilter(buzzer: Buzzer): (samples: Float32Array) => void {
  const stages = sectionsOf(buzzer).map((biquad) => ({ biquad, state: new Float64Array(2) }));
  return (samples) => {
    for (const { biquad, state } of stages) run(biquad, state, samples);
  };
}

function run([b0, b1, b2, a1, a2]: Biquad, state: Float64Array, samples: Float32Array): void {
  let s1 = state[0]!;
  let s2 = state[1]!;
  for (let at = 0; at < samples.length; at++) {
    const x = samples[at]!;
    const y = b0 * x + s1;
    s1 = b1 * x + s2 - a1 * y;
    s2 = b2 * x - a2 * y;
    samples[at] = y;
  }
  // Numbers near the smallest double are slow to multiply.
  state.set(Math.abs(s1) + Math.abs(s2) < 1e-12 ? [0, 0] : [s1, s2]);
}
