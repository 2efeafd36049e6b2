import type { PowerProject } from '../core/power/schema';
import { defaultSettings } from '../core/pwm/channel';
import { falls, high, ILLUSTRATIVE as source, milliseconds, rises } from './notation';

export const panelBacklight: PowerProject = {
  kind: 'power',
  name: 'Panel backlight',
  resources: [
    { type: 'regulator', name: 'vdd', voltage: '3.3 V', ramp: milliseconds(1, 2, 4), decay: '2 ms' },
    { type: 'regulator', name: 'vled', voltage: '12 V', ramp: milliseconds(3, 5, 8), decay: '1.5 ms' },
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
  rules: [
    { kind: 'delay', from: rises('pwm'), to: rises('bl_en'), min: '10 ms', source },
    { kind: 'delay', from: rises('vdd', '90 %'), to: rises('vled', '0 %'), min: '5 ms', source },
    { kind: 'ramp', signal: 'vled', start: '10 %', end: '90 %', min: '0.5 ms', max: '10 ms', source },
    { kind: 'delay', from: falls('bl_en'), to: falls('pwm'), min: '10 ms', source },
    { kind: 'requires', while: high('bl_en'), needs: high('vled'), source },
    { kind: 'delay', from: rises('vled', '90 %'), to: rises('pwm'), min: '4 ms', source },
  ],
};
