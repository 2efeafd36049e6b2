import type { Script, Word } from 'unbash';
import { memoize } from '../memo';
import { evaluate } from './arithmetic';
import { lookUp, unbound } from './assign';
import { expandBraces } from './braces';
import { runList, subshell } from './execute';
import { unsupported } from './failure';
import { Fields } from './fields';
import { within } from './limits';
import { expandParameter } from './parameters';
import type { Process } from './process';
import type { Work } from './scheduler';
import { capture, createPipe, hold } from './streams';
import { arithmeticPieces, isPlainSum, piecesOf, reparse, sumOf, type Expansion, type Piece } from './words';

const MOST_SUBSTITUTIONS = 64;
const sums = new WeakMap<object, Map<string, readonly Piece[]>>();

/** Expands and evaluates arithmetic, which is a part of `node`. */
export function* calculate(sh: Process, node: object, source: string): Work<bigint> {
  if (isPlainSum(source)) return evaluate(sh, source);
  const known = sums.get(node) ?? new Map<string, readonly Piece[]>();
  const pieces = known.get(source) ?? arithmeticPieces(sh.budget, source);
  if (!known.has(source)) sums.set(node, known.set(source, pieces));
  return evaluate(sh, (yield* expandWhole(sh, pieces)).text.trim(), true);
}

function* commandOutput(sh: Process, script: Script): Work<string> {
  const child = sh.fork();
  const output = capture();
  child.setFd(1, output);
  if (sh.has('errexit') && !sh.has('inherit_errexit')) child.setOption('errexit', false);
  const only = script.commands.length === 1 ? script.commands[0]?.command : undefined;
  const isRead =
    only?.type === 'Command' && !only.name && only.prefix.length === 1 && only.redirects[0]?.operator === '<';
  const path = isRead && only.redirects[0]?.type === 'Redirect' ? only.redirects[0].target : undefined;
  if (path) {
    child.command = sh.name;
    const input = child.openOrTell(yield* expandText(child, path), 'read')?.input;
    output.text = input ? yield* input.all() : '';
    sh.status = input ? 0 : 1;
  } else sh.status = yield* subshell(child, runList(child, script));
  sh.substitutionStatus = sh.status;
  sh.moveTo(sh.position);
  let end = output.text.length;
  while (output.text[end - 1] === '\n') end--;
  return output.text.slice(0, end);
}

function processSubstitution(sh: Process, script: Script, isRead: boolean): string {
  const { substitutions } = sh.machine;
  const [reading, writing] = createPipe();
  const child = sh.fork(sh.variables.snapshot());
  child.setFd(isRead ? 1 : 0, isRead ? writing : reading);
  child.start(subshell(child, runList(child, script)));
  // Our end stays open until its name is needed again, or the script ends.
  const [oldest] = substitutions.size < MOST_SUBSTITUTIONS ? [] : substitutions.keys();
  const path = oldest ?? `/dev/fd/${300 + substitutions.size}`;
  hold(substitutions.get(path), -1);
  substitutions.delete(path);
  substitutions.set(path, isRead ? reading : writing);
  hold(substitutions.get(path), 1);
  return path;
}

function* expandPart(sh: Process, part: Expansion, isQuoted: boolean, fields: Fields): Work<void> {
  within('depth', ++sh.depth);
  try {
    if (part.type === 'ParameterExpansion') yield* expandParameter(sh, part, isQuoted, fields);
    else if (part.type === 'ArithmeticExpansion')
      fields.addValue(String(yield* calculate(sh, part, sumOf(part))), isQuoted);
    else if (!part.script || part.text.startsWith('${')) throw unsupported(`The substitution ${part.text}`);
    else if (part.type === 'CommandExpansion')
      fields.addValue(yield* commandOutput(sh, part.script), isQuoted);
    else fields.add(processSubstitution(sh, part.script, part.operator === '<'), true);
  } finally {
    sh.depth--;
  }
}

/** Most pieces cannot sleep and are added at once. For the others, it gives the work that is left. */
export function addPiece(sh: Process, piece: Piece, fields: Fields): Work<void> | undefined {
  const { text, isQuoted, part } = piece;
  if (piece.kind === 'sum') fields.addValue(String(evaluate(sh, text)), isQuoted);
  else if (part) return expandPart(sh, part, isQuoted, fields);
  else if (piece.kind === 'text') fields.add(text, isQuoted);
  else if (text === '@' || text === '*') fields.addList(sh.args, isQuoted, text === '*');
  else {
    const value = lookUp(sh, text);
    if (value === undefined && sh.has('nounset')) throw unbound(text);
    fields.addValue(value ?? '', isQuoted);
  }
  return undefined;
}

/** Without splitting or file names. */
export function* expandWhole(sh: Process, pieces: readonly Piece[]): Work<Fields> {
  const fields = new Fields(sh, false);
  for (const piece of pieces) {
    const work = addPiece(sh, piece, fields);
    if (work) yield* work;
  }
  return fields;
}

export function* expandText(sh: Process, word: Word): Work<string> {
  return (yield* expandWhole(sh, piecesOf(word))).text;
}

export function* expandPattern(sh: Process, word: Word): Work<string> {
  return (yield* expandWhole(sh, piecesOf(word))).pattern();
}

const shapeOf = memoize((word: Word) => ({
  isConstant: /^(?:[\w./:=,%+-]+|\[|\])$/.test(word.text),
  hasBraces: word.parts?.some((part) => part.type === 'BraceExpansion') ?? false,
  pieces: piecesOf(word),
}));

const isImmediate = memoize(
  (word: Word) => !shapeOf(word).hasBraces && piecesOf(word).every(({ part }) => !part),
);

/** Most words cannot sleep, and so need no generator. Gives nothing if one of these can. */
export function expandAtOnce(sh: Process, words: readonly Word[]): string[] | undefined {
  if (!words.every(isImmediate)) return undefined;
  const list: string[] = [];
  let fields: Fields | undefined;
  for (const word of words) {
    const { isConstant, pieces } = shapeOf(word);
    if (isConstant) {
      list.push(sh.budget.text(word.text));
      continue;
    }
    fields ??= new Fields(sh, true, list);
    for (const piece of pieces) addPiece(sh, piece, fields);
    fields.end();
  }
  return list;
}

export function* expandWords(sh: Process, words: readonly Word[]): Work<string[]> {
  const fields = new Fields(sh, true);
  for (const word of words) {
    const { isConstant, hasBraces, pieces } = shapeOf(word);
    if (isConstant) {
      fields.list.push(sh.budget.text(word.text));
      continue;
    }
    for (const source of hasBraces ? expandBraces(word.text, sh.budget) : [undefined]) {
      for (const piece of source === undefined ? pieces : reparse(sh.budget, source)) {
        const work = addPiece(sh, piece, fields);
        if (work) yield* work;
      }
      fields.end();
    }
  }
  return fields.list;
}
