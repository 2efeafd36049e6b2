// Each rule's worst case, and the problems that only it shows, as plain data that a worker can send.
import { placeLabel } from '../names';
import type { RuleResult } from './check';
import { movedDelays, toldDelays, type MovedDelay } from './moved';
import { remedyOf } from './remedy';
import { formatAmount } from './rule';
import { witnessOf } from './witness';
import { worstCase, type WorstCase } from './worst-case';
import type { PowerRun } from '../run';
import type { PowerProject } from '../schema';
import type { Path, Problem } from '../../problem';

export interface Finding extends WorstCase {
  readonly delays: readonly MovedDelay[];
  /** It breaks by the bound alone: no run was found that does. */
  readonly isUnproven: boolean;
  /** The run itself reports what is broken at typical timing. */
  readonly problem: Problem | undefined;
}

export const breaksOnlyAtWorst = (rule: RuleResult, worst: WorstCase) =>
  worst.verdict === 'broken' && rule.verdict !== 'broken';

export function findingsOf(project: PowerProject, run: PowerRun): Finding[] {
  const moved = movedDelays(project, run.varying);
  const placeAt = (path: Path) => ({ label: placeLabel(project, path), path });

  return worstCase(project, run).map((bound, at): Finding => {
    const rule = run.rules[at]!;
    const isSuspect = bound.verdict === 'broken' && (rule.verdict !== 'broken' || bound.accuracy !== 'exact');
    const witness = isSuspect ? witnessOf(project, run, at, bound.corner) : undefined;
    const worst = { ...bound, corner: witness?.corner ?? bound.corner };
    const delays = moved(worst.corner);
    if (!breaksOnlyAtWorst(rule, worst)) {
      const isPartial = worst.accuracy === 'partial' && rule.verdict !== 'broken';
      return {
        ...worst,
        delays,
        isUnproven: false,
        problem: isPartial ? { ...partlyChecked(rule), place: placeAt(rule.path) } : undefined,
      };
    }
    const there = witness!.result;
    const isUnproven = there.verdict !== 'broken';
    const margin = formatAmount(worst.margin!);
    const problem: Problem = {
      severity: rule.isRequired ? 'error' : 'warning',
      message: `${isUnproven ? 'May break' : 'Broken'} at worst case: ${rule.sentence}`,
      why: isUnproven
        ? `No timing was found that breaks it, but its margin is bounded only by ${margin}.`
        : `It breaks when ${toldDelays(delays)}. Its worst margin is ${worst.accuracy === 'exact' ? '' : 'no less than '}${margin}.`,
      remedy: isUnproven
        ? 'Let the rails settle between the steps, or tighten a tolerance.'
        : remedyOf(rule.spec, there.tightest!),
      place: placeAt(there.culprit ?? rule.path),
    };
    return { ...worst, delays, isUnproven, problem };
  });
}

const partlyChecked = ({ sentence }: RuleResult): Omit<Problem, 'place'> => ({
  severity: 'warning',
  message: `Only partly checked at worst case: ${sentence}`,
  why: 'Some timings give other edges than the typical run, and there are too many corners to try.',
  remedy: 'Let the rails settle between the steps, narrow the ranges, or shorten the scenario.',
});
