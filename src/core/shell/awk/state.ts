// Awk's values, variables and current record.
import { Failure } from '../failure';
import { formatReal } from '../format';
import { COST, within } from '../limits';
import type { Process } from '../process';

/** Text from outside the program is compared as a number if it looks like one. */
export type Value = number | string | { readonly text: string; readonly number: number };

export interface Cell {
  value: Value;
  items?: Map<string, Value>;
}

export const UNSET: Value = { text: '', number: 0 };
const NUMBER = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?\s*/;
const GENERAL = { flags: '', width: 0, precision: 6, letter: 'g' };
const DEFAULTS = {
  FS: ' ',
  OFS: ' ',
  ORS: '\n',
  RS: '\n',
  SUBSEP: '\x1c',
  NR: 0,
  FNR: 0,
  RSTART: 0,
  RLENGTH: -1,
};

export const fromInput = (text: string): Value =>
  text.length < 400 && NUMBER.exec(text)?.[0] === text ? { text, number: Number(text) } : text;

export function numberOf(value: Value): number {
  if (typeof value === 'string') return Number(NUMBER.exec(value.slice(0, 400))?.[0] ?? 0);
  return typeof value === 'number' ? value : value.number;
}

export const isTrue = (value: Value) => (typeof value === 'string' ? value !== '' : numberOf(value) !== 0);

export const awkFailure = (message: string, remedy: string) => new Failure(`awk: ${message}`, remedy, 2);

export class State {
  readonly #globals = new Map<string, Cell>(
    Object.entries(DEFAULTS).map(([name, value]) => [name, { value }]),
  );
  locals: ReadonlyMap<string, Cell> | undefined;
  #record = '';
  #fields: string[] = [];

  constructor(readonly sh: Process) {}

  cell(name: string): Cell {
    let cell = this.locals?.get(name) ?? this.#globals.get(name);
    if (!cell) this.#globals.set(name, (cell = { value: UNSET }));
    return cell;
  }

  array(name: string): Map<string, Value> {
    return (this.cell(name).items ??= new Map<string, Value>());
  }

  get(name: string): Value {
    return name === 'NF' ? this.#fields.length : this.cell(name).value;
  }

  set(name: string, value: Value): void {
    if (name === 'NF') this.#resize(this.#place(numberOf(value)));
    else this.cell(name).value = value;
  }

  setElement(name: string, key: string, value: Value): void {
    this.sh.budget.spend(COST.entry);
    within('items', this.array(name).set(key, value).size);
  }

  text(value: Value): string {
    if (typeof value !== 'number') return this.sh.budget.text(typeof value === 'string' ? value : value.text);
    if (Number.isInteger(value) && Math.abs(value) < 1e21) return String(BigInt(value));
    this.payFor(value);
    return formatReal(value, GENERAL);
  }

  /** Printing a number exactly takes longer the further it is from 1. */
  payFor(number: number): void {
    this.sh.budget.spend(
      60 + (number && Number.isFinite(number) ? Math.abs(Math.log2(Math.abs(number))) : 0),
    );
  }

  field(index: number): Value {
    const text = this.#place(index) === 0 ? this.#record : this.#fields[this.#place(index) - 1];
    return fromInput(text ?? '');
  }

  setField(index: number, text: string): void {
    const place = this.#place(index);
    if (place === 0) {
      this.#record = text;
      this.#fields = this.split(text, this.text(this.get('FS')));
      return;
    }
    this.sh.budget.items(place);
    this.#fields[place - 1] = text;
    this.#resize(this.#fields.length);
  }

  split(text: string, separator: string, isRegex = separator.length > 1): string[] {
    const { budget, machine } = this.sh;
    budget.spend(4 + text.length);
    if (text === '') return [];
    if (!isRegex) return separator === ' ' ? (text.match(/[^ \t\n]+/g) ?? []) : text.split(separator);
    const fields: string[] = [];
    let from = 0;
    for (const { start, end } of machine.patterns.regex(separator, 'awk').findAll(text)) {
      if (end === start) continue;
      fields.push(text.slice(from, start));
      from = end;
    }
    return [...fields, text.slice(from)];
  }

  #place(index: number): number {
    if (index >= 0) return Math.trunc(index);
    throw awkFailure(`there is no field ${index}`, 'Fields count from $1, and $0 is the whole line.');
  }

  #resize(count: number): void {
    const separator = this.text(this.get('OFS'));
    this.sh.budget.items(count);
    this.#fields = Array.from({ length: count }, (_, index) => this.#fields[index] ?? '');
    within(
      'string',
      this.#fields.reduce((sum, field) => sum + field.length + separator.length, 0),
    );
    this.#record = this.sh.budget.text(this.#fields.join(separator));
  }
}
