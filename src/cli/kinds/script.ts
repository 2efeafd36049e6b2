import { linuxSettings, withChip } from '../../core/linux/new-project';
import type { ScriptRun, Write } from '../../core/linux/run';
import type { ScriptProject } from '../../core/linux/schema';
import { waveformsOf } from '../../core/linux/snapshot';
import { findChip } from '../../core/pwm/channel';
import { MS, toSeconds } from '../../core/trace/time';
import {
  formatExactTime,
  formatMeasuredHertz,
  formatPercent,
  formatTime,
  plural,
} from '../../core/units/format';
import type { Path } from '../../core/problem';
import { override } from '../overrides';
import { shortTable, table } from '../terminal';
import type { Kind } from './kind';

const MAX_OUTPUT_LINES = 100;
const MAX_WAVEFORMS = 20;

const textOf = ({ printed }: ScriptRun, stream: 'out' | 'err') =>
  printed.flatMap((part) => (part.stream === stream ? part.text : [])).join('');
const lineOf = ([source, number]: Path) => (source === 'script' ? Number(number) : null);

const placeCells = ({ time, cause }: Pick<Write, 'time' | 'cause'>) => [
  formatExactTime(time, MS),
  String(lineOf(cause) ?? 'typed'),
];
const inClass = (path: string) => path.replace('/sys/class/pwm/', '');

function writeLines({ writes }: ScriptRun): string[] {
  if (writes.length === 0) return [];
  const row = (write: Write) => [...placeCells(write), inClass(write.path), write.value, write.errno ?? ''];
  return ['', ...shortTable('rrlll', ['time', 'line', 'file', 'value', 'error'], writes, row)];
}

function waveformLines(run: ScriptRun): string[] {
  const waveforms = waveformsOf(run);
  if (waveforms.length === 0) return [];
  const figures = (period: number, duty: number) => [
    formatMeasuredHertz(1e9 / period),
    formatPercent(duty / period),
  ];
  const rows = waveforms
    .slice(0, MAX_WAVEFORMS)
    .map((wave) => [
      ...placeCells(wave),
      inClass(wave.directory),
      ...figures(Number(wave.state.period), Number(wave.state.duty)),
      ...figures(wave.made.period, wave.made.duty),
      String(wave.made.onTicks),
      String(wave.made.offTicks),
    ]);
  const heading = ['time', 'line', 'channel', 'asked', 'duty', 'chip makes', 'duty', 'on', 'off'];
  const left = waveforms.length - MAX_WAVEFORMS;
  return [
    '',
    ...table('rrlrrrrrr', [heading, ...rows]),
    ...(left > 0 ? [`and ${left} more: --json has them all`] : []),
  ];
}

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
      ...writeLines(run),
      ...waveformLines(run),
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
    waveforms: waveformsOf(run).map(({ time, cause, directory, state, made }) => ({
      timeSeconds: toSeconds(time),
      line: lineOf(cause),
      channel: directory,
      polarity: state.polarity,
      asked: { periodSeconds: Number(state.period) / 1e9, dutySeconds: Number(state.duty) / 1e9 },
      actual: {
        periodSeconds: made.period / 1e9,
        dutySeconds: made.duty / 1e9,
        onTicks: made.onTicks,
        offTicks: made.offTicks,
      },
    })),
  }),
};
