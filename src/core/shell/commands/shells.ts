// Commands that run other commands, and those that look them up.
import type { Script } from 'unbash';
import { runTopLevel, subshell } from '../execute';
import { misuse } from '../failure';
import { nameOf } from '../files';
import { COST, within } from '../limits';
import { parseInner } from '../parse';
import { readPaste } from '../paste';
import type { Command, Process } from '../process';
import type { Work } from '../scheduler';
import { findCommand, runCommand } from '../simple';
import { startShell } from '../startup';
import { scalar } from '../variables';
import { durationOf } from './clock';
import { applyOptions } from './control';
import { readOptions } from './options';

const KEYWORDS = 'if then else elif fi case esac for while until do done in function time { } ! [[ ]]'.split(
  ' ',
);
/** Builtins that are also programs, so that `sudo` and `which` find them. */
const ALSO_PROGRAMS = new Set(['echo', 'printf', 'test', '[', 'true', 'false', 'pwd', 'kill']);
const SIGTERM = 15;

const isProgram = (sh: Process, name: string) =>
  findCommand(sh, name) !== undefined && (!sh.machine.builtins.has(name) || ALSO_PROGRAMS.has(name));

export function* readSource(sh: Process, path: string): Work<Script | undefined> {
  const input = sh.openOrTell(path, 'read')?.input;
  if (!input) return undefined;
  const source = yield* input.all();
  sh.budget.spend(source.length * 2);
  const { text, remarks } = readPaste(source);
  for (const { severity, fault, line } of remarks)
    sh.note(`${path}, line ${line}: ${fault.message}`, fault.remedy, severity);
  return parseInner(sh.budget, text);
}

const bash: Command = function* (sh, args) {
  sh.budget.spend(COST.fork * 4);
  const child = startShell(sh.machine, nameOf(sh.command), [], sh);
  const flags = applyOptions(child, args, 'cils');
  if (args[0] === '--' || args[0] === '-') args.shift();
  let script: Script | undefined;
  if (flags.includes('c')) {
    const text = args.shift();
    if (text === undefined) throw misuse(`${sh.command}: -c needs a command`, `sh -c 'COMMAND'`, 2);
    script = parseInner(sh.budget, text);
    child.name = args.shift() ?? child.name;
  } else if (args.length > 0 && !flags.includes('s')) {
    child.name = args.shift() ?? '';
    child.variables.set('BASH_SOURCE', child.name);
    script = yield* readSource(sh, child.name);
  } else if (sh.fds[0] === sh.machine.terminal[0]) {
    sh.note(
      'No new shell was opened: the lines that follow run as root anyway.',
      'Nothing needs to change here.',
    );
    return 0;
  } else script = parseInner(sh.budget, yield* sh.stdin.all());
  child.args = args;
  return script ? yield* subshell(child, runTopLevel(child, script)) : 127;
};

/** Runs a program in a process of its own, after any NAME=VALUE in front of it. */
function* runProgram(sh: Process, args: string[], child = sh.fork()): Work {
  within('depth', (child.depth += 2));
  sh.budget.spend(args.length);
  for (let match; (match = /^(\w+)=(.*)$/s.exec(args[0] ?? '')); args.shift())
    child.variables.bind(match[1] ?? '', scalar(match[2], 'x'));
  const [name, ...rest] = args;
  if (name === undefined) throw misuse(`${sh.command}: the command is missing`, `${sh.command} COMMAND`);
  if (sh.machine.builtins.has(name) && !isProgram(sh, name))
    throw misuse(
      `${sh.command}: ${name}: command not found, since it is part of the shell`,
      `${name} ..., without ${sh.command}`,
      127,
    );
  return yield* runCommand(child, name, rest);
}

const sudo: Command = (sh, args) => {
  const long = { user: 'u', 'preserve-env': 'E', login: 'i', shell: 's' };
  const options = readOptions(sh, args, 'EHSiknsvu:', { isOrdered: true, long });
  const { operands } = options;
  if (operands.length === 0 && (options.has('v') || options.has('k'))) return 0;
  return runProgram(
    sh,
    operands.length === 0 && (options.has('i') || options.has('s')) ? ['bash'] : operands,
  );
};

const su: Command = (sh, args) => {
  const command = readOptions(sh, args, 'lmpc:s:', { long: { command: 'c', login: 'l' } }).get('c');
  return bash(sh, command === undefined ? [] : ['-c', command]);
};

const env: Command = (sh, args) => {
  const options = readOptions(sh, args, 'iu:', { isOrdered: true });
  const child = sh.fork();
  for (const name of options.has('i') ? sh.variables.names() : options.all('u'))
    child.variables.bind(name, undefined);
  const { operands } = options;
  return runProgram(
    sh,
    operands.every((arg) => arg.includes('=')) ? [...operands, 'printenv'] : operands,
    child,
  );
};

