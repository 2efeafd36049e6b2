import type { PowerProject } from '../core/power/schema';

/** Neither hub has a sequence of its own, so both get the generic one. */
export const usbHubs: PowerProject = {
  kind: 'power',
  name: 'Two hubs on a USB bus',
  resources: [
    { type: 'clock', name: 'hub1_clk', frequency: '24 MHz' },
    { type: 'gpio', name: 'hub1_reset', activeLow: true },
    { type: 'clock', name: 'hub2_clk', frequency: '12 MHz' },
    { type: 'gpio', name: 'hub2_reset', activeLow: true },
  ],
  sequences: [],
  buses: [{ name: 'usb' }],
  devices: [
    { name: 'hub1', bus: 'usb', clocks: ['hub1_clk'], resetLine: 'hub1_reset', resetDuration: '3 ms' },
    { name: 'hub2', bus: 'usb', clocks: ['hub2_clk'], resetLine: 'hub2_reset', resetDuration: '2 ms' },
  ],
  scenario: [
    { action: 'power-on', part: 'usb', at: '1 ms' },
    { action: 'suspend', part: 'usb', at: '10 ms' },
    { action: 'resume', part: 'usb', at: '14 ms' },
    { action: 'power-off', part: 'usb', at: '18 ms' },
  ],
};
