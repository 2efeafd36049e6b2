/** The amplitude of one frequency in samples at 48 kHz, under a Blackman-Harris window. */
export function amplitudeAt(samples: ArrayLike<number>, hertz: number): number {
  let [real, imaginary, weights] = [0, 0, 0];
  for (let at = 0; at < samples.length; at++) {
    const turn = (2 * Math.PI * at) / samples.length;
    const weight =
      0.35875 - 0.48829 * Math.cos(turn) + 0.14128 * Math.cos(2 * turn) - 0.01168 * Math.cos(3 * turn);
    const phase = (2 * Math.PI * hertz * at) / 48_000;
    real += weight * samples[at]! * Math.cos(phase);
    imaginary += weight * samples[at]! * Math.sin(phase);
    weights += weight;
  }
  return (2 * Math.hypot(real, imaginary)) / weights;
}

/** The frequency at 48 kHz, from the first and last upward zero crossing. */
export function pitchOf(samples: ArrayLike<number>): number {
  const crossings: number[] = [];
  for (let at = 1; at < samples.length; at++) {
    const [before, after] = [samples[at - 1]!, samples[at]!];
    if (before < 0 && after >= 0) crossings.push(at - after / (after - before));
  }
  return (48_000 * (crossings.length - 1)) / (crossings.at(-1)! - crossings[0]!);
}
