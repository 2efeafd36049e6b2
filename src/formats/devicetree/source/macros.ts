// Defines and expands the C preprocessor's macros.
import { quote } from '../../../core/problem';
import { BUILT_IN } from './built-in';
import { checkLimit, Refusal } from './limits';
import { Scanner, spell, type Token, type Tokens } from './scanner';

interface Macro {
  /** By name, their places. A macro without brackets has none. */
  readonly parameters: ReadonlyMap<string, number> | undefined;
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
}

const isWordy = ({ kind }: Token) => kind === 'word' || kind === 'number';

/** The token as it appears at `place`, which is where a fault in it is shown. */
const moved = ({ kind, text, isSpent }: Token, { file, line, column }: Token, isSpaced: boolean): Token => ({
  kind,
  text,
  file,
  line,
  column,
  isSpaced,
  startsLine: false,
  isSpent,
});

/** `tokens` are those that follow the macro's name. */
function macroOf(name: Token, tokens: readonly Token[]): Macro {
  if (tokens[0]?.text !== '(' || tokens[0].isSpaced)
    return { parameters: undefined, isVariadic: false, body: tokens };
  const end = tokens.findIndex(({ text }) => text === ')');
  const list = spell(tokens.slice(1, Math.max(end, 1))).trim();
  const isVariadic = list.endsWith('...');
  const names = list ? list.split(',').map((one) => one.trim()) : [];
  if (isVariadic) names.push(names.pop()!.slice(0, -3).trim() || '__VA_ARGS__');
  const parameters = new Map(names.map((one, index) => [one, index]));
  if (end < 0 || parameters.size < names.length || !names.every((one) => /^[a-z_]\w*$/i.test(one))) {
    const remedy = 'Give each a name of its own, as in #define PIN(bank, line).';
    throw new Refusal(tokens[0], `The parameters of ${quote(name.text)} cannot be read`, remedy);
  }
  return { parameters, isVariadic, body: tokens.slice(end + 1) };
}

function builtIn(definition: string): [string, Macro] {
  const scanner = new Scanner('', definition);
  const [name, rest] = [scanner.next(), [] as Token[]];
  for (let token; (token = scanner.nextOnLine());) rest.push(token);
  return [name.text, macroOf(name, rest)];
}

const BUILT_IN_MACROS = new Map(BUILT_IN.map(builtIn));

export class Macros {
  private readonly known = new Map(BUILT_IN_MACROS);
  /** Those whose expansion is being read. */
  readonly open = new Set<Macro>();
  private spent = 0;

  get(name: string): Macro | undefined {
    return this.known.get(name);
  }

  /** What is built in does not count, so that a header's own `#ifndef` still defines it. */
  isDefined(name: string): boolean {
    return name === '__DTS__' || (this.known.has(name) && this.known.get(name) !== BUILT_IN_MACROS.get(name));
  }

  define(name: Token, tokens: readonly Token[]): void {
    this.known.set(name.text, macroOf(name, tokens));
  }

  undefine(name: string): void {
    this.known.delete(name);
  }

  /** A long token counts as several, or pasting could double one without end. */
  charge({ text }: Token, at: Token): void {
    checkLimit('expansion', (this.spent += 1 + (text.length >> 5)), at);
  }
}

/** Gives its source's tokens with the macros replaced. */
export class Expander implements Tokens {
  /** The next is last. A macro marks the end of its own expansion. */
  private readonly pending: (Token | Macro)[] = [];
  private readonly source: Tokens;
  private readonly macros: Macros;
  private readonly depth: number;
  /** The space before a macro that came to nothing. */
  private owesSpace = false;

  constructor(source: Tokens, macros: Macros, depth = 0) {
    this.source = source;
    this.macros = macros;
    this.depth = depth;
  }

  next(): Token {
    for (;;) {
      let token = this.unexpanded();
      if (this.owesSpace) [token, this.owesSpace] = [moved(token, token, true), false];
      const macro = token.kind === 'word' && !token.isSpent ? this.macros.get(token.text) : undefined;
      if (!macro) return token;
      const actuals = macro.parameters ? this.actualsOf(macro, token) : [];
      if (!actuals) return token;
      const tokens = this.substitute(macro, actuals, token);
      this.macros.open.add(macro);
      checkLimit('nesting', this.macros.open.size, token);
      this.pending.push(macro);
      for (let at = tokens.length - 1; at >= 0; at--)
        this.pending.push(moved(tokens[at]!, token, (at === 0 ? token : tokens[at]!).isSpaced));
      this.owesSpace = tokens.length === 0 && token.isSpaced;
    }
  }

