import { numbered, type Chip } from './chip';
import { down, holdsUpTo, nearest } from './roundings';
import { stopped } from './software';

const MAX_TICKS = 1e15;
const CLOCK = { name: '1 GHz', hertz: 1e9 };

export const ideal: Chip = {
  id: 'ideal',
  name: 'Ideal (1 ns ticks)',
  clocks: [CLOCK],
  defaultClock: CLOCK,
  roundings: [nearest, down],
  channels: numbered(64, (index) => `channel ${index}`),
  maxTicks: MAX_TICKS,
  bounds: `The on and off counts hold at most ${MAX_TICKS} ticks each`,
  takesAnyState: true,
  limitations: [
    { kind: 'limit', text: 'No real chip: it counts nanoseconds, the unit of Linux, and has no registers.' },
    { kind: 'assumption', text: 'A new step restarts the period, cutting the running one short.' },
  ],
  fields: {},
  holds: holdsUpTo(MAX_TICKS),
  encode: () => ({}),
  decode: () => stopped('This chip has no registers', 'Give the step a frequency, or choose a real chip.'),
};
