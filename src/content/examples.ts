import type { Project } from '../core/project';
import { cMajorScale } from './c-major-scale';
import { panelBacklight } from './panel-backlight';

export interface Example {
  readonly id: string;
  readonly summary: string;
  readonly project: Project;
}

export const EXAMPLES: readonly Example[] = [
  { id: 'c-major-scale', summary: 'Sixteen notes from an MT3620 on a buzzer', project: cMajorScale },
  {
    id: 'panel-backlight',
    summary: 'Two rails, a PWM and an enable line, on and off',
    project: panelBacklight,
  },
];
