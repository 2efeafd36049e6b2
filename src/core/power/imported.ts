// What a project remembers of the device tree that it came from.
import type { Path, Problem } from '../problem';
import { withValue } from '../tree';
import type { PowerProject, ResourceSpec } from './schema';

export type Origin = NonNullable<ResourceSpec['origins']>[number];
type Owner = Record<string, unknown> & { origins: Origin[] };

/** Warnings first. */
export const findingsOfImport = ({ imported }: PowerProject): Problem[] =>
  (imported?.findings ?? [])
    .map(({ node = '', file, line, ...finding }) => ({ ...finding, place: { label: node, file, line } }))
    .sort((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'));

function* ownersIn(value: unknown, path: Path = []): Generator<{ owner: Owner; path: Path }> {
  if (typeof value !== 'object' || value === null) return;
  if ('origins' in value && value.origins) yield { owner: value as Owner, path };
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value))
    if (key !== 'origins' && key !== 'imported') yield* ownersIn(inner, [...path, key]);
}

export interface Figure extends Origin {
  /** Ends in its key. */
  readonly path: Path;
  readonly value: unknown;
}

export const figuresOf = (project: PowerProject): Figure[] =>
  [...ownersIn(project)].flatMap(({ owner, path }) =>
    owner.origins.map((origin) => ({ ...origin, path: [...path, origin.key], value: owner[origin.key] })),
  );

const partNames = ({
  resources,
  devices = [],
  buses = [],
  providers = [],
  domainProviders = [],
}: PowerProject) =>
  [...resources, ...devices, ...buses, ...providers, ...domainProviders.flatMap(({ domains }) => domains)]
    .map(({ name }) => name)
    .join('\0');

/** A figure that an edit has changed no longer comes from where it did. */
export function withoutEditedOrigins(old: PowerProject, next: PowerProject): PowerProject {
  // A renaming changes the keys that name the part, and yet no figure.
  if (!next.imported || partNames(old) !== partNames(next)) return next;
  // An edit copies a part but not its origins, which so tell what it was before.
  const before = new Map<Origin[], Owner[]>();
  for (const { owner } of ownersIn(old))
    before.set(owner.origins, [...(before.get(owner.origins) ?? []), owner]);
  let project = next;
  for (const { owner, path } of ownersIn(next)) {
    const earlier = before.get(owner.origins);
    if (!earlier || earlier.includes(owner)) continue;
    const left = owner.origins.filter(({ key }) =>
      earlier.some((one) => JSON.stringify(one[key]) === JSON.stringify(owner[key])),
    );
    if (left.length < owner.origins.length) project = withValue(project, [...path, 'origins'], left);
  }
  return project;
}
