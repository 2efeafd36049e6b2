import { measuredWords, type RuleResult } from '../../../core/power/rules/check';
import { formatAmount, UNBOUNDED, type Amount, type Occurrence } from '../../../core/power/rules/rule';
import { signalsOf, type RuleSpec } from '../../../core/power/rules/schema';

export const signed = (amount: Amount) =>
  `${amount > 0 && amount !== UNBOUNDED ? '+' : ''}${formatAmount(amount)}`;

/** "6 ms, needs at least 10 ms" */
export function captionOf({ needs }: RuleResult, occurrence: Occurrence): string {
  const words = needs.replace('≥', 'at least').replace('≤', 'at most').replace('>', 'more than');
  return occurrence.note ?? `${measuredWords(occurrence)}, needs ${words}`;
}

export const briefCaptionOf = ({ measured, margin }: Occurrence) =>
  measured !== undefined ? formatAmount(measured) : margin === UNBOUNDED ? '✓' : '✕';

/** A rule that cannot be read has no sentence, and goes by its signals. */
export function sentencesOf(results: readonly RuleResult[] = []): (spec: RuleSpec) => string {
  const sentences = new Map(results.map(({ spec, sentence }) => [spec, sentence]));
  return (spec) => sentences.get(spec) ?? signalsOf(spec).join(' and ');
}

export { signalsOf };
