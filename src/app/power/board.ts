// The forms reach the project by path, the same path that its problems and causes carry.
import { createContext, use } from 'react';
import type { BoardOptions } from '../../core/power/board';
import type { RuleSpec } from '../../core/power/rules/schema';
import type { PowerProject } from '../../core/power/schema';
import { simulatePower, type PowerRun } from '../../core/power/simulate';
import { ok, type Path } from '../../core/problem';
import type { Outcome } from '../../core/run';
import { valueAt, withValue } from '../../core/tree';
import type { Edit } from '../use-project';

/** A run with what made it, which is not the project in the editor while that has an error. */
export interface BoardRun extends PowerRun {
  readonly project: PowerProject;
  readonly options: BoardOptions;
}

export function simulateBoard(project: PowerProject, options: BoardOptions = {}): Outcome<BoardRun> {
  const outcome = simulatePower(project, options);
  return outcome.ok ? ok({ ...outcome.value, project, options }) : outcome;
}

interface Board {
  project: PowerProject;
  edit: Edit<PowerProject>;
  /** The part that is open in the editor and marked on the scope. */
  selected: Path | undefined;
  select: (path: Path | undefined) => void;
  sentenceOf: (rule: RuleSpec) => string;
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
