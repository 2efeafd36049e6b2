// Why waits cannot make the rules hold.
import { listOf, type Fault, type Path } from '../../problem';
import { placeLabel } from '../names';
import { remedyOf } from '../rules/remedy';
import { holds } from '../rules/rule';
import type { PowerRun } from '../run';
import type { PowerProject } from '../schema';
import type { Demand, Waits } from './demands';
import { search } from './search';

export interface NoFix extends Fault {
  /** The indices of the rules that cannot hold together. */
  readonly rules: readonly number[];
  /** The steps that are out of order, if that is the cause. */
  readonly steps: readonly Path[];
}

export function refusal(
  run: PowerRun,
  rules: readonly number[],
  why: string,
  remedy: string,
  steps: readonly Path[] = [],
): NoFix {
  const sentences = listOf(
    rules.map((index) => `“${run.rules[index]!.sentence}”`),
    'and',
  );
  return {
    message:
      rules.length > 1
        ? `No waits satisfy both ${sentences}`.replace('both ', rules.length > 2 ? 'all of ' : 'both ')
        : `No waits satisfy ${sentences}`,
    why,
    remedy,
    rules,
    steps,
  };
}

/** Drops rules for as long as the rest still conflict. */
export function explain(
  project: PowerProject,
  run: PowerRun,
  waits: Waits,
  demands: readonly Demand[],
): NoFix {
  let rules = [...new Set(demands.map(({ rule }) => rule))];
  const conflict = (some: readonly number[]) =>
    !search(
      waits,
      waits.all,
      demands.filter(({ rule }) => some.includes(rule)),
      ['total'],
    );
  const alone = rules.find((rule) => conflict([rule]));
  if (alone === undefined) {
    for (const rule of rules)
      if (conflict(rules.filter((other) => other !== rule))) rules = rules.filter((other) => other !== rule);
    return refusal(
      run,
      rules,
      'They pull the same waits in opposite ways.',
      'Relax one of them, tighten a tolerance, or reorder the steps.',
    );
  }
  if (run.rules[alone]!.tightest?.isStructural) return diagnosis(run, alone);
  const stuck = demands.find(
    (demand) => demand.rule === alone && demand.least >= 0n && !search(waits, waits.all, [demand], ['total']),
  );
  const [first, second] = [stuck?.from.cause, stuck?.to.cause];
  if (!stuck || !first || !second || first.join() === second.join()) {
    return refusal(
      run,
      [alone],
      "The parts' own delays and tolerances already break it.",
      'Change the part, or relax the rule.',
    );
  }
  const [a, b] = [placeLabel(project, first), placeLabel(project, second)];
  const order = [first, second].map((path) =>
    run.events.findLastIndex(
      ({ cause, time }) =>
        cause.join() === path.join() && time <= (path === first ? stuck.from : stuck.to).time,
    ),
  );
  return order[0]! > order[1]!
    ? refusal(run, [alone], `The steps are out of order: ${b} comes before ${a}.`, 'Swap them.', [
        second,
        first,
      ])
    : refusal(run, [alone], `There is no wait between ${a} and ${b}.`, 'Add one between them.', [
        first,
        second,
      ]);
}

/** A supply that goes away under its user is not cured by a wait that holds up the timed action which takes it. */
export function postponement(project: PowerProject, before: PowerRun, after: PowerRun): NoFix | undefined {
  const rule = before.rules.findIndex(
    ({ spec, verdict }) => spec.kind === 'requires' && verdict === 'broken',
  );
  const lateOnes = ({ problems }: PowerRun) =>
    problems.flatMap(({ place: { path } }) => (path?.at(-1) === 'at' ? Number(path[1]) : []));
  const late = lateOnes(after).find((action) => !lateOnes(before).includes(action));
  if (rule < 0 || late === undefined) return undefined;
  const why = `Waits could only hide it, by holding ${placeLabel(project, ['scenario', late])} up past its time.`;
  const { spec, tightest } = before.rules[rule]!;
  return refusal(before, [rule], why, remedyOf(spec, tightest!), [['scenario', late]]);
}

/** The rule's own account, for one that lacks an edge or that no timing can mend. */
export function diagnosis(run: PowerRun, index: number): NoFix {
  const { spec, tightest, occurrences } = run.rules[index]!;
  const one =
    [tightest!, ...occurrences].find((other) => !holds(other) && (other.isStructural ?? !other.gap)) ??
    tightest!;
  const why = one.note ? `In this run ${one.note}.` : 'A level is wrong for a whole cycle.';
  return refusal(run, [index], why, remedyOf(spec, one), one.cause ? [one.cause] : []);
}
