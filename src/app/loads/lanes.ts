import type { Channel } from '../../core/pwm/channel';
import type { Output } from '../../core/pwm/recorder';
import { formatSeconds } from '../../core/units/format';
import type { Lane } from '../scope/layout';

/** The voltage behind the pin's RC filter, if it has one. With `low` the filter lies across H and L. */
export function filteredLanes(pin: Output, { load }: Pick<Channel, 'load'>, low = pin.low): Lane[] {
  if (load?.type !== 'rc') return [];
  const name = low ? pin.name.replace(/_h$/, '') : pin.name;
  const about = { name: `${name} RC`, detail: `τ ${formatSeconds(load.tau, 3)}` };
  return [
    {
      color: 'green',
      signal: { kind: 'filtered', ...about, pin, low, nominal: load.volts, tau: load.tau * 1e12 },
    },
  ];
}
