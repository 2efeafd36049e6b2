// Channels with two outputs, H and L, such as drive a half-bridge.
import type { Polarity, Ticks } from '../chips/chip';
import type { Fault } from '../problem';
import { compare, div, floor, ratio, type Ratio } from '../ratio';
import type { Level, Waveform } from '../trace/pattern';
import type { Time } from '../trace/time';
import { plural } from '../units/format';
import { inClocks, pulseTrain } from './waveform';

/** The first is the default. */
export const MODES = ['complementary', 'push-pull'] as const;
export type Mode = (typeof MODES)[number];

export interface Pair {
  readonly mode: Mode;
  /** As it was asked for. */
  readonly deadTime: Time;
  /** The dead time in clocks. */
  readonly dead: number;
}

/** What a channel's pin does, or its H and L. */
export type Outputs = readonly [Waveform] | readonly [Waveform, Waveform];

export const idleLevel = (polarity: Polarity): Level => (polarity === 'normal' ? 0 : 1);

/** Rounded up: a dead time is never shorter than asked. */
export function deadTicks(deadTime: Time, tick: Ratio): number {
  const exact = div(ratio(deadTime), tick);
  return Number(floor(exact)) + (compare(exact, floor(exact)) > 0 ? 1 : 0);
}

/** The clocks that the dead time takes from the start of each pulse. */
export function delayOf(ticks: Ticks, mode: Mode, dead: number): number {
  const { on, off } = inClocks(ticks);
  // The off time is a gap already.
  if (mode === 'push-pull') return Math.max(0, dead - off);
  // At 0 and 100 % nothing switches, so nothing has to wait.
  return on > 0 && off > 0 ? dead : 0;
}

/** The pulses of H and L in clocks, before the dead time is taken from them. */
export function pulsesOf(ticks: Ticks, mode: Mode) {
  const { on, off } = inClocks(ticks);
  return [on, mode === 'push-pull' ? on : off] as const;
}

/** A warning for a pulse that is over before the dead time is. */
export function swallowedPulse(pair: Pair | undefined, ticks: Ticks): Fault | undefined {
  if (!pair) return undefined;
  const { mode, dead } = pair;
  const pulses = pulsesOf(ticks, mode);
  const lost = [0, 1].filter((side) => pulses[side]! > 0 && pulses[side]! <= delayOf(ticks, mode, dead));
  if (lost.length === 0) return undefined;
  const longest = mode === 'push-pull' ? pulses[0] + inClocks(ticks).off : Math.min(...pulses);
  return {
    message: `The dead time swallows the pulses of ${lost.map((side) => 'HL'[side]).join(' and ')}`,
    why: `It is ${plural(dead, 'tick')}, and only one under ${plural(longest, 'tick')} leaves both a pulse.`,
    remedy: `Shorten the dead time, or lower the frequency${lost.length === 1 ? ', or move the duty towards 50 %' : ''}.`,
  };
}

/** H and L. An output becomes active no sooner than `dead` clocks after the other has let go. Inversed polarity inverts both. */
export function pairWaveforms(
  clock: Ratio,
  polarity: Polarity,
  ticks: Ticks,
  mode: Mode,
  dead: number,
): [Waveform, Waveform] {
  const { on, off, rise = 0 } = ticks;
  const period = mode === 'push-pull' ? 2 * (on + off) : on + off;
  const delay = dead > 0 ? delayOf(ticks, mode, dead) : undefined;
  const pulse = (start: number, length: number) =>
    pulseTrain(clock, idleLevel(polarity), ticks, { start: rise + start, length, period, delay });
  return [pulse(0, on), mode === 'push-pull' ? pulse(on + off, on) : pulse(on, off)];
}
