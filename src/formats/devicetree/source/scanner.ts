// Text to the C preprocessor's tokens. A name such as "vin-supply" is several, which the parser joins again.
import type { Position } from '../tree';
import { Refusal } from './limits';

/** A keyword is one of dtc's, between slashes. A mark is any other character, or an operator of two. */
export type Kind = 'word' | 'number' | 'string' | 'char' | 'keyword' | 'mark' | 'end';

export interface Token {
  readonly kind: Kind;
  readonly text: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Space or a comment comes before it. */
  readonly isSpaced: boolean;
  readonly startsLine: boolean;
  /** It names a macro but was met within that macro, so it is never expanded. */
  readonly isSpent: boolean;
}

export interface Tokens {
  next(): Token;
}

const [TAB, LF, CR, SPACE, QUOTE, APOSTROPHE, STAR, SLASH, BACKSLASH] = [9, 10, 13, 32, 34, 39, 42, 47, 92];

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));
const KEYWORD =
  /\/(?:dts-v1|plugin|include|incbin|bits|memreserve|delete-(?:node|property)|omit-if-no-ref)\//y;
const OPERATOR = /##|<<|>>|[<>=!]=|&&|\|\||\.\.\./y;
/** Text copied from a page or a mail holds no-break and zero-width spaces. */
const ODD_SPACE = /[\s\u200b\u2060]/;
const CURLY = /[“”„″][^"“”„″\r\n]{0,1000}["“”″]|‘\\?[^\r\n]’/y;
const DASH = /[‐‑–−]/;

