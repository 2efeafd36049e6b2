// `${...}` in all its forms.
import type { ParameterExpansionPart, ParameterOperation, ParameterSliceOperation } from 'unbash';
import { assign, entriesOf, keyOf, lookUp, reference, unbound } from './assign';
import { shellQuote, unescape } from './escapes';
import { addPiece, calculate, expandPattern, expandText, expandWhole } from './expand';
import { Failure, unsupported } from './failure';
import type { Fields } from './fields';
import { globSource } from './patterns';
import type { Process } from './process';
import type { Work } from './scheduler';
import type { Key } from './variables';
import { piecesOf, quotedPiecesOf } from './words';

interface Subject {
  readonly name: string;
  readonly key?: Key;
  readonly value: string | readonly string[] | undefined;
  readonly isJoined?: boolean;
}

const isAll = (text: string | undefined) => text === '@' || text === '*';
const badSubstitution = (text: string) =>
  new Failure(
    `${text}: bad substitution`,
    'Write a name between the braces, as in ${name} or ${name:-default}.',
  );

function subjectOf(sh: Process, name: string, subscript?: string): Subject {
  if (isAll(name)) return { name, value: sh.args, isJoined: name === '*' };
  if (isAll(subscript))
    return { name, value: entriesOf(sh, name).map(([, value]) => value), isJoined: subscript === '*' };
  const key = subscript === undefined ? undefined : keyOf(sh, name, subscript);
  return { name, key, value: lookUp(sh, name, key) };
}

