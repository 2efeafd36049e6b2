// Reads a project's rules, and holds a run against them.
import type { Path, Problem } from '../../problem';
import type { Time } from '../../trace/time';
import { formatTime } from '../../units/format';
import { formsOf, termsOf, type Walk } from './gap';
import { delay, order } from './kinds/delay';
import { difference } from './kinds/difference';
import { ramp } from './kinds/ramp';
import { requires } from './kinds/requires';
import { spacing } from './kinds/spacing';
import { width } from './kinds/width';
import type { Probes } from './probes';
import { remedyOf } from './remedy';
import { formatAmount, holds, type Check, type Occurrence, type Rule } from './rule';
import type { RuleSpec } from './schema';

type Read<Spec> = (probes: Probes, spec: Spec, path: Path) => Rule | undefined;

const KINDS: { [Kind in RuleSpec['kind']]: Read<RuleSpec & { kind: Kind }> } = {
  order,
  delay,
  width,
  spacing,
  requires,
  ramp,
  difference,
};

export const readRules = (probes: Probes, specs: readonly RuleSpec[]) =>
  specs.map((spec, index) => (KINDS[spec.kind] as Read<RuleSpec>)(probes, spec, ['rules', index]));

export type Verdict = 'holds' | 'broken' | 'not exercised';

export interface RuleResult extends Check, Pick<Rule, 'sentence' | 'needs'> {
  readonly spec: RuleSpec;
  readonly path: Path;
  readonly isRequired: boolean;
  readonly verdict: Verdict;
  /** The occurrence with the least margin. */
  readonly tightest: Occurrence | undefined;
  /** Of a broken rule: the step at fault. */
  readonly culprit: Path | undefined;
}

export const isTighter = (a: Pick<Occurrence, 'margin' | 'isStrict'>, b: typeof a) =>
  a.margin < b.margin || (holds(b) && !holds(a));

const AS_RUN: Walk = { isWithin: false, rangeOf: ({ value }) => ({ least: value, greatest: value }) };

/** The longest wait between the two edges, if they are in order; else the step that made the edge. */
function culpritOf({ gap, cause, measured }: Occurrence): Path | undefined {
  if (!gap || (measured ?? 0) < 0) return cause;
  let longest: { path: Path; value: Time } | undefined;
  for (const { draw } of termsOf(formsOf(gap, AS_RUN).forms[0]!)) {
    if (draw.delay.isWait && draw.value >= (longest?.value ?? 0n))
      longest = { path: draw.delay.path.slice(0, -1), value: draw.value };
  }
  // The slope of one ramp is the regulator's doing, not a step's.
  return longest?.path ?? (gap.from.draw === gap.to.draw ? gap.to.draw?.delay.path : undefined) ?? cause;
}

export function checkRule({ sentence, needs, check }: Rule, spec: RuleSpec, index: number): RuleResult {
  const found = check();
  const tightest = found.occurrences.reduce<Occurrence | undefined>(
    (a, b) => (!a || isTighter(b, a) ? b : a),
    undefined,
  );
  const verdict = !tightest ? 'not exercised' : holds(tightest) ? 'holds' : 'broken';
  const culprit = verdict === 'broken' ? culpritOf(tightest!) : undefined;
  return {
    ...found,
    sentence,
    needs,
    spec,
    path: ['rules', index],
    isRequired: spec.severity !== 'recommended',
    verdict,
    tightest,
    culprit,
  };
}

export const measuredWords = ({ measured, note }: Occurrence) => note ?? formatAmount(measured!);

/** The problem of a rule that does not hold, and the path of its place. */
export function ruleProblem({
  spec,
  verdict,
  sentence,
  needs,
  idle,
  tightest,
  isRequired,
  culprit,
  path,
}: RuleResult): (Omit<Problem, 'place'> & { path: Path }) | undefined {
  if (verdict === 'holds') return undefined;
  if (!tightest) {
    return {
      severity: 'warning',
      message: `Not exercised: ${sentence}`,
      why: `In this run ${idle}.`,
      remedy: 'Extend the scenario, or remove the rule.',
      path,
    };
  }
  const when = `At ${formatTime(tightest.start)}`;
  return {
    severity: isRequired ? 'error' : 'warning',
    message: `Broken: ${sentence}`,
    why: tightest.note
      ? `${when}, ${tightest.note}.`
      : `${when} it measures ${measuredWords(tightest)}, and needs ${needs}.`,
    remedy: remedyOf(spec, tightest),
    path: culprit ?? path,
  };
}
