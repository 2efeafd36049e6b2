import FFT from 'fft.js';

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

/** How many samples `audiblePower` takes. */
export const SPECTRUM_FRAMES = 2 ** 16;
/** A seven-term Blackman-Harris window: its side lobes lie 180 dB down, and its main lobe ends at 7 bins. */
const WINDOW_TERMS = [
  0.27105140069342, -0.43329793923448, 0.21812299954311, -0.06592544638803, 0.01081174209837,
  -0.00077658482522, 0.00001388721735,
];
const LOBE_BINS = 7;

let analysis: { fft: FFT; window: Float64Array } | undefined;

/** The mean square between 20 Hz and 20 kHz: of the harmonics of `hertz`, and of all the rest. */
export function audiblePower(samples: ArrayLike<number>, hertz: number) {
  const size = SPECTRUM_FRAMES;
  const { fft, window } = (analysis ??= {
    fft: new FFT(size),
    window: Float64Array.from({ length: size }, (_, at) =>
      WINDOW_TERMS.reduce((sum, term, k) => sum + term * Math.cos((2 * Math.PI * k * at) / size), 0),
    ),
  });
  const spectrum = new Float64Array(2 * size);
  fft.realTransform(
    spectrum,
    window.map((weight, at) => weight * samples[at]!),
  );
  const scale = 2 / (size * window.reduce((sum, weight) => sum + weight ** 2, 0));
  const binsOf = (frequency: number) => (frequency * size) / 48_000;
  const [first, last, spacing] = [binsOf(20), binsOf(20_000), binsOf(hertz)];
  let [harmonics, rest, restBins] = [0, 0, 0];
  for (let bin = Math.ceil(first - LOBE_BINS); bin <= last + LOBE_BINS; bin++) {
    const power = scale * (spectrum[2 * bin]! ** 2 + spectrum[2 * bin + 1]! ** 2);
    const nearest = spacing * Math.max(1, Math.round(bin / spacing));
    if (Math.abs(bin - nearest) <= LOBE_BINS) harmonics += power;
    else if (bin >= first && bin <= last) [rest, restBins] = [rest + power, restBins + 1];
  }
  // What lies under the harmonics cannot be seen, and is taken to be as strong as what lies between them.
  return { harmonics, rest: (rest * (last - first)) / restBins };
}

export const decibels = (power: number, reference: number) => 10 * Math.log10(power / reference);

/** As in a WAV file. */
export const to24Bits = (samples: Float32Array) =>
  Float64Array.from(samples, (sample) => Math.round(sample * (2 ** 23 - 1)) / (2 ** 23 - 1));
