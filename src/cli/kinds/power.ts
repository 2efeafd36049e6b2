import type { PowerProject } from '../../core/power/schema';
import type { PowerRun } from '../../core/power/simulate';
import { MS, toSeconds } from '../../core/trace/time';
import { formatExactTime, formatTime, plural } from '../../core/units/format';
import { override } from '../overrides';
import { shortTable } from '../terminal';
import type { Kind } from './kind';

export const power: Kind<PowerProject, PowerRun> = {
  hasChannel: ({ resources }) => resources.some(({ type }) => type === 'pwm'),

  override: (project, overrides) => ({
    ...project,
    resources: project.resources.map((spec) => (spec.type === 'pwm' ? override(spec, overrides) : spec)),
  }),

  lines: ({ name }, { trace, events }) => [
    `${name}: ${plural(trace.signals.length, 'signal')}, ${plural(events.length, 'event')}, ${formatTime(trace.end)}`,
    '',
    ...shortTable('rll', ['time', 'source', 'event'], events, ({ time, source, text }) => [
      formatExactTime(time, MS),
      source,
      text,
    ]),
  ],

  data: ({ trace }) => ({
    sequences: trace.sections.map(({ label, start, end }) => ({
      name: label,
      startSeconds: toSeconds(start),
      durationSeconds: toSeconds(end - start),
    })),
  }),
};
