// Names in a project: each is declared once, and every use must find its part.
import { listOf, quote, type Path } from '../problem';
import type { Reader } from '../reader';
import type { PowerProject } from './schema';

/** Deeper chains would overflow the stack. Real boards have fewer than ten levels. */
export const MAX_DEPTH = 200;

export class Names<T> {
  private readonly parts = new Map<string, T>();
  private readonly pending: (() => void)[] = [];

  constructor(private readonly reader: Reader) {}

  /** `path` is that of the name itself. */
  declare<Own extends T>(name: string, path: Path, part: Own): Own {
    const isTaken = this.parts.has(name);
    if (!isTaken) this.parts.set(name, part);
    if (isTaken || name.trim() === '') {
      const message = isTaken ? `The name ${quote(name)} is used twice` : 'The name is empty';
      this.reader.report('error', path, { message, remedy: 'Give it a name of its own.' });
    }
    return part;
  }

  /** Puts off a look-up until `settle`, when every part has been declared. */
  later(lookUp: () => void): void {
    this.pending.push(lookUp);
  }

  settle(): void {
    for (const lookUp of this.pending.splice(0)) lookUp();
  }

  get(name: string): T | undefined {
    return this.parts.get(name);
  }

  /** The part of that name, if it is of a kind that `fits`; otherwise there is a problem at `path`. */
  find<Found extends T = T>(
    noun: string,
    name: string,
    path: Path,
    fits?: (part: T) => part is Found,
  ): Found | undefined {
    const part = this.parts.get(name);
    if (part !== undefined && (!fits || fits(part))) return part as Found;
    // Listing the choices for each of thousands of mistakes would take a quadratic time.
    const choices =
      this.reader.problems.length > 50 ? [] : [...this.parts].filter(([, other]) => !fits || fits(other));
    const others = choices.length > 0 ? `, or use ${listOf(choices.map(([other]) => quote(other)))}` : '';
    this.reader.report('error', path, {
      message: `There is no ${noun} ${quote(name)}`,
      remedy: `Add it${others}.`,
    });
    return undefined;
  }

  /** Those of a list of names that are found. */
  findAll<Found extends T = T>(
    noun: string,
    names: readonly string[] = [],
    path: Path,
    fits?: (part: T) => part is Found,
  ): Found[] {
    return names.flatMap((name, index) => this.find(noun, name, [...path, index], fits) ?? []);
  }
}

/** For `find`: the parts of some classes. */
export const instanceOf =
  <Classes extends (abstract new (...args: never[]) => unknown)[]>(...classes: Classes) =>
  (part: unknown): part is InstanceType<Classes[number]> =>
    classes.some((each) => part instanceof each);

/** The parts with each after those that it needs. A cycle, or a chain too deep, is a problem at `key`. */
export function neededFirst<T extends { name: string; path: Path }>(
  reader: Reader,
  parts: readonly T[],
  key: string,
  needs: (part: T) => readonly T[],
): T[] {
  const depths = new Map<T, number>();
  const open: T[] = [];
  const refuse = (part: T, message: string, remedy: string) =>
    reader.report('error', [...part.path, key], { message, remedy });
  let isTooDeep = false;
  function visit(part: T): number {
    const known = depths.get(part);
    if (known !== undefined) return known;
    if (open.includes(part)) {
      const cycle = [...open.slice(open.indexOf(part)), part].map(({ name }) => quote(name));
      refuse(open.at(-1)!, `There is a cycle: ${cycle.join(' needs ')}`, 'Remove one of these links.');
      return 0;
    }
    open.push(part);
    const depth =
      open.length > MAX_DEPTH
        ? Infinity
        : 1 + needs(part).reduce((most, need) => Math.max(most, visit(need)), 0);
    open.pop();
    if (depth > MAX_DEPTH && !isTooDeep)
      refuse(part, `The chain is more than ${MAX_DEPTH} deep`, 'Shorten it.');
    isTooDeep ||= depth > MAX_DEPTH;
    depths.set(part, depth);
    return depth;
  }
  parts.forEach(visit);
  return [...depths.keys()];
}

const NOUNS = new Map(
  Object.entries({
    resources: 'resource',
    sequences: 'sequence',
    steps: 'step',
    devices: 'device',
    drivers: 'driver',
    buses: 'bus',
    providers: 'provider',
    units: 'unit',
    targets: 'target',
    domainProviders: 'provider',
    domains: 'domain',
    scenario: 'scenario action',
    rules: 'rule',
  }),
);

/** A path in words: `device "hub", sequence "suspend", step 2`. */
export function placeLabel(project: PowerProject, path: Path): string {
  const words: string[] = [];
  let value: unknown = project;
  path.forEach((key, depth) => {
    value = (value as Record<string | number, unknown> | undefined)?.[key];
    if (typeof key === 'string') return void (typeof path[depth + 1] === 'number' || words.push(key));
    const list = String(path[depth - 1]);
    const { name, compatible, action } = (value ?? {}) as Record<string, string | undefined>;
    const title = name ?? compatible;
    const noun =
      typeof value === 'string' ? `${list}, item` : (NOUNS.get(list) ?? (action ? `${list} step` : list));
    words.push(`${noun} ${title ? quote(title) : key + 1}`);
  });
  return words.join(', ') || 'the project';
}
