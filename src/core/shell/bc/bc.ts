// bc's language, compiled to closures one statement at a time.
import { eachInput, readOptions } from '../commands/options';
import { unescape } from '../escapes';
import { Failure, unsupported } from '../failure';
import { COST, within } from '../limits';
import type { Command, Process } from '../process';
import { Scanner } from '../scanner';
import {
  bcFailure,
  Calculator,
  countOf,
  lengthOf,
  readDecimal,
  rescale,
  showDecimal,
  whole,
  type Decimal,
} from './decimal';

/** An assignment is silent. */
type Term = (() => Decimal) & { isSilent?: boolean };
/** It gives what a `return` returns, or the word of another jump. */
type Statement = () => Decimal | string | void;

const BLANK = /(?:[ \t\r]|\\\n|#.*|\/\*[^]*?(?:\*\/|$))*/y;
const TOKEN = /[a-z][a-z\d_]*|[\dA-F]+\.?[\dA-F]*|\.[\dA-F]+|"[^"]*"|\+\+|--|&&|\|\||[-+*/%^<>=!]=|./sy;
const LEVELS = ['||', '&&', '!', '< <= == != >= >', '+ -', '* / %'].map((level) => level.split(' '));
const SUM = 4;
const ENDS = ['', ';', '\n', '}', 'else'];
const LINE_LENGTH = 68;
const ZERO = whole(0);

