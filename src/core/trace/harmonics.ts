import type { Pattern } from './pattern';

/** The amplitude of a pattern's harmonic number `order`, as a share of the step from low to high. */
export function harmonic({ edgeTicks, periodTicks }: Pattern, order: number): number {
  // The derivative of the wave is one impulse an edge, by turns up and down.
  let [real, imaginary] = [0, 0];
  edgeTicks.forEach((ticks, index) => {
    const angle = 2 * Math.PI * ((order * ticks) / periodTicks + index / 2);
    real += Math.cos(angle);
    imaginary += Math.sin(angle);
  });
  return Math.hypot(real, imaginary) / (Math.PI * order);
}
