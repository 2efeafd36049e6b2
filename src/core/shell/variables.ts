import { Failure } from './failure';
import { COST, within, type Budget } from './limits';

/** An indexed array has numbers for keys, and an associative one has strings. */
export type Key = number | string;

export interface Variable {
  value?: string;
  items?: Map<Key, string>;
  /** One past the highest index. */
  end: number;
  /** The letters that `declare` gives it. */
  flags: string;
}

export const isName = (text: string) => /^[A-Za-z_]\w*$/.test(text);
export const scalar = (value: string | undefined, flags = ''): Variable => ({
  value,
  items: undefined,
  end: 0,
  flags,
});

/** A subshell sees its parent's variables through `parent`, and copies one only to change it. */
export class Variables {
  readonly #own = new Map<string, Variable | null>();

  constructor(
    private readonly budget: Budget,
    private readonly parent?: Variables,
  ) {}

  /** Without following a name reference. */
  peek(name: string): Variable | undefined {
    const own = this.#own.get(name);
    if (own !== undefined || !this.parent) return own ?? undefined;
    this.budget.spend(0.5);
    return this.parent.peek(name);
  }

  find(name: string): Variable | undefined {
    const variable = this.peek(name);
    return variable?.flags.includes('n') ? this.peek(this.#target(name)) : variable;
  }

  get(name: string, key?: Key): string | undefined {
    const variable = this.find(name);
    if (variable?.items) return variable.items.get(key ?? (variable.flags.includes('A') ? '0' : 0));
    return key ? undefined : variable?.value;
  }

  entries(name: string): [Key, string][] {
    const variable = this.find(name);
    if (!variable?.items) return variable?.value === undefined ? [] : [[0, variable.value]];
    this.budget.items(variable.items.size);
    const entries = [...variable.items];
    return variable.flags.includes('A') ? entries : entries.sort(([a], [b]) => Number(a) - Number(b));
  }

  names(): string[] {
    const names = new Set([...(this.parent?.names() ?? []), ...this.#own.keys()]);
    this.budget.items(names.size * 2);
    return [...names].filter((name) => this.peek(name)).sort();
  }

  /** Puts a variable in place whatever was there, as `local` does. */
  bind(name: string, variable: Variable | undefined): void {
    if (variable || this.parent) this.#own.set(name, variable ?? null);
    else this.#own.delete(name);
  }

  /** This shell's own copy, made if need be. */
  own(given: string): Variable {
    const name = this.#target(given);
    const own = this.#own.get(name);
    if (own) return own;
    this.budget.spend(COST.entry * 2);
    const variable = this.copy(this.peek(name)) ?? scalar(undefined);
    this.#own.set(name, variable);
    return variable;
  }

  writable(name: string): Variable {
    const variable = this.own(name);
    if (variable.flags.includes('r'))
      throw new Failure(`${name}: readonly variable`, 'Use another name, or do not make it read-only.');
    return variable;
  }

  set(name: string, value: string, key?: Key): void {
    within('string', value.length);
    const variable = this.writable(name);
    if (key === undefined && !variable.items) {
      variable.value = value;
      return;
    }
    const items = this.asArray(variable);
    items.set(key ?? (variable.flags.includes('A') ? '0' : 0), value);
    if (typeof key !== 'string') variable.end = Math.max(variable.end, (key ?? 0) + 1);
    this.budget.spend(COST.entry);
    within('items', items.size);
  }

  setArray(name: string, values: readonly string[]): void {
    this.budget.items(values.length);
    const items = new Map(values.entries());
    Object.assign(this.writable(name), { value: undefined, items, end: values.length });
  }

  asArray(variable: Variable): Map<Key, string> {
    if (variable.items) return variable.items;
    variable.items = new Map(variable.value === undefined ? [] : [[0, variable.value]]);
    variable.end = variable.items.size;
    variable.value = undefined;
    return variable.items;
  }

  unset(name: string, key?: Key): void {
    const variable = this.writable(name);
    if (key === undefined) return this.bind(this.#target(name), undefined);
    const items = this.asArray(variable);
    items.delete(key);
    if (typeof key === 'number')
      for (; variable.end > 0 && !items.has(variable.end - 1); variable.end--) this.budget.spend(1);
  }

  /** A copy that later changes here do not reach. */
  snapshot(isKept: (variable: Variable) => boolean = () => true): Variables {
    const copy = new Variables(this.budget);
    for (const name of this.names()) {
      const variable = this.peek(name);
      if (variable && isKept(variable)) copy.bind(name, this.copy(variable));
    }
    return copy;
  }

  private copy(variable: Variable | undefined): Variable | undefined {
    this.budget.items(variable?.items?.size ?? 0);
    return variable && { ...variable, items: variable.items && new Map(variable.items) };
  }

  #target(name: string): string {
    for (let hops = 0; hops < 8; hops++) {
      const variable = this.peek(name);
      if (!variable?.value || !variable.flags.includes('n')) return name;
      name = variable.value;
    }
    throw new Failure(`${name}: circular name reference`, 'Give the reference a name of its own.');
  }
}
