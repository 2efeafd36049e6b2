// The registers of a step: as the chip holds them, and as a start for editing them by hand.
import type { Ticks, Words } from '../../core/chips/chip';
import { frequencyOf, reach, type Channel } from '../../core/pwm/channel';
import { formatWord, registersOf, wordsOf } from '../../core/pwm/registers';
import { unitOf } from '../../core/pwm/sharing';
import type { ChannelRun, PwmRun, StepResult } from '../../core/pwm/simulate';
import { compare, ratio } from '../../core/ratio';
import { indexAt } from '../../core/trace/trace';

/** With the bits of the channels that run beside it in its group. */
export function registersAt({ channels }: PwmRun, track: ChannelRun, { start, ticks }: StepResult) {
  const others = channels.flatMap(({ channel, steps }) => {
    const step = steps[indexAt(steps, start)];
    const isBeside = channel !== track.channel && unitOf(channel) === unitOf(track.channel);
    return isBeside && step?.ticks && step.release > start ? [wordsOf(channel, step.ticks)] : [];
  });
  return registersOf(track.channel, ticks, others);
}

/** Software may drive the pin from another timer, or from its port. Written by hand, its words would do something else. */
export function areOwnWords(channel: Channel, ticks: Ticks): boolean {
  const words = wordsOf(channel, ticks);
  const read = channel.chip.decode((name) => words[name] ?? 0, channel);
  return (
    read.ok &&
    read.value.on === ticks.on &&
    compare(frequencyOf(channel, read.value), frequencyOf(channel, ticks)) === 0
  );
}

/** Words of the channel's own that give what these counts give, or as near as it can. */
function ownWords(channel: Channel, ticks: Ticks): Words {
  if (areOwnWords(channel, ticks)) return wordsOf(channel, ticks);
  const { chip } = channel;
  const request = { frequency: frequencyOf(channel, ticks), duty: ratio(ticks.on, ticks.on + ticks.off) };
  const nearest = chip.holds(ticks, channel)
    ? ticks
    : reach({ ...channel, rounding: chip.roundings[0]! }, request);
  return chip.encode(nearest ?? { on: 128, off: 128, divider: ratio(1024) }, channel);
}

/** Counts in decimal; switches, and words of two halves, in hexadecimal. */
export function registerTexts(channel: Channel, ticks: Ticks): Record<string, string> {
  return Object.fromEntries(
    Object.entries(ownWords(channel, ticks)).map(([name, value]) => {
      const { bits, isControl, isCommon } = channel.chip.fields[name]!;
      const isPacked = (isControl ?? isCommon ?? channel.chip.hasSecondState) && bits % 8 === 0;
      return [name, isPacked ? formatWord(value, bits) : String(value)];
    }),
  );
}
