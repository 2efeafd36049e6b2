// Each rule beside its worst case, and the problems that only the worst case shows.
import { placeLabel } from '../../core/power/names';
import type { RuleResult } from '../../core/power/rules/check';
import { formatAmount } from '../../core/power/rules/rule';
import { timingAt, worstCase, type WorstCase } from '../../core/power/rules/worst-case';
import type { PowerRun } from '../../core/power/run';
import type { PowerProject } from '../../core/power/schema';
import { simulatePower } from '../../core/power/simulate';
import { listOf, type Path, type Problem } from '../../core/problem';
import type { Time } from '../../core/trace/time';
import { formatTime } from '../../core/units/format';

/** One passing of a delay, at another value than its typical one. */
interface MovedDelay {
  readonly label: string;
  readonly path: Path;
  /** Counts from 1. */
  readonly passing: number;
  readonly typical: Time;
  readonly value: Time;
}

export interface CheckedRule {
  readonly rule: RuleResult;
  readonly worst: WorstCase;
  readonly delays: readonly MovedDelay[];
  /** It breaks by the bound alone: the run with these delays holds. */
  readonly isUnproven: boolean;
}

export function checkedRules(project: PowerProject, run: PowerRun): CheckedRule[] {
  const passings = new Map<string, number>();
  const draws = new Map(
    run.varying.map(({ id, delay }) => {
      const key = delay.path.join();
      const passing = (passings.get(key) ?? 0) + 1;
      passings.set(key, passing);
      return [id, { delay, passing }];
    }),
  );
  function moved([id, value]: [number, Time]): MovedDelay[] {
    const { delay, passing } = draws.get(id)!;
    const { path, typical } = delay;
    if (value === typical) return [];
    const passes = passings.get(path.join())!;
    const label = placeLabel(project, path) + (passes > 1 ? ` (${passing} of ${passes})` : '');
    return [{ label, path, passing, typical, value }];
  }
  function isUnproven({ verdict, accuracy, corner }: WorstCase, at: number): boolean {
    if (verdict !== 'broken' || accuracy === 'exact' || run.rules[at]!.verdict === 'broken') return false;
    const outcome = simulatePower(project, { timing: timingAt(corner) });
    return !outcome.ok || outcome.value.rules[at]!.verdict !== 'broken';
  }
  return worstCase(project, run).map((worst, at) => ({
    rule: run.rules[at]!,
    worst,
    delays: [...worst.corner].sort(([a], [b]) => a - b).flatMap(moved),
    isUnproven: isUnproven(worst, at),
  }));
}

export const breaksOnlyAtWorst = ({ rule, worst }: CheckedRule) =>
  worst.verdict === 'broken' && rule.verdict !== 'broken';

/** The run itself reports what is broken at typical timing. */
export function worstCaseProblems(project: PowerProject, checked: CheckedRule): Problem[] {
  const { rule, worst, delays, isUnproven } = checked;
  const place = { label: placeLabel(project, rule.path), path: rule.path };
  if (breaksOnlyAtWorst(checked)) {
    const margin = formatAmount(worst.margin!);
    const values = listOf(
      delays.map(({ label, value }) => `${label} at ${formatTime(value)}`),
      'and',
    );
    return [
      {
        severity: rule.isRequired ? 'error' : 'warning',
        message: `${isUnproven ? 'May break' : 'Broken'} at worst case: ${rule.sentence}`,
        why: isUnproven
          ? `No timing was found that breaks it, but its margin is bounded only by ${margin}.`
          : `It breaks with ${values}. Its worst margin is ${worst.accuracy === 'exact' ? '' : 'put at '}${margin}.`,
        remedy: 'Change the waits, or tighten a tolerance.',
        place,
      },
    ];
  }
  if (worst.accuracy !== 'partial' || rule.verdict === 'broken') return [];
  return [
    {
      severity: 'warning',
      message: `Only partly checked at worst case: ${rule.sentence}`,
      why: 'Some timings give other edges than the typical run, and there are too many corners to try.',
      remedy: 'Let the rails settle between the steps, narrow the ranges, or shorten the scenario.',
      place,
    },
  ];
}
