// Follows includes and conditions, and gives the tokens that remain.
import { quote } from '../../../core/problem';
import { firstGuess, isCodePage } from '../../text';
import type { SourceFile } from '../tree';
import { BUILT_IN_HEADER } from './built-in';
import { evaluate } from './expression';
import type { Files } from './files';
import { checkLimit, LIMITS, Refusal } from './limits';
import { drain, expanderOf, type Macros } from './macros';
import type { Notes } from './notes';
import { Scanner, spell, type Token, type Tokens } from './scanner';

/** Any other # starts the name of a property, as in #pwm-cells and #line-cells. */
const DIRECTIVE =
  /[ \t]*(?:include|define|undef|if|ifn?def|elif|elifn?def|else|endif|error|warning|pragma|line)(?![\w,-])|[ \t]+\d|[ \t]*(?:[\r\n]|$)/y;

/** dtc gives phandles in hexadecimal, and people hardly ever give them at all. */
const DECOMPILED = /[^]*?phandle = <0x/y;

interface Condition {
  readonly at: Token;
  isOn: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  hasElse: boolean;
}

interface Open {
  readonly path: string;
  readonly scanner: Scanner;
  readonly conditions: Condition[];
  readonly isGuessed: boolean;
}

export class Directives implements Tokens {
  readonly isDecompiled: boolean;
  private readonly outer: Open[] = [];
  private open: Open;
  private isOn = true;
  private readonly once = new Set<string>();
  private lacksInclude = false;
  private readonly files: Files;
  private readonly macros: Macros;
  private readonly notes: Notes;

  constructor(file: SourceFile, files: Files, macros: Macros, notes: Notes) {
    this.files = files;
    this.macros = macros;
    this.notes = notes;
    this.open = this.opened(file);
    this.isDecompiled = this.open.scanner.isAt(DECOMPILED);
  }

  next(): Token {
    for (;;) {
      const { scanner, conditions } = this.open;
      const token = scanner.next();
      this.tellMended(token);
      if (token.kind === 'end') {
        if (conditions[0])
          throw new Refusal(conditions[0].at, 'This condition is never closed', 'Add an #endif.');
        const outer = this.outer.pop();
        if (!outer) return token;
        this.open = outer;
      } else if (token.startsLine && token.text === '#' && scanner.isAt(DIRECTIVE)) this.obey(token);
      else if (!this.isOn) continue;
      else if (token.kind === 'keyword' && token.text === '/include/') this.include([scanner.next()], token);
      else return token;
    }
  }

  private tellMended(token: Token): void {
    const { scanner, isGuessed } = this.open;
    if (scanner.typography && this.isOn)
      this.notes.add(
        'warning',
        scanner.typography,
        'The source has typographic quotes, dashes or no-break spaces. They are read as plain ones here, but dtc would fail on them',
        'Type them again as plain quotes, hyphens and spaces.',
      );
    scanner.typography = undefined;
    const guess = isGuessed && this.isOn && token.kind === 'string' && firstGuess(token.text)?.fault;
    if (guess) this.notes.add('note', token, guess.message, guess.remedy);
  }

  private opened(file: SourceFile): Open {
    const { path, content } = file;
    const scanner = new Scanner(path, this.files.textOf(file));
    return { path, scanner, conditions: [], isGuessed: typeof content !== 'string' && isCodePage(content) };
  }

  private obey(at: Token): void {
    const { scanner } = this.open;
    const first = scanner.nextOnLine();
    const rest: Token[] = [];
    for (let token; (token = scanner.nextOnLine());) {
      this.macros.charge(token, at);
      rest.push(token);
    }
    if (!first) return;
    const word = first.text;
    if (/^(?:if|el|endif)/.test(word)) return this.branch(word, rest, at);
    if (!this.isOn) return;
    if (word === 'define') this.macros.define(nameIn(rest, word, at), rest.slice(1));
    else if (word === 'undef') this.macros.undefine(nameIn(rest, word, at).text);
    else if (word === 'include')
      this.include(rest[0]?.kind === 'word' ? drain(expanderOf(rest, at, this.macros)) : rest, at);
    else if (word === 'error' || word === 'warning') this.complain(word, spell(rest), at);
    else if (word === 'pragma') {
      if (rest[0]?.text === 'once') this.once.add(this.open.path);
    } else {
      // The output of cpp says where each part came from.
      const [line, file] = word === 'line' ? rest : [first, rest[0]];
      if (line && /^\d{1,9}$/.test(line.text)) scanner.line = Number(line.text) - 1;
      if (file?.kind === 'string') scanner.file = file.text.slice(1, -1);
    }
  }

