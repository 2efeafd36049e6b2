// Each part's state in words, from the log and, for a rail, from its voltage.
import type { Part, PowerRun } from '../../../core/power/run';
import { eventsBy, stateAfter, type BoardState } from '../../../core/power/state';
import { voltageAt } from '../../../core/trace/rail';
import { indexAt } from '../../../core/trace/trace';
import { formatVolts } from '../../../core/units/format';
import type { Moment } from './moments';

export interface Condition {
  /** `odd` is neither plainly on nor plainly off. */
  readonly tone: 'on' | 'off' | 'odd' | 'failed';
  readonly text: string;
  /** Whether "why is this on?" has an answer. */
  readonly isOn: boolean;
  /** Left out for a kind that is not counted. */
  readonly count?: number;
}

export interface Snapshot {
  readonly state: BoardState;
  readonly conditionOf: (part: Part, time: Moment['time']) => Condition;
}

const COUNTED = new Set<Part['kind']>(['regulator', 'clock', 'unit', 'domain']);
/** A device's count is its runtime usage, which matters only in a domain. */
const isCounted = ({ kind, needs }: Part) =>
  COUNTED.has(kind) || [...needs].some((need) => need.kind === 'domain');

/** A part's name in a form that outlasts edits. Units of different providers may share a name. */
export const keyOf = ({ kind, name, path }: Part) => `${kind === 'unit' ? `unit${path[1]}` : kind} ${name}`;

/** The board after `count` events. */
export function snapshotOf(run: PowerRun, count: number): Snapshot {
  const state = stateAfter(run, count);
  const signals = new Map(run.trace.signals.map((signal) => [signal.name, signal]));
  const next = run.events[count];
  const switchedNext = new Set(
    run.events
      .slice(count, next ? eventsBy(run, next.time) : count)
      .flatMap(({ changes }) => changes.filter((change) => 'status' in change).map(({ part }) => part)),
  );

  function railAt(part: Part, time: Moment['time']) {
    const rail = signals.get(part.name);
    if (rail?.kind !== 'rail') return { volts: 0, isDriven: false };
    // Between two events of one instant, the trace already shows the later one.
    const at = time === next?.time && switchedNext.has(part) ? time - 1n : time;
    if (at < 0n) return { volts: rail.initial, isDriven: rail.initial > 0 };
    return { volts: voltageAt(rail, at), isDriven: (rail.pieces[indexAt(rail.pieces, at)]?.to ?? 0) > 0 };
  }

  function regulator(part: Part, time: Moment['time'], isEnabled: boolean): Condition {
    const { volts, isDriven } = railAt(part, time);
    const say = (tone: Condition['tone'], words: string) => ({
      tone,
      text: `${words} · ${formatVolts(volts < 5e-4 ? 0 : volts, 3)}`,
      isOn: tone !== 'off',
    });
    if (!isEnabled) return isDriven ? say('odd', 'disabled, yet live') : say('off', 'disabled');
    if (isDriven) return say('on', 'enabled');
    const needs = [...part.needs];
    if (needs.some((need) => need.kind === 'regulator' && !railAt(need, time).isDriven))
      return say('odd', 'enabled, no input');
    if (needs.some((need) => need.kind === 'gpio' && state.get(need)!.status !== 'on'))
      return say('odd', 'enabled, line inactive');
    return say('odd', 'enabled, starting');
  }

  function describe(part: Part, time: Moment['time']): Condition {
    const { status } = state.get(part)!;
    const isOn = status === 'on';
    if (status === 'failed') return { tone: 'failed', text: status, isOn };
    if (status !== 'on' && status !== 'off')
      return { tone: 'odd', text: status, isOn: status === 'starting' };
    if (part.kind === 'regulator') return regulator(part, time, isOn);
    if (part.kind === 'board') return { tone: 'off', text: 'its own steps', isOn };
    if (part.kind === 'provider') return { tone: status, text: isOn ? 'registered' : 'absent', isOn };
    if (part.kind !== 'gpio') return { tone: status, text: status, isOn };
    const signal = signals.get(part.name);
    const isHigh = isOn !== Boolean(signal?.kind === 'digital' && signal.activeLow);
    return { tone: status, text: `logical ${Number(isOn)} · pin ${isHigh ? 'high' : 'low'}`, isOn };
  }

  return {
    state,
    conditionOf: (part, time) => ({
      ...describe(part, time),
      count: isCounted(part) || state.get(part)!.count > 0 ? state.get(part)!.count : undefined,
    }),
  };
}
