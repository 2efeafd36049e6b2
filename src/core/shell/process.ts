import type { Function as Definition, SyntaxNode } from 'unbash';
import { fail, ok, type Result } from '../problem';
import { describeErrno, Failure } from './failure';
import { absolute, type Files, type Opening } from './files';
import { COST, type Budget } from './limits';
import type { Patterns } from './patterns';
import type { Scheduler, Task, Work } from './scheduler';
import { hold, isFull, NULL, type Input, type Stream } from './streams';
import type { Access, Refusal, System } from './system';
import { Variables, type Variable } from './variables';

export interface Position {
  readonly line: number;
  readonly column: number;
}

/** `args` is without the command's name. */
export type Command = (sh: Process, args: string[]) => number | Work;

/** What all the processes of one shell share. */
export interface Machine {
  readonly system: System;
  readonly budget: Budget;
  readonly files: Files;
  readonly patterns: Patterns;
  readonly commands: ReadonlyMap<string, Command>;
  /** The names of those commands that are part of bash itself. */
  readonly builtins: ReadonlySet<string>;
  readonly terminal: readonly Stream[];
  /** Our ends of process substitutions, by path. */
  readonly substitutions: Map<string, Stream>;
  readonly scheduler: Scheduler;
  /** The task of the script or line being run. */
  main?: Task;
  /** Of the commands in the text being run. Those from `eval` and its like have none. */
  positions: ReadonlyMap<SyntaxNode, Position>;
  seed: number;
}

/** Leaves commands undone until something takes it. `abort` gives up the current top-level command. */
type Jump = 'break' | 'continue' | 'return' | 'abort' | 'exit';

/** How the status of the running command is used: `chained` is left of `&&`, where only `set -e` is lifted. */
export type Use = 'ignored' | 'chained' | 'tested';

const STANDARD = new Map(['/dev/stdin', '/dev/stdout', '/dev/stderr'].map((path, fd) => [path, fd]));

/** The state of one shell or subshell. Its read-only collections are replaced, so a subshell can share them. */
export class Process {
  readonly budget: Budget;
  name = 'bash';
  /** The name of the running command, for messages. */
  command = 'bash';
  args: readonly string[] = [];
  directory = '/root';
  directoryStack: readonly string[] = [];
  fds: readonly (Stream | undefined)[];
  functions: ReadonlyMap<string, Definition> | undefined;
  options: ReadonlySet<string> | undefined;
  traps: ReadonlyMap<string, { action: string; position: Position }> | undefined;
  position: Position = { line: 1, column: 1 };
  status = 0;
  pipeStatus: readonly number[] | undefined;
  /** Of the last command substitution, which is the status of a bare assignment. */
  substitutionStatus = 0;
  hasWriteFailed = false;
  use: Use = 'ignored';
  /** The shell that started this one tests its status. */
  isWatched = false;
  jump: Jump | undefined;
  /** How many loops a `break` or `continue` has yet to leave. */
  levels = 0;
  loops = 0;
  depth = 0;
  /** The running functions and sourced files, each with the variables that its locals hide. */
  frames: { name: string; hidden?: Map<string, Variable | undefined> }[] = [];
  jobs: Task[] = [];
  lastJob: Task | undefined;
  /** Where `getopts` is within a group of letters. */
  optionOffset = 1;

  constructor(
    readonly machine: Machine,
    readonly variables: Variables,
  ) {
    this.budget = machine.budget;
    this.fds = machine.terminal;
  }

  /** A subshell. One that runs while this shell goes on needs a snapshot of the variables. */
  fork(variables = new Variables(this.budget, this.variables)): Process {
    this.budget.spend(COST.fork + this.frames.length * 2);
    const child = new Process(this.machine, variables);
    child.name = this.name;
    child.args = this.args;
    child.directory = this.directory;
    child.directoryStack = this.directoryStack;
    child.fds = this.fds;
    child.functions = this.functions;
    child.options = this.options;
    child.position = this.position;
    child.status = this.status;
    child.pipeStatus = this.pipeStatus;
    child.use = this.use;
    child.isWatched = this.isWatched;
    child.depth = this.depth + 1;
    child.frames = this.frames.map(({ name, hidden }) => ({ name, hidden: hidden && new Map() }));
    child.jobs = this.jobs.slice();
    child.lastJob = this.lastJob;
    return child;
  }

  /** Runs `work` beside the other tasks. It holds this process's descriptors open until it ends. */
  start(work: Work): Task {
    const { fds } = this;
    this.budget.spend(COST.fork * 3 + fds.length);
    for (const stream of fds) hold(stream, 1);
    return this.machine.scheduler.start(work, () => fds.forEach((stream) => hold(stream, -1)));
  }

  has(option: string): boolean {
    return this.options?.has(option) ?? false;
  }

  setOption(option: string, isOn: boolean): void {
    const options = new Set(this.options);
    if (isOn) options.add(option);
    else options.delete(option);
    this.options = options;
  }

