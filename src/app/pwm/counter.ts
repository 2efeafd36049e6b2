// When a channel's counter runs, and with which counts: for the lane of ticks and for the ramp.
import type { Ticks } from '../../core/chips/chip';
import { memoize } from '../../core/memo';
import { tickOf, type Channel } from '../../core/pwm/channel';
import type { ChannelRun } from '../../core/pwm/simulate';
import { clocksIn } from '../../core/pwm/waveform';
import { div, toNumber } from '../../core/ratio';
import { repeating, squareWave, steady, type Level, type Waveform } from '../../core/trace/pattern';
import { earlier, type Time } from '../../core/trace/time';
import type { DigitalSignal, Segment } from '../../core/trace/trace';
import { formatHertz } from '../../core/units/format';

export interface Counting {
  readonly start: Time;
  end: Time;
  readonly ticks: Ticks;
}

/** In picoseconds. */
export const clockOf = (channel: Channel, ticks: Ticks) => tickOf(channel, { ...ticks, divider: undefined });

/** Counts run from where their step takes effect, and go on while the next ones wait for a period to end. */
export const countingsOf = memoize(({ channel, steps }: ChannelRun): readonly Counting[] => {
  const countings: Counting[] = [];
  for (const { start, origin, release: end, ticks } of steps) {
    const last = countings.at(-1);
    if (!ticks) continue;
    if (last?.end === start && channel.chip.landing?.(last.ticks, ticks) === 'period-end')
      last.end = earlier(origin, end);
    if (origin < end) countings.push({ start: origin, end, ticks });
  }
  return countings;
});

/** High for the first half of each tick. A fractional divider mixes ticks of two lengths. */
function tickWave(channel: Channel, ticks: Ticks): Waveform {
  const cycles = Number(ticks.divider?.den ?? 1);
  if (cycles === 1) return squareWave(tickOf(channel, ticks));
  const halves = Array.from({ length: 2 * cycles }, (_, half): [Level, number] => [
    half % 2 ? 0 : 1,
    clocksIn(ticks, (half >> 1) + 1) - clocksIn(ticks, half >> 1),
  ]);
  return repeating(div(clockOf(channel, ticks), 2), halves, cycles);
}

export function tickSignal(track: ChannelRun): DigitalSignal {
  const { channel, steps } = track;
  const waves = new Map<number, Waveform>();
  const segments: Segment[] = [];
  function reach(end: Time, wave: Waveform) {
    const start = segments.at(-1)?.end ?? 0n;
    if (end > start) segments.push({ start, end, cause: undefined, ...wave });
  }
  for (const { start, end, ticks } of countingsOf(track)) {
    const hertz = toNumber(ticks.clock ?? channel.clock) / (ticks.divider ? toNumber(ticks.divider) : 1);
    if (!waves.has(hertz)) waves.set(hertz, tickWave(channel, ticks));
    reach(start, steady(0));
    reach(end, waves.get(hertz)!);
  }
  reach(steps.at(-1)?.end ?? 0n, steady(0));
  const [rate = toNumber(channel.clock), other] = waves.keys();
  const isClock = other === undefined && rate === toNumber(channel.clock);
  const detail = other === undefined ? formatHertz(rate, isClock ? 7 : 4) : 'by step';
  return { kind: 'digital', name: isClock ? 'clock' : 'ticks', role: 'clock', detail, initial: 0, segments };
}
