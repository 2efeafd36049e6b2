// The registers of every change, with what the channels of a counter share settled among them.
import type { Ticks, Words } from '../../../core/chips/chip';
import type { Channel } from '../../../core/pwm/channel';
import { wordsOf } from '../../../core/pwm/registers';
import { unitOf } from '../../../core/pwm/sharing';
import type { PwmRun } from '../../../core/pwm/simulate';
import { ratio } from '../../../core/ratio';
import { instantsOf, type Change } from '../changes';

/** A channel's registers. One that has stopped keeps its last. */
export interface Held {
  readonly channel: Channel;
  readonly ticks: Ticks;
  readonly words: Words;
  readonly isStopped: boolean;
}

export interface Write extends Change {
  readonly own: Held;
  /** The channel whose shared registers hold: a rest must not disturb one that sounds. */
  readonly lead: Held;
  /** The channels of the counter, once all the changes of this instant are made. */
  readonly group: readonly Held[];
  /** The lead before this instant; absent if the counter served no channel. */
  readonly before: Held | undefined;
}

/** Counts that every chip can hold, for a channel that has had none yet. */
const IDLE: Ticks = { on: 0, off: 4096, divider: ratio(8) };

export const isSounding = ({ ticks, isStopped }: Held) =>
  !isStopped && (ticks.on > 0 || Boolean(ticks.second));

export function writesOf({ channels }: PwmRun): Write[] {
  const units = new Map(channels.map(({ channel }) => [channel, unitOf(channel)]));
  const held = new Map<Channel, Held>();
  const leads = new Map<string | undefined, Held>();
  const groupOf = (channel: Channel) =>
    [...held.values()].filter((other) => units.get(other.channel) === units.get(channel));

  return instantsOf(channels).flatMap((changes) => {
    const befores = changes.map(({ channel }) =>
      groupOf(channel).some(({ isStopped }) => !isStopped) ? leads.get(units.get(channel)) : undefined,
    );
    for (const { channel, step } of changes) {
      // tone() does not use the pin's own timer.
      const ticks = step?.ticks?.toggles === undefined ? step?.ticks : undefined;
      const counts = ticks ?? held.get(channel)?.ticks ?? IDLE;
      const own = { channel, ticks: counts, words: wordsOf(channel, counts), isStopped: !ticks };
      held.set(channel, own);
      if (ticks || !leads.has(units.get(channel))) leads.set(units.get(channel), own);
    }
    return changes.map((change, at) => {
      const [group, unit] = [groupOf(change.channel), units.get(change.channel)];
      const lead = group.find(isSounding) ?? leads.get(unit)!;
      leads.set(unit, lead);
      return { ...change, own: held.get(change.channel)!, lead, group, before: befores[at] };
    });
  });
}
