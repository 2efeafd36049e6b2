import { fail, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { readProject, writeProject } from '../formats/project';
import { decodeText } from '../formats/text';

export async function readFile(file: File): Promise<Result<Project, readonly Problem[]>> {
  const bytes = await file.arrayBuffer().catch(() => undefined);
  if (!bytes) {
    const fault = {
      message: 'The file could not be read',
      remedy: 'Check that it is still there, and open it again.',
    };
    return fail([{ severity: 'error', ...fault, place: { label: file.name } }]);
  }
  const text = decodeText(new Uint8Array(bytes));
  return text.ok ? readProject(text.value) : text;
}

export function download(project: Project): void {
  const link = document.createElement('a');
  link.download = `${project.name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-') || 'project'}.json`;
  link.href = URL.createObjectURL(new Blob([writeProject(project)], { type: 'application/json' }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
