import type { PwmProject } from '../core/pwm/schema';

// The notes of the MT3620 sample firmware, which plays the top and the bottom note twice.
const UP = [262, 294, 330, 350, 392, 440, 494, 523];

export const cMajorScale: PwmProject = {
  kind: 'pwm',
  name: 'C major scale',
  chip: 'mt3620',
  clock: '2 MHz',
  rounding: 'firmware',
  polarity: 'normal',
  load: { type: 'piezo' },
  steps: [...UP, ...UP.toReversed()].map((hertz) => ({
    frequency: `${hertz} Hz`,
    duty: '50 %',
    duration: '500 ms',
  })),
};
