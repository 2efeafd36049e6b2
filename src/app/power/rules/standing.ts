// One verdict a rule, from its run and its worst case together.
import type { RuleResult } from '../../../core/power/rules/check';
import type { Finding } from '../../../core/power/rules/findings';
import type { Review } from './use-review';

/** The gravest first. */
export const STANDINGS = {
  broken: { mark: '✕', words: 'broken', counted: 'broken' },
  fragile: { mark: '▲', words: 'breaks at worst case', counted: 'broken at worst case' },
  doubtful: { mark: '▲', words: 'may break at worst case', counted: 'in doubt' },
  idle: { mark: '○', words: 'not exercised', counted: 'not exercised' },
  holds: { mark: '✓', words: 'holds', counted: 'holding' },
};

export type Standing = keyof typeof STANDINGS;

export interface RuleRow {
  readonly index: number;
  readonly standing: Standing;
  /** In the run on show. */
  readonly result: RuleResult;
  readonly finding: Finding | undefined;
}

function standingOf({ verdict }: RuleResult, finding: Finding | undefined): Standing {
  if (verdict === 'broken') return 'broken';
  if (finding?.verdict === 'broken') return finding.isUnproven ? 'doubtful' : 'fragile';
  return verdict === 'holds' ? 'holds' : 'idle';
}

/** The gravest first, and otherwise in the project's order. */
export function rowsOf({ typical, run, findings, failure }: Review): RuleRow[] {
  const rows = (run?.rules ?? []).map((result, index) => {
    const finding = failure ? undefined : findings?.[index];
    return {
      index,
      result,
      finding,
      standing: standingOf(failure ? result : typical!.rules[index]!, finding),
    };
  });
  return Object.keys(STANDINGS).flatMap((standing) => rows.filter((row) => row.standing === standing));
}

export function toneOf({ standing, result }: RuleRow): 'error' | 'warning' | 'good' {
  if (standing === 'holds') return 'good';
  return standing !== 'idle' && result.isRequired ? 'error' : 'warning';
}

/** "1 broken", "4 holding" */
export const tallyOf = (rows: readonly RuleRow[]) =>
  Object.entries(STANDINGS).flatMap(([standing, { counted }]) => {
    const count = rows.filter((row) => row.standing === standing).length;
    return count > 0 ? `${count} ${counted}` : [];
  });
