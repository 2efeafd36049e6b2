import { quote } from '../../problem';
import { SHELL_PID } from '../assign';
import { shellQuote } from '../escapes';
import { Failure, Killed, misuse, unsupported } from '../failure';
import type { Command, Process } from '../process';
import type { Task } from '../scheduler';
import { readOptions } from './options';

/** By number. */
const SIGNALS =
  'EXIT HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH'.split(
    ' ',
  );

function signalOf(sh: Process, given: string): string {
  const name = /^\d+$/.test(given) ? SIGNALS[Number(given)] : given.toUpperCase().replace(/^SIG/, '');
  if (name === 'DEBUG' || name === 'RETURN') throw unsupported(`A trap on ${name}`);
  if (name && (name === 'ERR' || SIGNALS.includes(name))) return name;
  throw new Failure(
    `${sh.command}: ${quote(given)}: invalid signal specification`,
    'Name a signal such as INT or TERM.',
  );
}

const trap: Command = (sh, args) => {
  const options = readOptions(sh, args, 'p', { isOrdered: true });
  const [action, ...signals] = options.operands;
  if (action === undefined || options.has('p')) {
    for (const [name, set] of sh.traps ?? [])
      sh.out(
        `trap -- ${shellQuote(set.action, true)} ${name === 'EXIT' || name === 'ERR' ? '' : 'SIG'}${name}\n`,
      );
    return 0;
  }
  const traps = new Map(sh.traps);
  sh.budget.items(traps.size + args.length);
  if (signals.length === 0) traps.delete(signalOf(sh, action));
  for (const signal of signals) {
    if (action === '-') traps.delete(signalOf(sh, signal));
    else traps.set(signalOf(sh, signal), { action, position: sh.position });
  }
  sh.traps = traps;
  return 0;
};

const isRunning = (job: Task) => job.status === undefined;

function jobOf(sh: Process, name: string): Task | undefined {
  sh.budget.spend(sh.jobs.length / 4);
  if (/^%[%+]?$/.test(name)) return sh.jobs.at(-1);
  return name.startsWith('%')
    ? sh.jobs[Number(name.slice(1)) - 1]
    : sh.jobs.find(({ id }) => String(id) === name);
}

const noJob = (sh: Process, name: string, status: number) =>
  sh.complain(
    new Failure(
      `${sh.command}: ${quote(name)}: no such job`,
      'Keep the number from $! just after starting a job with &.',
      status,
    ),
  );

const wait: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'n');
  const running = sh.jobs.filter(isRunning);
  sh.budget.spend(sh.depth + sh.jobs.length);
  if (options.has('n')) {
    if (running.length > 0) yield () => !running.every(isRunning);
    return running.find((job) => !isRunning(job))?.status ?? 127;
  }
  let status = 0;
  for (const name of options.operands) {
    const job = jobOf(sh, name);
    if (job) yield () => !isRunning(job);
    status = job?.status ?? noJob(sh, name, 127);
  }
  if (options.operands.length > 0) return status;
  for (const job of running) yield () => !isRunning(job);
  sh.jobs = [];
  return 0;
};

const kill: Command = (sh, args) => {
  if (args[0] === '-l') throw unsupported('kill -l');
  let given = 'TERM';
  if (args[0] === '-s' || args[0] === '-n') given = args.splice(0, 2)[1] ?? '';
  else if (/^-\w/.test(args[0] ?? '')) given = args.shift()?.slice(1) ?? '';
  const name = signalOf(sh, given);
  const signal = SIGNALS.indexOf(name);
  const targets = args.filter((arg) => arg !== '--');
  if (targets.length === 0) throw misuse('kill: the job is missing', 'kill $!', 2);
  if (/^(ERR|CHLD|CONT|STOP|TSTP|TT..|URG|WINCH)$/.test(name)) throw unsupported(`The signal ${name}`);
  let status = 0;
  for (const target of targets) {
    const isGroup = target === '0' || target === `-${SHELL_PID}`;
    const isSelf = isGroup || target === String(SHELL_PID);
    const job = jobOf(sh, target);
    if (!isSelf && !(job && isRunning(job))) {
      // A script asks with signal 0 just to learn this.
      status = signal === 0 ? 1 : noJob(sh, target, 1);
      continue;
    }
    if (signal === 0) continue;
    const { scheduler, main } = sh.machine;
    for (const task of isGroup ? scheduler.tasks : [isSelf ? main : job])
      if (task) scheduler.kill(task, signal);
    if (isSelf && sh.traps?.has(name))
      sh.note(
        `The trap on ${name} was not run: signals end a script here.`,
        'Put the clean-up in a trap on EXIT.',
        'warning',
      );
    if (isGroup || (isSelf && scheduler.current === main)) throw new Killed(signal);
  }
  return status;
};

const jobs: Command = (sh, args) => {
  const options = readOptions(sh, args, 'prl');
  sh.budget.spend(sh.jobs.length);
  for (const [index, job] of sh.jobs.entries())
    if (isRunning(job)) sh.out(options.has('p') ? `${job.id}\n` : `[${index + 1}]  ${job.id} Running\n`);
  return 0;
};

const disown: Command = (sh, args) => {
  const [name = '%%'] = readOptions(sh, args, '').operands;
  const job = jobOf(sh, name);
  sh.jobs = sh.jobs.filter((other) => other !== job);
  return job ? 0 : noJob(sh, name, 1);
};

export const JOBS = { trap, wait, kill, jobs, disown };
