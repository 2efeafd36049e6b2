import { linuxSettings, withChip } from '../../core/linux/new-project';
import type { ScriptRun } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { findChip } from '../../core/pwm/channel';
import { MS, toSeconds } from '../../core/trace/time';
import { formatExactTime, formatTime, plural } from '../../core/units/format';
import type { Path } from '../../core/problem';
import { override } from '../overrides';
import { shortTable } from '../terminal';
import type { Kind } from './kind';

const MAX_OUTPUT_LINES = 100;

const textOf = ({ printed }: ScriptRun, stream: 'out' | 'err') =>
  printed.flatMap((part) => (part.stream === stream ? part.text : [])).join('');
const lineOf = ([source, number]: Path) => (source === 'script' ? Number(number) : null);

function outputLines(run: ScriptRun): string[] {
  const lines = textOf(run, 'out').split('\n');
  if (lines.at(-1) === '') lines.pop();
  if (lines.length === 0) return [];
  const left = lines.length - MAX_OUTPUT_LINES;
  return [
    '',
    'Output:',
    ...lines.slice(0, MAX_OUTPUT_LINES),
    ...(left > 0 ? [`and ${plural(left, 'more line')}: --json has them all`] : []),
  ];
}

export const script: Kind<ScriptProject, ScriptRun> = {
  hasChannel: () => true,

  override: (project, overrides) => ({
    ...project,
    chips: project.chips.map((own) => {
      const [before, after] = [findChip(own.chip), findChip(overrides.chip ?? own.chip)];
      const isOther = after.ok && !(before.ok && before.value === after.value);
      const spec = isOther ? withChip(own, after.value) : own;
      const { chip, clock, rounding, load } = override(
        { ...linuxSettings(after.ok ? after.value : undefined), ...spec },
        overrides,
      );
      return { ...spec, chip, clock, rounding, load };
    }),
  }),

  lines: ({ name, kernel }, run) => {
    const { exit, time } = run.ending;
    return [
      `${name}: kernel ${kernel}, ${plural(run.writes.length, 'write')}, ${exit === null ? 'stopped' : `ended with status ${exit}`} after ${formatTime(time)}`,
      '',
      ...shortTable(
        'rrlll',
        ['time', 'line', 'file', 'value', 'error'],
        run.writes,
        ({ time, cause, path, value, errno }) => [
          formatExactTime(time, MS),
          String(lineOf(cause) ?? 'typed'),
          path.replace('/sys/class/pwm/', ''),
          value,
          errno ?? '',
        ],
      ),
      ...outputLines(run),
    ];
  },

  data: (run) => ({
    scriptExitStatus: run.ending.exit,
    scriptSeconds: toSeconds(run.ending.time),
    stdout: textOf(run, 'out'),
    stderr: textOf(run, 'err'),
    writes: run.writes.map(({ time, cause, path, value, errno }) => ({
      timeSeconds: toSeconds(time),
      line: lineOf(cause),
      path,
      value,
      errno: errno ?? null,
    })),
  }),
};