const printenv: Command = (sh, args) => {
  const exported = sh.variables.names().filter((name) => sh.variables.peek(name)?.flags.includes('x'));
  const names = args.length > 0 ? args.filter((name) => exported.includes(name)) : exported;
  for (const name of names) sh.out(`${args.length > 0 ? '' : `${name}=`}${sh.variables.get(name) ?? ''}\n`);
  return Number(names.length < args.length);
};

const timeout: Command = function* (sh, args) {
  const [limit = '', ...command] = readOptions(sh, args, 's:k:', { isOrdered: true }).operands;
  const { scheduler } = sh.machine;
  const duration = durationOf(sh, limit);
  const child = sh.fork();
  const task = child.start(subshell(child, runProgram(child, command)));
  const timer = duration > 0n ? scheduler.startTimer(duration) : undefined;
  try {
    yield () => task.status !== undefined || timer?.status !== undefined;
  } finally {
    scheduler.drop((other) => other === timer);
    scheduler.kill(task, SIGTERM);
  }
  if (task.status !== undefined) return task.status;
  yield () => task.status !== undefined;
  return 124;
};

const xargs: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'rn:I:', { isOrdered: true });
  const command = options.operands.length > 0 ? options.operands : ['echo'];
  const mark = options.get('I');
  const items =
    sh.budget.text(yield* sh.stdin.all()).match(mark ? /\S.*/g : /(?:"[^"\n]*"|'[^'\n]*'|\S)+/g) ?? [];
  sh.budget.items(items.length);
  const size = mark ? 1 : Math.max(Number(options.get('n')) || items.length, 1);
  let status = 0;
  for (let at = 0; at < (items.length || Number(!mark && !options.has('r'))); at += size) {
    const batch = items.slice(at, at + size).map((item) => item.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
    const fill = (arg: string) => (mark ? arg.replaceAll(mark, () => sh.budget.text(batch.join(''))) : arg);
    if (yield* runProgram(sh, [...command.map(fill), ...(mark ? [] : batch)])) status = 123;
  }
  return status;
};

function kindOf(sh: Process, name: string) {
  if (KEYWORDS.includes(name)) return 'keyword';
  if (sh.functions?.has(name)) return 'function';
  if (sh.machine.builtins.has(name)) return 'builtin';
  return isProgram(sh, name) ? 'file' : undefined;
}

const pathOf = (name: string) => (name.includes('/') ? name : `/usr/bin/${name}`);

/** Prints what `tell` has to say of each name, and fails if there is one of which it knows nothing. */
function lookUp(sh: Process, names: string[], tell: (name: string) => string | undefined | false): number {
  const lines = names.map(tell);
  for (const line of lines) if (line) sh.out(`${line}\n`);
  return Number(!lines.every(Boolean));
}

const which: Command = (sh, args) =>
  lookUp(sh, readOptions(sh, args, 'a').operands, (name) => isProgram(sh, name) && pathOf(name));

const type: Command = (sh, args) => {
  const options = readOptions(sh, args, 'tpP');
  if (options.has('p') || options.has('P')) return which(sh, options.operands);
  return lookUp(sh, options.operands, (name) => {
    const kind = kindOf(sh, name);
    if (options.has('t')) return kind;
    if (!kind) sh.err(`type: ${name}: not found\n`);
    return (
      kind &&
      `${name} is ${kind === 'file' ? pathOf(name) : kind === 'function' ? 'a function' : `a shell ${kind}`}`
    );
  });
};

const command: Command = (sh, args) => {
  const options = readOptions(sh, args, 'pvV', { isOrdered: true });
  const [name, ...rest] = options.operands;
  if (options.has('V')) return type(sh, options.operands);
  if (options.has('v'))
    return lookUp(
      sh,
      options.operands,
      (each) => kindOf(sh, each) && (kindOf(sh, each) === 'file' ? pathOf(each) : each),
    );
  sh.budget.spend(args.length);
  return name === undefined ? 0 : runCommand(sh, name, rest);
};

const help: Command = (sh) => {
  const names = [...sh.machine.commands.keys()].sort().join(' ');
  sh.out(`The commands of this board:\n${names.replace(/(.{1,78})(?: |$)/g, '  $1\n')}`);
  return 0;
};

export const LOOKUP: Record<string, Command> = {
  command,
  builtin: command,
  type,
  help,
  hash: (sh, args) => Number(!readOptions(sh, args, 'r').operands.every((name) => kindOf(sh, name))),
};

export const RUNNERS: Record<string, Command> = {
  bash,
  sh: bash,
  sudo,
  su,
  env,
  printenv,
  timeout,
  xargs,
  which,
  nohup: (sh, args) => runProgram(sh, args),
  busybox: (sh, args) => runProgram(sh, args),
  nice: (sh, args) => runProgram(sh, readOptions(sh, args, 'n:', { isOrdered: true }).operands),
};
