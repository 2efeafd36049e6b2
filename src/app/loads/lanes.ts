import type { Channel } from '../../core/pwm/channel';
import type { DigitalSignal } from '../../core/trace/trace';
import { formatSeconds } from '../../core/units/format';
import type { Lane } from '../scope/layout';

/** The voltage behind the pin's RC filter, if it has one. */
export function filteredLanes(pin: DigitalSignal, { load }: Pick<Channel, 'load'>): Lane[] {
  if (load?.type !== 'rc') return [];
  const about = { name: `${pin.name} RC`, detail: `τ ${formatSeconds(load.tau, 3)}` };
  return [
    {
      color: 'green',
      signal: { kind: 'filtered', ...about, pin, nominal: load.volts, tau: load.tau * 1e12 },
    },
  ];
}
