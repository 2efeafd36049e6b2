// A simple command: its assignments, words and redirections, and finding what it names.
import type { Assignment, Command as Simple, Function as Definition, Word } from 'unbash';
import { memoize } from '../memo';
import { quote } from '../problem';
import { assign, keyOf } from './assign';
import { shellQuote } from './escapes';
import { execute } from './execute';
import { expandAtOnce, expandText, expandWhole, expandWords } from './expand';
import { Failure } from './failure';
import { nameOf } from './files';
import { COST } from './limits';
import type { Command, Process } from './process';
import { redirect, restore } from './redirect';
import type { Work } from './scheduler';
import { isFull } from './streams';
import { scalar, type Variable } from './variables';
import { reparse } from './words';

/** An array's items as written, each with its subscript if it has one. */
export type Items = readonly (readonly [subscript: string | undefined, value: string])[];

/** The arrays among the arguments of `declare` and its like, by the place of their `name=` from the end. */
export const arrayArguments = new WeakMap<Process, Map<number, Items>>();

function* expandItems(sh: Process, elements: readonly Word[]): Work<Items> {
  const items: Items[number][] = [];
  for (const element of elements) {
    const [, subscript, value] = /^\[(.+?)\]=(.*)$/s.exec(element.text) ?? [];
    if (subscript === undefined || value === undefined)
      for (const field of yield* expandWords(sh, [element])) items.push([undefined, field]);
    else {
      const key = yield* expandWhole(sh, reparse(sh.budget, subscript));
      items.push([key.text, (yield* expandWhole(sh, reparse(sh.budget, value))).text]);
    }
  }
  return items;
}

export function assignItems(sh: Process, name: string, items: Items, isAppended: boolean): void {
  if (!isAppended) sh.variables.setArray(name, []);
  const variable = sh.variables.writable(name);
  sh.variables.asArray(variable);
  let next = variable.end;
  for (let at = 0; at < items.length; at++) {
    const [subscript, value = ''] = items[at] ?? [];
    if (subscript === undefined && variable.flags.includes('A'))
      assign(sh, name, items[++at]?.[1] ?? '', value);
    else {
      const key = subscript === undefined ? next : keyOf(sh, name, subscript);
      assign(sh, name, value, key);
      next = Number(key) + 1;
    }
  }
}

const trace = (sh: Process, text: string) => sh.err(`${sh.variables.get('PS4') ?? '+ '}${text}\n`);

function* runAssignment(sh: Process, { name, index, value, append = false, text }: Assignment): Work<void> {
  if (value.type === 'ArrayValue') {
    if (sh.has('xtrace')) trace(sh, text);
    return assignItems(sh, name, yield* expandItems(sh, value.elements), append);
  }
  const expanded = yield* expandText(sh, value);
  if (sh.has('xtrace')) trace(sh, `${name}${append ? '+' : ''}=${expanded && shellQuote(expanded)}`);
  assign(sh, name, expanded, index && keyOf(sh, name, yield* expandText(sh, index)), append);
}

/** For `declare` and its like, whose assignments are not split. */
function* expandDeclaration(sh: Process, words: readonly (Word | Assignment)[]): Work<string[]> {
  let fields: string[] = [];
  const arrays: [number, Items][] = [];
  for (const word of words) {
    if (word.type === 'Word') {
      fields = fields.concat(yield* expandWords(sh, [word]));
      continue;
    }
    const { name, index, append, value } = word;
    const target = `${name}${index ? `[${yield* expandText(sh, index)}]` : ''}${append ? '+' : ''}=`;
    if (value.type === 'ArrayValue') arrays.push([fields.length, yield* expandItems(sh, value.elements)]);
    fields.push(value.type === 'ArrayValue' ? target : target + (yield* expandText(sh, value)));
  }
  arrayArguments.set(sh, new Map(arrays.map(([at, items]) => [fields.length - at, items])));
  return fields;
}

function* callFunction(sh: Process, definition: Definition, args: string[]): Work {
  const { args: outer, loops, position } = sh;
  const hidden = new Map<string, Variable | undefined>();
  sh.budget.spend(COST.command);
  sh.frames.push({ name: definition.name.value, hidden });
  sh.args = args;
  sh.loops = 0;
  try {
    const status = yield* execute(sh, definition.body);
    if (sh.jump === 'return') sh.jump = undefined;
    sh.moveTo(position);
    return status;
  } finally {
    sh.frames.pop();
    for (const [name, variable] of hidden) sh.variables.bind(name, variable);
    sh.args = outer;
    sh.loops = loops;
  }
}

