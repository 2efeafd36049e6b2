// One board with a shell on it, and the record of all that happens there.
import type { Fault, Path, Problem } from '../problem';
import { Reader } from '../reader';
import type { Position } from '../shell/process';
import { createShell } from '../shell/shell';
import type { Access, Cursor, Directory, Shell } from '../shell/system';
import type { Time } from '../trace/time';
import { readBoard, type Board } from './board';
import { driverCalls } from './driver-calls';
import { explain, strayFile } from './explain';
import { pwmTool } from './pwm-tool/tool';
import type { Printed, ScriptRun, Write } from './run';
import type { ScriptProject } from './schema';
import { buildSys } from './sysfs';

/** A loop may fail in a new way on every turn. */
const MAX_PROBLEMS_A_LINE = 3;

/** The proposal of 2013 was never released, so it goes by a kernel of that year. */
const RELEASES = { '6.12': '6.12.0', '6.1': '6.1.0', '2013': '3.9.0' };

const LISTS: Record<string, string> = { chips: 'chip', lookup: 'lookup line', files: 'file' };
const placeLabel = ([key, index, ...rest]: Path) =>
  [typeof index === 'number' ? `${LISTS[key!]} ${key === 'chips' ? index : index + 1}` : key, ...rest].join(
    ', ',
  );

/** A cursor that tells when time is about to pass. */
class Clock implements Cursor {
  line = 1;
  column = 1;
  #now: Time = 0n;

  constructor(private readonly onPause: (time: Time) => void) {}

  get now(): Time {
    return this.#now;
  }

  set now(time: Time) {
    if (time > this.#now) this.onPause(this.#now);
    this.#now = time;
  }
}

export class Session {
  readonly reader = new Reader(placeLabel);
  readonly printed: Printed[] = [];
  readonly writes: Write[] = [];
  readonly pauses: ScriptRun['pauses'][number][] = [];
  readonly cursor: Cursor;
  readonly board: Board;
  readonly sys: Directory;
  /** The index of the typed line that is running, once the script has ended. */
  typed: number | undefined;
  /** Where its commands stand, if the script is a bare tune. */
  tune: readonly Position[] | undefined;
  /** Of the first call that failed since this was cleared. */
  errno: string | undefined;
  private readonly causes: Path[] = [];
  private readonly told = new Map<string, Set<string>>();

  constructor(private readonly project: ScriptProject) {
    this.cursor = new Clock((time) => this.pauses.push({ time, cause: this.cause }));
    this.board = readBoard(this.reader, project, this);
    this.sys = buildSys(this.board, {
      wrote: (path, text, refusal) =>
        this.wrote(path, text.endsWith('\n') ? text.slice(0, -1) : text, refusal?.errno),
      warn: (fault) => this.report('warning', fault),
    });
  }

  get cause(): Path {
    const { line } = this.cursor;
    return this.typed === undefined ? (this.causes[line] ??= ['script', line]) : ['terminal', this.typed];
  }

  openShell(): Shell {
    const { cursor, sys, board, report } = this;
    const absolute = (path: string) =>
      path.startsWith('/') ? path : `/root/${path.replace(/^(\.|~)\//, '')}`;
    return createShell({
      cursor,
      sys,
      release: RELEASES[board.kernel],
      files: new Map(this.project.files?.map(({ path, text }) => [absolute(path), text])),
      programs: new Map([
        ['pwm', pwmTool(report, (index) => this.playing(index))],
        ...driverCalls(board, (refusal) => report('error', refusal)),
      ]),
      print: (stream, text) => this.printed.push({ time: cursor.now, cause: this.cause, stream, text }),
      refused: (access) => this.refused(access),
      created(path) {
        const stray = strayFile(path);
        if (stray) report('warning', stray);
      },
      report,
    });
  }

  readonly report = (severity: Problem['severity'], fault: Fault): void => {
    const { typed, cursor } = this;
    const { line, column } = cursor;
    const place =
      typed === undefined
        ? { label: `line ${line}`, path: ['script'], line, column }
        : { label: `typed line ${typed + 1}`, path: this.cause };
    this.errno ??= fault.errno;
    const told = this.told.get(`${place.label} ${severity}`) ?? new Set();
    if (told.has(fault.message) || told.size >= MAX_PROBLEMS_A_LINE) return;
    this.told.set(`${place.label} ${severity}`, told.add(fault.message));
    this.reader.problems.push({ severity, ...fault, place });
  };

  private playing(index: number): void {
    if (this.typed === undefined) Object.assign(this.cursor, this.tune?.[index]);
  }

  private wrote(path: string, value: string, errno: string | undefined): void {
    this.writes.push({ time: this.cursor.now, cause: this.cause, path, value, errno });
  }

  private refused(access: Access): void {
    const { operation, path, errno, refusal, isExpected } = access;
    if (operation === 'write' && !refusal && path.startsWith('/sys/')) this.wrote(path, '', errno);
    this.report(isExpected ? 'warning' : 'error', explain(this.board, this.sys, access));
  }
}
