// The worst case of each rule, as plain data that a worker can send.
import { placeLabel } from '../../../core/power/names';
import { ruleProblem, type RuleResult } from '../../../core/power/rules/check';
import { timingAt, worstCase, type WorstCase } from '../../../core/power/rules/worst-case';
import type { PowerProject } from '../../../core/power/schema';
import { simulatePower, type PowerRun } from '../../../core/power/simulate';
import type { Problem } from '../../../core/problem';
import { signed } from './words';

export interface Finding extends WorstCase {
  /** Of a rule that breaks at worst case only, which the typical run cannot report. */
  readonly problem?: Problem;
  /** Whether the run at the corner then breaks it. If not, only a safe bound says that it may break. */
  readonly isReached?: boolean;
}

function confirmed(project: PowerProject, rule: RuleResult, index: number, worst: WorstCase): Finding {
  const outcome = simulatePower(project, { timing: timingAt(worst.corner) });
  const there = outcome.ok ? outcome.value.rules[index] : undefined;
  const found = there?.verdict === 'broken' ? ruleProblem(there) : undefined;
  const path = found?.path ?? rule.path;
  const problem: Problem = {
    severity: rule.isRequired ? 'error' : 'warning',
    message: `${found ? 'Breaks' : 'May break'} at worst case: ${rule.sentence}`,
    why: found?.why ?? `A safe bound on its margin is ${signed(worst.margin!)}.`,
    remedy: 'Fix the waits, or tighten a tolerance.',
    place: { path, label: placeLabel(project, path) },
  };
  return { ...worst, problem, isReached: found !== undefined };
}

export const findingsOf = (project: PowerProject, run: PowerRun): Finding[] =>
  worstCase(project, run).map((worst, index) => {
    const rule = run.rules[index]!;
    const isNews = worst.verdict === 'broken' && rule.verdict !== 'broken';
    return isNews ? confirmed(project, rule, index, worst) : worst;
  });

/** The index of the rule that breaks, a required one first; else of the one with the least time to spare. */
export function worstOf(rules: readonly RuleResult[], findings: readonly Finding[]): number {
  const keys = findings.map(({ verdict, margin }, index) => ({
    index,
    rank: verdict !== 'broken' ? 2 : rules[index]!.isRequired ? 0 : 1,
    // Volts cannot be ranked among times, so they come after them.
    margin: typeof margin === 'bigint' ? Number(margin) : margin === undefined ? Infinity : Number.MAX_VALUE,
  }));
  return keys.sort((a, b) => a.rank - b.rank || a.margin - b.margin)[0]?.index ?? 0;
}
