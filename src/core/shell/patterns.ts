// Globs and POSIX regular expressions, put into the syntax of RE2, which never backtracks.
import { RE2JS, RE2JSException } from 're2js';
import { quote } from '../problem';
import { Failure, unsupported } from './failure';
import { within, type Budget } from './limits';

/** In `awk`, and in what the shell has quoted, a backslash also escapes within brackets. */
export type Dialect = 'basic' | 'extended' | 'awk';

export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match comes first. */
  readonly groups: string[];
}

const CACHED = 32;

export const escapePattern = (text: string) => text.replace(/[!-/:-@[-^`{-~]/g, '\\$&');
export const isGlob = (pattern: string) => /[*?[(]/.test(pattern);
const unescapePattern = (pattern: string) => pattern.replace(/\\(.)/gs, '$1');

/** The bracket expression at `start` and the index of its last character, if it is closed. */
function bracket(pattern: string, start: number, negators: string, hasEscapes: boolean) {
  let at = start + 1;
  let source = negators.includes(pattern[at] ?? ' ') && at++ ? '[^' : '[';
  for (const first = at; at < pattern.length; at++) {
    const character = pattern.charAt(at);
    const named = character === '[' && /^\[:[a-z]+:\]/.exec(pattern.slice(at, at + 12))?.[0];
    if (character === ']' && at > first) return { source: `${source}]`, last: at };
    if (named) at += named.length - 1;
    if (named) source += named;
    else if (character !== '\\' || !hasEscapes) source += character === '-' ? '-' : escapePattern(character);
    else if (++at && negators === '^' && /[tnrsdw]/.test(pattern.charAt(at))) source += `\\${pattern[at]}`;
    else source += escapePattern(pattern.charAt(at));
  }
  return undefined;
}

export function globSource(glob: string, star = '.*'): string {
  within('pattern', glob.length);
  const closers: string[] = [];
  let source = '';
  for (let at = 0; at < glob.length; at++) {
    const character = glob.charAt(at);
    const set = character === '[' && bracket(glob, at, '!^', true);
    if (set) {
      source += set.source;
      at = set.last;
    } else if ('?*+@!'.includes(character) && glob[at + 1] === '(' && glob.includes(')', at)) {
      if (character === '!')
        throw unsupported('The pattern !( )', 'Match the opposite, and negate the test.');
      closers.push(character === '@' ? ')' : `)${character}${star.slice(2)}`);
      source += '(?:';
      at++;
    } else if (character === ')' && closers.length > 0) source += closers.pop();
    else if (character === '|' && closers.length > 0) source += '|';
    else if (character === '*') source += star;
    else if (character === '?') source += '.';
    else source += escapePattern(character === '\\' ? (glob[++at] ?? '\\') : character);
  }
  return source;
}

export function regexSource(regex: string, dialect: Dialect): string {
  within('pattern', regex.length);
  let source = '';
  for (let at = 0; at < regex.length; at++) {
    const isEscaped = regex[at] === '\\' && at + 1 < regex.length;
    const character = regex.charAt(isEscaped ? ++at : at);
    const set = !isEscaped && character === '[' && bracket(regex, at, '^', dialect === 'awk');
    const isFirst = source === '' || /(?<!\\)[(|^]$/.test(source.slice(-2));
    if (set) {
      source += set.source;
      at = set.last;
    } else if ('(){}|+?'.includes(character))
      source += isEscaped === (dialect === 'basic') ? character : `\\${character}`;
    else if (!isEscaped) {
      const isLast = /^($|\\[)|])/.test(regex.slice(at + 1, at + 3));
      const isLiteral = { '*': isFirst, '^': !isFirst, $: !isLast }[character];
      source += dialect === 'basic' && isLiteral ? `\\${character}` : character;
    } else if (/[1-9]/.test(character)) throw unsupported('A back-reference within a pattern');
    else if ('<>'.includes(character)) source += '\\b';
    else source += /[bBsSwWdtnr]/.test(character) ? `\\${character}` : escapePattern(character);
  }
  return source;
}

export class Regex {
  readonly #size: number;

  constructor(
    private readonly compiled: RE2JS,
    private readonly budget: Budget,
  ) {
    this.#size = compiled.programSize();
    budget.spend(900 + this.#size * 50);
  }

  /** The first match at or after `from`. */
  find(text: string, from = 0): Match | undefined {
    const weight = (this.#size * (2 + this.compiled.groupCount() / 8)) / 4;
    // A search may have to read to the end, so that much is paid before it starts.
    this.budget.spend(20 + (text.length - from) * weight);
    const matcher = this.compiled.matcher(text);
    if (!matcher.find(from)) return undefined;
    const groups = Array.from({ length: matcher.groupCount() + 1 }, (_, group) => matcher.group(group) ?? '');
    return { start: matcher.start(), end: matcher.end(), groups };
  }

  /** An empty match just after another does not count. */
  *findAll(text: string): Generator<Match> {
    let previous = -1;
    for (let from = 0, match; from <= text.length && (match = this.find(text, from));) {
      if (match.end > previous) yield match;
      previous = match.end;
      from = match.end > match.start ? match.end : match.end + 1;
    }
  }

  /** `change` gets each match and its number from 1, and may leave it alone by giving nothing. */
  replace(
    text: string,
    change: (match: Match, count: number) => string | undefined,
    most = Infinity,
  ): string {
    let [result, end, count] = ['', 0, 0];
    for (const match of this.findAll(text)) {
      result +=
        text.slice(end, match.start) + this.budget.text(change(match, ++count) ?? match.groups[0] ?? '');
      within('string', result.length);
      end = match.end;
      if (count >= most) break;
    }
    return result + text.slice(end);
  }
}

export class Patterns {
  readonly #cache = new Map<string, Regex>();

  constructor(private readonly budget: Budget) {}

  /** As POSIX wants, the longest match wins, unless the source's own order of preference is asked for. */
  compile(source: string, { ignoreCase = false, isOrdered = false } = {}): Regex {
    const flags =
      RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0) | (isOrdered ? 0 : RE2JS.LONGEST_MATCH);
    const key = `${flags} ${source}`;
    this.budget.spend(5 + source.length * 2);
    let regex = this.#cache.get(key);
    if (regex) return regex;
    try {
      regex = new Regex(RE2JS.compile(source, flags), this.budget);
    } catch (error) {
      if (!(error instanceof RE2JSException)) throw error;
      throw new Failure(`bad pattern: ${quote(source)}`, 'Check its brackets and repeat counts.', 2);
    }
    if (this.#cache.size >= CACHED) this.#cache.clear();
    this.#cache.set(key, regex);
    return regex;
  }

  regex(regex: string, dialect: Dialect, ignoreCase = false): Regex {
    return this.compile(regexSource(regex, dialect), { ignoreCase });
  }

  matchesGlob(glob: string, text: string, ignoreCase = false): boolean {
    if (glob === '*') return true;
    if (!ignoreCase && !isGlob(glob)) return unescapePattern(glob) === text;
    return this.compile(`^(?:${globSource(glob)})$`, { ignoreCase }).find(text) !== undefined;
  }
}
