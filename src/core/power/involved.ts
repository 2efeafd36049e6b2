// A large board, cut down to what its scenario is about.
import type { Signal } from '../trace/trace';
import type { Change, Part, PowerEvent, PowerRun } from './run';

const bootLength = ({ actions, events }: PowerRun) => actions[0]?.first ?? events.length;

/** What the scenario acts on, and all that this draws on. */
export function involvedParts(run: PowerRun): Set<Part> {
  const parts = new Set<Part>();
  for (const { part, changes } of run.events.slice(bootLength(run))) {
    parts.add(part);
    for (const change of changes) parts.add(change.part);
  }
  for (const { needs } of parts) for (const need of needs) parts.add(need);
  return parts;
}

/** Leaves out the lines of boot that are about other parts. Their changes stay, so counts and holders are right. */
export function withBootOf<R extends PowerRun>(run: R, parts: ReadonlySet<Part>): R {
  const length = bootLength(run);
  const kept: PowerEvent[] = [];
  let changes: Change[] = [];
  for (const event of run.events.slice(0, length)) {
    changes.push(...event.changes);
    if (!parts.has(event.part)) continue;
    kept.push({ ...event, changes });
    changes = [];
  }
  const last = kept.pop();
  if (last) kept.push({ ...last, changes: [...last.changes, ...changes] });
  const cut = length - kept.length;
  return {
    ...run,
    events: [...kept, ...run.events.slice(length)],
    actions: run.actions.map((action) => ({ ...action, first: action.first - cut, end: action.end - cut })),
  };
}

/** The signals of some parts. The L of a pair goes with its H. */
export function signalsOf({ trace, channels }: PowerRun, parts: ReadonlySet<Part>): Signal[] {
  const names = new Set([...parts].flatMap(({ kind, name }) => (kind === 'unit' ? [] : [name])));
  const ownerOf = (name: string) => (channels.has(name) ? name : name.replace(/_l\d*$/, ''));
  return trace.signals.filter((signal) =>
    names.has(signal.kind === 'digital' && signal.isLowSide ? ownerOf(signal.name) : signal.name),
  );
}
