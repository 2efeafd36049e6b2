// The states that a Linux consumer applies, through sysfs or in the kernel.
import type { Polarity } from '../../../core/chips/chip';
import { NS_PER_SECOND } from '../../../core/chips/software';
import type { Channel } from '../../../core/pwm/channel';
import { conflictOf } from '../../../core/pwm/sharing';
import type { PwmRun } from '../../../core/pwm/simulate';
import { div, mul, round } from '../../../core/ratio';
import { NS, type Time } from '../../../core/trace/time';
import { instantsOf, polarityOf, type Change } from '../changes';
import { conflictIn, noteIf, noteOn, registerNotes, timeNote } from '../notes';

/** In nanoseconds. A duty of 0 disables the channel, which then holds nothing that others share. */
export interface State {
  readonly time: Time;
  readonly index: number;
  readonly period: bigint;
  readonly duty: bigint;
  readonly polarity: Polarity;
  readonly label: string;
}

const MAKES_WAY = 'off first: the channels share their period';

function stateOf(change: Change): State {
  const { time, channel, step, label } = change;
  const period = step ? round(div(NS_PER_SECOND, step.request.frequency)) : 0n;
  const duty = step ? round(mul(step.request.duty, period)) : 0n;
  return { time, index: channel.index, period, duty, polarity: polarityOf(change), label };
}

function clashes({ channel, step }: Change, other: Change): boolean {
  const [mine, theirs] = [step?.ticks, other.step?.ticks];
  if (channel === other.channel || !mine?.on || !theirs?.on) return false;
  return conflictOf({ channel, ticks: mine }, { channel: other.channel, ticks: theirs }) !== undefined;
}

export function statesOf({ channels }: PwmRun): State[] {
  const current = new Map<Channel, Change>();
  return instantsOf(channels).flatMap((changes) => {
    // A driver refuses a new period while another channel of that counter still runs with the old one.
    const pauses = changes.flatMap((change, at) => {
      const old = current.get(change.channel);
      if (!old || !changes.slice(0, at).some((earlier) => clashes(earlier, old))) return [];
      return [{ ...stateOf(old), time: change.time, duty: 0n, label: MAKES_WAY }];
    });
    for (const change of changes) current.set(change.channel, change);
    return [...pauses, ...changes.map(stateOf)];
  });
}

/** A period that the chip can make, for a channel that has none yet. */
export function firstPeriod(states: readonly State[], index: number): bigint {
  const own = states.filter((state) => state.index === index && state.period > 0n);
  return (own.find(({ duty }) => duty > 0n) ?? own[0])?.period ?? 1_000_000n;
}

/** What holds for every way into a Linux driver. */
export function driverNotes(run: PwmRun, target: string): string[] {
  const { channels } = run;
  const conflict = conflictIn(run);
  return [
    ...noteIf(conflict, `${conflict?.message}: the driver will refuse one of them.`),
    ...noteOn(
      channels,
      ({ ticks, request }) => !ticks && request.duty.num > 0n,
      `The ${run.channel.chip.name} cannot make the request, so its driver may refuse it`,
    ),
    ...noteIf(
      channels.some(
        ({ channel: { chip, rounding }, steps }) =>
          !chip.takesAnyState && (rounding.id !== 'linux' || steps.some(({ direct }) => direct)),
      ),
      `${target} passes on the request, not the ticks: the board's driver picks the clock and does its own rounding.`,
    ),
  ];
}

export const stateNotes = (run: PwmRun, target: string) => [
  ...registerNotes(run.channels, target),
  ...noteOn(
    run.channels,
    ({ request: { frequency, duty } }) => {
      const period = div(NS_PER_SECOND, frequency);
      return duty.num > 0n && [period, mul(duty, period)].some((ns) => ns.den > 1n && round(ns) < 1000n);
    },
    `${target} counts whole nanoseconds, which is coarse for so short a period or pulse`,
  ),
  ...timeNote(run.channels, NS, 'nanoseconds'),
  ...driverNotes(run, target),
];
