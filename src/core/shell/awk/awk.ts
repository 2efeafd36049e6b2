import { readOptions } from '../commands/options';
import { unescape } from '../escapes';
import { misuse, unsupported } from '../failure';
import { COST } from '../limits';
import type { Command } from '../process';
import type { Work } from '../scheduler';
import { Io, setVariable } from './io';
import { parseAwk, type Program, type Statement } from './parse';
import { Leaving, Runner } from './run';
import { fromInput, isTrue, State } from './state';

const USAGE = "awk [-F SEPARATOR] [-v NAME=VALUE] 'PROGRAM' [FILE...]";

/** False if it met an `exit`. */
function* survives(work: Work<void>): Work<boolean> {
  try {
    yield* work;
    return true;
  } catch (error) {
    if (error instanceof Leaving) return error.word !== 'exit';
    throw error;
  }
}

function* runAll(runner: Runner, statements: readonly Statement[]): Work<void> {
  for (const statement of statements) yield* runner.run(statement);
}

function* runRules(runner: Runner, rules: Program['rules']): Work<void> {
  for (const rule of rules) {
    if (rule.from && !rule.isInRange && !isTrue(yield* runner.value(rule.from))) continue;
    if (rule.to) rule.isInRange = !isTrue(yield* runner.value(rule.to));
    yield* runner.run(rule.action);
  }
}

export const awk: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'F:v:f:', { isOrdered: true });
  const [path, separator] = [options.get('f'), options.get('F')];
  const file = path === undefined ? undefined : sh.openOrTell(path, 'read')?.input;
  if (path !== undefined && !file) return 2;
  const source = file ? yield* file.all() : options.operands.shift();
  if (source === undefined) throw misuse('awk: the program is missing', USAGE, 2);
  sh.budget.spend(COST.parse * 5 + source.length * 8);
  const program = parseAwk(source);
  const setting = /\b(OFMT|CONVFMT|IGNORECASE|FIELDWIDTHS|FPAT)\s*=/.exec([source, ...args].join(' '))?.[1];
  if (setting) throw unsupported(`awk: setting ${setting}`);

  const state = new State(sh);
  if (separator !== undefined) state.set('FS', unescape(separator, 'format').text);
  for (const pair of options.all('v'))
    if (!setVariable(state, pair)) throw misuse('awk: -v needs NAME=VALUE', USAGE, 2);
  ['awk', ...options.operands].forEach((arg, index) =>
    state.setElement('ARGV', String(index), fromInput(arg)),
  );
  state.set('ARGC', options.operands.length + 1);
  for (const name of source.includes('ENVIRON') ? sh.variables.names() : [])
    if (sh.variables.peek(name)?.flags.includes('x'))
      state.setElement('ENVIRON', name, fromInput(sh.variables.get(name) ?? ''));

  const io = new Io(state, options.operands);
  const runner = new Runner(program, state, io);
  let goesOn =
    (yield* survives(runAll(runner, program.BEGIN))) && program.rules.length + program.END.length > 0;
  for (let record; goesOn && (record = yield* io.record()) !== undefined;) {
    state.setField(0, record);
    goesOn = yield* survives(runRules(runner, program.rules));
  }
  yield* survives(runAll(runner, program.END));
  yield* io.closeAll();
  return runner.status;
};