/** A command by its name, or by a path to where programs are kept. */
export const findCommand = ({ machine }: Process, name: string): Command | undefined =>
  machine.commands.get(name) ??
  (/^(\/usr(\/local)?)?\/s?bin\/[^/]+$/.test(name) ? machine.commands.get(nameOf(name)) : undefined);

function notFound(sh: Process, name: string, [next]: string[]): Failure {
  let remedy =
    'The simulated board has only the commands that "help" lists. Use one of them, or leave this out.';
  if (next?.startsWith('=')) remedy = `To set a variable, leave out the spaces around the "=".`;
  else if (/^\[./.test(name)) remedy = 'Put a space after the "[" and before the "]".';
  else if (/^(dmesg|lsmod|journalctl)$/.test(name))
    remedy = 'The simulated kernel has no log or modules. For its channels: cat /sys/kernel/debug/pwm';
  else if (name === 'tree') remedy = 'To list a tree, use find.';
  else if (name.includes('/')) remedy = 'To run another script, add it to the files of the board.';
  else if (sh.machine.commands.has(name.toLowerCase()))
    remedy = `Write it in lower case: ${name.toLowerCase()}`;
  return new Failure(
    `${/^[\w./-]{1,48}$/.test(name) ? name : quote(name)}: command not found`,
    remedy,
    127,
    'mistake',
  );
}

/** Runs a command that is not a function. */
export function* runCommand(sh: Process, name: string, args: string[]): Work {
  sh.command = name;
  sh.hasWriteFailed = false;
  try {
    let command = findCommand(sh, name);
    if (!command && name.includes('/')) {
      const node = sh.find(name);
      if (typeof node !== 'string' && node.kind === 'plain')
        return yield* runCommand(sh, 'bash', [name, ...args]);
      if (sh.machine.system.programs.has(nameOf(name))) command = findCommand(sh, nameOf(name));
    }
    if (!command) throw notFound(sh, name, args);
    const work = command(sh, args);
    const status = typeof work === 'number' ? work : yield* work;
    const { hasWriteFailed } = sh;
    sh.hasWriteFailed = false;
    if (isFull(sh.fds[1])) yield* sh.drain();
    return status || Number(hasWriteFailed);
  } catch (error) {
    return sh.complain(error);
  }
}

const shapeOf = memoize((node: Simple) => {
  const all = node.name ? [node.name, ...node.args] : [];
  const words = all.filter((word) => word.type === 'Word');
  const assignments = node.prefix.filter((item) => item.type === 'Assignment');
  return { all, words, assignments, redirects: node.redirects };
});

/** It works here, where everything runs as root, and is the commonest reason for EACCES on a board. */
function checkSudo(sh: Process, args: readonly string[], redirects: Simple['redirects']): void {
  const isWriting = redirects.some(({ operator }) => operator === '>' || operator === '>>');
  if (isWriting && (args[0] === 'echo' || args[0] === 'printf'))
    sh.note(
      'sudo does not cover the ">": on a board, the file is opened with your own rights.',
      'Unless you are root there, write: echo VALUE | sudo tee FILE',
    );
}

export function* runSimple(sh: Process, node: Simple): Work {
  const { all, words, assignments, redirects } = shapeOf(node);
  sh.substitutionStatus = 0;
  const args =
    all.length === words.length
      ? (expandAtOnce(sh, words) ?? (yield* expandWords(sh, words)))
      : yield* expandDeclaration(sh, all);
  const name = args.shift();
  const before = sh.fds;
  let during: Process['fds'] | undefined;
  let hidden: [string, Variable | undefined][] | undefined;
  try {
    for (const assignment of assignments) {
      if (name !== undefined) {
        const old = sh.variables.peek(assignment.name);
        (hidden ??= []).unshift([assignment.name, old && sh.variables.own(assignment.name)]);
        sh.variables.bind(assignment.name, scalar(old?.value, old?.flags.includes('r') ? 'r' : 'x'));
      }
      yield* runAssignment(sh, assignment);
    }
    if (name !== undefined && sh.has('xtrace'))
      trace(sh, [name, ...args].map((arg) => shellQuote(arg)).join(' '));
    if (name === 'sudo') checkSudo(sh, args, redirects);
    if (redirects.length > 0 && !(yield* redirect(sh, redirects))) return 1;
    during = sh.fds;
    if (name === undefined) return sh.substitutionStatus;
    const definition = sh.functions?.get(name);
    return yield* definition ? callFunction(sh, definition, args) : runCommand(sh, name, args);
  } finally {
    const isKept = name === 'exec' && args.length === 0;
    if (redirects.length > 0 && !isKept) restore(sh, before, during ?? sh.fds);
    if (hidden) for (const [variable, old] of hidden) sh.variables.bind(variable, old);
  }
}
