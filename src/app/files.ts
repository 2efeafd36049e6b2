import type { Project } from '../core/project';
import { writeProject } from '../formats/project';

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
