// Channels with two outputs, H and L, such as drive a half-bridge.
import type { Polarity, Ticks } from '../chips/chip';
import { compare, div, floor, ratio, type Ratio } from '../ratio';
import { flip, repeating, steady, type Level, type Waveform } from '../trace/pattern';
import type { Time } from '../trace/time';

/** The first is the default. */
export const MODES = ['complementary', 'push-pull'] as const;
export type Mode = (typeof MODES)[number];

/** Rounded up: a dead time is never shorter than asked. */
export function deadTicks(deadTime: Time, tick: Ratio): number {
  const exact = div(ratio(deadTime), tick);
  return Number(floor(exact)) + (compare(exact, floor(exact)) > 0 ? 1 : 0);
}

/**
 * H and L. An output becomes active no sooner than `dead` ticks after the other has let go.
 * Inversed polarity inverts both, and without counts both idle.
 */
export function pairWaveforms(
  tick: Ratio,
  polarity: Polarity,
  ticks: Ticks | undefined,
  mode: Mode,
  dead: number,
): [Waveform, Waveform] {
  const idle: Level = polarity === 'normal' ? 0 : 1;
  if (!ticks) return [steady(idle), steady(idle)];
  const { on, off } = ticks;
  const period = mode === 'push-pull' ? 2 * (on + off) : on + off;
  const pulse = (start: number, length: number, delay: number) => {
    const lost = Math.min(length, delay);
    return repeating(tick, [
      [idle, start + lost],
      [flip(idle), length - lost],
      [idle, period - start - length],
    ]);
  };
  if (mode === 'push-pull') {
    // The off time is a gap already.
    const delay = Math.max(0, dead - off);
    return [pulse(0, on, delay), pulse(on + off, on, delay)];
  }
  // At 0 and 100 % nothing switches, so nothing has to wait.
  const delay = on > 0 && off > 0 ? dead : 0;
  return [pulse(0, on, delay), pulse(on, off, delay)];
}
