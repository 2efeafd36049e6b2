import type { PowerProject } from '../../../core/power/schema';
import { fail, ok, quote, type Path, type Result } from '../../../core/problem';
import { valueAt } from '../../../core/tree';
import { takenAt, usesOf } from './references';

const isSame = (one: Path | undefined, other: Path | undefined) => one?.join() === other?.join();

/** Changes the name at `path` and every use of it, or says why not. */
export function renamed(project: PowerProject, path: Path, name: string): Result<PowerProject, string> {
  const old = valueAt(project, path) as string;
  if (name === old) return ok(project);
  if (name === '') return fail('A name cannot be empty');
  if (takenAt(project, path).includes(name)) return fail(`${quote(name)} is taken`);

  const before = usesOf(project, old, name);
  // Unlike structuredClone, this also parts the objects that an example uses in two places.
  const copy = JSON.parse(JSON.stringify(project)) as PowerProject;
  for (const place of [path, ...before.filter(({ means }) => isSame(means, path)).map((use) => use.path)])
    (valueAt(copy, place.slice(0, -1)) as Record<string | number, string>)[place.at(-1)!] = name;

  // A device's sequence hides its driver's of the same name.
  const after = usesOf(copy, old, name);
  const isCaptured = before.some(({ means }, index) => means && !isSame(means, after[index]!.means));
  return isCaptured ? fail(`${quote(name)} already means something else where it is used`) : ok(copy);
}
