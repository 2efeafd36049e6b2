// What links the lines of a script, and those typed, with the times of its run.
import type { ScriptRun } from '../../core/linux/run';
import { isWithin, type Path } from '../../core/problem';
import { countWhile } from '../../core/search';
import type { Span, Time } from '../../core/trace/time';
import { indexAt, type DigitalSignal, type Segment } from '../../core/trace/trace';

/** What the user has pointed at, in any of the views. */
export interface Choice {
  readonly cause?: Path;
  /** Where the playhead rests. */
  readonly time?: Time;
  /** The index of a write. */
  readonly write?: number;
  /** It is where the editor's cursor is already. */
  readonly isCursor?: boolean;
}

const numberUnder = (key: string) => (cause: Path | undefined) =>
  cause?.[0] === key && typeof cause[1] === 'number' ? cause[1] : undefined;
export const lineOf = numberUnder('script');
export const typedIndexOf = numberUnder('terminal');

/** The index of the last of them at or before `time`, or -1. */
export const lastBy = (items: readonly { time: Time }[], time: Time) =>
  countWhile(items.length, (index) => items[index]!.time <= time) - 1;

/** The line of the script that is running at a time. */
export const lineAt = ({ pauses, ending }: ScriptRun, time: Time) =>
  time < ending.time ? lineOf(pauses[lastBy(pauses, time)]?.cause) : undefined;

/** The index of the typed line whose turn it is. */
export function typedAt({ typed }: ScriptRun, time: Time): number | undefined {
  const count = countWhile(typed.length, (index) => typed[index]!.start <= time);
  return count > 0 ? count - 1 : undefined;
}

export function typedSpan({ typed, trace }: ScriptRun, index: number): Span | undefined {
  const line = typed[index];
  return line && { start: line.start, end: typed[index + 1]?.start ?? trace.end };
}

/** When a line first acts: a moment, or the stretch that it sleeps for. */
export function momentOf(run: ScriptRun, cause: Path): Span | undefined {
  const index = typedIndexOf(cause);
  if (index !== undefined) return typedSpan(run, index);
  const isIts = (item: { cause: Path }) => isWithin(item.cause, cause);
  const { pauses, ending } = run;
  const first = pauses.findIndex(isIts);
  if (first >= 0) {
    const next = pauses.find((pause, at) => at > first && !isIts(pause));
    return { start: pauses[first]!.time, end: next && next.time < ending.time ? next.time : ending.time };
  }
  const time = (run.writes.find(isIts) ?? run.applied.find(isIts) ?? run.printed.find(isIts))?.time;
  return time === undefined ? undefined : { start: time, end: time };
}

/** As `segmentAt`, but the last one holds at the end. */
export const segmentNear = ({ segments }: DigitalSignal, time: Time): Segment | undefined =>
  segments[indexAt(segments, time)];

/** The line that made an output what it is at a time. A change as the run ends has no segment to tell it. */
export function causeAt({ trace, channels, applied }: ScriptRun, pin: DigitalSignal, time: Time) {
  const own = time >= trace.end ? channels.find(({ outputs }) => outputs.includes(pin)) : undefined;
  for (let at = applied.length - 1; own && at >= 0 && applied[at]!.time >= trace.end; at--) {
    const { chip, channel, isRejected, cause } = applied[at]!;
    if (chip === own.chip && channel === own.channel && !isRejected) return cause;
  }
  return segmentNear(pin, time)?.cause;
}

/** The segment that pulses at a time; else the last that did, or the first that will. */
export function pulsingNear({ segments }: DigitalSignal, time: Time): Segment | undefined {
  for (let at = indexAt(segments, time); at >= 0; at--) if (segments[at]?.pattern) return segments[at];
  return segments.find(({ pattern }) => pattern);
}
