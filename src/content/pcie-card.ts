import type { RuleSpec } from '../core/power/rules/schema';
import type { PowerProject } from '../core/power/schema';
import { disable, enable, milliseconds, rises, wait } from './notation';

const CEM = 'Linux 6.12 drivers/pci/pci.h, citing PCIe CEM 5.1 section 2.9.2';
const BASE = 'Linux 6.12 drivers/pci/pci.h, citing PCIe 6.0 section 6.6.1';
const RAILS = ['v12', 'v3_3'];

export const pcieCard: PowerProject = {
  kind: 'power',
  name: 'PCIe card',
  resources: [
    {
      type: 'regulator',
      name: 'v12',
      voltage: '12 V',
      ramp: milliseconds(2, 4, 10),
      decay: milliseconds(4, 6, 10),
    },
    {
      type: 'regulator',
      name: 'v3_3',
      voltage: '3.3 V',
      ramp: milliseconds(1, 2, 4),
      decay: milliseconds(2, 4, 6),
    },
    { type: 'clock', name: 'refclk', frequency: '100 MHz' },
    { type: 'gpio', name: 'perst_n', activeLow: true, startsActive: true },
    // High from the host's first configuration request.
    { type: 'gpio', name: 'config' },
  ],
  sequences: [
    {
      name: 'power-on',
      steps: [
        { action: 'bulk-enable', resources: RAILS },
        wait('110 ms'),
        enable('refclk'),
        wait('200 µs'),
        disable('perst_n'),
        wait('100 ms'),
        enable('config'),
      ],
    },
    {
      name: 'power-off',
      steps: [
        disable('config'),
        enable('perst_n'),
        wait('1 ms'),
        disable('refclk'),
        { action: 'bulk-disable', resources: RAILS },
      ],
    },
  ],
  scenario: [
    { action: 'run', sequence: 'power-on' },
    wait('60 ms'),
    { action: 'run', sequence: 'power-off' },
  ],
  sleepOverrun: '1 ms',
  rules: [
    ...RAILS.map((rail): RuleSpec => ({
      kind: 'delay',
      from: rises(rail),
      to: rises('perst_n'),
      min: '100 ms',
      source: CEM,
    })),
    { kind: 'delay', from: rises('refclk'), to: rises('perst_n'), min: '100 µs', source: CEM },
    { kind: 'delay', from: rises('perst_n'), to: rises('config'), min: '100 ms', source: BASE },
  ],
};
