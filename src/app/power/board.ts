// The forms reach the project by path, the same path that its problems and causes carry.
import { createContext, use } from 'react';
import type { PowerProject } from '../../core/power/schema';
import type { Path } from '../../core/problem';
import { valueAt, withValue } from '../../core/tree';
import type { Edit } from '../use-project';

interface Board {
  project: PowerProject;
  edit: Edit<PowerProject>;
  /** The part that is open in the editor and marked on the scope. */
  selected: Path | undefined;
  select: (path: Path | undefined) => void;
}

export const BoardContext = createContext<Board | undefined>(undefined);

export const useBoard = () => use(BoardContext)!;

export function useValue<T>(path: Path): [T | undefined, (value: T | undefined) => void] {
  const { project, edit } = useBoard();
  return [valueAt(project, path) as T | undefined, (value) => edit((old) => withValue(old, path, value))];
}

export const namesOf = (parts: readonly { name: string }[] = []) => parts.map(({ name }) => name);

export function freshName(stem: string, taken: readonly string[]): string {
  const names = new Set(taken);
  let number = 1;
  while (names.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}
