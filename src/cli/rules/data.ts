// Rules, their worst cases and the fault sweep in the JSON report. Each key is a lasting promise.
import type { RuleResult } from '../../core/power/rules/check';
import { UNBOUNDED, type Amount } from '../../core/power/rules/rule';
import type { SweepRow } from '../../core/power/sweep';
import { toSeconds } from '../../core/trace/time';
import type { CheckedRule } from './checked';

const seconds = (amount: Amount | undefined) =>
  typeof amount === 'bigint' && amount !== UNBOUNDED ? toSeconds(amount) : null;
const volts = (amount: Amount | undefined) => (typeof amount === 'number' ? amount : null);

export const ruleData = ({ spec, sentence, needs, isRequired, verdict, tightest, path }: RuleResult) => ({
  kind: spec.kind,
  sentence,
  needs,
  severity: isRequired ? 'required' : 'recommended',
  source: spec.source ?? null,
  path,
  typical: {
    verdict,
    timeSeconds: seconds(tightest?.start),
    measuredSeconds: seconds(tightest?.measured),
    measuredVolts: volts(tightest?.measured),
    marginSeconds: seconds(tightest?.margin),
    marginVolts: volts(tightest?.margin),
    note: tightest?.note ?? null,
  },
  worstCase: null,
});

export const checkedData = ({ rule, worst, delays, isUnproven }: CheckedRule) => ({
  ...ruleData(rule),
  worstCase: {
    verdict: isUnproven ? 'may break' : worst.verdict,
    accuracy: worst.accuracy,
    marginSeconds: seconds(worst.margin),
    marginVolts: volts(worst.margin),
    delays: delays.map(({ label, path, passing, typical, value }) => ({
      label,
      path,
      passing,
      typicalSeconds: toSeconds(typical),
      worstSeconds: toSeconds(value),
    })),
  },
});

export const faultData = ({ label, time, cause, leftOn, stranded, broken, newlyBroken }: SweepRow) => ({
  label,
  timeSeconds: toSeconds(time),
  path: cause,
  leftOn,
  stranded,
  brokenRules: broken,
  newlyBrokenRules: newlyBroken,
});
