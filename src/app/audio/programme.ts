import { loopLength, type Sound } from '../../core/sound/renderer';
import { segmentAt } from '../../core/trace/digital';
import { periodOf } from '../../core/trace/pattern';
import { MS, nearestTime, type Time } from '../../core/trace/time';

/** What Play plays. */
export interface Programme {
  readonly sound: Sound;
  /** Where the playhead rests while one step is held. */
  readonly held?: Time;
  /** Seconds of the run in one second. At any but 1 there is no sound. */
  readonly speed?: number;
}

/** A programme that is at `from` when the clock reads `at` seconds. */
export interface Cue {
  readonly programme: Programme;
  readonly at: number;
  readonly from: Time;
}

export const wrapped = ({ loop, end }: Sound, time: Time) => (loop ? time % loopLength(end) : time);

export function positionAt({ programme, at, from }: Cue, clock: number): Time {
  return wrapped(
    programme.sound,
    from + nearestTime(Math.max(0, clock - at) * (programme.speed ?? 1) * 1e12),
  );
}

/** A longer period is heard as clicks, and shifting by half of one would move the playhead. */
const LONGEST_TONE = Number(50n * MS);

function cycleAt({ signals: [signal] }: Sound, time: Time) {
  const segment = signal && segmentAt(signal, time);
  const period = segment?.pattern ? periodOf(segment.pattern) : Infinity;
  return segment && period <= LONGEST_TONE
    ? { period, turns: Number(time - segment.start) / period }
    : undefined;
}

/** The time near `time` at which `next` is in step with `old`, so that the cross-fade does not cancel. */
export function inPhase(old: Sound, next: Sound, time: Time): Time {
  const [before, after] = [cycleAt(old, time), cycleAt(next, time)];
  if (!before || !after) return time;
  const gap = before.turns - after.turns;
  const shift = gap - Math.round(gap);
  return time + nearestTime((after.turns + shift < 0 ? shift + 1 : shift) * after.period);
}
