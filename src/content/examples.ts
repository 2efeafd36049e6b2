import type { Project } from '../core/project';
import { beeper } from './beeper';
import { cMajorScale } from './c-major-scale';
import { displayDomains } from './display-domains';
import { blinkToGlow, rcDac, servoPositions } from './loads';
import { panelBacklight } from './panel-backlight';
import { qca6390 } from './qca6390';
import { usbHubs } from './usb-hubs';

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
  { id: 'qca6390', summary: 'Two radios share supplies, and start 100 ms apart', project: qca6390 },
  { id: 'usb-hubs', summary: 'Clocks and resets, through suspend and resume', project: usbHubs },
  { id: 'display-domains', summary: 'Parents come on first and go off last', project: displayDomains },
  { id: 'beeper', summary: 'A bell and a chime, heard at real speed', project: beeper },
];