  private complain(word: string, text: string, at: Token): void {
    const message = `The file has an #${word}: ${quote(text)}`;
    const remedy = 'Define what the condition around it asks for, or add the file that does.';
    if (word === 'error' && !this.lacksInclude) throw new Refusal(at, message, remedy);
    this.notes.add('warning', at, message, remedy);
  }

  private branch(word: string, rest: Token[], at: Token): void {
    const { conditions } = this.open;
    if (word.startsWith('if')) {
      conditions.push({ at, isOn: false, isSettled: !this.isOn, hasElse: false });
      checkLimit('nesting', conditions.length, at);
    }
    const condition = conditions.at(-1);
    if (!condition) throw new Refusal(at, `This #${word} has no #if`, 'Remove it, or add the #if.');
    if (word === 'endif') conditions.pop();
    else {
      if (condition.hasElse)
        throw new Refusal(at, `This #${word} comes after the #else`, 'Make the #else the last.');
      condition.hasElse = word === 'else';
      condition.isOn = !condition.isSettled && (word === 'else' || this.holds(word, rest, at));
      condition.isSettled ||= condition.isOn;
    }
    this.isOn = conditions.at(-1)?.isOn ?? true;
  }

  private holds(word: string, rest: Token[], at: Token): boolean {
    const { macros } = this;
    const isDefined = ({ text }: Token) => {
      // An include guard is meant to be undefined.
      if (!macros.isDefined(text) && !/^_|_H_*$|_DTSI_*$/.test(text)) this.assumeUndefined(text, at);
      return macros.isDefined(text);
    };
    if (word.endsWith('def')) return isDefined(nameIn(rest, word, at)) !== word.endsWith('ndef');
    const source = expanderOf(rest, at, macros);
    const tokens: Token[] = [];
    for (let token = source.next(); token.kind !== 'end';) {
      const name = token;
      let value = false;
      if (name.text === 'defined') {
        const next = source.unexpanded();
        value = isDefined(nameIn([next.text === '(' ? source.unexpanded() : next], word, at));
        if (next.text === '(' && source.unexpanded().text !== ')')
          throw new Refusal(next, 'This bracket is never closed', 'Write defined(NAME).');
      }
      token = source.next();
      if (name.kind === 'word' && name.text !== 'defined') {
        const inside: Token[] = [];
        for (
          let depth = 0;
          token.kind !== 'end' && (depth > 0 || token.text === '(');
          token = source.next()
        ) {
          depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0;
          inside.push(token);
        }
        if (name.text === '__has_include')
          value = !!this.files.find(spell(inside).replace(/[()<>" ]/g, ''), this.open.path);
        else this.assumeUndefined(name.text, at, inside.length > 0);
      }
      tokens.push(name.kind === 'word' ? { ...name, kind: 'number', text: value ? '1' : '0' } : name);
    }
    return evaluate(tokens, at, true) !== 0n;
  }

  private assumeUndefined(name: string, at: Token, isCalled = false): void {
    if (!this.lacksInclude && !isCalled) return;
    const message = `This condition takes ${quote(name)} as not defined`;
    this.notes.add(
      'note',
      at,
      message,
      'If a file that was not given defines it, add that file or a #define.',
    );
  }

  private include(tokens: readonly Token[], at: Token): void {
    const match = /^"([^"]+)"|^<([^>]+)>/.exec(spell(tokens));
    if (!match) throw new Refusal(at, 'This include names no file', 'Put the name in double quotes.');
    const name = match[1] ?? match[2]!;
    const file = this.files.include(name, this.open.path, at);
    if (!file) {
      if (BUILT_IN_HEADER.test(name)) return;
      this.lacksInclude = true;
      return this.files.tellMissing(name, at, this.notes);
    }
    if (this.once.has(file.path)) return;
    this.outer.push(this.open);
    if (this.outer.length > LIMITS.includeDepth.most && this.outer.some(({ path }) => path === file.path))
      throw new Refusal(
        at,
        `${quote(name)} includes itself without end`,
        'Remove one include of the circle.',
      );
    checkLimit('includeDepth', this.outer.length, at);
    this.open = this.opened(file);
  }
}

function nameIn([name]: readonly Token[], word: string, at: Token): Token {
  if (name?.kind === 'word') return name;
  throw new Refusal(
    name ?? at,
    `This #${word} needs the name of a macro`,
    'Start the name with a letter or "_".',
  );
}
