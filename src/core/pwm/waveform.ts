// Turns counts into what a pin does, with the divider's jitter where it has a fraction.
import type { Counts, Ticks } from '../chips/chip';
import { gcd, mul, ratio, type Ratio } from '../ratio';
import { flip, repeating, type Level, type Waveform } from '../trace/pattern';

const UNDIVIDED = ratio(1);

/** The clocks that have passed after some ticks. A fraction is carried over, so each edge falls on a whole clock. */
export const clocksIn = ({ divider }: Ticks, ticks: number) =>
  divider ? Math.floor((ticks * Number(divider.num)) / Number(divider.den)) : ticks;

/** The same counts in clocks, as a dead time is. */
export const inClocks = (ticks: Ticks): Counts =>
  ticks.divider ? { on: clocksIn(ticks, ticks.on), off: clocksIn(ticks, ticks.off) } : ticks;

/** In ticks, but for the delay: the clocks by which the pulse starts late. */
export interface Pulse {
  readonly start: number;
  readonly length: number;
  readonly period: number;
  readonly delay?: number;
}

/** `clock` is the length of one, in picoseconds. */
export function pulseTrain(
  clock: Ratio,
  idle: Level,
  ticks: Ticks,
  { start, length, period, delay }: Pulse,
): Waveform {
  const { divider = UNDIVIDED } = ticks;
  // The pattern counts ticks where it can, since those are what the registers hold.
  const inTicks = divider.den === 1n && delay === undefined;
  const at = (count: number) => (inTicks ? count : clocksIn(ticks, count));
  const cycles = divider.den === 1n ? 1 : Number(divider.den / gcd(divider.den, BigInt(period)));
  const total = at(cycles * period);
  const entries: [Level, number][] = [];
  let done = 0;
  // The pulse of the cycle before may reach into the first.
  for (let cycle = -1; cycle < cycles; cycle++) {
    const from = cycle * period + (start % period);
    const end = Math.min(total, at(from + length));
    const begin = Math.max(done, at(from) + (delay ?? 0));
    if (end <= begin) continue;
    entries.push([idle, begin - done], [flip(idle), end - begin]);
    done = end;
  }
  entries.push([idle, total - done]);
  const wave = repeating(inTicks && ticks.divider ? mul(clock, divider) : clock, entries, cycles);
  const isInClocks = !inTicks && divider.num !== divider.den;
  return isInClocks && wave.pattern ? { ...wave, pattern: { ...wave.pattern, isInClocks } } : wave;
}

export function pinWaveform(clock: Ratio, idle: Level, ticks: Ticks): Waveform {
  const { on, off, rise = 0, second } = ticks;
  if (!second && !ticks.divider && rise === 0)
    return repeating(clock, [
      [flip(idle), on],
      [idle, off],
    ]);
  if (!second?.stay) return pulseTrain(clock, idle, ticks, { start: rise, length: on, period: on + off });
  const periods = (counts: Counts, times: number) =>
    Array.from({ length: 2 * times }, (_, at): [Level, number] =>
      at % 2 ? [idle, counts.off] : [flip(idle), counts.on],
    );
  return repeating(clock, [...periods(ticks, second.after), ...periods(second, second.stay)]);
}
