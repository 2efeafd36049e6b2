import type { Chip } from './chip';
import { down, nearest } from './roundings';

const CLOCK = { name: '1 GHz', hertz: 1e9 };

export const ideal: Chip = {
  id: 'ideal',
  name: 'Ideal (1 ns ticks)',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  roundings: [nearest, down],
  maxTicks: 1e15,
  takesAnyState: true,
  limitations: [
    { kind: 'limit', text: 'No real chip: it counts nanoseconds, the unit of Linux, and has no registers.' },
    { kind: 'assumption', text: 'A new step restarts the period, cutting the running one short.' },
  ],
  registers: () => [],
};
