import { toSeconds, type Time } from '../../../core/trace/time';

/** Slow motion makes a run last at least this many seconds, and at most two and a half times that. */
const WATCHABLE = 4;
const FACTORS = Array.from({ length: 36 }, (_, index) => [1, 2, 5][index % 3]! * 10 ** Math.floor(index / 3));

/** Seconds of the run in one second, fastest first. */
const SPEEDS = [...FACTORS.slice(1).toReversed(), ...FACTORS.map((factor) => 1 / factor)];

export const watchableSpeed = (end: Time) =>
  SPEEDS.find((speed) => toSeconds(end) / speed >= WATCHABLE) ?? SPEEDS.at(-1)!;

/** Those around the watchable one, with real speed and the one in use. */
export function speedsFor(end: Time, current: number): number[] {
  const middle = SPEEDS.indexOf(watchableSpeed(end));
  return SPEEDS.filter((speed, index) => Math.abs(index - middle) <= 4 || speed === 1 || speed === current);
}

export function speedLabel(speed: number): string {
  if (speed === 1) return 'Real speed';
  return speed > 1 ? `${speed}× faster` : `${Math.round(1 / speed)}× slower`;
}
