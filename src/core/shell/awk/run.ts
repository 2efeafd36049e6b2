// Walks an awk program. It can pause, since `system("sleep 1")` and a pipe take virtual time.
import { unsupported } from '../failure';
import { COST, within } from '../limits';
import type { Work } from '../scheduler';
import { BUILTINS, sprintf } from './functions';
import type { Io } from './io';
import { isTarget, type Program, type Statement, type Target, type Term } from './parse';
import { awkFailure, fromInput, isTrue, numberOf, UNSET, type Cell, type State, type Value } from './state';

const RECORD: Target = { type: 'field', index: { type: 'constant', value: 0 } };

interface Place {
  get(): Value;
  set(value: Value): void;
}

/** `exit` and `next`, which may come from within a function. */
export class Leaving extends Error {
  constructor(readonly word: string) {
    super(word);
  }
}

function calculate(sign: string, a: number, b: number): number {
  if (sign === '+' || sign === '-') return sign === '+' ? a + b : a - b;
  if (sign === '*' || sign === '^') return sign === '*' ? a * b : a ** b;
  if (b === 0) throw awkFailure('division by zero', 'Check that the divisor is set, and is not 0.');
  return sign === '/' ? a / b : a % b;
}

export class Runner {
  status = 0;
  #returned: Value = UNSET;

  constructor(
    private readonly program: Program,
    private readonly state: State,
    private readonly io: Io,
  ) {}

