// --from, --signal and --cursor: which part of a run is exported.
import { extname } from 'node:path';
import { fail, listOf, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { simulate } from '../core/simulate';
import type { Time } from '../core/trace/time';
import { readTime } from '../core/units/values';
import { WAVEFORM_EXPORTERS } from '../formats/exporters';
import type { Selection } from '../formats/waveforms/scene';

export interface SelectionOptions {
  from?: string;
  signal?: string[];
  cursor?: string[];
  out?: string[];
}

type Take = <T>(label: string, result: Result<T>) => T | undefined;

const readMoment = (text: string) => readTime(text.trim() === '0' ? '0s' : text);

export function readSelection(options: SelectionOptions, until: Time | undefined, take: Take): Selection {
  const from = options.from === undefined ? undefined : take('--from', readMoment(options.from));
  if (from !== undefined && until !== undefined && from >= until) {
    const why = 'Both count from the start of the run.';
    take('--from', fail({ message: 'The window is empty', why, remedy: 'Give a time before --until.' }));
  }
  const cursors = (options.cursor ?? []).flatMap((text) => take('--cursor', readMoment(text)) ?? []);
  if (cursors.length > 2)
    take('--cursor', fail({ message: 'There are two cursors, A and B', remedy: 'Leave the others out.' }));
  return { from, until: from === undefined ? undefined : until, signals: options.signal, cursors };
}

/** A window looks at the whole run, as the page's does. Only a script can go on past its usual end. */
export function simulateFor(project: Project, until: Time | undefined, { from }: Selection) {
  if (from === undefined || until === undefined) return simulate(project, { until });
  const whole = simulate(project);
  const isShort = whole.ok && project.kind === 'script' && whole.value.trace.end < until;
  return isShort ? simulate(project, { until }) : whole;
}

export function idleSelectionOptions(options: SelectionOptions): Problem[] {
  const written = (options.out ?? []).map((path) => extname(path).toLowerCase());
  const waveforms = [...WAVEFORM_EXPORTERS.keys()];
  const uses = [
    ['from', waveforms],
    ['signal', waveforms],
    ['cursor', ['.svg', '.json5']],
  ] as const;
  return uses
    .filter(([key, formats]) => options[key] !== undefined && !formats.some((one) => written.includes(one)))
    .map(([key, formats]) => ({
      severity: 'warning',
      message: 'This has no effect',
      why: `It applies to ${listOf(formats, 'and')} files.`,
      remedy: 'Write one with --out, or leave it out.',
      place: { label: `--${key}` },
    }));
}
