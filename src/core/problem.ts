/** Keys that lead from the root of a project to one of its parts. */
export type Path = readonly (string | number)[];

export interface Place {
  /** The place in words, such as "step 3, duty". */
  label: string;
  path?: Path;
  /** Where the input is made of several files. */
  file?: string;
  line?: number;
  column?: number;
}

/** What is wrong, told by code that does not know where its input came from. */
export interface Fault {
  message: string;
  why?: string;
  remedy: string;
  /** The readings of an ambiguous input, each spelled without ambiguity. */
  choices?: string[];
  errno?: string;
}

export interface Problem extends Fault {
  severity: 'error' | 'warning' | 'note';
  place: Place;
}

export type Result<T, F = Fault> = { ok: true; value: T } | { ok: false; fault: F };

export const ok = <T>(value: T): Result<T, never> => ({ ok: true, value });
export const fail = <F = Fault>(fault: F): Result<never, F> => ({ ok: false, fault });

export const isError = (problem: Problem) => problem.severity === 'error';

export const isWithin = (path: Path | undefined, outer: Path) =>
  path !== undefined && outer.every((key, depth) => path[depth] === key);

/** A user's text as it stands in a message: quoted, on one line, and short. */
export const quote = (text: string) => JSON.stringify(text.length > 48 ? `${text.slice(0, 48)}…` : text);

/** "a, b or c", cut short where there are too many to help. */
export function listOf(items: readonly string[], last = 'or'): string {
  if (items.length > 9) return `${items.slice(0, 8).join(', ')} ${last} ${items.length - 8} more`;
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}
