// Reads a board from whatever was pasted or dropped: source, blobs, and overlays on either.
import { fail, listOf, ok, type Problem, type Result } from '../../core/problem';
import { isBlob, readBlob } from './blob';
import { Cursor } from './source/cursor';
import { Directives } from './source/directives';
import { Draft } from './source/draft';
import { Files } from './source/files';
import { finish } from './source/finish';
import { problemAt, Refusal } from './source/limits';
import { Expander, Macros } from './source/macros';
import { Notes } from './source/notes';
import { applyOverlay } from './source/overlay';
import { parse } from './source/parser';
import { rolesOf, type Root } from './source/roots';
import type { Includer, SourceFile, Tree } from './tree';

export { isBlob } from './blob';
export { looksLikeTree } from './source/roots';

/** The trees among the files that no other includes: boards, then loose pieces, then overlays. */
export const rootsOf = (files: readonly SourceFile[]): SourceFile[] => rolesOf(files).map(({ file }) => file);

/** One board with its overlays. Among several boards, nothing says which an overlay is for. */
function chosenOf(roots: readonly Root[]): readonly Root[] {
  const boards = roots.filter(({ role }) => role === 'board');
  if (boards.length > 1) return boards.slice(0, 1);
  return boards.length === 1 ? roots.filter(({ role }) => role !== 'piece') : roots;
}

function read(given: readonly SourceFile[], includer: Includer | undefined): Tree {
  const roots = given.length > 1 ? rolesOf(given) : [];
  const chosen = roots.length > 0 ? chosenOf(roots).map(({ file }) => file) : given.slice(0, 1);
  const [files, macros, notes] = [new Files(given, includer), new Macros(), new Notes()];
  const draft = new Draft(chosen[0]!.path, notes);
  const done = new Set<string>();
  let isEmpty = true;
  for (const file of chosen) {
    const { path, content } = file;
    if (files.included.has(path)) continue;

    if (typeof content !== 'string' && isBlob(content)) {
      files.charge(file);
      readBlob(draft, path, content);
      isEmpty = false;
    } else {
      const directives = new Directives(file, files, macros, notes);
      const cursor = new Cursor(new Expander(directives, macros));
      isEmpty &&= cursor.token.kind === 'end';
      parse({ cursor, draft, files, isDecompiled: directives.isDecompiled });
    }
    applyOverlay(draft);
    draft.bind();
    done.add(path);
  }
  if (isEmpty && notes.problems.length === 0) {
    const why = 'It is empty, or has only comments and macros.';
    throw new Refusal(draft.root.at, 'This file holds no device tree', "Give the board's .dts or .dtb.", why);
  }
  const left = roots
    .map(({ file }) => file.path)
    .filter((path) => !done.has(path) && !files.included.has(path));
  if (left.length > 0) {
    const { file } = draft.root.at;
    const message = `${listOf(left, 'and')} ${left.length === 1 ? 'was' : 'were'} not read`;
    const remedy = 'Give one board at a time, with the files that it includes and its overlays.';
    notes.add(
      'note',
      { file },
      message,
      remedy,
      `The board is ${file}, which does not include ${left.length === 1 ? 'it' : 'them'}.`,
    );
  }
  return finish(draft);
}

/** Reads the first of `rootsOf(files)`. What is only missing is no failure: the tree has placeholders and notes. */
export function readTree(files: readonly SourceFile[], includer?: Includer): Result<Tree, Problem[]> {
  if (files.length === 0)
    return fail([problemAt('error', { file: '' }, 'There is no file to read', 'Give a .dts or a .dtb.')]);
  try {
    return ok(read(files, includer));
  } catch (error) {
    if (error instanceof Refusal) return fail([error.problem]);
    throw error;
  }
}
