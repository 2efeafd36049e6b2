// What the report says of a board itself: its power tree and, if it was imported, what was left out.
import { figuresOf } from '../core/power/imported';
import { outlineOf } from '../core/power/outline';
import type { Part } from '../core/power/run';
import type { PowerProject } from '../core/power/schema';
import { shortTable } from './terminal';

const DEEPEST = 12;

export function treeLines(project: PowerProject, parts: readonly Part[]): string[] {
  const branches = outlineOf(project, parts);
  if (branches.length === 0) return [];
  const lines = shortTable('lll', ['power tree', 'kind', ''], branches, ({ part, depth, detail }) => [
    '  '.repeat(Math.min(depth, DEEPEST)) + part.name,
    part.kind,
    detail,
  ]);
  return [...lines, ''];
}

export const notModelledLines = ({ imported }: PowerProject) =>
  shortTable('ll', ['not modelled', ''], imported?.notModelled ?? [], ({ node, what }) => [node, what]);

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
