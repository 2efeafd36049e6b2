// One example for each load that is not a buzzer.
import { defaultSettings } from '../core/pwm/channel';
import type { PwmProject } from '../core/pwm/schema';

const base = { kind: 'pwm', ...defaultSettings() } as const;

export const blinkToGlow: PwmProject = {
  ...base,
  name: 'Blink to glow',
  clock: '32.768 kHz',
  load: { type: 'led' },
  steps: [1, 2, 8, 25, 200].map((hertz) => ({ frequency: `${hertz} Hz`, duty: '30 %', duration: '2 s' })),
};

export const rcDac: PwmProject = {
  ...base,
  name: 'RC filter as a DAC',
  load: { type: 'rc', resistance: '1 kΩ', capacitance: '470 nF' },
  steps: [25, 75, 50, 10].map((duty) => ({ frequency: '5 kHz', duty: `${duty} %`, duration: '5 ms' })),
};

export const servoPositions: PwmProject = {
  ...base,
  name: 'Servo positions',
  clock: '32.768 kHz',
  load: { type: 'servo' },
  steps: [7.5, 5.1, 6.25, 8.75, 9.9].map((duty) => ({ period: '20 ms', duty: `${duty} %`, duration: '1 s' })),
};