class Bc {
  readonly #calculator: Calculator;
  readonly #variables = new Map([
    ['ibase', whole(10)],
    ['obase', whole(10)],
  ]);
  readonly #functions = new Map<string, { parameters: string[]; locals: string[]; body: Statement }>();
  #scanner!: Scanner;
  #locals: string[] = [];
  #depth = 0;
  #hasQuit = false;

  constructor(
    private readonly sh: Process,
    private readonly hasLibrary: boolean,
  ) {
    this.#calculator = new Calculator(sh.budget);
    this.#set('scale', whole(hasLibrary ? 20 : 0));
  }

  /** As in the real one, an error loses only its own line. */
  run(text: string): void {
    this.sh.budget.spend(COST.parse * 2 + text.length * 6);
    const scanner = (this.#scanner = new Scanner('bc', text, BLANK, TOKEN));
    for (scanner.skip('\n', ';'); scanner.peek() && !this.#hasQuit; scanner.skip('\n', ';')) {
      try {
        this.#depth = this.sh.depth;
        this.#hasQuit = this.#statement()() === 'quit';
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        this.sh.complain(error);
        this.sh.budget.spend(scanner.at / 4);
        scanner.raw(/[^\n]*/y);
      }
    }
  }

  #get = (name: string) => this.#variables.get(name) ?? ZERO;

  #set(name: string, value: Decimal): Decimal {
    if (name === 'scale' || name === 'ibase' || name === 'obase') {
      const count = countOf((value = rescale(value, 0)));
      if (name === 'scale' && count < 0) throw bcFailure('negative scale', 'Give 0 or more.');
      if (name !== 'scale' && (count < 2 || count > 16))
        throw unsupported(`bc: ${name} ${count}`, 'Use 2 to 16.');
      if (name === 'scale') within('digits', (this.#calculator.scale = count));
    }
    this.sh.budget.spend(COST.item);
    within('items', this.#variables.set(name, value).size);
    return value;
  }

  /** Counts the depth of what runs, since a long sum is deep although nothing in it is nested. */
  #deeper<Result>(work: () => Result): Result {
    this.sh.budget.spend(2);
    within('depth', ++this.#depth);
    const result = work();
    this.#depth--;
    return result;
  }

  #name = (): string => {
    if (!/^[a-z]/.test(this.#scanner.peek())) throw this.#scanner.wrong();
    return this.#scanner.next();
  };

  #term = (rank = 0): Term => {
    const scanner = this.#scanner;
    const signs = LEVELS[rank];
    if (!signs) return this.#power();
    if (signs[0] === '!') {
      if (!scanner.accept('!')) return this.#term(rank + 1);
      const operand = scanner.nested(() => this.#term(rank));
      return () => whole(operand().digits === 0n);
    }
    let term = this.#term(rank + 1);
    for (let token; (token = scanner.accept(...signs));) {
      const [sign, left, right] = [token, term, this.#term(rank + 1)];
      term = () =>
        this.#deeper(() => {
          const a = left();
          if (sign !== '&&' && sign !== '||') return this.#calculator.operate(sign, a, right());
          return whole(((a.digits !== 0n) === (sign === '||') ? a : right()).digits !== 0n);
        });
    }
    return term;
  };

  #power(): Term {
    const base = this.#scanner.nested(() => this.#operand());
    if (!this.#scanner.accept('^')) return base;
    const exponent = this.#scanner.nested(() => this.#power());
    return () => this.#calculator.operate('^', base(), exponent());
  }

  #bracketed(opener = '(', closer = ')'): Term {
    this.#scanner.expect(opener);
    const term = this.#term();
    this.#scanner.expect(closer);
    return () => term();
  }

  #operand(): Term {
    const [scanner, calculator] = [this.#scanner, this.#calculator];
    const token = scanner.peek();
    if (token === '(') return this.#bracketed();
    if (scanner.accept('-')) {
      const operand = scanner.nested(() => this.#operand());
      return () => calculator.operate('-', ZERO, operand());
    }
    if (/^\.?[\dA-F]/.test(token)) {
      scanner.next();
      return () => (calculator.pay(token.length * 2), readDecimal(token, countOf(this.#get('ibase'))));
    }
    const prefix = scanner.accept('++', '--');
    const name = this.#name();
    if (!prefix && scanner.accept('(')) {
      const args = scanner.list(this.#term, ')');
      return () =>
        this.#deeper(() =>
          this.#call(
            name,
            args.map((arg) => arg()),
          ),
        );
    }
    const index = scanner.peek() === '[' && this.#bracketed('[', ']');
    const keyOf = () => (index ? `${name}[${countOf(index())}]` : name);
    const sign = prefix ?? scanner.accept('++', '--', '=', '+=', '-=', '*=', '/=', '%=', '^=');
    if (!sign) return () => this.#get(keyOf());
    const isSilent = sign.endsWith('=');
    const right = isSilent ? this.#term(SUM) : () => whole(1);
    const change = () => {
      const key = keyOf();
      const old = this.#get(key);
      const value = this.#set(key, sign === '=' ? right() : calculator.operate(sign.charAt(0), old, right()));
      return isSilent || prefix ? value : old;
    };
    return Object.assign(change, { isSilent });
  }

  #call(name: string, args: Decimal[]): Decimal {
    const own = this.#functions.get(name);
    const [value = ZERO] = args;
    if (!own && !/^(?:[scale]|sqrt|length|scale)$/.test(name))
      throw unsupported(`bc: the function ${name}()`, 'Check its name, or define it.');
    if (args.length !== (own?.parameters.length ?? 1))
      throw bcFailure(`${name}() has the wrong number of arguments`, 'Check them.');
    if (!own) {
      this.#calculator.pay(lengthOf(value));
      if (name === 'sqrt') return this.#calculator.sqrt(value);
      if (name.length > 1) return whole(name === 'scale' ? value.scale : lengthOf(value));
      if (!this.hasLibrary) throw bcFailure(`the function ${name}() is not defined`, 'Run it as bc -l.');
      return this.#calculator.library(name, value);
    }
    const names = [...own.parameters, ...own.locals];
    const hidden = names.map(this.#get);
    names.forEach((local, index) => this.#set(local, args[index] ?? ZERO));
    try {
      const result = own.body();
      return typeof result === 'object' ? result : ZERO;
    } finally {
      names.forEach((local, index) => this.#variables.set(local, hidden[index] ?? ZERO));
    }
  }

  #show(value: Decimal): string {
    this.#calculator.pay(lengthOf(this.#set('last', value)) * 2);
    const text = showDecimal(value, countOf(this.#get('obase')));
    if (this.sh.variables.get('BC_LINE_LENGTH') === '0' || text.length <= LINE_LENGTH) return text;
    return text.replace(new RegExp(`.{${LINE_LENGTH}}(?=.)`, 'g'), '$&\\\n');
  }

  #loop(test: Term | undefined, update: Term | undefined): Statement {
    const body = this.#statement();
    return () => {
      for (; test?.().digits !== 0n; update?.()) {
        const jump = body();
        if (jump && jump !== 'continue') return jump === 'break' ? undefined : jump;
      }
      return undefined;
    };
  }

  #statement(): Statement {
    this.#scanner.skip('\n');
    const statement = this.#scanner.nested(() => this.#compound() ?? this.#simple());
    return () => this.#deeper(statement);
  }

  #compound(): Statement | undefined {
    const scanner = this.#scanner;
    switch (scanner.accept('{', 'if', 'while', 'for', 'define') ?? '') {
      case '{': {
        const body: Statement[] = [];
        for (scanner.skip('\n', ';'); !scanner.accept('}'); scanner.skip('\n', ';'))
          body.push(this.#statement());
        return () => body.reduce<ReturnType<Statement>>((jump, statement) => jump ?? statement(), undefined);
      }
      case 'if': {
        const [test, yes] = [this.#bracketed(), this.#statement()];
        const no = scanner.accept('else') ? this.#statement() : undefined;
        return () => (test().digits === 0n ? no?.() : yes());
      }
      case 'while':
        return this.#loop(this.#bracketed(), undefined);
      case 'for': {
        scanner.expect('(');
        const [first, test, update] = [';', ';', ')'].map((closer) => scanner.list(this.#term, closer)[0]);
        const loop = this.#loop(test, update);
        return () => (first?.(), loop());
      }
      case 'define': {
        const name = this.#name();
        scanner.expect('(');
        this.#functions.set(name, {
          parameters: scanner.list(this.#name, ')'),
          locals: (this.#locals = []),
          body: this.#statement(),
        });
        return () => undefined;
      }
    }
    return undefined;
  }

  #simple(): Statement {
    const [scanner, sh] = [this.#scanner, this.sh];
    const text = () => (/^"./s.test(scanner.peek()) ? scanner.next().slice(1, -1) : undefined);
    const word = scanner.accept('print', 'auto', 'return', 'break', 'continue', 'quit', 'halt');
    let statement: Statement;
    if (word === 'print' || word === 'auto') {
      const items: (string | Term)[] = [];
      do {
        if (word === 'auto') this.#locals.push(this.#name());
        else items.push(text() ?? this.#term());
      } while (scanner.accept(','));
      statement = () =>
        items.forEach((item) =>
          sh.out(typeof item === 'string' ? unescape(item, 'format').text : this.#show(item())),
        );
    } else if (word === 'return') statement = ENDS.includes(scanner.peek()) ? () => ZERO : this.#term();
    else if (word) statement = () => (word === 'halt' ? 'quit' : word);
    else {
      const item = text() ?? this.#term();
      if (typeof item === 'string') statement = () => sh.out(item);
      else statement = () => (item.isSilent ? void item() : sh.out(`${this.#show(item())}\n`));
    }
    if (!ENDS.includes(scanner.peek())) throw scanner.wrong();
    return statement;
  }
}

export const bc: Command = (sh, args) => {
  const options = readOptions(sh, args, 'lq', { long: { mathlib: 'l', quiet: 'q' } });
  const program = new Bc(sh, options.has('l'));
  return eachInput(sh, [...options.operands, '-'], function* (input) {
    const text = yield* input.all();
    program.run(text);
  });
};
