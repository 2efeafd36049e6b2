import type { Project } from '../core/project';
import { cMajorScale } from './c-major-scale';
import { blinkToGlow, rcDac, servoPositions } from './loads';
import { panelBacklight } from './panel-backlight';

export interface Example {
  readonly id: string;
  readonly summary: string;
  readonly project: Project;
}

export const EXAMPLES: readonly Example[] = [
  { id: 'c-major-scale', summary: 'Sixteen notes from an MT3620 on a buzzer', project: cMajorScale },
  { id: 'blink-to-glow', summary: 'An LED at 30 % duty, from 1 Hz to 200 Hz', project: blinkToGlow },
  { id: 'rc-dac', summary: 'Four duties become four voltages', project: rcDac },
  { id: 'servo-positions', summary: 'A slow clock moves a servo in steps of 5.5°', project: servoPositions },
  {
    id: 'panel-backlight',
    summary: 'Two rails, a PWM and an enable line, on and off',
    project: panelBacklight,
  },
];
