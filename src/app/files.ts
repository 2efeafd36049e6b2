import { ok, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { isTreeFile } from '../formats/devicetree/open';
import { readInput } from '../formats/input';
import { readProject, writeProject } from '../formats/project';
import { decodeText } from '../formats/text';
import { readPicked } from './import/picked';

/** A file that is dropped on an editor: a saved project or a device tree, or else text for that editor. */
export async function readDropped(dropped: File): Promise<Result<Project | string, readonly Problem[]>> {
  const read = await readPicked([dropped]);
  if (!read.ok) return read;
  const file = read.value[0]!;
  if (isTreeFile(file)) return readInput(file);
  const text = decodeText(file.bytes);
  const project = text.ok ? readProject(text.value) : text;
  return text.ok && !project.ok ? ok(text.value) : project;
}

export const fileName = ({ name }: { name: string }, extension: string) =>
  (name
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .replace(/^-|-$/g, '') || 'project') + extension;

/** Named after the project. */
export function downloadText(project: { name: string }, extension: string, type: string, text: string): void {
  const link = document.createElement('a');
  link.download = fileName(project, extension);
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export const download = (project: Project) =>
  downloadText(project, '.json', 'application/json', writeProject(project));
