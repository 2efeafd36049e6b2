// The rule that two cursors on the scope describe.
import type { EdgeSpec, RuleSpec } from '../../../core/power/rules/schema';
import { fail, ok, type Result } from '../../../core/problem';
import { levelAt } from '../../../core/trace/digital';
import { voltageAt } from '../../../core/trace/rail';
import { US, type Time } from '../../../core/trace/time';
import { indexAt, type DigitalSignal, type RailSignal } from '../../../core/trace/trace';
import { formatExactTime } from '../../../core/units/format';
import { distance } from '../../scope/edges';
import type { Cursor } from '../../scope/layout';
import { simulateBoard, type BoardRun } from '../board';

interface Rest {
  readonly time: Time;
  readonly edge: EdgeSpec;
  /** On a rail: the index of the ramp or the decay, and the level there. */
  readonly slope?: { readonly piece: number; readonly level: string };
}

const way = (rises: boolean) => (rises ? 'rises' : 'falls');

function railRest(rail: RailSignal, time: Time): Rest | undefined {
  const { name: signal, pieces, nominal } = rail;
  const own = indexAt(pieces, time);
  const isCorner = pieces[own]?.start === time;
  const isSloped = (at: number) => pieces[at] !== undefined && pieces[at].from !== pieces[at].to;
  const piece = isSloped(own) ? own : isCorner && isSloped(own - 1) ? own - 1 : undefined;
  const [before, now] = [voltageAt(rail, time - 1n), voltageAt(rail, time)];
  if (isCorner && Math.abs(now - before) > nominal / 100)
    return { time, edge: { signal, direction: way(now > before) } };
  if (piece === undefined) return undefined;
  const rises = pieces[piece]!.to > pieces[piece]!.from;
  const percent = Math.round((100 * now) / nominal);
  // A threshold of 0 stands for the moment that the slope begins, so the far tail of a decay has none.
  const begins = isCorner && piece === own;
  if (percent === 0 && !rises && !begins) return undefined;
  const level = `${percent} %`;
  return {
    time,
    edge: { signal, direction: way(rises), threshold: begins ? '0 %' : level },
    slope: { piece, level },
  };
}

function pinRest(run: BoardRun, pin: DigitalSignal, time: Time): Rest | undefined {
  const signal = pin.name;
  if (pin.role === 'gpio' || pin.role === 'state') {
    const level = levelAt(pin, time);
    return level === levelAt(pin, time - 1n)
      ? undefined
      : { time, edge: { signal, direction: way(level === 1) } };
  }
  // A rule knows when a clock or a PWM starts and stops, and not its pulses.
  const switchings = run.events.flatMap((event) =>
    event.changes.flatMap((change): Rest[] =>
      'status' in change && change.part.name === signal && change.part.kind === pin.role
        ? [{ time: event.time, edge: { signal, direction: way(change.status === 'on') } }]
        : [],
    ),
  );
  return switchings.sort((a, b) => Number(distance(a.time, time) - distance(b.time, time)))[0];
}

function restOf(run: BoardRun, { signal, time }: Cursor): Rest | undefined {
  if (signal.kind === 'rail') return railRest(signal, time);
  return pinRest(run, signal.kind === 'filtered' ? signal.pin : signal, time);
}

function ruleOf(first: Rest, second: Rest, min: string): RuleSpec {
  const [from, to] = [first.edge, second.edge];
  const { signal } = from;
  if (signal !== to.signal) return { kind: 'delay', from, to, min };
  if (first.slope && first.slope.piece === second.slope?.piece)
    return { kind: 'ramp', signal, start: first.slope.level, end: second.slope.level, min };
  if (from.direction === to.direction) return { kind: 'spacing', from, to, min };
  if (from.threshold !== to.threshold) return { kind: 'delay', from, to, min };
  const { direction, ...of } = from;
  return { kind: 'width', of: { ...of, level: direction === 'rises' ? 'high' : 'low' }, min };
}

/** Its least time is what the run measures there; on failure, what to do instead. */
export function ruleFromCursors(run: BoardRun, cursors: readonly Cursor[]): Result<RuleSpec, string> {
  const rests = cursors.map((cursor) => restOf(run, cursor));
  const adrift = rests.indexOf(undefined);
  if (adrift >= 0)
    return fail(
      `Cursor ${'AB'[adrift]} is on no edge of ${cursors[adrift]!.signal.name}. Drag it to an edge or a slope.`,
    );
  const [first, second] = (rests as Rest[]).sort((a, b) => Number(a.time - b.time)) as [Rest, Rest];
  const isOneSlope = first.slope && first.slope.piece === second.slope?.piece;
  const isOnePlace = first.time === second.time || (isOneSlope && first.slope.level === second.slope?.level);
  if (first.edge.signal === second.edge.signal && isOnePlace)
    return fail(`Both cursors mean the same edge of ${first.edge.signal}. Drag one to another edge or lane.`);

  // Thresholds were rounded, so the time is taken between the crossings that the rule itself finds.
  const trial = simulateBoard({ ...run.project, rules: [ruleOf(first, second, '0 s')] }, run.options);
  const offBy = ({ start, end }: { start: Time; end: Time }) =>
    distance(start, first.time) + distance(end, second.time);
  const nearest = (trial.ok ? trial.value.rules[0]!.occurrences : [])
    .filter(({ measured }) => measured !== undefined && measured >= 0)
    .sort((a, b) => Number(offBy(a) - offBy(b)))[0];
  const time = (nearest?.measured as Time | undefined) ?? second.time - first.time;
  return ok(ruleOf(first, second, formatExactTime(time < 100n * US ? time : time - (time % US))));
}
