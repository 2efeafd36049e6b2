import type { Time } from '../trace/time';
import { BUILTINS, commandsOf } from './commands';
import { runTopLevel, subshell } from './execute';
import { Files } from './files';
import { beyond, Budget, checkSize, COST, Halt, within } from './limits';
import { parseScript, SYNTAX_REMEDY } from './parse';
import { otherLanguage, readPaste } from './paste';
import { Patterns } from './patterns';
import type { Machine } from './process';
import { Scheduler, type Task } from './scheduler';
import { startShell } from './startup';
import { hold, Input } from './streams';
import type { Ending, Shell, System } from './system';

const SEED = 1;

/** Parses the text that a user gave, and reports what there is to say of it. */
function load(machine: Machine, pasted: string) {
  const { system } = machine;
  Object.assign(system.cursor, { line: 1, column: 1 });
  checkSize(pasted);
  const { text, remarks, positionOf } = readPaste(pasted);
  for (const { severity, fault, line, column } of remarks) {
    Object.assign(system.cursor, { line, column });
    system.report(severity, fault);
  }
  const { script, offsets, error } = parseScript(text);
  const language = otherLanguage(text, error !== undefined);
  if (language) {
    Object.assign(system.cursor, { line: 1, column: 1 });
    system.report('error', {
      message: `This is ${language}, and only shell scripts run here. Nothing was run`,
      remedy: 'Make each write to a file an echo, such as: echo 0 > /sys/class/pwm/pwmchip0/export',
    });
    return undefined;
  }
  machine.positions = new Map([...offsets].map(([node, offset]) => [node, positionOf(offset)]));
  if (!error) return script;
  Object.assign(system.cursor, positionOf(Math.min(error.offset, text.trimEnd().length)));
  system.print('err', `bash: line ${system.cursor.line}: syntax error: ${error.message}\n`);
  system.report('error', {
    message: `Syntax error: ${error.message}. Nothing was run`,
    remedy: SYNTAX_REMEDY,
  });
  return undefined;
}

function closeSubstitutions({ substitutions }: Machine): void {
  for (const stream of substitutions.values()) hold(stream, -1);
  substitutions.clear();
}

export function createShell(system: System): Shell {
  const budget = new Budget();
  let printed = 0;
  const screen = (stream: 'out' | 'err') => ({
    write(text: string) {
      budget.spend(COST.print);
      within('output', (printed += text.length));
      system.print(stream, text);
    },
  });
  const shared = {
    system,
    budget,
    files: new Files(system, budget),
    commands: commandsOf(system),
    builtins: BUILTINS,
    terminal: [{ input: new Input() }, screen('out'), screen('err')],
  };
  const createMachine = (): Machine => ({
    ...shared,
    patterns: new Patterns(budget),
    substitutions: new Map(),
    scheduler: new Scheduler(system.cursor, budget),
    positions: new Map(),
    seed: SEED,
  });

  function guarded(machine: Machine, run: () => Ending): Ending {
    budget.refill();
    printed = 0;
    try {
      return run();
    } catch (error) {
      // The stated depths fit the usual stack, but an engine may have a smaller one.
      const isOverflow = error instanceof Error && /call stack|too much recursion/i.test(error.message);
      const halt = isOverflow ? beyond('depth') : error;
      if (!(halt instanceof Halt)) throw error;
      machine.scheduler.drop(() => true);
      system.report('error', halt.fault);
      return { exit: null, reason: 'budget' };
    }
  }

  function endingOf(main: Task, isInTime: boolean): Ending {
    if (main.status !== undefined) return { exit: main.status, reason: 'ended' };
    if (!isInTime) return { exit: null, reason: 'cut off' };
    Object.assign(system.cursor, { line: main.line, column: main.column });
    throw new Halt({
      message: 'The script waits for input or for a job that can never come to an end',
      remedy: 'Check the pipes and jobs that this line waits for.',
    });
  }

  function runScript(text: string, args: readonly string[], until: Time): Ending {
    const machine = createMachine();
    return guarded(machine, () => {
      const script = load(machine, text);
      if (!script) return { exit: null, reason: 'syntax' };
      const sh = startShell(machine, 'script.sh', args);
      const main = machine.scheduler.start(subshell(sh, runTopLevel(sh, script)), () =>
        closeSubstitutions(machine),
      );
      machine.main = main;
      // As on a board, jobs go on after the script that started them.
      const isInTime = machine.scheduler.run(until, () => false);
      if (!isInTime && main.status !== undefined)
        sh.note(
          'The script had ended, but this job was still running at the end of the simulated time.',
          'To stop it with the script, end with: kill $!',
        );
      return endingOf(main, isInTime);
    });
  }

  const terminal = startShell(createMachine(), 'bash', []);

  function runLine(text: string, until: Time): Ending {
    const sh = terminal;
    const { machine, fds, args } = sh;
    const ending = guarded(machine, () => {
      const script = load(machine, text);
      if (!script) return { exit: null, reason: 'syntax' };
      const main = machine.scheduler.start(runTopLevel(sh, script));
      machine.main = main;
      const isInTime = machine.scheduler.run(until, () => main.status !== undefined);
      return endingOf(main, isInTime);
    });
    if (ending.reason === 'cut off' || ending.reason === 'budget') {
      // The line is abandoned where it stood, as by Ctrl-C.
      machine.scheduler.drop((task) => !sh.jobs.includes(task));
      for (const { hidden } of sh.frames.splice(0).reverse())
        for (const [name, variable] of hidden ?? []) sh.variables.bind(name, variable);
      Object.assign(sh, { fds, args, depth: 0, loops: 0, use: 'ignored', status: 130 });
    }
    if (ending.reason === 'syntax') sh.status = 2;
    sh.jump = undefined;
    return ending;
  }

  function idle(until: Time): void {
    guarded(terminal.machine, () => {
      terminal.machine.scheduler.run(until, () => false);
      return { exit: 0, reason: 'ended' };
    });
    system.cursor.now = until;
  }

  return {
    runScript,
    runLine,
    idle,
    get hasJobs() {
      return terminal.machine.scheduler.tasks.length > 0;
    },
    get directory() {
      return terminal.directory;
    },
    paths: () => shared.files.paths(),
    commands: () => [...new Set([...shared.commands.keys(), ...(terminal.functions?.keys() ?? [])])].sort(),
  };
}
