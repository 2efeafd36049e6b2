import type { PowerProject } from '../../core/power/schema';
import type { PowerRun } from '../../core/power/simulate';
import { sweep } from '../../core/power/sweep';
import { MS, toSeconds } from '../../core/trace/time';
import { formatExactTime, formatTime, plural } from '../../core/units/format';
import { boardData, notModelledLines, treeLines } from '../board';
import { override } from '../overrides';
import { checkedRules } from '../rules/checked';
import { checkedData, faultData, ruleData } from '../rules/data';
import { checkedLines, sweepLines, typicalLines } from '../rules/lines';
import { shortTable } from '../terminal';
import type { Kind } from './kind';

export const power: Kind<PowerProject, PowerRun> = {
  hasChannel: ({ resources }) => resources.some(({ type }) => type === 'pwm'),

  override: (project, overrides) => ({
    ...project,
    resources: project.resources.map((spec) => (spec.type === 'pwm' ? override(spec, overrides) : spec)),
  }),

  lines: (project, { trace, events, rules, parts }) => [
    `${project.name}: ${plural(trace.signals.length, 'signal')}, ${plural(events.length, 'event')}, ${formatTime(trace.end)}`,
    '',
    ...(project.imported ? treeLines(project, parts) : []),
    ...shortTable('rll', ['time', 'source', 'event'], events, ({ time, source, text }) => [
      formatExactTime(time, MS),
      source,
      text,
    ]),
    ...(rules.length > 0
      ? ['', 'Rules at typical timing; "tickscope check" adds the worst case.', '', ...typicalLines(rules)]
      : []),
    ...(project.imported?.notModelled.length ? ['', ...notModelledLines(project)] : []),
  ],

  data: ({ trace, rules, parts }, project) => ({
    ...boardData(project, parts),
    rules: rules.map(ruleData),
    sequences: trace.sections.map(({ label, start, end }) => ({
      name: label,
      startSeconds: toSeconds(start),
      durationSeconds: toSeconds(end - start),
    })),
  }),

  check(project, run, faults) {
    const rules = checkedRules(project, run);
    const rows = faults ? [...sweep(project, run)] : undefined;
    return {
      rules: rules.length,
      lines: [
        ...(project.imported?.notModelled.length ? [...notModelledLines(project), ''] : []),
        ...(rules.length > 0 ? [...checkedLines(rules), ''] : []),
        ...(rows ? [...sweepLines(project, rows), ''] : []),
      ],
      data: { rules: rules.map(checkedData), faults: rows?.map(faultData) ?? null },
      problems: rules.flatMap(({ worst }) => worst.problem ?? []),
    };
  },
};
