// New rules, which start out valid.
import type { EdgeSpec, LevelSpec, RuleSpec } from '../../../core/power/rules/schema';
import type { PowerProject } from '../../../core/power/schema';
import { namesOf } from '../board';
import { signalsOf } from '../rules/words';
import { choicesAt } from './references';

export const railsOf = ({ resources }: PowerProject) =>
  namesOf(resources.filter(({ type }) => type === 'regulator'));

const levelOf = ({ direction, ...rest }: EdgeSpec): LevelSpec => ({
  ...rest,
  level: direction === 'rises' ? 'high' : 'low',
});

/** A maker for each kind that the board allows. It keeps what it can of `old`. */
export function ruleMakers(
  project: PowerProject,
  old?: RuleSpec,
): Record<RuleSpec['kind'], (() => RuleSpec) | false> {
  const known = choicesAt(project, ['rules', 0, 'from', 'signal']);
  const signals = [...new Set([...(old ? signalsOf(old) : []), ...known])];
  const allRails = new Set(railsOf(project));
  const rails = signals.filter((name) => allRails.has(name));
  const [a = '', b] = signals;
  const { from, to }: Record<'from' | 'to', EdgeSpec> =
    old && 'from' in old
      ? old
      : {
          from: { signal: a, direction: 'rises' },
          to: { signal: b ?? a, direction: b === undefined ? 'falls' : 'rises' },
        };
  const min = (old && 'min' in old && old.min) || '1 ms';
  const kept = {
    ...(old?.severity && { severity: old.severity }),
    ...(old?.source && { source: old.source }),
  };
  const given = (isPossible: boolean, rule: RuleSpec) => isPossible && (() => ({ ...rule, ...kept }));
  const hasAny = known.length > 0;
  return {
    order: given(hasAny, { kind: 'order', from, to }),
    delay: given(hasAny, { kind: 'delay', from, to, min }),
    width: given(hasAny, { kind: 'width', of: levelOf(from), min }),
    spacing: given(hasAny, { kind: 'spacing', from, to, min }),
    requires: given(known.length > 1, { kind: 'requires', while: levelOf(to), needs: levelOf(from) }),
    ramp: given(rails.length > 0, {
      kind: 'ramp',
      signal: rails[0]!,
      start: '10 %',
      end: '90 %',
      max: '10 ms',
    }),
    difference: given(rails.length > 1, {
      kind: 'difference',
      signal: rails[1]!,
      minus: rails[0]!,
      limit: '0.3 V',
    }),
  };
}
