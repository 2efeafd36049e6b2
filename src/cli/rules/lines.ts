// Rules, their worst cases and the fault sweep, as tables for people.
import { placeLabel } from '../../core/power/names';
import { measuredWords, type RuleResult } from '../../core/power/rules/check';
import { formatAmount, UNBOUNDED, type Amount } from '../../core/power/rules/rule';
import type { PowerProject } from '../../core/power/schema';
import type { SweepRow } from '../../core/power/sweep';
import { formatTime, plural } from '../../core/units/format';
import { shortTable } from '../terminal';
import { breaksOnlyAtWorst } from '../../core/power/rules/findings';
import type { CheckedRule } from './checked';

const NONE = '-';
const HEADING = ['#', 'verdict', 'rule', 'needs', 'measured', 'margin'];
const ACCURACY = {
  exact: undefined,
  bound: 'a safe bound. No timing does worse, though perhaps none does so badly.',
  partial: 'some timings give other edges than the typical run, and the margin does not cover those.',
};

const signed = (margin: Amount | undefined) =>
  margin === undefined ? NONE : `${margin > 0 && margin !== UNBOUNDED ? '+' : ''}${formatAmount(margin)}`;

const cells = ({ sentence, isRequired, needs, tightest }: RuleResult) => [
  isRequired ? sentence : `${sentence} (recommended)`,
  needs,
  tightest ? measuredWords(tightest) : NONE,
  signed(tightest?.margin),
];

export const typicalLines = (rules: readonly RuleResult[]) =>
  shortTable('rlllrr', HEADING, rules, (rule, at) => [`${at + 1}`, rule.verdict, ...cells(rule)]);

function verdictOf(checked: CheckedRule): string {
  if (!breaksOnlyAtWorst(checked.rule, checked.worst)) return checked.rule.verdict;
  return checked.isUnproven ? 'may break at worst case' : 'broken at worst case';
}

function delayLines({ worst, delays, isUnproven }: CheckedRule, at: number): string[] {
  if (worst.verdict !== 'broken' || delays.length === 0) return [];
  const rows = shortTable('lrr', ['delay', 'typical', 'worst'], delays, ({ label, typical, value }) => [
    label,
    formatTime(typical),
    formatTime(value),
  ]);
  return [
    '',
    `Rule ${at + 1} ${isUnproven ? 'comes closest to breaking' : worst.accuracy === 'exact' ? 'is at its worst' : 'breaks'} with these delays, and the others typical:`,
    ...rows.map((row) => `  ${row}`),
  ];
}

export function checkedLines(rules: readonly CheckedRule[]): string[] {
  const legend = Object.entries(ACCURACY).flatMap(([name, words]) =>
    words && rules.some(({ worst }) => worst.accuracy === name) ? `${name}: ${words}` : [],
  );
  const table = shortTable('rlllrrrl', [...HEADING, 'worst margin'], rules, (checked, at) => [
    `${at + 1}`,
    verdictOf(checked),
    ...cells(checked.rule),
    signed(checked.worst.margin),
    checked.worst.accuracy === 'exact' ? '' : checked.worst.accuracy,
  ]);
  return [...table, ...(legend.length > 0 ? ['', ...legend] : []), ...rules.flatMap(delayLines)];
}

export function sweepLines(project: PowerProject, rows: readonly SweepRow[]): string[] {
  if (rows.length === 0) return ['Fault sweep: the scenario has no operation that can fail.'];
  const heading = ['time', 'failure', 'in', 'rules broken', 'left on'];
  return [
    `Fault sweep: ${plural(rows.length, 'operation')}, each failed in turn. It does not change the exit status.`,
    '',
    ...shortTable('rllll', heading, rows, ({ time, label, cause, broken, newlyBroken, leftOn, stranded }) => [
      formatTime(time),
      label,
      placeLabel(project, cause),
      broken.map((index) => (newlyBroken.includes(index) ? index + 1 : `(${index + 1})`)).join(', ') || NONE,
      leftOn.map((name) => (stranded.includes(name) ? `${name}*` : name)).join(', ') || NONE,
    ]),
    ...(rows.some(({ stranded }) => stranded.length > 0)
      ? ['', '* stranded: the run without a failure leaves it off.']
      : []),
    ...(rows.some(({ broken, newlyBroken }) => broken.length > newlyBroken.length)
      ? ['', 'A rule in brackets is broken without a failure too.']
      : []),
  ];
}