  setFd(fd: number, stream: Stream | undefined): void {
    const fds = this.fds.slice();
    fds[fd] = stream;
    this.fds = fds;
  }

  moveTo(position: Position): void {
    const { cursor } = this.machine.system;
    this.position = position;
    cursor.line = position.line;
    cursor.column = position.column;
  }

  get stdin(): Input {
    return this.inputAt(0);
  }

  inputAt(fd: number): Input {
    const input = this.fds[fd]?.input;
    if (input) return input;
    throw new Failure(`${fd}: Bad file descriptor`, `Open it for reading first, as in: exec ${fd}< file`);
  }

  out(text: string): void {
    const stream = this.fds[1];
    if (!stream?.write)
      throw new Failure(`${this.command}: write error: Bad file descriptor`, 'Open its output with >.');
    const access = this.write(stream, text);
    if (!access) return;
    this.hasWriteFailed = true;
    this.err(`${this.#origin}${this.command}: write error: ${describeErrno(access.errno)}\n`);
  }

  /** As in bash, the shell's own messages name their line, except at the prompt. */
  get #origin(): string {
    const isOwn = this.command === this.name || this.machine.builtins.has(this.command);
    return isOwn && this.name !== 'bash' ? `${this.name}: line ${this.position.line}: ` : '';
  }

  err(text: string): void {
    this.fds[2]?.write?.(this.budget.text(text));
  }

  write(stream: Stream, text: string): Access | undefined {
    const refusal = text === '' ? undefined : stream.write?.(this.budget.text(text));
    return refusal ? this.refuse('write', stream.path ?? '', refusal) : undefined;
  }

  /** Waits while the output is a full pipe. */
  *drain(): Work<void> {
    const stream = this.fds[1];
    if (isFull(stream)) yield () => !isFull(stream);
  }

  resolve(path: string): string {
    return absolute(this.directory, this.budget.text(path));
  }

  find(path: string) {
    this.budget.spend(COST.open);
    if (path === '') return 'ENOENT';
    const node = this.machine.files.find(this.resolve(path));
    return path.endsWith('/') && typeof node !== 'string' && node.kind !== 'directory' ? 'ENOTDIR' : node;
  }

  /** Tells the system of a failure, but prints nothing. */
  open(given: string, opening: Opening): Result<Stream, Access> {
    const path = this.resolve(given);
    const device = path.startsWith('/dev/') ? this.#device(path) : undefined;
    if (device) return ok(device);
    const isMisnamed = given === '' || (given.endsWith('/') && typeof this.find(given) === 'string');
    const opened = isMisnamed ? fail(given ? 'ENOTDIR' : 'ENOENT') : this.machine.files.open(path, opening);
    return opened.ok ? opened : fail(this.refuse(opening === 'read' ? 'read' : 'write', path, opened.fault));
  }

  /** As `open`, with a message in the name of the running command. */
  openOrTell(path: string, opening: Opening): Stream | undefined {
    const opened = this.open(path, opening);
    if (opened.ok) return opened.value;
    const who = (this.command === this.name && this.#origin) || `${this.command}: `;
    this.err(`${who}${path}: ${describeErrno(opened.fault.errno)}\n`);
    return undefined;
  }

  get isFailureExpected(): boolean {
    return this.use === 'tested' || this.isWatched || this.fds[2] === NULL || !this.fds[2];
  }

  refuse(operation: Access['operation'], path: string, cause: string | Refusal): Access {
    this.budget.spend(COST.failure / 3);
    const reason = typeof cause === 'string' ? { errno: cause } : { errno: cause.errno, refusal: cause };
    const access = { operation, path, ...reason, isExpected: this.isFailureExpected };
    this.machine.system.refused(access);
    return access;
  }

  /** Prints and reports a failure, and gives its status. Any other error goes on its way. */
  complain(error: unknown): number {
    if (!(error instanceof Failure)) throw error;
    this.budget.spend(COST.failure + this.depth);
    this.err(`${this.name}: line ${this.position.line}: ${error.fault.message}\n`);
    this.machine.system.report(!error.kind && this.isFailureExpected ? 'warning' : 'error', error.fault);
    if (error.kind === 'fatal') this.jump = 'exit';
    return error.status;
  }

  note(message: string, remedy: string, severity: 'note' | 'warning' = 'note'): void {
    this.budget.spend(COST.print * 2);
    this.machine.system.report(severity, { message, remedy });
  }

  #device(path: string): Stream | undefined {
    if (path === '/dev/tty' || path === '/dev/console')
      return { ...this.machine.terminal[0], ...this.machine.terminal[1] };
    const fd = STANDARD.get(path) ?? (path.startsWith('/dev/fd/') ? Number(path.slice(8)) : -1);
    return this.machine.substitutions.get(path) ?? this.fds[fd];
  }
}
