import type { RuleResult } from '../../../core/power/rules/check';
import { holds, type Occurrence } from '../../../core/power/rules/rule';
import type { Dimension } from '../../scope/layout';
import { briefCaptionOf, captionOf, signalsOf } from './words';

/** On a phone a whole caption is wider than the room beside its line, and would lie over the traces. */
const isNarrow = () => matchMedia('(width < 600px)').matches;

const lineOf = (rule: RuleResult, occurrence: Occurrence, isBrief: boolean): Dimension => ({
  start: occurrence.start,
  end: occurrence.end,
  lane: occurrence.signal,
  label: isBrief ? briefCaptionOf(occurrence) : captionOf(rule, occurrence),
  place: 'under',
  color: 'muted',
});

/** Every broken occurrence, and the tightest of the selected rule, whose labels go first and so win the room. */
export function dimensionsOf(rules: readonly RuleResult[], selected: RuleResult | undefined): Dimension[] {
  const isBrief = isNarrow();
  const others = rules.filter((rule) => rule !== selected && rule.verdict === 'broken');
  return (selected ? [selected, ...others] : others).flatMap((rule) => {
    const { tightest, occurrences, verdict, isRequired, spec } = rule;
    if (verdict !== 'broken') return tightest ? lineOf(rule, tightest, isBrief) : [];
    const shade = signalsOf(spec);
    return [tightest!, ...occurrences.filter((one) => one !== tightest && !holds(one))].map(
      (one): Dimension => ({ ...lineOf(rule, one, isBrief), color: isRequired ? 'error' : 'accent', shade }),
    );
  });
}
