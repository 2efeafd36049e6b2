import { unescape } from '../escapes';
import { unsupported } from '../failure';
import { Scanner } from '../scanner';

export type Target =
  | { type: 'variable'; name: string }
  | { type: 'element'; name: string; index: Term[] }
  | { type: 'field'; index: Term };

export type Term =
  | Target
  | { type: 'constant'; value: number | string }
  | { type: 'regex'; source: string }
  | { type: 'group'; items: Term[] }
  | { type: 'assign'; sign: string; target: Target; value: Term }
  | { type: 'step'; target: Target; by: number; isPrefix: boolean }
  | { type: 'choice'; test: Term; yes: Term; no: Term }
  | { type: 'binary'; sign: string; left: Term; right: Term }
  | { type: 'unary'; sign: string; operand: Term }
  | { type: 'in'; name: string; index: Term[] }
  | { type: 'call'; name: string; args: Term[] }
  | { type: 'getline'; target?: Target; source?: Term; isCommand?: boolean };

export type Statement =
  | { type: 'term'; term: Term }
  | { type: 'block'; body: Statement[] }
  | { type: 'print' | 'printf'; args: Term[]; sign?: string; destination?: Term }
  | { type: 'if'; test: Term; yes: Statement; no?: Statement }
  | { type: 'loop'; first?: Statement; test?: Term; update?: Term; body: Statement }
  | { type: 'do'; test: Term; body: Statement }
  | { type: 'each'; key: string; name: string; body: Statement }
  | { type: 'delete'; name: string; index?: Term[] }
  | { type: 'jump'; word: string; value?: Term };

export interface Program {
  readonly BEGIN: Statement[];
  readonly END: Statement[];
  readonly rules: { from?: Term; to?: Term; action: Statement; isInRange?: boolean }[];
  readonly functions: Map<string, { parameters: string[]; body: Statement }>;
}

const BLANK = /(?:[ \t\r]|\\\n|#.*)*/y;
const TOKEN =
  /[A-Za-z_]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|"(?:\\.|[^"\\\n])*"|\+\+|--|&&|\|\||>>|\*\*|!~|[-+*/%^<>=!]=|./sy;
const REGEX = /(?:\\.|\[\^?\]?[^\]\n]{0,99}\]|(?!\[\^?\]?[^\]\n]{0,99}\])[^/\\\n])*/y;
const KEYWORD =
  /^(?:BEGIN|END|function|if|else|while|for|do|in|print|printf|delete|break|continue|next|exit|return)$/;
/** From the loosest. The empty sign joins two texts. */
const LEVELS = ['||', '&&', 'in', '~ !~', '< <= == != >= >', '|', '', '+ -', '* / %'].map((level) =>
  level.split(' '),
);
const JOINING = LEVELS.findIndex(([sign]) => sign === '');
const ENDS = ['', ';', '\n', '}'];

const isName = (token: string) => /^[A-Za-z_]/.test(token) && !KEYWORD.test(token);
export const isTarget = (term: Term): term is Target => ['variable', 'element', 'field'].includes(term.type);

