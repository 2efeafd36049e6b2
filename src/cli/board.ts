// What the report says of a board itself: its power tree and, if it was imported, what was left out.
import { figuresOf } from '../core/power/imported';
import type { Part } from '../core/power/run';
import type { PowerProject } from '../core/power/schema';
import { markedOutline } from '../formats/devicetree/outline';
import { shortTable } from './terminal';

const DEEPEST = 12;
const MOST_ALIKE = 4;

export function treeLines(project: PowerProject, parts: readonly Part[]): string[] {
  const branches = markedOutline(project, parts);
  if (branches.length === 0) return [];
  const lines = shortTable('lll', ['power tree', 'kind', ''], branches, ({ part, depth, detail }) => [
    '  '.repeat(Math.min(depth, DEEPEST)) + part.name,
    part.kind,
    detail,
  ]);
  return [...lines, ''];
}

/** What is left out of many nodes alike takes one line. */
export function notModelledLines({ imported }: PowerProject): string[] {
  const nodes = new Map<string, string[]>();
  for (const { node, what } of imported?.notModelled ?? [])
    if (!nodes.get(what)?.push(node)) nodes.set(what, [node]);
  const rows = [...nodes].flatMap(([what, all]) =>
    all.length > MOST_ALIKE
      ? [[`${all[0]} and ${all.length - 1} more`, what]]
      : all.map((node) => [node, what]),
  );
  return shortTable('ll', ['not modelled', ''], rows, (row) => row);
}

export const boardData = (project: PowerProject, parts: readonly Part[]) => ({
  parts: parts.map(({ name, kind, path, needs }) => ({
    name,
    kind,
    path,
    needs: [...needs].map((need) => need.name),
  })),
  figures: figuresOf(project).map(({ path, value, from, note }) => ({
    path,
    value: value ?? null,
    from,
    note,
  })),
  notModelled: project.imported?.notModelled ?? [],
});
