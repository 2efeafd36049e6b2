import type { RuleSpec } from '../../core/power/rules/schema';
import type { DeviceSpec, PowerProject } from '../../core/power/schema';
import { disable, enable, high, ILLUSTRATIVE, milliseconds, wait } from '../notation';

const USERS = ['camera', 'light_sensor'];

const user = (name: string): DeviceSpec => ({
  name,
  sequences: [
    { name: 'power-up', steps: [enable('sensor_en'), wait('5 ms')] },
    { name: 'power-down', steps: [disable('sensor_en')] },
  ],
});

/** Both drivers write the enable line, which nothing counts, instead of asking for the regulator. */
export const frozenCamera: PowerProject = {
  kind: 'power',
  name: 'The frozen camera',
  resources: [
    { type: 'gpio', name: 'sensor_en' },
    {
      type: 'regulator',
      name: 'vdd_sensor',
      voltage: '2.8 V',
      enableLine: 'sensor_en',
      ramp: milliseconds(1, 2, 3),
      decay: milliseconds(2, 3, 5),
    },
  ],
  sequences: [],
  devices: USERS.map(user),
  scenario: [
    { action: 'power-on', part: 'camera', at: '5 ms' },
    { action: 'power-on', part: 'light_sensor', at: '30 ms' },
    { action: 'power-off', part: 'light_sensor', at: '50 ms' },
    { action: 'power-off', part: 'camera', at: '90 ms' },
  ],
  rules: USERS.map((name): RuleSpec => ({
    kind: 'requires',
    while: high(name),
    needs: high('vdd_sensor'),
    source: ILLUSTRATIVE,
  })),
};