  unexpanded(): Token {
    const { macros, pending } = this;
    let item = pending.pop();
    for (; item && 'body' in item; item = pending.pop()) macros.open.delete(item);
    const token = item ?? this.source.next();
    const macro = token.kind === 'word' && macros.open.size > 0 ? macros.get(token.text) : undefined;
    return macro && macros.open.has(macro) ? { ...token, isSpent: true } : token;
  }

  /** Nothing if no bracket follows: then the name is only a name. */
  private actualsOf({ parameters, isVariadic }: Macro, call: Token): Token[][] | undefined {
    const bracket = this.unexpanded();
    if (bracket.text !== '(') return void this.pending.push(bracket);
    const wanted = parameters!.size;
    const actuals: Token[][] = [[]];
    for (let depth = 0; ;) {
      const token = this.unexpanded();
      this.macros.charge(token, call);
      if (token.kind === 'end')
        throw new Refusal(call, `The call of ${quote(call.text)} is never closed`, 'Add a ")".');
      if (token.text === '(') depth++;
      else if (token.text === ')' && depth-- === 0) break;
      if (token.text === ',' && depth === 0 && !(isVariadic && actuals.length === wanted)) actuals.push([]);
      else actuals.at(-1)!.push(token);
    }
    if (isVariadic && actuals.length === wanted - 1) actuals.push([]);
    const given = wanted === 0 && actuals.length === 1 && actuals[0]!.length === 0 ? 0 : actuals.length;
    if (given === wanted) return actuals;
    throw new Refusal(
      call,
      `${quote(call.text)} takes ${wanted} argument${wanted === 1 ? '' : 's'}, not ${given}`,
      `Call it as ${quote(`${call.text}(${[...parameters!.keys()].join(', ')})`)}.`,
    );
  }

  private substitute({ parameters, isVariadic, body }: Macro, actuals: Token[][], call: Token): Token[] {
    const out: Token[] = [];
    const expanded: Token[][] = [];
    const placeOf = (token: Token | undefined) => token && parameters?.get(token.text);
    const expandedAt = (place: number) =>
      (expanded[place] ??= drain(expanderOf(actuals[place]!, call, this.macros, this.depth + 1)));
    /** Whether there is something before a ## to paste onto. */
    let hasLeft = false;
    /** Within a __VA_OPT__: the depth of brackets, and whether its tokens are kept. */
    let [optional, isKept] = [0, true];
    for (let at = 0; at < body.length; at++) {
      const token = body[at]!;
      this.macros.charge(token, call);
      if (isVariadic && token.text === '__VA_OPT__' && body[at + 1]?.text === '(') {
        [optional, isKept] = [1, expandedAt(actuals.length - 1).length > 0];
        at++;
        continue;
      }
      if (optional > 0 && token.text === '(') optional++;
      else if (optional > 0 && token.text === ')' && --optional === 0) continue;
      if ((optional > 0 && !isKept) || token.text === '##') continue;

      const isPasted = body[at - 1]?.text === '##';
      const place = placeOf(token);
      // Before any other word, # is the start of a name such as #pwm-cells.
      const quoted = token.text === '#' ? placeOf(body[at + 1]) : undefined;
      let tokens = [token];
      if (quoted !== undefined) {
        tokens = [
          { ...token, kind: 'string', text: `"${spell(actuals[quoted]!).replace(/["\\]/g, '\\$&')}"` },
        ];
        at++;
      } else if (place !== undefined)
        tokens = isPasted || body[at + 1]?.text === '##' ? actuals[place]! : expandedAt(place);

      const left: Token | undefined = isPasted && hasLeft ? out.at(-1) : undefined;
      if (left?.text === ',' && isVariadic && place === actuals.length - 1 && tokens.length === 0) out.pop();
      for (const [index, one] of tokens.entries()) {
        let made =
          index > 0 ? one : moved(one, call, !left && (isPasted ? (body[at - 2] ?? token) : token).isSpaced);
        if (index === 0 && left && isWordy(left) && isWordy(one))
          made = { ...out.pop()!, text: left.text + one.text, isSpent: false };
        if (made !== one || place !== undefined) this.macros.charge(made, call);
        out.push(made);
      }
      hasLeft = tokens.length > 0 || left !== undefined;
    }
    return out;
  }
}

/** Expands a list of tokens apart from whatever follows it. */
export function expanderOf(tokens: readonly Token[], at: Token, macros: Macros, depth = 0): Expander {
  checkLimit('nesting', depth, at);
  let index = 0;
  return new Expander({ next: () => tokens[index++] ?? { ...at, kind: 'end', text: '' } }, macros, depth);
}

export function drain(source: Tokens): Token[] {
  const tokens: Token[] = [];
  for (let token = source.next(); token.kind !== 'end'; token = source.next()) tokens.push(token);
  return tokens;
}
