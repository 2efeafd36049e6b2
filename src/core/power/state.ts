// The board as it stands after some of a run's events.
import { countWhile } from '../search';
import type { Time } from '../trace/time';
import type { Part, PowerRun, Status } from './run';

export interface PartState {
  status: Status;
  count: number;
  /** Who holds it, and how many times. */
  readonly holders: Map<Part, number>;
}

export type BoardState = ReadonlyMap<Part, Readonly<PartState>>;

/** How many events have happened by a time. */
export const eventsBy = ({ events }: PowerRun, time: Time) =>
  countWhile(events.length, (index) => events[index]!.time <= time);

/** After the first `count` events. */
export function stateAfter({ parts, events }: PowerRun, count: number): BoardState {
  const states = new Map(
    parts.map((part): [Part, PartState] => [part, { status: 'off', count: 0, holders: new Map() }]),
  );
  for (const { changes } of events.slice(0, count)) {
    for (const change of changes) {
      const state = states.get(change.part)!;
      if ('status' in change) state.status = change.status;
      else if ('count' in change) state.count = change.count;
      else if (change.holds > 0) state.holders.set(change.holder, change.holds);
      else state.holders.delete(change.holder);
    }
  }
  return states;
}

/** One link in the answer to "why is this on?". */
export interface Reason {
  /** Reads on from the line above it: "held by unit wlan-enable". */
  readonly text: string;
  readonly part?: Part;
  readonly because: readonly Reason[];
}

const LOOSE_ENDS: Partial<Record<Part['kind'], string>> = {
  device: 'which the scenario has turned on',
  unit: 'whose count has leaked: nothing holds it any more',
  domain: 'which nothing holds, but which has not powered off',
};

/** The chains of holders that keep a part on. Each part is explained once. */
export function whyOn(state: BoardState, part: Part, seen = new Set<Part>()): Reason[] {
  if (seen.has(part)) return [];
  seen.add(part);
  const { status, holders } = state.get(part)!;
  const leaf = (text: string): Reason => ({ text, because: [] });
  const link = (text: string, other: Part): Reason => ({
    text,
    part: other,
    because: whyOn(state, other, seen),
  });
  const reasons = [...holders].map(([holder, holds]) => {
    const who = holder.kind === 'board' ? "the board's own steps" : `${holder.kind} ${holder.name}`;
    return link(
      `${part.kind === 'gpio' || part.kind === 'pwm' ? 'set' : 'held'} by ${who}${holds > 1 ? `, ${holds} times` : ''}`,
      holder,
    );
  });
  if (status === 'on' && part.keptBy === 'always-on') reasons.unshift(leaf('it is always on'));
  if (reasons.length > 0 || part.kind === 'board') return reasons;
  if (status === 'on' && part.keptBy) return [leaf('it has been on since boot, and nothing holds it')];
  // A rail follows its line and its supply, whatever Linux believes of the regulator.
  const [line, supply] = (['gpio', 'regulator'] as const).map((kind) =>
    part.kind === 'regulator' ? [...part.needs].find((need) => need.kind === kind) : undefined,
  );
  if (line)
    return state.get(line)!.status === 'on' ? [link(`its enable line ${line.name} is active`, line)] : [];
  if (supply && status === 'on')
    return [link(`it has no holder, and follows its supply ${supply.name}`, supply)];
  if (status === 'on')
    return [leaf(LOOSE_ENDS[part.kind] ?? 'nothing holds it, and it has not been switched off')];
  // A part that is off can still hold: a sequence that fails undoes nothing.
  return seen.size > 1
    ? [leaf(status === 'off' ? 'which has asked for it, and not let go' : `which is ${status}`)]
    : [];
}
