// Lists, pipelines, subshells and traps.
import type { AndOr, CompoundList, Pipeline, PipelineNode, Redirected, Script, Statement } from 'unbash';
import { toSeconds } from '../trace/time';
import { runArithmeticFor, runCase, runCondition, runFor, runIf, runWhile } from './compound';
import { Killed, unsupported } from './failure';
import { COST, within } from './limits';
import { parseInner } from './parse';
import { sharesLine } from './parse';
import type { Process, Use } from './process';
import { redirect, restore } from './redirect';
import type { Task, Work } from './scheduler';
import { runSimple } from './simple';
import { createPipe, NULL, type Stream } from './streams';

type Node = PipelineNode | AndOr | CompoundList;

const SIGKILL = 9;
const REMEMBERED_JOBS = 256;

/** The commands whose own failure meets `set -e`. Other compound ones only pass on a status. */
const CHECKED = new Set(['Command', 'Subshell', 'TestCommand', 'ArithmeticCommand']);

function* runTrap(sh: Process, name: string): Work<void> {
  const trap = sh.traps?.get(name);
  if (!trap) return;
  const { status, position, traps } = sh;
  const others = new Map(traps);
  others.delete(name);
  sh.traps = others;
  if (name === 'EXIT') sh.moveTo(trap.position);
  try {
    yield* runList(sh, parseInner(sh.budget, trap.action));
  } catch (error) {
    sh.complain(error);
  }
  if (sh.traps === others) sh.traps = traps;
  if (sh.jump !== 'exit') sh.status = status;
  sh.moveTo(position);
}

function* checkStatus(sh: Process, status: number): Work {
  sh.status = status;
  if (status === 0 || sh.use !== 'ignored' || sh.jump) return status;
  if (sh.frames.length === 0 || sh.has('errtrace')) yield* runTrap(sh, 'ERR');
  if (sh.has('errexit')) sh.jump = 'exit';
  return sh.status;
}

/** Runs all that a process has to do, and then its EXIT trap. */
export function* subshell(sh: Process, work: Work): Work {
  let killed: Killed | undefined;
  try {
    sh.status = yield* work;
  } catch (error) {
    if (error instanceof Killed) killed = error;
    else sh.status = sh.complain(error);
  }
  sh.jump = undefined;
  if (sh.traps && killed?.signal !== SIGKILL) yield* runTrap(sh, 'EXIT');
  if (killed) throw killed;
  return sh.status;
}

function startJob(sh: Process, node: Node): number {
  const child = sh.fork(sh.variables.snapshot());
  if (child.fds[0] === sh.machine.terminal[0]) child.setFd(0, NULL);
  sh.lastJob = child.start(subshell(child, execute(child, node)));
  if (sh.jobs.length >= REMEMBERED_JOBS) sh.jobs = sh.jobs.filter((job) => job.status === undefined);
  sh.jobs.push(sh.lastJob);
  return (sh.status = 0);
}

export function* runList(sh: Process, list: { readonly commands: readonly Statement[] }): Work {
  let status = 0;
  for (const { command, background } of list.commands) {
    status = background ? startJob(sh, command) : yield* execute(sh, command);
    if (sh.jump) break;
  }
  return status;
}

/** A whole script, which goes on at the next line after a command that an expansion has aborted. */
export function* runTopLevel(sh: Process, script: Script): Work {
  let status = 0;
  let isAborted = false;
  for (const statement of script.commands) {
    if (isAborted && sharesLine(statement)) continue;
    status = yield* runList(sh, { commands: [statement] });
    isAborted = sh.jump === 'abort' && !sh.has('errexit');
    if (isAborted) sh.jump = undefined;
    if (sh.jump) break;
  }
  return status;
}

export function* runAs(sh: Process, use: Use, work: Work): Work {
  const outer = sh.use;
  if (outer !== 'tested') sh.use = use;
  try {
    return yield* work;
  } finally {
    sh.use = outer;
  }
}

function* runAndOr(sh: Process, { commands, operators }: AndOr): Work {
  const lastOr = operators.lastIndexOf('||');
  let status = 0;
  for (const [index, command] of commands.entries()) {
    if (index > 0 && (operators[index - 1] === '&&') !== (status === 0)) continue;
    const work = execute(sh, command);
    status = yield* index === operators.length
      ? work
      : runAs(sh, index <= lastOr ? 'tested' : 'chained', work);
    if (sh.jump) break;
  }
  return status;
}

