// What was typed as JSON, and how it stands to the board that the forms edit.
import type { PowerProject } from '../../../core/power/schema';
import { fail, ok, type Problem, type Result } from '../../../core/problem';
import { locate } from '../../../formats/json';
import { readProject, writeProject } from '../../../formats/project';
import { isSame } from '../../keep/history';

export interface Draft {
  text: string;
  /** The board that the text last agreed with. */
  base: PowerProject;
  /** Whether `base` is what the text says. */
  isApplied: boolean;
  /** What keeps the text from being read. */
  faults: readonly Problem[];
}

export function readBoard(text: string): Result<PowerProject, readonly Problem[]> {
  const read = readProject(text);
  if (!read.ok) return read;
  if (read.value.kind === 'power') return ok(read.value);
  return fail(
    locate(text, [
      {
        severity: 'error',
        message: `This is a ${read.value.kind} project, not a board`,
        remedy: 'Save it as a file, and load that with Open.',
        place: { label: 'kind', path: ['kind'] },
      },
    ]),
  );
}

/** Both have changed, so neither may replace the other until the user says which. */
export const isInConflict = (draft: Draft, project: PowerProject) =>
  !draft.isApplied && !isSame(draft.base, project);

/** Typed text keeps its layout for as long as it is the board, or holds work that the board lacks. */
export const shownDraft = (draft: Draft | undefined, project: PowerProject): Draft =>
  draft && (!draft.isApplied || draft.base === project)
    ? draft
    : { text: writeProject(project), base: project, isApplied: true, faults: [] };

/** The draft once `text` is typed over it. If that is applied, its base is the new board. */
export function retyped(draft: Draft, text: string, project: PowerProject): Draft {
  const read = readBoard(text);
  if (read.ok && !isInConflict(draft, project))
    return { text, base: read.value, isApplied: true, faults: [] };
  return { text, base: draft.base, isApplied: false, faults: read.ok ? [] : read.fault };
}
