// The parser's place among the tokens, and the small things that both statements and values are made of.
import { quote } from '../../../core/problem';
import type { Position } from '../tree';
import { checkLimit, Refusal } from './limits';
import type { Token, Tokens } from './scanner';

export const positionOf = ({ file, line, column }: Token): Position => ({ file, line, column });

const NAME_MARKS = new Set([',', '.', '+', '*', '#', '?', '@', '-']);

export const isInName = ({ kind, text }: Token) =>
  kind === 'word' || kind === 'number' || (kind === 'mark' && NAME_MARKS.has(text));

export class Cursor {
  token: Token;
  previous: Token;
  private readonly source: Tokens;
  /** A tree has few names, each many times, and keeps one copy. */
  private readonly names = new Map<string, string>();

  constructor(source: Tokens) {
    this.source = source;
    this.token = this.previous = source.next();
  }

  take(): Token {
    this.previous = this.token;
    this.token = this.source.next();
    return this.previous;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string, remedy: string): void {
    if (!this.accept(text)) this.refuse(quote(text), remedy);
  }

  /** A missing semicolon is shown where it belongs, not on the line that happens to follow. */
  endStatement(): void {
    if (this.accept(';')) return;
    const { previous, token } = this;
    if (token.kind !== 'end' && token.line === previous.line && !this.is('}'))
      this.refuse('";"', 'Put a comma between values, and a semicolon after the last.');
    const at = { ...positionOf(previous), column: previous.column + previous.text.length };
    throw new Refusal(
      at,
      `A ";" is missing after ${quote(previous.text.replace(/^"(.*)"$/s, '$1'))}`,
      'End every property and node with one.',
    );
  }

  refuse(wanted: string, remedy: string): never {
    const { token } = this;
    if (token.text === '"')
      throw new Refusal(token, 'This string is never closed', 'End it with " on the same line.');
    if (token.kind === 'end')
      throw new Refusal(this.previous, `The text ends where ${wanted} should follow`, remedy);
    const retype = /^[“”„‘’]/.test(token.text) ? 'Close the string, and use straight quotes.' : undefined;
    const recode = token.text === '\ufffd' ? 'Save the file as UTF-8.' : undefined;
    throw new Refusal(
      token,
      `Expected ${wanted}, but found ${quote(token.text)}`,
      retype ?? recode ?? remedy,
    );
  }

  /** Of a node, a property or a label. */
  name(): string {
    // dtc lets a backslash hide a leading # from cpp.
    this.accept('\\');
    if (!isInName(this.token))
      this.refuse('a name', 'Write name = value; for a property, or name { … }; for a node.');
    const first = this.take();
    let name = first.text;
    while (!this.token.isSpaced && isInName(this.token) && name.length <= 1000) name += this.take().text;
    checkLimit('name', name.length, first);
    const known = this.names.get(name);
    if (known === undefined) this.names.set(name, name);
    return known ?? name;
  }

  /** What follows an ampersand: a label, or a path in braces. */
  reference(): string {
    const first = this.token;
    let to = '';
    if (this.accept('{')) {
      while (isInName(this.token) || this.is('/') || this.token.kind === 'keyword')
        checkLimit('name', (to += this.take().text).length, first);
      if (to) this.expect('}', 'Write a path as &{/soc/pwm@1000}.');
    } else if (first.kind === 'word') to = this.take().text;
    if (!to) this.refuse('a label or a path', 'Write &label or &{/path}.');
    checkLimit('name', to.length, first);
    return to;
  }

  /** From an opening bracket to the one that closes it. */
  bracketed(): Token[] {
    const tokens: Token[] = [];
    let depth = 0;
    do {
      if (this.token.kind === 'end')
        throw new Refusal(tokens[0]!, 'This bracket is never closed', 'Add a ")".');
      depth += this.is('(') ? 1 : this.is(')') ? -1 : 0;
      checkLimit('expansion', tokens.push(this.take()), tokens[0]!);
    } while (depth > 0);
    return tokens;
  }
}
