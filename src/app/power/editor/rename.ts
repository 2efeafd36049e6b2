import type { PowerProject } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { valueAt, withValue } from '../board';

/** The key under which the parts of each list are named elsewhere. */
const USED_AS: Record<string, string> = { resources: 'resource', sequences: 'sequence' };

/** Renames the part at `path`, and every use of it. */
export function renamed(project: PowerProject, path: Path, name: string): PowerProject {
  const old = valueAt(project, [...path, 'name']);
  const key = USED_AS[path[0]!];
  const rename = (at: string, value: unknown) => (at === key && value === old ? name : value);
  return withValue(JSON.parse(JSON.stringify(project), rename) as PowerProject, [...path, 'name'], name);
}
