// Undo and redo as snapshots. Edits share what they leave alone, so a step costs little.

const MOST_STEPS = 500;

export interface History<T> {
  readonly past: readonly T[];
  readonly future: readonly T[];
  /** What made the last step. Its further edits join that step. */
  readonly gesture?: object;
}

export const NO_HISTORY: History<never> = { past: [], future: [] };

/** Whether two values would be the same JSON, in any order of keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return (
    Object.keys(left).every((key) => isSame(left[key], right[key])) &&
    Object.keys(right).every((key) => right[key] === undefined || Object.hasOwn(left, key))
  );
}

export function recorded<T>(history: History<T>, before: T, after: T, gesture: object): History<T> {
  if (isSame(before, after)) return history;
  const { past } = history;
  if (history.gesture !== gesture)
    return { past: [...past.slice(1 - MOST_STEPS), before], future: [], gesture };
  // A drag that ends where it began is no step.
  return isSame(past.at(-1), after) ? { past: past.slice(0, -1), future: [] } : history;
}

export type Direction = 'undo' | 'redo';

export function travelled<T>({ past, future }: History<T>, present: T, direction: Direction) {
  const value = (direction === 'undo' ? past : future).at(-1);
  if (value === undefined) return undefined;
  const history: History<T> =
    direction === 'undo'
      ? { past: past.slice(0, -1), future: [...future, present] }
      : { past: [...past, present], future: future.slice(0, -1) };
  return { value, history };
}
