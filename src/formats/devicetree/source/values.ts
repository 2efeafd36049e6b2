// What follows the equals sign of a property.
import { quote } from '../../../core/problem';
import type { Cell, Unknown, Value } from '../tree';
import { positionOf, type Cursor } from './cursor';
import type { Draft } from './draft';
import { evaluate } from './expression';
import type { Files } from './files';
import { Refusal } from './limits';
import { integerOf, stringValue } from './literals';
import { spell, type Token } from './scanner';

export interface Reading {
  readonly cursor: Cursor;
  readonly draft: Draft;
  readonly files: Files;
  readonly isDecompiled: boolean;
}

type Bits = 8 | 16 | 32 | 64;

/** Nearly every cell, and none that needs more than 32 bits. */
const SMALL = /^(?:0x[\da-f]{1,8}|[1-9]\d{0,8}|0)$/;
const PENDING: Unknown = { unknown: 'a reference' };

function fitted(value: bigint, bits: Bits, at: Token): Cell {
  if (bits === 64) return value;
  // As in dtc, a negative number is one whose upper bits are all set.
  const upper = BigInt.asIntN(64, value) >> BigInt(bits);
  if (upper === 0n || upper === -1n) return Number(BigInt.asUintN(bits, value));
  const remedy = `Write at most ${2 ** bits - 1}, or widen the cells with /bits/.`;
  throw new Refusal(at, `${BigInt.asIntN(64, value)} does not fit in a cell of ${bits} bits`, remedy);
}

function unknownOf({ draft }: Reading, tokens: readonly Token[]): Unknown {
  // The arguments of a macro that is not known need not be macros themselves.
  for (const token of tokens[0]!.kind === 'word' ? tokens.slice(0, 1) : tokens)
    if (token.kind === 'word') draft.notes.lacks('macro', token.text, token);
  draft.countValue(tokens[0]!);
  return { unknown: spell(tokens) };
}

function computed(reading: Reading, tokens: readonly Token[], bits: Bits): Cell {
  if (tokens.some(({ kind }) => kind === 'word')) return unknownOf(reading, tokens);
  return fitted(evaluate(tokens, tokens[0]!, false), bits, tokens[0]!);
}

/** A number, a character, an expression or a macro. */
export function integer(reading: Reading, bits: Bits): Cell {
  const { cursor } = reading;
  const { token } = cursor;
  if (cursor.is('(')) return computed(reading, cursor.bracketed(), bits);
  if (token.kind === 'word')
    return unknownOf(reading, [cursor.take()].concat(cursor.is('(') ? cursor.bracketed() : []));
  if (token.kind === 'number' || token.kind === 'char') return fitted(integerOf(cursor.take()), bits, token);
  return cursor.refuse(
    'a number, a reference or ">"',
    /^[-+*/|~.]|<</.test(token.text)
      ? 'Cells are whole numbers. Put arithmetic and negative numbers in brackets: (-1).'
      : 'Put spaces between cells, and close the list with ">".',
  );
}

function cellList(reading: Reading, bits: Bits, owner: Value[]): Value {
  const { cursor, draft } = reading;
  let cells: Cell[] = [];
  cursor.expect('<', 'Write /bits/ 8 <1 2 3>.');
  while (!cursor.accept('>')) {
    const { token } = cursor;
    if (token.kind === 'number' && bits === 32 && SMALL.test(token.text))
      cells.push(Number(cursor.take().text));
    else if (cursor.accept('&')) {
      if (bits !== 32) throw new Refusal(token, 'A reference needs a cell of 32 bits', 'Remove the /bits/.');
      const index = cells.push(PENDING) - 1;
      draft.refer({
        to: referenceOf(reading),
        at: positionOf(token),
        owner,
        fill: (node) => (cells[index] = node),
      });
    } else if (token.kind === 'word') {
      cursor.take();
      if (cursor.accept(':')) continue;
      const isCall = cursor.is('(') && !cursor.token.isSpaced;
      const next = cursor.is('(') ? cursor.bracketed() : [];
      // After a space, brackets are the next cell, unless they hold a list.
      if (isCall || isList(next)) cells.push(unknownOf(reading, [token].concat(next)));
      else
        cells.push(unknownOf(reading, [token]), ...(next.length > 0 ? [computed(reading, next, bits)] : []));
    } else cells.push(integer(reading, bits));
  }
  // A copy has no room to grow, which would be half of a tree's memory.
  cells = cells.slice();
  return { type: 'cells', bits, cells };
}

function isList(bracketed: readonly Token[]): boolean {
  let depth = 0;
  return bracketed.some(
    ({ text }) => (depth += text === '(' ? 1 : text === ')' ? -1 : 0) === 1 && text === ',',
  );
}