function* runStages(sh: Process, { commands, operators }: Pipeline): Work {
  if (commands.length < 2) return commands[0] ? yield* execute(sh, commands[0]) : 0;
  const tasks: Task[] = [];
  let input: Stream | undefined = sh.fds[0];
  for (const [index, command] of commands.entries()) {
    const child = sh.fork();
    const [reading, writing] = index < operators.length ? createPipe() : [undefined, sh.fds[1]];
    child.fds = [input, writing, operators[index] === '|&' ? writing : sh.fds[2], ...sh.fds.slice(3)];
    tasks.push(child.start(subshell(child, execute(child, command))));
    input = reading;
  }
  try {
    sh.budget.spend(sh.depth);
    yield () => tasks.every((task) => task.status !== undefined);
  } catch (error) {
    if (error instanceof Killed) for (const task of tasks) sh.machine.scheduler.kill(task, error.signal);
    throw error;
  }
  const statuses = (sh.pipeStatus = tasks.map((task) => task.status ?? 0));
  return (sh.has('pipefail') ? statuses.findLast((status) => status !== 0) : statuses.at(-1)) ?? 0;
}

function* runPipeline(sh: Process, pipeline: Pipeline): Work {
  const { cursor } = sh.machine.system;
  const start = cursor.now;
  const negations = pipeline.prefixes.filter(({ type }) => type === 'Negation').length;
  const work = runStages(sh, pipeline);
  const status = yield* negations > 0 ? runAs(sh, 'tested', work) : work;
  if (pipeline.prefixes.length > negations) {
    const seconds = toSeconds(cursor.now - start);
    sh.err(
      `\nreal\t${Math.floor(seconds / 60)}m${(seconds % 60).toFixed(3)}s\nuser\t0m0.000s\nsys\t0m0.000s\n`,
    );
  }
  if (negations % 2 === 1 && !sh.jump) return Number(status === 0);
  return negations === 0 && pipeline.commands.length > 1 ? yield* checkStatus(sh, status) : status;
}

function* runRedirected(sh: Process, { command, redirects }: Redirected): Work {
  const before = sh.fds;
  let during: Process['fds'] | undefined;
  try {
    if (yield* redirect(sh, redirects)) {
      during = sh.fds;
      return yield* execute(sh, command);
    }
  } finally {
    restore(sh, before, during ?? sh.fds);
  }
  return yield* checkStatus(sh, 1);
}

function dispatch(sh: Process, node: Node): Work | number {
  switch (node.type) {
    case 'Command':
      return runSimple(sh, node);
    case 'AndOr':
      return runAndOr(sh, node);
    case 'Pipeline':
      return runPipeline(sh, node);
    case 'Redirected':
      return runRedirected(sh, node);
    case 'CompoundList':
      return runList(sh, node);
    case 'BraceGroup':
      return runList(sh, node.body);
    case 'Subshell': {
      const child = sh.fork();
      return subshell(child, runList(child, node.body));
    }
    case 'If':
      return runIf(sh, node);
    case 'For':
      return runFor(sh, node);
    case 'ArithmeticFor':
      return runArithmeticFor(sh, node);
    case 'While':
      return runWhile(sh, node);
    case 'Case':
      return runCase(sh, node);
    case 'TestCommand':
    case 'ArithmeticCommand':
      return runCondition(sh, node);
    case 'Function':
      sh.budget.spend(COST.entry + (sh.functions?.size ?? 0));
      sh.functions = new Map(sh.functions).set(node.name.value, node);
      return 0;
    case 'Select':
    case 'Coproc':
      return sh.complain(unsupported(`"${node.type.toLowerCase()}"`));
  }
}

export function* execute(sh: Process, node: Node): Work {
  const position = sh.machine.positions.get(node);
  if (position) sh.moveTo(position);
  sh.budget.spend(COST.command);
  within('depth', ++sh.depth);
  let status;
  try {
    const work = dispatch(sh, node);
    status = typeof work === 'number' ? work : yield* work;
  } catch (error) {
    status = sh.complain(error);
    sh.jump ??= 'abort';
  } finally {
    sh.depth--;
  }
  sh.status = status;
  if (!CHECKED.has(node.type)) return status;
  sh.pipeStatus = undefined;
  return status === 0 || sh.use !== 'ignored' ? status : yield* checkStatus(sh, status);
}
