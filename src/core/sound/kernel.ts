// A band-limited step: the integral of a Kaiser-windowed sinc.

/** Samples that a step touches. With BETA they pass 20 kHz and stop 28 kHz, whose alias is 20 kHz. */
export const TAPS = 56;
const BETA = 13.5;
/** Positions between two samples; those in between are interpolated. Half as many fail at 20 kHz and 5 %. */
const PHASES = 1024;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * 1e-16; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

function impulse(x: number): number {
  const window = besselI0(BETA * Math.sqrt(Math.max(0, 1 - ((2 * x) / TAPS) ** 2)));
  return x === 0 ? window : (window * Math.sin(Math.PI * x)) / (Math.PI * x);
}

/** For each phase, the band-limited step less the plain one, which leaves a short ripple. */
function buildResiduals(): Float64Array {
  const half = (TAPS / 2) * PHASES;
  // The impulse is even, so its integral from the centre outwards gives both sides.
  const area = new Float64Array(half + 1);
  for (let at = 0, left = impulse(0); at < half; at++) {
    const right = impulse((at + 1) / PHASES);
    area[at + 1] = area[at]! + left + 4 * impulse((at + 0.5) / PHASES) + right;
    left = right;
  }
  const table = new Float64Array((PHASES + 1) * TAPS);
  for (let phase = 0; phase <= PHASES; phase++) {
    for (let tap = 0; tap < TAPS; tap++) {
      const tail = 0.5 - (0.5 * area[Math.abs(tap * PHASES + phase - half)]!) / area[half]!;
      table[phase * TAPS + tap] = tap < TAPS / 2 ? tail : -tail;
    }
  }
  return table;
}

let residuals: Float64Array | undefined;

export const prepareKernel = () => (residuals ??= buildResiduals());

/** Rounds off a plain step of `height` that first shows in sample `index`, `lead` (0 to 1) samples after it. */
export function addResidual(samples: Float64Array, index: number, lead: number, height: number): void {
  const table = prepareKernel();
  const phase = Math.min(PHASES - 1, Math.floor(lead * PHASES));
  const next = height * (lead * PHASES - phase);
  const here = height - next;
  const row = phase * TAPS;
  const first = index - TAPS / 2;
  for (let tap = 0; tap < TAPS; tap++) {
    samples[first + tap]! += here * table[row + tap]! + next * table[row + TAPS + tap]!;
  }
}
