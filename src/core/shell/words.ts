// A word, flattened once into the pieces that expansion goes through.
import type { Word, WordPart } from 'unbash';
import { memoize } from '../memo';
import type { Budget } from './limits';
import { parseInner } from './parse';

export type Expansion = Extract<
  WordPart,
  { type: `${'Parameter' | 'Command' | 'Arithmetic'}Expansion` | 'ProcessSubstitution' }
>;

export type Piece =
  | { readonly kind: 'text'; readonly text: string; readonly isQuoted: boolean; readonly part?: undefined }
  | {
      readonly kind: 'name' | 'sum';
      readonly text: string;
      readonly isQuoted: boolean;
      readonly part?: undefined;
    }
  | { readonly kind: 'part'; readonly text: string; readonly isQuoted: boolean; readonly part: Expansion };

const literal = (text: string, isQuoted: boolean): Piece => ({
  kind: 'text',
  text,
  isQuoted,
  part: undefined,
});
const named = (text: string, isQuoted: boolean): Piece => ({ kind: 'name', text, isQuoted, part: undefined });

export const sumOf = ({ text }: Expansion) => (text.startsWith('$[') ? text.slice(2, -1) : text.slice(3, -2));
/** It has nothing to expand before it is evaluated. */
export const isPlainSum = (source: string) => !/[$`"\\]/.test(source);

/** The parser gives no parts for a word without expansions, though it may have quotes. */
function unquoted(source: string): Piece[] {
  if (!/[\\'"]/.test(source)) return [literal(source, false)];
  return [...source.matchAll(/\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"|[^\\'"]+|./gs)].flatMap(
    ([whole, escaped, single, double]) => {
      if (escaped === '\n') return [];
      const quoted = escaped ?? single ?? (double && unescapeQuoted(double));
      return literal(quoted ?? whole, quoted !== undefined);
    },
  );
}

const unescapeQuoted = (source: string) => source.replace(/\\(?:\n|([$`"\\}]))/g, '$1');

export function flatten(parts: readonly WordPart[], isQuoted: boolean): Piece[] {
  return parts.flatMap((part): Piece | Piece[] => {
    switch (part.type) {
      case 'Literal':
        return isQuoted ? literal(part.value, true) : unquoted(part.text);
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return literal(part.value, true);
      case 'DoubleQuoted':
      case 'LocaleString':
        return part.parts.length > 0 ? flatten(part.parts, true) : literal('', true);
      case 'SimpleExpansion':
        return named(part.text.slice(1), isQuoted);
      case 'Glob':
      case 'BraceExpansion':
      case 'ExtendedGlob': {
        if (!part.parts) return isQuoted ? literal(part.text, true) : unquoted(part.text);
        const opener = part.text.slice(0, part.type === 'ExtendedGlob' ? 2 : 1);
        const inner = flatten(part.parts, isQuoted);
        return [literal(opener, isQuoted), ...inner, literal(part.text.slice(-1), isQuoted)];
      }
      default:
        if (part.type === 'ParameterExpansion' && /^\$\{\w+\}$/.test(part.text))
          return named(part.parameter, isQuoted);
        if (part.type === 'ArithmeticExpansion' && isPlainSum(sumOf(part)))
          return { kind: 'sum', text: sumOf(part), isQuoted, part: undefined };
        return { kind: 'part', text: part.text, isQuoted, part };
    }
  });
}

export const piecesOf = memoize((word: Word): readonly Piece[] => {
  const pieces = word.parts ? flatten(word.parts, false) : unquoted(word.text);
  const [first, ...rest] = pieces;
  if (first?.kind !== 'text' || first.isQuoted || !/^~(\/|$)/.test(first.text)) return pieces;
  return [named('HOME', true), literal(first.text.slice(1), false), ...rest];
});

/** For the word of `"${name:-word}"`, in which single quotes are ordinary. */
export const quotedPiecesOf = memoize((word: Word): readonly Piece[] => {
  if (!word.parts) return [literal(word.text.replace(/\\(?:\n|([$`"\\}]))|"/g, '$1'), true)];
  return word.parts.flatMap((part) => {
    if (part.type === 'SingleQuoted') return literal(part.text, true);
    return part.type === 'Literal' ? literal(unescapeQuoted(part.text), true) : flatten([part], true);
  });
});

/** A word that brace expansion or an array's subscript has made. */
export function reparse(budget: Budget, source: string): readonly Piece[] {
  if (!/[$`~]/.test(source)) return unquoted(source);
  const command = parseInner(budget, `: ${source}`).commands[0]?.command;
  const words = command?.type === 'Command' ? command.args.filter((word) => word.type === 'Word') : [];
  return words.flatMap((word, index) => [...(index > 0 ? [literal(' ', true)] : []), ...piecesOf(word)]);
}

/** Arithmetic is expanded as a here-document is, and loses its double quotes. */
export function arithmeticPieces(budget: Budget, source: string): readonly Piece[] {
  let pieces = [literal(source, true)];
  if (/[$`\\]/.test(source)) {
    const command = parseInner(budget, `:<<END_OF_SUM\n${source}\nEND_OF_SUM`).commands[0]?.command;
    const document = command?.type === 'Command' ? command.redirects[0] : undefined;
    if (document?.type === 'HereDoc' && document.body.parts) pieces = flatten(document.body.parts, true);
  }
  return pieces.map((piece) =>
    piece.kind === 'text' ? literal(piece.text.replaceAll('"', ''), true) : piece,
  );
}