/** A label may be made by a macro that is not known. */
export function referenceOf({ cursor }: Reading): string {
  const to = cursor.reference();
  return cursor.is('(') && !cursor.token.isSpaced ? to + spell(cursor.bracketed()).replaceAll('/', '_') : to;
}

function byteString(reading: Reading): Value {
  const { cursor } = reading;
  const cells: (number | Unknown)[] = [];
  const remedy = 'Write two hexadecimal digits a byte, as in [00 1a ff].';
  while (!cursor.accept(']')) {
    if (cursor.token.kind !== 'word' && cursor.token.kind !== 'number')
      cursor.refuse('a byte or "]"', remedy);
    const token = cursor.take();
    const { text } = token;
    if (cursor.accept(':')) continue;
    if (text.length % 2 === 0 && /^[\da-f]+$/i.test(text))
      for (let at = 0; at < text.length; at += 2) cells.push(parseInt(text.slice(at, at + 2), 16));
    else if (/^[A-Z_]\w{2}/.test(text))
      cells.push(unknownOf(reading, [token].concat(cursor.is('(') ? cursor.bracketed() : [])));
    else throw new Refusal(token, `${quote(text)} is not a run of bytes`, remedy);
  }
  return cells.every((cell) => typeof cell === 'number')
    ? { type: 'bytes', bytes: Uint8Array.from(cells) }
    : { type: 'cells', bits: 8, cells };
}

function includedBytes(reading: Reading): Value {
  const { cursor, files, draft } = reading;
  const remedy = 'Write /incbin/("file") or /incbin/("file", offset, length).';
  cursor.expect('(', remedy);
  if (cursor.token.kind !== 'string') cursor.refuse('the name of a file', remedy);
  const at = cursor.take();
  const [offset = 0, length = Infinity] = [0, 1].flatMap(() =>
    cursor.accept(',') ? Number(integer(reading, 64)) : [],
  );
  cursor.expect(')', remedy);
  const file = files.include(at.text.slice(1, -1), at.file, at);
  if (file) files.charge(file);
  else files.tellMissing(at.text.slice(1, -1), at, draft.notes);
  const content = file?.content ?? '';
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { type: 'bytes', bytes: bytes.subarray(offset, offset + length) };
}

function valueOf(reading: Reading, owner: Value[]): Value {
  const { cursor, draft } = reading;
  for (;;) {
    const { token } = cursor;
    if (cursor.is('<')) return cellList(reading, 32, owner);
    if (token.kind === 'string') return stringValue(cursor.take(), reading.isDecompiled);
    if (cursor.accept('[')) return byteString(reading);
    if (cursor.accept('/incbin/')) return includedBytes(reading);
    if (cursor.accept('/bits/')) {
      const bits = ([8, 16, 32, 64] as const).find((size) => cursor.accept(String(size)));
      return cellList(reading, bits ?? cursor.refuse('8, 16, 32 or 64', 'Write /bits/ 8 <1 2 3>.'), owner);
    }
    if (cursor.accept('&')) {
      const path = { type: 'string' as const, text: '' };
      draft.refer({
        to: referenceOf(reading),
        at: positionOf(token),
        owner,
        fill: (node) => (path.text = node.path),
      });
      return path;
    }
    const remedy = 'Put numbers in <…>, text in "…" and bytes in […].';
    if (token.kind !== 'word') cursor.refuse('a value', remedy);
    cursor.take();
    if (cursor.accept(':')) continue;
    // A word in small letters is far more often a string that has lost its quotes than a macro.
    if (!cursor.is('(') && !/[A-Z_]/.test(token.text))
      throw new Refusal(token, `${quote(token.text)} is not a value`, remedy);
    const call = [token].concat(cursor.is('(') ? cursor.bracketed() : []);
    return { type: 'cells', bits: 32, cells: [unknownOf(reading, call)] };
  }
}

/** Reads up to the semicolon, and that too. */
export function valuesOf(reading: Reading): Value[] {
  const { cursor, draft } = reading;
  const values: Value[] = [];
  const references = draft.references.length;
  do {
    draft.countValue(cursor.token);
    values.push(valueOf(reading, values));
    // A label may follow a value, on its line.
    while (cursor.token.kind === 'word' && !cursor.token.startsLine) {
      const label = cursor.take();
      if (!cursor.accept(':'))
        throw new Refusal(
          label,
          `Expected ";", but found ${quote(label.text)}`,
          'End every property with a semicolon.',
        );
    }
  } while (cursor.accept(','));
  cursor.endStatement();
  // A reference knows its property by this very array.
  return draft.references.length > references ? values : values.slice();
}
