// What a target cannot express, in words.
import { listOf } from '../../core/problem';
import type { Channel } from '../../core/pwm/channel';
import { nameOf } from '../../core/pwm/sharing';
import type { ChannelRun, PwmRun, StepResult } from '../../core/pwm/simulate';
import type { Time } from '../../core/trace/time';
import { isResting } from './changes';

const MOST_NAMED = 4;

type Test = (step: StepResult, channel: Channel) => unknown;

/** The note with the steps that it concerns, if there are any. */
export function noteOn(channels: readonly ChannelRun[], test: Test, note: string): string[] {
  const places = channels.flatMap(({ channel, steps }) => {
    const numbers = steps.flatMap((step, at) => (test(step, channel) ? [String(at + 1)] : []));
    if (numbers.length === 0) return [];
    const more = numbers.length - MOST_NAMED;
    const named = more > 1 ? [...numbers.slice(0, MOST_NAMED), `${more} more`] : numbers;
    const where = `step${numbers.length > 1 ? 's' : ''} ${listOf(named, 'and')}`;
    return [channels.length > 1 ? `${where} of ${nameOf(channel)}` : where];
  });
  return places.length > 0 ? [`${note} (${places.join('; ')}).`] : [];
}

export const noteIf = (holds: unknown, note: string) => (holds ? [note] : []);

export const timeNote = (channels: readonly ChannelRun[], unit: Time, units: string) =>
  noteOn(
    channels,
    ({ start, release, end }) => (end - start) % unit || (release - start) % unit,
    `Times are rounded to whole ${units}`,
  );

export const conflictIn = ({ problems }: PwmRun) => problems.find(({ errno }) => errno === 'EBUSY');

/** What only a chip's own registers can say. */
export const registerNotes = (channels: readonly ChannelRun[], target: string) => [
  ...noteIf(
    channels.some(({ channel }) => channel.pair),
    `${target} has no second output and no dead time: only H is driven, with its whole pulse in every period.`,
  ),
  ...noteOn(
    channels,
    (step) => !isResting(step) && (step.ticks?.centred || step.ticks?.rise),
    `${target} cannot centre or shift a pulse, so it starts the period`,
  ),
  ...noteOn(channels, ({ ticks }) => ticks?.second, `${target} has no second state, so the first one stays`),
];

/** For targets that know only tones. */
export const toneNotes = (channels: readonly ChannelRun[], target: string) => [
  ...noteOn(
    channels,
    ({ request: { duty } }) => duty.num > 0n && duty.den !== 2n,
    `${target} has no duty, so every tone is at 50 %`,
  ),
  ...noteIf(
    channels.some(({ channel, steps }) =>
      steps.some(({ ticks }) => (ticks?.polarity ?? channel.polarity) === 'inversed'),
    ),
    `${target} has no polarity, so it does not invert the output.`,
  ),
  ...registerNotes(channels, target),
];