export class Scanner implements Tokens {
  /** A line marker of cpp's changes both. */
  file: string;
  line = 1;
  /** The first odd space, curly quote or dash that was read as a plain one, since this was cleared. */
  typography: Position | undefined;
  private readonly text: string;
  private at = 0;
  private lineStart = 0;
  private startsLine = true;
  /** By kind of quote, how far a search for its end has failed, so that none is made twice. */
  private readonly unclosedUntil = new Map<number, number>();

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
    if (text.startsWith('\ufeff')) this.at = this.lineStart = 1;
  }

  next(): Token {
    const before = this.at;
    this.skipSpace(true);
    return this.take(this.at > before || this.startsLine, true);
  }

  /** Nothing at the end of the line, which ends a directive. */
  nextOnLine(): Token | undefined {
    const before = this.at;
    this.skipSpace(false);
    const code = this.text.charCodeAt(this.at);
    return code === LF || code === CR || this.at >= this.text.length
      ? undefined
      : this.take(this.at > before, false);
  }

  /** Whether the text goes on with what a sticky pattern matches. */
  isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private take(isSpaced: boolean, acrossLines: boolean): Token {
    const { text, at: start, file, line, startsLine } = this;
    const column = start - this.lineStart + 1;
    const code = text.charCodeAt(start);
    let kind: Kind = 'mark';
    let end = start + 1;
    let plain: string | undefined;
    if (start >= text.length) {
      kind = 'end';
      end = start;
    } else if (code < 128 && IN_WORD[code]) {
      kind = code <= 57 ? 'number' : 'word';
      while (end < text.length && IN_WORD[text.charCodeAt(end)]) end++;
    } else if (code === QUOTE || code === APOSTROPHE) {
      end = this.endOfQuoted(code, acrossLines && code === QUOTE);
      if (end > start + 1) kind = code === QUOTE ? 'string' : 'char';
    } else if (code === SLASH && this.isAt(KEYWORD)) {
      kind = 'keyword';
      end = KEYWORD.lastIndex;
    } else if (code > 127 && this.isAt(CURLY)) {
      end = CURLY.lastIndex;
      kind = text[start] === '‘' ? 'char' : 'string';
      const mark = kind === 'char' ? "'" : '"';
      plain = mark + text.slice(start + 1, end - 1) + mark;
    } else if (code > 127 && DASH.test(text[start]!)) plain = '-';
    else if (text.charCodeAt(end) === code || text[end] === '=') {
      if (this.isAt(OPERATOR)) end = OPERATOR.lastIndex;
    } else if (code >= 0xd800 && code < 0xdc00) end++;
    if (plain) this.typography ??= { file, line, column };
    this.at = end;
    this.startsLine = false;
    return {
      kind,
      text: plain ?? text.slice(start, end),
      file,
      line,
      column,
      isSpaced,
      startsLine,
      isSpent: false,
    };
  }

  /** A quote that is never closed is a mark: no fault in the prose under an `#if 0`. */
  private endOfQuoted(quote: number, acrossLines: boolean): number {
    const { text, at: start } = this;
    if (start < (this.unclosedUntil.get(quote) ?? 0)) return start + 1;
    let { line, lineStart } = this;
    let [at, isBroken] = [start + 1, false];
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) {
        // dtc lets a string span lines, but a forgotten quote is likelier unless the value ends here.
        if (isBroken && !/[,;]/.test(text.charAt(at + 1))) break;
        this.line = line;
        this.lineStart = lineStart;
        return at + 1;
      }
      if (code === LF || code === CR) {
        if (!acrossLines) break;
        isBroken = true;
      } else if (code === BACKSLASH) at++;
      else continue;
      const size = this.breakAt(at);
      if (size) [at, line, lineStart] = [at + size - 1, line + 1, at + size];
    }
    this.unclosedUntil.set(quote, at);
    return start + 1;
  }

  /** The length of the line break there. */
  private breakAt(at: number): number {
    const code = this.text.charCodeAt(at);
    return code === LF ? 1 : code !== CR ? 0 : this.text.charCodeAt(at + 1) === LF ? 2 : 1;
  }

  private passBreak(): void {
    this.at = this.lineStart = this.at + this.breakAt(this.at);
    this.line++;
  }

  /** Passes a backslash that joins two lines, with any blanks that an editor left after it. */
  private passSplice(): boolean {
    let at = this.at + 1;
    while (this.text.charCodeAt(at) === SPACE || this.text.charCodeAt(at) === TAB) at++;
    if (!this.breakAt(at)) return false;
    this.at = at;
    this.passBreak();
    return true;
  }

  private skipSpace(acrossLines: boolean): void {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === SPACE || code === TAB) this.at++;
      else if (code === LF || code === CR) {
        if (!acrossLines) return;
        this.passBreak();
        this.startsLine = true;
      } else if (code === SLASH) {
        const second = text.charCodeAt(this.at + 1);
        if (second === STAR) this.skipBlockComment();
        else if (second === SLASH) this.skipLineComment();
        else return;
      } else if (code === BACKSLASH) {
        if (!this.passSplice()) return;
      } else if ((code < SPACE || code > 127) && ODD_SPACE.test(text[this.at]!)) {
        if (code > 127)
          this.typography ??= { file: this.file, line: this.line, column: this.at - this.lineStart + 1 };
        this.at++;
      } else return;
    }
  }

  private skipLineComment(): void {
    while (this.at < this.text.length && !this.breakAt(this.at))
      if (this.text.charCodeAt(this.at) !== BACKSLASH || !this.passSplice()) this.at++;
  }

  private skipBlockComment(): void {
    const end = this.text.indexOf('*/', this.at + 2);
    if (end < 0) {
      const at = { file: this.file, line: this.line, column: this.at - this.lineStart + 1 };
      throw new Refusal(at, 'This comment is never closed', 'End it with */.');
    }
    while (this.at < end) {
      if (this.breakAt(this.at)) this.passBreak();
      else this.at++;
    }
    this.at = end + 2;
  }
}

/** Tokens as they were written, with one space where there was any. */
export const spell = (tokens: readonly Token[]) =>
  tokens.map(({ text, isSpaced }, index) => (isSpaced && index > 0 ? ` ${text}` : text)).join('');
