// A device tree as an input: from the bytes of its files to a power project.
import type { PowerProject } from '../../core/power/schema';
import { ok, type Problem, type Result } from '../../core/problem';
import type { Company, InputFile } from '../input';
import { importTree } from './import';
import { isBlob, looksLikeTree, readTree } from './read';
import { importOwnTree, isOwnTree } from './import/own';
import { stringOf } from './query';
import { contentOf, Files } from './source/files';
import { rolesOf } from './source/roots';
import type { Includer, SourceFile, Tree } from './tree';

const TREE_NAME = /\.(?:dts[io]?|dtbo?|overlay)$/i;

const sourceOf = ({ path, bytes }: InputFile): SourceFile => ({ path, content: bytes });

/** A blob has none. */
export const sourceText = (file: InputFile) => (isBlob(file.bytes) ? undefined : contentOf(sourceOf(file)));

/** The name counts too, so that a broken tree gets a tree's error. */
export const isTreeFile = (file: InputFile) =>
  isBlob(file.bytes) || TREE_NAME.test(file.path) || looksLikeTree(sourceText(file) ?? '');

/** The paths of the files that no other includes. Without a board, the first loose piece stands in for one. */
export function choicesAmong(files: readonly InputFile[]) {
  const roots = rolesOf(files.map(sourceOf));
  const [boards, pieces, overlays] = (['board', 'piece', 'overlay'] as const).map((wanted) =>
    roots.flatMap(({ file, role }) => (role === wanted ? [file.path] : [])),
  ) as [string[], string[], string[]];
  if (boards.length > 0) return { boards, pieces, overlays };
  return { boards: pieces.slice(0, 1), pieces: [], overlays: [...pieces.slice(1), ...overlays] };
}

/** The reader's notes on what is missing come first, since they explain the rest. */
function withNotes(project: PowerProject, { problems }: Tree): PowerProject {
  const { findings = [], notModelled = [] } = project.imported ?? {};
  const said = new Set(findings.map(({ message }) => message));
  const notes = problems
    .filter(({ message }) => !said.has(message))
    .map(({ severity, message, why, remedy, place: { file, line } }) => ({
      severity: severity === 'note' ? severity : ('warning' as const),
      ...{ message, why, remedy, file, line },
    }));
  return { ...project, imported: { findings: [...notes, ...findings], notModelled } };
}

export function openTree(
  root: InputFile,
  { others = [], overlays = [], include, channel }: Company,
): Result<PowerProject, readonly Problem[]> {
  const given = new Files(others.map(sourceOf));
  const includer: Includer = (name, from) => {
    const found = include?.(name, from);
    return found ? sourceOf(found) : given.find(name, from);
  };
  const tree = readTree([root, ...overlays].map(sourceOf), includer);
  const name = root.path.split(/[/\\]/).at(-1)!.replace(TREE_NAME, '');
  if (!tree.ok) return tree;
  const { value } = tree;
  const project = isOwnTree(value)
    ? importOwnTree(value, channel)
    : ok(importTree(value, stringOf(value.root, 'model') || name, channel));
  return project.ok ? ok(withNotes(project.value, value)) : project;
}
