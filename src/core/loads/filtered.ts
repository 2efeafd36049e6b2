import type { Channel } from '../pwm/channel';
import type { Output } from '../pwm/recorder';
import type { FilteredSignal } from '../trace/filtered';
import { formatSeconds } from '../units/format';

/** The voltage behind the pin's RC filter, if it has one. With `low` the filter lies across H and L. */
export function filteredSignals(
  pin: Output,
  { load }: Pick<Channel, 'load'>,
  low = pin.low,
): FilteredSignal[] {
  if (load?.type !== 'rc') return [];
  const name = low ? pin.name.replace(/_h$/, '') : pin.name;
  const about = { name: `${name} RC`, detail: `τ ${formatSeconds(load.tau, 3)}` };
  return [{ kind: 'filtered', ...about, pin, low, nominal: load.volts, tau: load.tau * 1e12 }];
}
