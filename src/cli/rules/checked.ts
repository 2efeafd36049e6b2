import type { RuleResult } from '../../core/power/rules/check';
import { findingsOf, type Finding } from '../../core/power/rules/findings';
import type { PowerRun } from '../../core/power/run';
import type { PowerProject } from '../../core/power/schema';

/** A rule beside its worst case. */
export interface CheckedRule extends Pick<Finding, 'delays' | 'isUnproven'> {
  readonly rule: RuleResult;
  readonly worst: Finding;
}

export const checkedRules = (project: PowerProject, run: PowerRun): CheckedRule[] =>
  findingsOf(project, run).map((worst, at) => ({
    rule: run.rules[at]!,
    worst,
    delays: worst.delays,
    isUnproven: worst.isUnproven,
  }));