function indirect(sh: Process, { name, value }: Subject): Subject {
  if (sh.variables.peek(name)?.flags.includes('n')) return { name, value: sh.variables.peek(name)?.value };
  if (typeof value !== 'string')
    throw new Failure(`${name}: invalid indirect expansion`, `Set ${name} to the name of a variable.`);
  if (/^(\d+|[@*#?])$/.test(value)) return subjectOf(sh, value);
  if (/\[[@*]\]$/.test(value)) return subjectOf(sh, value.slice(0, -3), value.at(-2));
  const [target, key] = reference(sh, value);
  return { name: target, key, value: lookUp(sh, target, key) };
}

function* slice(sh: Process, subject: Subject, operation: ParameterSliceOperation): Work<Subject['value']> {
  const whole = isAll(subject.name) ? [sh.name, ...sh.args] : (subject.value ?? '');
  sh.budget.spend(typeof whole === 'string' ? 1 : whole.length);
  const offset = Number(yield* calculate(sh, operation, operation.offset.text));
  const length = operation.length ? Number(yield* calculate(sh, operation, operation.length.text)) : Infinity;
  const start = offset < 0 ? whole.length + offset : offset;
  if (start < 0 || start > whole.length) return whole.slice(0, 0);
  const end = length < 0 ? whole.length + length : start + length;
  if (end < start) throw new Failure(`${length}: substring expression < 0`, 'Cut off less than there is.');
  return whole.slice(start, end);
}

const TRANSFORMS = new Map<string, (text: string) => string>([
  ['U', (text) => text.toUpperCase()],
  ['u', (text) => text.charAt(0).toUpperCase() + text.slice(1)],
  ['L', (text) => text.toLowerCase()],
  ['Q', (text) => shellQuote(text, true)],
  ['E', (text) => unescape(text, 'format').text],
]);

/** What an operation does to each value. */
function* editOf(sh: Process, operation: ParameterOperation, source: string): Work<(text: string) => string> {
  const { patterns } = sh.machine;
  switch (operation.type) {
    case 'Remove': {
      const { operator } = operation;
      const glob = globSource(yield* expandPattern(sh, operation.operand), operator === '#' ? '.*?' : '.*');
      const anchored = { '#': `^(${glob})`, '##': `^(${glob})`, '%': `^.*(${glob})$`, '%%': `(${glob})$` };
      const regex = patterns.compile(anchored[operator], { isOrdered: operator.length === 1 });
      return (text) => {
        const cut = regex.find(text)?.groups[1]?.length ?? 0;
        return operator.startsWith('#') ? text.slice(cut) : text.slice(0, text.length - cut);
      };
    }
    case 'Replace': {
      const { operator } = operation;
      const glob = globSource(yield* expandPattern(sh, operation.pattern));
      const fields = yield* expandWhole(sh, piecesOf(operation.replacement));
      const template = fields.pattern((quoted) => quoted.replace(/[\\&]/g, '\\$&'));
      if (glob === '' && !/[#%]/.test(operator)) return (text) => text;
      const regex = patterns.compile(
        `${operator === '/#' ? '^' : ''}(?:${glob})${operator === '/%' ? '$' : ''}`,
      );
      const fill = (found: string) =>
        template.replace(/\\([\\&])|&/g, (_, escaped?: string) => escaped ?? sh.budget.text(found));
      return (text) =>
        regex.replace(text, ({ groups }) => fill(groups[0] ?? ''), operator === '//' ? Infinity : 1);
    }
    case 'CaseModification': {
      const glob = (operation.operand && (yield* expandPattern(sh, operation.operand))) || '*';
      const change = (letter: string) => {
        sh.budget.spend(1);
        if (!patterns.matchesGlob(glob, letter)) return letter;
        return operation.operator.startsWith('^') ? letter.toUpperCase() : letter.toLowerCase();
      };
      return (text) => text.replace(operation.operator.length === 2 ? /[a-z]/gi : /^[a-z]/i, change);
    }
    case 'Transform': {
      const transform = TRANSFORMS.get(operation.operand.text);
      if (!transform) throw unsupported(`The expansion ${source}`);
      return (text) => (sh.budget.spend(text.length), transform(text));
    }
    default:
      throw badSubstitution(source);
  }
}

export function* expandParameter(
  sh: Process,
  part: ParameterExpansionPart,
  isQuoted: boolean,
  fields: Fields,
): Work<void> {
  const { parameter, prefix, index, operation } = part;
  sh.budget.spend(4);
  if (!/^(?:[A-Za-z_]\w*|\d+|[-@*#?$!])$/.test(parameter)) throw badSubstitution(part.text);
  if (operation?.type === 'Names') {
    const names = sh.variables.names().filter((name) => name.startsWith(parameter));
    return fields.addList(names, isQuoted, operation.operator === '*');
  }
  if (prefix === '!' && isAll(index?.text)) {
    const keys = entriesOf(sh, parameter).map(([key]) => String(key));
    return fields.addList(keys, isQuoted, index?.text === '*');
  }
  const size = prefix === '#' && isAll(index?.text) ? sh.variables.find(parameter)?.items?.size : undefined;
  if (size !== undefined) return fields.addValue(String(size), isQuoted);

  let subject = subjectOf(sh, parameter, index && (yield* expandText(sh, index)));
  if (prefix === '!') subject = indirect(sh, subject);
  let { value } = subject;

  if (operation?.type === 'Default') {
    const isEmpty = typeof value === 'string' ? value === '' : value?.length === 1 && value[0] === '';
    const isUnset = value === undefined || (typeof value !== 'string' && value.length === 0);
    const isMissing = isUnset || (isEmpty && operation.operator.startsWith(':'));
    const sign = operation.operator.at(-1);
    const pieces = (isQuoted ? quotedPiecesOf : piecesOf)(operation.operand);
    if (sign === '+' ? !isMissing : sign === '-' && isMissing) {
      fields.add('', isQuoted);
      for (const piece of pieces) {
        if (piece.kind === 'text') fields.addValue(piece.text, piece.isQuoted);
        else yield* addPiece(sh, piece, fields) ?? [];
      }
      return;
    }
    if (isMissing && sign !== '+') {
      value = (yield* expandWhole(sh, pieces)).text;
      const message = `${subject.name}: ${value || 'parameter null or not set'}`;
      if (sign === '?') throw new Failure(message, 'Give the script this argument or variable.', 1, 'fatal');
      assign(sh, reference(sh, subject.name)[0], value, subject.key);
    }
  } else if (value === undefined && sh.has('nounset')) throw unbound(subject.name);
  else if (prefix === '#') value = String(value?.length ?? 0);
  else if (operation?.type === 'Slice') value = yield* slice(sh, subject, operation);
  else if (operation) {
    const edit = yield* editOf(sh, operation, part.text);
    value = typeof value === 'string' ? edit(value) : value?.map((item) => sh.budget.text(edit(item)));
  }
  if (typeof value === 'object') fields.addList(value, isQuoted, subject.isJoined ?? false);
  else fields.addValue(value ?? '', isQuoted);
}
