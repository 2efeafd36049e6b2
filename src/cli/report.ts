// The end of every command that simulates: a report for people, or the same as JSON.
import { isError } from '../core/problem';
import type { Project } from '../core/project';
import type { AnyRun } from '../core/simulate';
import { totalEdges } from '../core/trace/digital';
import { toSeconds } from '../core/trace/time';
import type { Signal } from '../core/trace/trace';
import { formatBytes } from '../formats/export';
import { kindOf } from './kinds';
import type { Checked } from './kinds/kind';
import type { Written } from './output';
import { problemData, problemLines, type Located } from './problems';
import { asJson, asText, EXIT, type Status, type Terminal } from './terminal';

export interface Report {
  /** Absent where the input or the arguments could not be used. */
  readonly ran?: { readonly project: Project; readonly run: AnyRun };
  /** Of `check` or a comparison, whose lines stand in for those of the run. */
  readonly checked?: Pick<Checked, 'lines' | 'data'>;
  readonly written?: readonly Written[];
  /** What kept the command from doing as it was asked. */
  readonly refusals: readonly Located[];
  /** What went wrong in the run. */
  readonly problems?: readonly Located[];
}

const signalData = (signal: Signal) =>
  signal.kind === 'rail'
    ? { name: signal.name, type: 'rail', nominalVolts: signal.nominal }
    : { name: signal.name, type: signal.role, edges: totalEdges(signal) };

function runData({ project, run }: NonNullable<Report['ran']>) {
  return {
    kind: run.kind,
    name: project.name,
    durationSeconds: toSeconds(run.trace.end),
    signals: run.trace.signals.map(signalData),
    events: run.events.map(({ time, source, text, cause }) => ({
      timeSeconds: toSeconds(time),
      source,
      text,
      path: cause,
    })),
    rules: [],
    faults: null,
    ...kindOf(project).data(run, project),
  };
}

function writtenLines({ path, bytes, note = '' }: Written): string[] {
  const wrote = `Wrote ${path} (${formatBytes(bytes)}).`;
  if (!note.includes('\n')) return [`${wrote} ${note}`.trimEnd()];
  return [wrote, ...note.split('\n').map((line) => `  ${line}`)];
}

/** Prints the report and returns the exit status. */
export function printReport(terminal: Terminal, json: boolean, report: Report): Status {
  const { ran, checked, written = [], refusals, problems = [] } = report;
  const status = refusals.length > 0 ? EXIT.unusable : problems.some(isError) ? EXIT.failed : EXIT.fine;
  const all = [...refusals, ...problems];
  if (json) {
    const data = {
      format: 'tickscope-report',
      version: 1,
      ok: status === EXIT.fine,
      exitStatus: status,
      run: ran ? { ...runData(ran), ...checked?.data } : null,
      files: written.map(({ path, bytes, note }) => ({ path, bytes, note: note ?? null })),
      problems: all.map(problemData),
    };
    terminal.out(asJson(data));
  } else if (ran) {
    const lines = checked?.lines ?? kindOf(ran.project).lines(ran.project, ran.run);
    terminal.out(asText(written.length > 0 ? [...lines, '', ...written.flatMap(writtenLines)] : lines));
  }
  if (all.length > 0) terminal.err(asText(problemLines(all)));
  return status;
}
