// Finds events from what the user points at, in ways that outlast an edit of the project.
import type { PowerRun } from '../../../core/power/run';
import { eventsBy } from '../../../core/power/state';
import { isWithin, type Path } from '../../../core/problem';
import type { Time } from '../../../core/trace/time';
import { indexAt, type Signal } from '../../../core/trace/trace';

/** The `nth` event that a part of the project causes. Its index and its time change with edits. */
export interface Anchor {
  readonly cause: Path;
  readonly nth: number;
}

/** A place in the run. Events share times, so `count` says how many of them have happened. */
export interface Moment {
  readonly time: Time;
  readonly count: number;
  /** The index of the event to point out. */
  readonly event: number | undefined;
}

const causedBy = ({ events }: PowerRun, cause: Path) =>
  events.flatMap((event, index) => (isWithin(event.cause, cause) ? [index] : []));

export function anchorOf(run: PowerRun, index: number): Anchor {
  const { cause } = run.events[index]!;
  return { cause, nth: causedBy(run, cause).indexOf(index) };
}

export function eventAt(run: PowerRun, { cause, nth }: Anchor): number | undefined {
  const found = causedBy(run, cause);
  return found[Math.min(nth, found.length - 1)];
}

/** The first event of a selected part of the project or, for a field, of the step that has it. */
export function anchorFor(run: PowerRun, path: Path): Anchor {
  const step = path.slice(0, path.findLastIndex((key) => typeof key === 'number') + 1);
  const isField = step.length > 0 && !run.events.some(({ cause }) => isWithin(cause, path));
  return { cause: isField ? step : path, nth: 0 };
}

/** The event that made a signal what it is at a time; else the latest event of any kind. */
export function eventBehind(run: PowerRun, signal: Signal, time: Time): number | undefined {
  const spans = signal.kind === 'digital' ? signal.segments : signal.pieces;
  const span = spans[indexAt(spans, time)];
  const cause = span?.cause;
  const before = run.events.slice(0, eventsBy(run, cause ? span.start : time));
  const isCause = (index: number) => cause !== undefined && isWithin(before[index]!.cause, cause);
  return [
    before.findLastIndex(({ part }, index) => isCause(index) && part.name === signal.name),
    before.findLastIndex((_, index) => isCause(index)),
    before.length - 1,
  ].find((index) => index >= 0);
}
