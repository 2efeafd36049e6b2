import type { RuleSpec } from '../core/power/rules/schema';
import type { PowerProject } from '../core/power/schema';
import { disable, enable, high, low, milliseconds, rises, wait } from './notation';

const source = 'Transcend TS64GSDC420T data sheet, 4.1.3 to 4.1.5';

export const sdCard: PowerProject = {
  kind: 'power',
  name: 'SD card power cycle',
  resources: [
    {
      type: 'regulator',
      name: 'vdd',
      voltage: '3.3 V',
      ramp: milliseconds(0.5, 1, 2),
      decay: milliseconds(3, 5, 8),
    },
    { type: 'clock', name: 'clk', frequency: '400 kHz' },
    // High from the first command to the last.
    { type: 'gpio', name: 'cmd' },
  ],
  sequences: [
    { name: 'power-on', steps: [enable('vdd'), wait('3 ms'), enable('clk'), wait('1 ms'), enable('cmd')] },
    { name: 'power-off', steps: [disable('cmd'), disable('clk'), disable('vdd'), wait('20 ms')] },
  ],
  scenario: [1, 2].flatMap(() => [
    { action: 'run', sequence: 'power-on' },
    wait('10 ms'),
    { action: 'run', sequence: 'power-off' },
  ]),
  sleepOverrun: '500 µs',
  rules: [
    { kind: 'width', of: low('vdd', '0.5 V'), min: '1 ms', source },
    {
      kind: 'ramp',
      signal: 'vdd',
      start: '0.5 V',
      end: '2.7 V',
      min: '0.1 ms',
      max: '35 ms',
      monotonic: true,
      source,
    },
    { kind: 'delay', from: rises('vdd', '2.7 V'), to: rises('cmd'), min: '1 ms', source },
    {
      kind: 'delay',
      from: rises('clk'),
      to: rises('cmd'),
      min: '185 µs',
      source: `${source}: 74 clocks, at 400 kHz`,
    },
    ...['clk', 'cmd'].map((line): RuleSpec => ({
      kind: 'requires',
      while: high(line),
      needs: high('vdd', '2.7 V'),
      severity: 'recommended',
      source,
    })),
  ],
};
