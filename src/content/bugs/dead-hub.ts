import type { PowerProject } from '../../core/power/schema';
import { high, ILLUSTRATIVE, rises } from '../notation';

/** The hub's reset is active low, and the board does not say so. */
export const deadHub: PowerProject = {
  kind: 'power',
  name: 'The dead hub',
  resources: [
    { type: 'clock', name: 'hub_clk', frequency: '24 MHz' },
    { type: 'gpio', name: 'reset_n' },
  ],
  sequences: [],
  devices: [{ name: 'hub', clocks: ['hub_clk'], resetLine: 'reset_n', resetDuration: '3 ms' }],
  scenario: [
    { action: 'power-on', part: 'hub', at: '1 ms' },
    { action: 'power-off', part: 'hub', at: '12 ms' },
  ],
  rules: [
    {
      kind: 'delay',
      from: rises('hub_clk'),
      to: rises('hub'),
      min: '3 ms',
      source: 'Linux 6.12 onboard_usb_dev.h, usb451,8140: the reset hold',
    },
    { kind: 'requires', while: high('hub'), needs: high('reset_n'), source: ILLUSTRATIVE },
  ],
};