export function parseAwk(text: string): Program {
  const scanner = new Scanner('awk', text, BLANK, TOKEN);
  /** In a `print` and outside brackets, > and | redirect. */
  let isPrinting = false;

  function name(): string {
    if (!isName(scanner.peek())) throw scanner.wrong();
    return scanner.next();
  }

  function target(term: Term): Target {
    if (!isTarget(term)) throw scanner.wrong();
    return term;
  }

  function list(closer: string): Term[] {
    const outer = isPrinting;
    isPrinting = false;
    const items = scanner.list(term, closer);
    isPrinting = outer;
    return items;
  }

  function term(): Term {
    return scanner.nested(() => {
      const left = binary(0);
      if (scanner.accept('?')) {
        const yes = term();
        scanner.expect(':');
        return { type: 'choice', test: left, yes, no: term() };
      }
      const sign = scanner.accept('=', '+=', '-=', '*=', '/=', '%=', '^=');
      return sign ? { type: 'assign', sign: sign.slice(0, -1), target: target(left), value: term() } : left;
    });
  }

  function binary(rank: number): Term {
    const signs = LEVELS[rank];
    if (!signs) return unary();
    for (let left = binary(rank + 1); ;) {
      const token = scanner.peek();
      const goesOn = rank === JOINING ? isName(token) || /^[\d."$(]/.test(token) : signs.includes(token);
      if (!goesOn || (isPrinting && (token === '>' || token === '|'))) return left;
      const sign = rank === JOINING ? '' : scanner.next();
      if (sign === '&&' || sign === '||') scanner.skip('\n');
      if (sign === 'in')
        left = { type: 'in', name: name(), index: left.type === 'group' ? left.items : [left] };
      else if (sign === '|') {
        scanner.expect('getline');
        left = { type: 'getline', target: lineTarget(), source: left, isCommand: true };
      } else left = { type: 'binary', sign, left, right: binary(rank + 1) };
    }
  }

  function unary(): Term {
    const sign = scanner.accept('-', '+', '!');
    if (sign) return { type: 'unary', sign, operand: scanner.nested(unary) };
    let left = primary();
    if (isTarget(left) && ['++', '--'].includes(scanner.peek()))
      left = { type: 'step', target: left, by: scanner.next() === '++' ? 1 : -1, isPrefix: false };
    return scanner.accept('^', '**')
      ? { type: 'binary', sign: '^', left, right: scanner.nested(unary) }
      : left;
  }

  const lineTarget = () =>
    isName(scanner.peek()) || scanner.peek() === '$' ? target(scanner.nested(primary)) : undefined;

  function primary(): Term {
    const token = scanner.peek();
    if (/^\.?\d/.test(token)) return { type: 'constant', value: Number(scanner.next()) };
    if (/^"./s.test(token))
      return { type: 'constant', value: unescape(scanner.next().slice(1, -1), 'format').text };
    if (scanner.raw(/\//y)) {
      const source = scanner.raw(REGEX) ?? '';
      if (!scanner.raw(/\//y)) throw scanner.wrong();
      return { type: 'regex', source };
    }
    if (scanner.accept('(')) {
      if (scanner.peek() === ')') throw scanner.wrong();
      return { type: 'group', items: list(')') };
    }
    if (scanner.accept('$')) return { type: 'field', index: scanner.nested(primary) };
    if (scanner.accept('++', '--'))
      return {
        type: 'step',
        target: target(scanner.nested(primary)),
        by: token === '++' ? 1 : -1,
        isPrefix: true,
      };
    if (scanner.accept('getline'))
      return {
        type: 'getline',
        target: lineTarget(),
        source: scanner.accept('<') ? scanner.nested(primary) : undefined,
      };
    name();
    // Only a built-in function may have a space before its bracket.
    if (
      scanner.raw(
        /^(?:length|int|sprintf|substr|split|g?sub|index|match|sqrt|sin|cos|exp|log|system|close)$/.test(
          token,
        )
          ? / *\(/y
          : /\(/y,
      )
    )
      return { type: 'call', name: token, args: list(')') };
    if (token === 'length') return { type: 'call', name: token, args: [] };
    return scanner.accept('[')
      ? { type: 'element', name: token, index: list(']') }
      : { type: 'variable', name: token };
  }

  function condition(): Term {
    scanner.expect('(');
    const test = term();
    scanner.expect(')');
    return test;
  }

  function print(type: 'print' | 'printf'): Statement {
    isPrinting = true;
    const args = [...ENDS, '>', '>>', '|'].includes(scanner.peek()) ? [] : [term()];
    while (scanner.accept(',')) {
      scanner.skip('\n');
      args.push(term());
    }
    const sign = scanner.accept('>', '>>', '|');
    const destination = sign ? binary(JOINING) : undefined;
    isPrinting = false;
    return {
      type,
      args: args.length === 1 && args[0]?.type === 'group' ? args[0].items : args,
      sign,
      destination,
    };
  }

  function forLoop(): Statement {
    scanner.expect('(');
    const first = scanner.peek() === ';' ? undefined : term();
    if (first?.type === 'in' && first.index[0]?.type === 'variable' && scanner.accept(')'))
      return { type: 'each', key: first.index[0].name, name: first.name, body: statement() };
    scanner.expect(';');
    const [test] = list(';');
    const [update] = list(')');
    return { type: 'loop', first: first && { type: 'term', term: first }, test, update, body: statement() };
  }

  function simple(): Statement {
    const word = scanner.accept('print', 'printf', 'delete', 'break', 'continue', 'next', 'exit', 'return');
    if (word === 'print' || word === 'printf') return print(word);
    if (word === 'delete')
      return { type: word, name: name(), index: scanner.accept('[') ? list(']') : undefined };
    if (word) return { type: 'jump', word, value: ENDS.includes(scanner.peek()) ? undefined : term() };
    if (/^(?:nextfile|switch)$/.test(scanner.peek())) throw unsupported(`awk: ${scanner.peek()}`);
    return { type: 'term', term: term() };
  }

  function block(): Statement {
    scanner.skip('\n');
    scanner.expect('{');
    const body: Statement[] = [];
    for (scanner.skip('\n', ';'); !scanner.accept('}'); scanner.skip('\n', ';')) body.push(statement());
    return { type: 'block', body };
  }

  function statement(): Statement {
    return scanner.nested(() => {
      scanner.skip('\n');
      if (scanner.peek() === '{') return block();
      if (scanner.accept(';')) return { type: 'block', body: [] };
      if (scanner.accept('for')) return forLoop();
      if (scanner.accept('while')) return { type: 'loop', test: condition(), body: statement() };
      if (scanner.accept('if')) {
        const [test, yes] = [condition(), statement()];
        scanner.skip('\n', ';');
        return { type: 'if', test, yes, no: scanner.accept('else') ? statement() : undefined };
      }
      if (scanner.accept('do')) {
        const body = statement();
        scanner.skip('\n', ';');
        scanner.expect('while');
        return { type: 'do', body, test: condition() };
      }
      const found = simple();
      if (!ENDS.includes(scanner.peek())) throw scanner.wrong();
      return found;
    });
  }

  const program: Program = { BEGIN: [], END: [], rules: [], functions: new Map() };
  for (scanner.skip('\n', ';'); scanner.peek(); scanner.skip('\n', ';')) {
    const word = scanner.accept('BEGIN', 'END', 'function');
    if (word === 'BEGIN' || word === 'END') program[word].push(block());
    else if (word) {
      const own = name();
      scanner.expect('(');
      program.functions.set(own, { parameters: scanner.list(name, ')'), body: block() });
    } else {
      const from = scanner.peek() === '{' ? undefined : term();
      const to = scanner.accept(',') ? term() : undefined;
      if (![...ENDS, '{'].includes(scanner.peek())) throw scanner.wrong();
      program.rules.push({
        from,
        to,
        action: scanner.peek() === '{' ? block() : { type: 'print', args: [] },
      });
    }
  }
  return program;
}
