// Where names are given and where they are used. Renaming and the forms' choices both follow from this.
import type { PowerProject } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { valueAt } from '../../../core/tree';

/** A path written with dots, in which `*` is every item of a list. */
type Pattern = string;

export const NAMES = {
  resource: 'resources.*.name',
  device: 'devices.*.name',
  bus: 'buses.*.name',
  provider: 'providers.*.name',
  output: 'providers.*.outputs.*',
  domainProvider: 'domainProviders.*.name',
  domain: 'domainProviders.*.domains.*.name',
  sequence: 'sequences.*.name',
};
const { resource, device, bus, provider, output, domainProvider, domain, sequence } = NAMES;

/** Kinds whose names must differ from one another's. Any other name need only differ within its list. */
const SHARED = [[resource, device, bus, provider, domainProvider, domain], [output]];

export const STEP_LISTS = [
  'sequences.*.steps',
  'devices.*.sequences.*.steps',
  'drivers.*.sequences.*.steps',
  'providers.*.units.*.enable',
  'providers.*.units.*.disable',
  'providers.*.targets.*.postEnable',
  'domainProviders.*.domains.*.powerOn',
  'domainProviders.*.domains.*.powerOff',
  'scenario',
];

/** Finds where a name is given, trying the patterns in order. */
type Find = (patterns: readonly Pattern[], name: unknown) => Path | undefined;

/** `near` reads a key of the part that holds the use. */
type Scope = (use: {
  path: Path;
  near: (key: string) => unknown;
  find: Find;
  project: PowerProject;
}) => Pattern[];

const members = (owner: Path | undefined, list: string) =>
  owner ? [`${owner[0]}.${owner[1]}.${list}.*.name`] : [];

function targetsOf(consumer: Path | undefined, find: Find, project: PowerProject): Pattern[] {
  const supplies = (consumer && project.devices![consumer[1] as number]!.supplies) ?? [];
  return members(supplies.map((supply) => find([output], supply)).find(Boolean), 'targets');
}

const sequencesOf: Scope = ({ near, find, project }) => {
  if (near('device') === undefined) return [sequence];
  const owner = find([device], near('device'));
  const compatible = owner && project.devices![owner[1] as number]!.compatible;
  return [
    ...members(owner, 'sequences'),
    ...members(find(['drivers.*.compatible'], compatible), 'sequences'),
  ];
};

const ownUnits: Scope = ({ path }) => members(path, 'units');

/** Each use, and where the name that it uses is looked for. */
const REFERENCES: (readonly [use: Pattern, scope: Pattern[] | Scope])[] = [
  ...STEP_LISTS.flatMap((list) =>
    ['resource', 'resources.*'].map((key): [Pattern, Pattern[]] => [`${list}.*.${key}`, [resource]]),
  ),
  ...STEP_LISTS.filter((list) => list !== 'scenario').map((list): [Pattern, Pattern[]] => [
    `${list}.*.part`,
    [device],
  ]),
  ...['pwm', 'supply', 'ioSupply', 'enableLine', 'clock', 'resetLines.*'].map((key): [Pattern, Pattern[]] => [
    `devices.*.driver.${key}`,
    [resource],
  ]),
  ['devices.*.driver.pwrseq', [device]],
  ['scenario.*.regulator', [resource]],
  ['resources.*.supply', [resource]],
  ['resources.*.enableLine', [resource]],
  ['devices.*.bus', [bus]],
  ['devices.*.domains.*', [domain]],
  ['devices.*.supplies.*', [output]],
  ['devices.*.target', ({ path, find, project }) => targetsOf(path, find, project)],
  ['devices.*.clocks.*', [resource]],
  ['devices.*.resetLine', [resource]],
  ['providers.*.units.*.dependencies.*', ownUnits],
  ['providers.*.targets.*.unit', ownUnits],
  ['domainProviders.*.domains.*.parents.*', [domain]],
  ['scenario.*.device', [device]],
  ['scenario.*.provider', [provider]],
  ['scenario.*.sequence', sequencesOf],
  [
    'scenario.*.target',
    ({ near, find, project }) => targetsOf(find([device], near('device')), find, project),
  ],
  [
    'scenario.*.part',
    ({ near }) => (near('callback') === undefined ? [device, bus] : [resource, device, domain, provider]),
  ],
  [
    'scenario.*.member',
    ({ near, find }) =>
      members(find([provider], near('part')), near('callback') === 'post_enable' ? 'targets' : 'units'),
  ],
  ...['from', 'to', 'of', 'while', 'needs'].map((key): [Pattern, Pattern[]] => [
    `rules.*.${key}.signal`,
    [resource, domain, device],
  ]),
  ['rules.*.signal', [resource]],
  ['rules.*.minus', [resource]],
];

/** The values that are there, with their paths. */
export function matches<T = string>(project: PowerProject, pattern: Pattern): { path: Path; value: T }[] {
  const keys = pattern.split('.').map((key) => (/^\d/.test(key) ? Number(key) : key));
  const found: { path: Path; value: T }[] = [];
  const path: (string | number)[] = [];
  function visit(node: unknown, depth: number): void {
    if (node === undefined) return;
    if (depth === keys.length) return void found.push({ path: [...path], value: node as T });
    for (const key of keys[depth] === '*' ? (node as unknown[]).keys() : [keys[depth]!]) {
      path[depth] = key;
      visit((node as Record<string | number, unknown>)[key], depth + 1);
    }
  }
  visit(project, 0);
  return found;
}

export const namesIn = (project: PowerProject, ...patterns: Pattern[]) => [
  ...new Set(patterns.flatMap((pattern) => matches(project, pattern).map(({ value }) => value))),
];

/** Of two equal names, the first is meant, except that Linux takes the last of two targets. */
function finder(project: PowerProject): Find {
  const indexes = new Map<Pattern, Map<unknown, Path>>();
  return (patterns, name) => {
    for (const pattern of patterns) {
      if (!indexes.has(pattern)) {
        const given = matches(project, pattern);
        if (!pattern.includes('targets')) given.reverse();
        indexes.set(pattern, new Map(given.map(({ value, path }) => [value, path])));
      }
      const path = indexes.get(pattern)!.get(name);
      if (path) return path;
    }
    return undefined;
  };
}

function searched(scope: Pattern[] | Scope, project: PowerProject, path: Path, find: Find): Pattern[] {
  if (Array.isArray(scope)) return scope;
  return scope({ path, project, find, near: (key) => valueAt(project, [...path.slice(0, -1), key]) });
}

const patternOf = (path: Path) => path.map((key) => (typeof key === 'number' ? '*' : key)).join('.');

/** Every use of one of `names`, and the path of the name that it means, if there is one. */
export function usesOf(project: PowerProject, ...names: string[]): { path: Path; means: Path | undefined }[] {
  const find = finder(project);
  return REFERENCES.flatMap(([use, scope]) =>
    matches(project, use)
      .filter(({ value }) => names.includes(value))
      .map(({ path, value }) => ({ path, means: find(searched(scope, project, path, find), value) })),
  );
}

/** The names that may stand at `path`. */
export function choicesAt(project: PowerProject, path: Path): string[] {
  const pattern = patternOf(path);
  const [, scope] = REFERENCES.find(([use]) => use === pattern)!;
  return namesIn(project, ...searched(scope, project, path, finder(project)));
}

/** The names that one given at `path` must differ from, its own included. */
export function takenAt(project: PowerProject, path: Path): string[] {
  const shared = SHARED.find((patterns) => patterns.includes(patternOf(path)));
  return namesIn(project, ...(shared ?? [path.with(-2, '*').join('.')]));
}
