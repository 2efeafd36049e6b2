// A run as software sees it: what to change on which channel, and when.
import type { Polarity } from '../../core/chips/chip';
import { ratio, round } from '../../core/ratio';
import type { Channel } from '../../core/pwm/channel';
import type { ChannelRun, StepResult } from '../../core/pwm/simulate';
import type { Time } from '../../core/trace/time';

export interface Change {
  readonly time: Time;
  readonly channel: Channel;
  /** Absent in the gap after a note, and at the channel's end. */
  readonly step?: StepResult;
  readonly label: string;
}

export const isResting = (step: StepResult | undefined) =>
  !step || (step.request.duty.num === 0n && !step.ticks?.second);

export const polarityOf = ({ channel, step }: Change): Polarity => step?.ticks?.polarity ?? channel.polarity;

export function changesOf({ channel, steps }: ChannelRun): Change[] {
  const changes = steps.flatMap((step): Change[] => [
    { time: step.start, channel, step, label: step.label },
    ...(step.release < step.end ? [{ time: step.release, channel, label: 'gap' }] : []),
  ]);
  return [...changes, { time: steps.at(-1)?.end ?? 0n, channel, label: 'end' }];
}

/** The changes, grouped by their time. Channels that fall silent come first, which frees what they share. */
export function instantsOf(channels: readonly ChannelRun[]): Change[][] {
  const instants = new Map<Time, Change[]>();
  for (const change of channels.flatMap(changesOf))
    instants.set(change.time, [...(instants.get(change.time) ?? []), change]);
  return [...instants]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, changes]) => changes.sort((a, b) => Number(isResting(b.step)) - Number(isResting(a.step))));
}

/** From `start` to `end` in whole units. Both are rounded, not their distance, so that errors do not add up. */
export const unitsBetween = (start: Time, end: Time, unit: Time) =>
  round(ratio(end, unit)) - round(ratio(start, unit));

/** How long to wait after each. */
export const holdsOf = (changes: readonly { time: Time }[], unit: Time) =>
  changes.map(({ time }, at) => unitsBetween(time, changes[at + 1]?.time ?? time, unit));
