// Fails each operation of a run in turn.
import { levelAt } from '../trace/digital';
import { voltageAt } from '../trace/rail';
import type { Operation, PowerRun } from './run';
import type { PowerProject } from './schema';
import { simulatePower } from './simulate';
import { stateAfter } from './state';

/** Plain data, so that it can come from a worker. */
export interface SweepRow {
  /** Give it to `simulatePower` as `failOperation` for this run. */
  readonly operation: number;
  readonly label: string;
  readonly time: Operation['time'];
  readonly cause: Operation['cause'];
  /** What is on, has voltage or drives its pin high, when the scenario has ended. */
  readonly leftOn: readonly string[];
  /** Those of them that the run without a failure leaves off. */
  readonly stranded: readonly string[];
  /** The indices of the rules that break. */
  readonly broken: readonly number[];
  /** Those of them that do not break without a failure. */
  readonly newlyBroken: readonly number[];
}

function leftOn(run: PowerRun): string[] {
  const { signals, end } = run.trace;
  const on = [...stateAfter(run, run.events.length)].filter(
    ([{ kind }, { status }]) => status === 'on' && kind !== 'unit',
  );
  const names = new Set(on.map(([{ name }]) => name));
  // A run lasts until its rails have settled.
  return signals
    .filter((signal) =>
      signal.kind === 'rail'
        ? voltageAt(signal, end) > signal.nominal / 2
        : signal.role === 'gpio'
          ? levelAt(signal, end) === 1
          : names.has(signal.name),
    )
    .map(({ name }) => name);
}

/** One row for each of `run.operations`, each made when it is asked for. */
export function* sweep(project: PowerProject, run: PowerRun): Generator<SweepRow, void> {
  const usual = new Set(leftOn(run));
  for (const [operation, { part, callback, time, cause }] of run.operations.entries()) {
    const outcome = simulatePower(project, { failOperation: operation });
    if (!outcome.ok) throw new Error(outcome.fault[0]?.message);
    const names = leftOn(outcome.value);
    const broken = outcome.value.rules.flatMap(({ verdict }, index) => (verdict === 'broken' ? index : []));
    yield {
      operation,
      label: `${callback} of ${part.kind} ${part.name}`,
      time,
      cause,
      leftOn: names,
      stranded: names.filter((name) => !usual.has(name)),
      broken,
      newlyBroken: broken.filter((index) => run.rules[index]!.verdict !== 'broken'),
    };
  }
}
