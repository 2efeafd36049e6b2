import { differenceOf, type Cycle } from './difference';
import type { Pattern } from './pattern';

/** The amplitude of harmonic number `order`, as a share of a pin's step from low to high. */
export function harmonic(wave: Pattern | Cycle, order: number): number {
  const {
    ends,
    levels,
    periodTicks,
    cycles = 1,
  } = 'ends' in wave ? wave : differenceOf({ level: 0, pattern: wave }).cycle!;
  // The derivative of the wave is one impulse an edge, as high as its step.
  let [real, imaginary] = [0, 0];
  ends.forEach((ticks, index) => {
    const step = levels[(index + 1) % levels.length]! - levels[index]!;
    const angle = (2 * Math.PI * order * cycles * ticks) / periodTicks;
    real += step * Math.cos(angle);
    imaginary += step * Math.sin(angle);
  });
  return Math.hypot(real, imaginary) / (Math.PI * order * cycles);
}
