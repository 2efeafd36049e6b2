import { fail, ok, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { readInput } from '../formats/input';
import { readProject, writeProject } from '../formats/project';
import { decodeText } from '../formats/text';

type Read<T> = Promise<Result<T, readonly Problem[]>>;

async function readText(file: File): Read<string> {
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) {
    const fault = {
      message: 'The file could not be read',
      remedy: 'Check that it is still there, and open it again.',
    };
    return fail([{ severity: 'error', ...fault, place: { label: file.name } }]);
  }
  return decodeText(new Uint8Array(bytes));
}

export async function readFile(file: File): Read<Project> {
  const text = await readText(file);
  return text.ok ? readInput(text.value, file.name) : text;
}

/** A file that is dropped on an editor: a saved project, or else text for that editor. */
export async function readDropped(file: File): Read<Project | string> {
  const text = await readText(file);
  const project = text.ok ? readProject(text.value) : text;
  return text.ok && !project.ok ? ok(text.value) : project;
}

export function download(project: Project): void {
  const link = document.createElement('a');
  link.download = `${project.name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-') || 'project'}.json`;
  link.href = URL.createObjectURL(new Blob([writeProject(project)], { type: 'application/json' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
