import type { Path } from './problem';

type Tree = Record<string | number, unknown> | undefined;

export const valueAt = (root: unknown, path: Path) => path.reduce((node, key) => (node as Tree)?.[key], root);

/** A copy with `value` at `path`. An undefined value removes its key. */
export function withValue<T>(root: T, [key, ...rest]: Path, value: unknown): T {
  if (key === undefined) return value as T;
  const child = withValue((root as Tree)?.[key], rest, value);
  if (Array.isArray(root)) return root.with(key as number, child) as T;
  const copy: Tree = { ...root, [key]: child };
  if (child === undefined) delete copy[key];
  return copy as T;
}
