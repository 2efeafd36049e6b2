import { expect, test, vi } from 'vitest';
import { scriptProject } from '../../core/linux/new-project';
import { simulateScript } from '../../core/linux/simulate';
import { PARCEL_ITEMS, parcelsOf, unpacker } from './parcels';

const LOOP = `cd /sys/class/pwm/pwmchip0; echo 0 > export; cd pwm0; echo 9000 > period; echo 1 > enable
for duty in {1..${PARCEL_ITEMS + 1}}; do echo $duty | tee duty_cycle; usleep 20; done`;

test.each([
  ['a run', LOOP],
  ['a syntax error', 'if true; then'],
])('%s arrives whole, though no parcel holds a long list', (_, script) => {
  const project = scriptProject('Test', script);
  const onWhole = vi.fn();
  const take = unpacker(onWhole);
  for (const parcel of parcelsOf(simulateScript(project))) {
    JSON.stringify(parcel, (_, value: unknown) => {
      if (Array.isArray(value) && value.length > PARCEL_ITEMS) expect.unreachable('A list is too long');
      return typeof value === 'bigint' ? 0 : value;
    });
    take(structuredClone(parcel));
  }
  expect(onWhole.mock.calls).toEqual([[simulateScript(project)]]);
});
