import type { RuleResult } from '../../../core/power/rules/check';
import type { Finding } from '../../../core/power/rules/findings';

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
