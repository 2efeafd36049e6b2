import { assign, badName, keyOf, reference } from '../assign';
import { Failure } from '../failure';
import { COST } from '../limits';
import type { Command, Process } from '../process';
import { arrayArguments, assignItems } from '../simple';
import { scalar } from '../variables';
import { readOptions } from './options';

function describe(sh: Process, name: string): number {
  const variable = sh.variables.peek(name);
  if (!variable)
    return sh.complain(new Failure(`${sh.command}: ${name}: not found`, 'Set the variable first.'));
  const { flags, items, value } = variable;
  const quoted = (text: string) => `"${text.replace(/["$`\\]/g, '\\$&')}"`;
  const list = sh.variables.entries(name).map(([key, item]) => `[${key}]=${quoted(sh.budget.text(item))}`);
  const letters = [...'aAilnrux'].filter((letter) =>
    letter === 'a' ? items && !flags.includes('A') : flags.includes(letter),
  );
  const content = items
    ? `=(${list.join(' ')}${flags.includes('A') ? ' ' : ''})`
    : value === undefined
      ? ''
      : `=${quoted(value)}`;
  sh.out(`declare -${letters.join('') || '-'} ${name}${content}\n`);
  return 0;
}

function makeLocal(sh: Process, name: string): void {
  const hidden = sh.frames.findLast((frame) => frame.hidden)?.hidden;
  if (!hidden || hidden.has(name)) return;
  const old = sh.variables.peek(name);
  if (old?.flags.includes('r')) sh.variables.writable(name);
  sh.budget.spend(COST.item);
  hidden.set(name, old);
  sh.variables.bind(name, scalar(undefined, old?.flags.includes('x') ? 'x' : ''));
}

function declareFunctions(sh: Process, names: string[], isExported: boolean): number {
  const known =
    names.length > 0 ? names.filter((name) => sh.functions?.has(name)) : [...(sh.functions?.keys() ?? [])];
  for (const name of known) {
    if (isExported) sh.setOption(`export -f ${name}`, true);
    else sh.out(`${names.length > 0 ? '' : 'declare -f '}${name}\n`);
  }
  return Number(known.length < names.length);
}

const declaration =
  (implied: string, isScoped: boolean): Command =>
  (sh, args) => {
    const arrays = arrayArguments.get(sh);
    arrayArguments.delete(sh);
    let removed = /^\+[ilux]+$/.test(args[0] ?? '') ? (args.shift() ?? '') : '';
    const options = readOptions(sh, args, 'aAfFgilnprux', { isOrdered: true });
    const { operands } = options;
    let added = implied + [...'Ailnrux'].filter((letter) => options.has(letter)).join('');
    if (implied === 'x' && options.has('n')) [added, removed] = ['', 'x'];
    if (options.has('f') || options.has('F')) return declareFunctions(sh, operands, added.includes('x'));
    if (options.has('p') || operands.length === 0) {
      const isShown = (name: string) =>
        [...added].every((flag) => sh.variables.peek(name)?.flags.includes(flag));
      const names = operands.length > 0 ? operands : sh.variables.names().filter(isShown);
      return names.reduce((status, name) => describe(sh, name) || status, 0);
    }
    for (const [at, operand] of operands.entries()) {
      const [, name, subscript, plus, value] =
        /^([A-Za-z_]\w*)(?:\[(.+?)\])?(?:(\+?)=(.*))?$/s.exec(operand) ?? [];
      if (name === undefined) throw badName(operand);
      sh.budget.spend(COST.entry);
      if (isScoped && !options.has('g')) makeLocal(sh, name);
      if (added.includes('n')) {
        sh.variables.bind(name, scalar(value, 'n'));
        continue;
      }
      const variable = sh.variables.own(name);
      const setFlags = (flags: string) => {
        variable.flags = [...new Set(variable.flags + flags)]
          .filter((flag) => !removed.includes(flag))
          .join('');
      };
      setFlags(added.replaceAll('r', ''));
      if (options.has('a') || options.has('A')) sh.variables.asArray(variable);
      const items = arrays?.get(operands.length - at);
      const key = subscript === undefined ? undefined : keyOf(sh, name, subscript);
      if (items) assignItems(sh, name, items, plus === '+');
      else if (value !== undefined) assign(sh, name, value, key, plus === '+');
      setFlags(added);
    }
    return 0;
  };

const declare = declaration('', true);

const local: Command = (sh, args) => {
  if (sh.frames.some((frame) => frame.hidden)) return declare(sh, args);
  throw new Failure('local: can only be used in a function', 'Leave out the word "local".');
};

const unset: Command = (sh, args) => {
  const options = readOptions(sh, args, 'fvn', { isOrdered: true });
  for (const name of options.operands) {
    if (options.has('f') || (!options.has('v') && !sh.variables.peek(name) && sh.functions?.has(name))) {
      sh.budget.items(sh.functions?.size ?? 0);
      sh.functions = new Map([...(sh.functions ?? [])].filter(([other]) => other !== name));
    } else if (options.has('n')) sh.variables.bind(name, undefined);
    else sh.variables.unset(...reference(sh, name.replace(/\[[@*]\]$/, '')));
  }
  return 0;
};

export const DECLARE = {
  declare,
  typeset: declare,
  local,
  export: declaration('x', false),
  readonly: declaration('r', false),
  unset,
};
