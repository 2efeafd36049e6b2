// What the channels of a chip share, and the conflicts that come of it.
import type { Shared, Ticks } from '../chips/chip';
import type { Fault } from '../problem';
import { ratio } from '../ratio';
import type { Channel } from './channel';

/** A channel while it runs. */
export interface Use {
  readonly channel: Channel;
  readonly ticks: Ticks;
}

export const sharedOf = ({ channel, ticks }: Use): Shared | undefined =>
  channel.chip.shared?.(ticks, channel);

export const nameOf = ({ chip, index }: Pick<Channel, 'chip' | 'index'>) => chip.channels[index]!;

/** The unit that a channel of the chip draws on, whatever it runs at. */
export const unitOf = (channel: Channel, index = channel.index) =>
  sharedOf({ channel: { ...channel, index }, ticks: { on: 2048, off: 2048, divider: ratio(4) } })?.unit;

/** The first channel that shares nothing with those taken, or else the first that is free. */
export function freeChannel(channel: Channel, taken: readonly number[]): number | undefined {
  const units = taken.map((index) => unitOf(channel, index));
  const free = [...channel.chip.channels.keys()].filter((index) => !taken.includes(index));
  return free.find((index) => !units.includes(unitOf(channel, index))) ?? free[0];
}

/** Why `mine` cannot run while `theirs` does. */
export function conflictOf(mine: Use, theirs: Use): Fault | undefined {
  const [wanted, held] = [sharedOf(mine), sharedOf(theirs)];
  if (!wanted || wanted.unit !== held?.unit || wanted.value === held.value) return undefined;
  const [name, other] = [nameOf(mine.channel), nameOf(theirs.channel)];
  const free = freeChannel(mine.channel, [theirs.channel.index]);
  const canMove =
    free !== undefined && unitOf(mine.channel, free) !== wanted.unit && mine.ticks.toggles === undefined;
  const same = /clock/.test(wanted.unit) ? 'clock' : 'frequency';
  return {
    errno: 'EBUSY',
    message: `${name} and ${other} share ${wanted.unit}, and need it set differently`,
    why: `${name} needs ${wanted.value}, while ${other} runs with ${held.value}.`,
    remedy: `Give both the same ${same}, or let them take turns${canMove ? `, or move one to ${mine.channel.chip.channels[free]!}` : ''}.`,
  };
}
