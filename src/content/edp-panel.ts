import type { PowerProject } from '../core/power/schema';
import { disable, enable, falls, high, low, milliseconds, rises, wait } from './notation';

const DRIVER = 'Linux 6.12 panel-edp.c';
const figure = (name: string) => `${DRIVER}, innolux,n116bca-ea1: ${name}`;

/** The host does not read HPD, so it waits out the longest that the panel may take. */
export const edpPanel: PowerProject = {
  kind: 'power',
  name: 'eDP panel',
  resources: [
    {
      type: 'regulator',
      name: 'vdd',
      voltage: '3.3 V',
      ramp: milliseconds(1, 2, 4),
      decay: milliseconds(2, 4, 8),
    },
    // The panel raises it by itself, some time after its supply.
    {
      type: 'regulator',
      name: 'hpd',
      voltage: '3.3 V',
      supply: 'vdd',
      switchless: true,
      startupDelay: milliseconds(60, 120, 190),
    },
    { type: 'clock', name: 'video', frequency: '76.42 MHz' },
    { type: 'gpio', name: 'bl_en' },
  ],
  sequences: [
    {
      name: 'power-on',
      steps: [enable('vdd'), wait('200 ms'), enable('video'), wait('80 ms'), enable('bl_en')],
    },
    {
      name: 'power-off',
      steps: [disable('bl_en'), wait('50 ms'), disable('video'), disable('vdd'), wait('530 ms')],
    },
  ],
  scenario: [1, 2].flatMap(() => [
    { action: 'run', sequence: 'power-on' },
    wait('200 ms'),
    { action: 'run', sequence: 'power-off' },
  ]),
  sleepOverrun: '2 ms',
  rules: [
    { kind: 'delay', from: rises('vdd'), to: rises('hpd'), max: '200 ms', source: figure('hpd_absent (T3)') },
    {
      kind: 'order',
      from: rises('hpd'),
      to: rises('video'),
      source: `${DRIVER}: HPD, then link training (T4)`,
    },
    {
      kind: 'delay',
      from: rises('video'),
      to: rises('bl_en'),
      min: '80 ms',
      source: figure('enable (T6 to T8)'),
    },
    { kind: 'delay', from: falls('bl_en'), to: falls('video'), min: '50 ms', source: figure('disable (T9)') },
    {
      kind: 'requires',
      while: high('video'),
      needs: high('vdd'),
      source: `${DRIVER}: end of data, then supply fall (T10)`,
    },
    { kind: 'width', of: low('vdd'), min: '500 ms', source: figure('unprepare (T12)') },
  ],
};
