import type { PowerProject } from '../../core/power/schema';
import { disable, enable, high, ILLUSTRATIVE, milliseconds, rises, wait } from '../notation';

/** The boot loader left the rail on, and no driver holds it. */
export const halfMinuteLink: PowerProject = {
  kind: 'power',
  name: 'The short-lived link',
  resources: [
    { type: 'regulator', name: 'vdd_phy', voltage: '3.3 V', bootOn: true, decay: milliseconds(20, 50, 100) },
    { type: 'clock', name: 'phy_clk', frequency: '25 MHz' },
  ],
  sequences: [],
  devices: [
    {
      name: 'ethernet',
      sequences: [
        { name: 'power-up', steps: [enable('phy_clk'), wait('20 ms')] },
        { name: 'power-down', steps: [disable('phy_clk')] },
      ],
    },
  ],
  scenario: [
    { action: 'power-on', part: 'ethernet', at: '2 s' },
    { action: 'unused-regulators-off', at: '30 s' },
    { action: 'power-off', part: 'ethernet', at: '45 s' },
  ],
  rules: [
    { kind: 'delay', from: rises('phy_clk'), to: rises('ethernet'), min: '10 ms', source: ILLUSTRATIVE },
    { kind: 'requires', while: high('ethernet'), needs: high('vdd_phy'), source: ILLUSTRATIVE },
  ],
};
