import type { PowerProject, ProviderSpec } from '../core/power/schema';

const SUPPLIES = {
  vddio: '1.8 V',
  vddaon: '0.95 V',
  vddpmu: '0.95 V',
  vddrfa0p95: '0.95 V',
  vddrfa1p3: '1.3 V',
  vddrfa1p9: '1.9 V',
  vddpcie1p3: '1.3 V',
  vddpcie1p9: '1.9 V',
};
const supplies = Object.keys(SUPPLIES);

/** The two enable lines must rise at least 100 ms apart. */
const enableUnit = (name: string, line: string): ProviderSpec['units'][number] => ({
  name,
  dependencies: ['regulators-enable', 'clock-enable'],
  enable: [
    { action: 'wait-since', time: '100 ms', since: 'on', resources: ['bt_en', 'wlan_en'] },
    { action: 'enable', resource: line },
  ],
  disable: [{ action: 'disable', resource: line }],
});

export const qca6390: PowerProject = {
  kind: 'power',
  name: 'WiFi and Bluetooth on a QCA6390',
  resources: [
    { type: 'gpio', name: 'bt_en' },
    { type: 'gpio', name: 'wlan_en' },
    { type: 'clock', name: 'sleep_clk', frequency: '32.768 kHz' },
    ...Object.entries(SUPPLIES).map(([name, voltage]) => ({
      type: 'regulator' as const,
      name,
      voltage,
      decay: '3 ms',
    })),
  ],
  sequences: [],
  providers: [
    {
      name: 'pmu',
      outputs: ['pmu_aon'],
      units: [
        {
          name: 'regulators-enable',
          enable: [{ action: 'bulk-enable', resources: supplies }],
          disable: [{ action: 'bulk-disable', resources: supplies }],
        },
        {
          name: 'clock-enable',
          enable: [{ action: 'enable', resource: 'sleep_clk' }],
          disable: [{ action: 'disable', resource: 'sleep_clk' }],
        },
        enableUnit('bluetooth-enable', 'bt_en'),
        enableUnit('wlan-enable', 'wlan_en'),
      ],
      targets: ['bluetooth', 'wlan'].map((name) => ({
        name,
        unit: `${name}-enable`,
        postEnable: [{ action: 'wait', time: '60 ms' }],
      })),
    },
  ],
  devices: [
    { name: 'bluetooth', supplies: ['pmu_aon'], target: 'bluetooth' },
    { name: 'wifi', supplies: ['pmu_aon'], target: 'wlan' },
  ],
  scenario: [
    { action: 'power-on', part: 'bluetooth' },
    { action: 'power-on', part: 'wifi' },
    { action: 'power-off', part: 'bluetooth', at: '220 ms' },
    { action: 'power-off', part: 'wifi', at: '280 ms' },
  ],
};
