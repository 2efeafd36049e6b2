// Problems as the command line tells them.
import type { Fault, Place, Problem } from '../core/problem';
import { plural } from '../core/units/format';

/** With the file or example that its place lies in. */
export type Located = Problem & { readonly input?: string };

const MAX_SHOWN = 20;
const RANKS = { error: 0, warning: 1, note: 2 };

export const errorAt = (label: string, fault: Fault): Problem => ({
  severity: 'error',
  ...fault,
  place: { label },
});

const SYSTEM_FAULTS: Record<string, [why: string, remedy: string]> = {
  ENOENT: ['There is no such file or folder.', 'Check the path.'],
  ENOTDIR: ['A part of the path is not a folder.', 'Check the path.'],
  EISDIR: ['It is a folder.', 'Name a file.'],
  EACCES: ['Permission is denied.', 'Change the permissions, or use another place.'],
  EROFS: ['The disk is read-only.', 'Use another place.'],
  ENOSPC: ['The disk is full.', 'Free some space, or shorten the run with --until.'],
};

/** Puts a failed file operation in plain words. Any other error is thrown on. */
export function fileFault(message: string, error: unknown): Fault {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!code || !syscall) throw error;
  const [why, remedy] = SYSTEM_FAULTS[code] ?? [
    `The system answered ${code}.`,
    'Check the path and the disk.',
  ];
  return { message, why, remedy, errno: code };
}

function where(input: string | undefined, { label, line, column }: Place): string[] {
  const position = [input, line, column].filter((part) => part !== undefined).join(':');
  return [position, input && label === `line ${line}` ? '' : label].filter(Boolean);
}

export function problemLines(problems: readonly Located[]): string[] {
  // The gravest come first, so that many others cannot hide one.
  const sorted = problems.toSorted((a, b) => RANKS[a.severity] - RANKS[b.severity]);
  const lines = sorted
    .slice(0, MAX_SHOWN)
    .flatMap(({ severity, input, place, message, why, remedy }) => [
      [severity, ...where(input, place), message].join(': '),
      ...(why ? [`  ${why}`] : []),
      `  ${remedy}`,
    ]);
  const left = problems.length - MAX_SHOWN;
  return left > 0 ? [...lines, `and ${plural(left, 'more problem')}: --json lists them all`] : lines;
}

export const problemData = ({ severity, message, why, remedy, choices, errno, input, place }: Located) => ({
  severity,
  message,
  why: why ?? null,
  remedy,
  choices: choices ?? [],
  errno: errno ?? null,
  place: {
    input: input ?? null,
    label: place.label,
    path: place.path ?? null,
    line: place.line ?? null,
    column: place.column ?? null,
  },
});
