import type { DomainSpec, PowerProject } from '../core/power/schema';

const domain = (name: string, parent: string, resource: string, settling: string): DomainSpec => ({
  name,
  parents: [parent],
  powerOn: [
    { action: 'enable', resource },
    { action: 'wait', time: settling },
  ],
  powerOff: [
    { action: 'wait', time: '500 µs' },
    { action: 'disable', resource },
  ],
});

export const displayDomains: PowerProject = {
  kind: 'power',
  name: 'Nested display domains',
  resources: [
    { type: 'regulator', name: 'vdd_media', voltage: '0.9 V', ramp: '1 ms', decay: '500 µs' },
    { type: 'clock', name: 'pixel_clk', frequency: '74.25 MHz' },
    { type: 'regulator', name: 'vdd_dsi', voltage: '1.8 V', ramp: '500 µs', decay: '300 µs' },
  ],
  sequences: [],
  domainProviders: [
    {
      name: 'power-controller',
      domains: [
        { name: 'soc', alwaysOn: true, startsOn: true },
        domain('media', 'soc', 'vdd_media', '2 ms'),
        domain('display', 'media', 'pixel_clk', '1 ms'),
        domain('dsi', 'display', 'vdd_dsi', '1 ms'),
      ],
    },
  ],
  devices: [
    { name: 'dsi-host', domains: ['dsi'] },
    { name: 'decoder', domains: ['media'] },
  ],
  scenario: [
    { action: 'runtime-get-sync', device: 'dsi-host', at: '1 ms' },
    { action: 'runtime-get-sync', device: 'decoder', at: '8 ms' },
    { action: 'runtime-put', device: 'dsi-host', at: '12 ms' },
    { action: 'runtime-put', device: 'decoder', at: '17 ms' },
  ],
};
