import type { PowerProject } from '../core/power/schema';
import { defaultSettings } from '../core/pwm/channel';

export const panelBacklight: PowerProject = {
  kind: 'power',
  name: 'Panel backlight',
  resources: [
    { type: 'regulator', name: 'vdd', voltage: '3.3 V', ramp: '2 ms', decay: '2 ms' },
    { type: 'regulator', name: 'vled', voltage: '12 V', ramp: '5 ms', decay: '1.5 ms' },
    { type: 'pwm', name: 'pwm', ...defaultSettings(), frequency: '200 Hz', duty: '60 %' },
    { type: 'gpio', name: 'bl_en' },
  ],
  sequences: [
    {
      name: 'power-on',
      steps: [
        { action: 'enable', resource: 'vdd' },
        { action: 'wait', time: '10 ms' },
        { action: 'enable', resource: 'vled' },
        { action: 'wait', time: '12 ms' },
        { action: 'enable', resource: 'pwm' },
        { action: 'wait', time: '10 ms' },
        { action: 'enable', resource: 'bl_en' },
      ],
    },
    {
      name: 'power-off',
      steps: [
        { action: 'disable', resource: 'bl_en' },
        { action: 'wait', time: '10 ms' },
        { action: 'disable', resource: 'pwm' },
        { action: 'wait', time: '10 ms' },
        { action: 'disable', resource: 'vled' },
        { action: 'disable', resource: 'vdd' },
      ],
    },
  ],
  scenario: [
    { action: 'run', sequence: 'power-on' },
    { action: 'wait', time: '35 ms' },
    { action: 'run', sequence: 'power-off' },
  ],
};