  /** Gives the word of a `break`, `continue` or `return` that is on its way out. */
  *run(node: Statement, depth = this.state.sh.depth): Work<string | undefined> {
    const { state, io } = this;
    state.sh.budget.spend(COST.item);
    within('depth', ++depth);
    switch (node.type) {
      case 'term':
        yield* this.value(node.term, depth);
        break;
      case 'block':
        for (const statement of node.body) {
          const jump = yield* this.run(statement, depth);
          if (jump) return jump;
        }
        break;
      case 'print':
      case 'printf': {
        const args = yield* this.#values(node.args.length > 0 ? node.args : [RECORD], depth);
        const text =
          node.type === 'printf'
            ? sprintf(state, ...args)
            : this.#join(args, 'OFS') + state.text(state.get('ORS'));
        if (node.destination)
          io.write(state.text(yield* this.value(node.destination, depth)), node.sign ?? '', text);
        else state.sh.out(text);
        yield* state.sh.drain();
        break;
      }
      case 'if': {
        const branch = isTrue(yield* this.value(node.test, depth)) ? node.yes : node.no;
        return branch && (yield* this.run(branch, depth));
      }
      case 'loop':
      case 'do':
        if (node.type === 'loop' && node.first) yield* this.run(node.first, depth);
        for (
          let isDue = node.type === 'do';
          isDue || !node.test || isTrue(yield* this.value(node.test, depth));
          isDue = false
        ) {
          const jump = yield* this.run(node.body, depth);
          if (jump === 'return') return jump;
          if (jump === 'break') break;
          if (node.type === 'loop' && node.update) yield* this.value(node.update, depth);
        }
        break;
      case 'each':
        state.sh.budget.items(state.array(node.name).size);
        for (const key of [...state.array(node.name).keys()]) {
          state.set(node.key, fromInput(key));
          const jump = yield* this.run(node.body, depth);
          if (jump === 'return') return jump;
          if (jump === 'break') break;
        }
        break;
      case 'delete':
        if (node.index) state.array(node.name).delete(yield* this.#key(node.index, depth));
        else state.array(node.name).clear();
        break;
      case 'jump':
        this.#returned = node.value ? yield* this.value(node.value, depth) : UNSET;
        if (node.word === 'exit' && node.value) this.status = numberOf(this.#returned) & 255;
        if (node.word !== 'exit' && node.word !== 'next') return node.word;
        state.sh.budget.spend(COST.failure);
        throw new Leaving(node.word);
    }
    return undefined;
  }

  *value(node: Term, depth = this.state.sh.depth): Work<Value> {
    const { state } = this;
    state.sh.budget.spend(COST.item);
    within('depth', ++depth);
    switch (node.type) {
      case 'constant':
        return node.value;
      case 'variable':
        return state.get(node.name);
      case 'element':
      case 'field':
        return (yield* this.#place(node, depth)).get();
      case 'regex':
        return Number((yield* this.#regex(node, depth)).find(state.text(state.field(0))) !== undefined);
      case 'group':
        return (yield* this.#values(node.items, depth)).at(-1) ?? UNSET;
      case 'assign': {
        const given = yield* this.value(node.value, depth);
        const place = yield* this.#place(node.target, depth);
        const value = node.sign ? calculate(node.sign, numberOf(place.get()), numberOf(given)) : given;
        place.set(value);
        return value;
      }
      case 'step': {
        const place = yield* this.#place(node.target, depth);
        const old = numberOf(place.get());
        place.set(old + node.by);
        return node.isPrefix ? old + node.by : old;
      }
      case 'choice':
        return yield* this.value(isTrue(yield* this.value(node.test, depth)) ? node.yes : node.no, depth);
      case 'unary': {
        const value = yield* this.value(node.operand, depth);
        return node.sign === '!' ? Number(!isTrue(value)) : numberOf(value) * (node.sign === '-' ? -1 : 1);
      }
      case 'binary':
        return yield* this.#binary(node, depth);
      case 'in':
        return Number(state.array(node.name).has(yield* this.#key(node.index, depth)));
      case 'call':
        return yield* this.#call(node, depth);
      case 'getline': {
        const source = node.source && state.text(yield* this.value(node.source, depth));
        const line = yield* source === undefined
          ? this.io.record()
          : this.io.read(source, node.isCommand ?? false);
        if (typeof line !== 'string') return line === null ? -1 : 0;
        (yield* this.#place(node.target ?? RECORD, depth)).set(fromInput(line));
        return 1;
      }
    }
  }

  *#binary({ sign, left, right }: Term & { type: 'binary' }, depth: number): Work<Value> {
    const { state } = this;
    const a = yield* this.value(left, depth);
    if (sign === '&&' || sign === '||')
      return Number(isTrue(isTrue(a) === (sign === '||') ? a : yield* this.value(right, depth)));
    if (sign.endsWith('~'))
      return Number(
        ((yield* this.#regex(right, depth)).find(state.text(a)) !== undefined) === (sign === '~'),
      );
    const b = yield* this.value(right, depth);
    if (sign === '') return state.text(a) + state.text(b);
    if (!/[<=>]/.test(sign)) return calculate(sign, numberOf(a), numberOf(b));
    const [x, y] =
      typeof a === 'string' || typeof b === 'string'
        ? [state.text(a), state.text(b)]
        : [numberOf(a), numberOf(b)];
    return Number(sign === '!=' ? x !== y : sign.includes(x < y ? '<' : x > y ? '>' : '='));
  }

  *#call({ name, args }: Term & { type: 'call' }, depth: number): Work<Value> {
    const { state, io } = this;
    const own = this.program.functions.get(name);
    state.sh.budget.spend(COST.entry + (own?.parameters.length ?? 0) * COST.item);
    if (own) {
      const [outer, locals] = [state.locals, new Map<string, Cell>()];
      for (const [index, parameter] of own.parameters.entries()) {
        const arg = args[index];
        const value = arg ? yield* this.value(arg, depth) : UNSET;
        // A variable without a value may be an array, or become one.
        locals.set(parameter, {
          value,
          items: arg?.type === 'variable' && value === UNSET ? state.array(arg.name) : undefined,
        });
      }
      state.locals = locals;
      try {
        return (yield* this.run(own.body, depth)) === 'return' ? this.#returned : UNSET;
      } finally {
        state.locals = outer;
      }
    }
    const wrong = () => awkFailure(`${name}() has the wrong arguments`, 'Check their number and order.');
    const [first, second, third] = args;
    if (name === 'sub' || name === 'gsub') {
      const target = third ?? RECORD;
      if (!first || !second || !isTarget(target)) throw wrong();
      const [regex, place] = [yield* this.#regex(first, depth), yield* this.#place(target, depth)];
      const parts = state.text(yield* this.value(second, depth)).split(/(\\[\\&]|&)/);
      let count = 0;
      const text = regex.replace(
        state.text(place.get()),
        ({ groups: [whole = ''] }) => {
          count++;
          return this.#join(parts.map((part, index) => (index % 2 ? part.slice(1) || whole : part)));
        },
        name === 'sub' ? 1 : Infinity,
      );
      if (count > 0) place.set(text);
      return count;
    }
    if (name === 'match') {
      if (!first || !second) throw wrong();
      if (third) throw unsupported('awk: match() with an array', 'Use RSTART and RLENGTH.');
      const match = (yield* this.#regex(second, depth)).find(state.text(yield* this.value(first, depth)));
      state.set('RSTART', match ? match.start + 1 : 0);
      state.set('RLENGTH', match ? match.end - match.start : -1);
      return state.get('RSTART');
    }
    if (name === 'split') {
      if (!first || second?.type !== 'variable') throw wrong();
      const text = state.text(yield* this.value(first, depth));
      const fields =
        third?.type === 'regex'
          ? state.split(text, third.source, true)
          : state.split(text, state.text(third ? yield* this.value(third, depth) : state.get('FS')));
      state.array(second.name).clear();
      fields.forEach((field, index) => state.setElement(second.name, String(index + 1), fromInput(field)));
      return fields.length;
    }
    const values = yield* this.#values(args, depth);
    const text = () => state.text(values[0] ?? state.field(0));
    if (name === 'length')
      return (first?.type === 'variable' && state.cell(first.name).items?.size) || text().length;
    if (name === 'system' || name === 'close') {
      state.sh.budget.spend(depth);
      return yield* io[name](text());
    }
    if (name === 'fflush') return (io.flush(first && [text()]), 0);
    const [least, builtin] = BUILTINS.get(name) ?? [0];
    if (!builtin) throw unsupported(`awk: the function ${name}()`, 'Check its name, or define it.');
    if (values.length < least) throw wrong();
    return builtin(state, ...values);
  }

  *#place(target: Target, depth: number): Work<Place> {
    const { state } = this;
    state.sh.budget.spend(COST.item);
    if (target.type === 'variable')
      return { get: () => state.get(target.name), set: (value) => state.set(target.name, value) };
    if (target.type === 'field') {
      const index = numberOf(yield* this.value(target.index, depth));
      return { get: () => state.field(index), set: (value) => state.setField(index, state.text(value)) };
    }
    const key = yield* this.#key(target.index, depth);
    if (!state.array(target.name).has(key)) state.setElement(target.name, key, UNSET);
    return {
      get: () => state.array(target.name).get(key) ?? UNSET,
      set: (value) => state.setElement(target.name, key, value),
    };
  }

  *#values(terms: readonly Term[], depth: number): Work<Value[]> {
    const values: Value[] = [];
    this.state.sh.budget.spend(COST.item);
    for (const term of terms) values.push(yield* this.value(term, depth));
    return values;
  }

  *#key(index: readonly Term[], depth: number): Work<string> {
    return this.#join(yield* this.#values(index, depth), 'SUBSEP');
  }

  *#regex(term: Term, depth: number) {
    const source = term.type === 'regex' ? term.source : this.state.text(yield* this.value(term, depth));
    return this.state.sh.machine.patterns.regex(source, 'awk');
  }

  #join(values: readonly Value[], separator?: string): string {
    const { state } = this;
    return values
      .map((value, index) => (separator && index ? state.text(state.get(separator)) : '') + state.text(value))
      .join('');
  }
}
