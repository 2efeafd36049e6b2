import { create } from 'zustand';
import type { Project } from '../core/project';

export type Kind = Project['kind'];
export type ProjectOf<K extends Kind> = Extract<Project, { kind: K }>;

interface State {
  tab: Kind;
  /** One project a workspace. It is absent while the workspace still shows its first example. */
  projects: { [K in Kind]?: ProjectOf<K> };
  /** Counts the projects opened in each workspace, which starts afresh with each. */
  opened: { [K in Kind]?: number };
}

export const useStore = create<State>(() => ({ tab: 'pwm', projects: {}, opened: {} }));

export const saveProject = (project: Project) =>
  useStore.setState(({ projects }) => ({ projects: { ...projects, [project.kind]: project } }));

export function openProject(project: Project): void {
  const { kind } = project;
  useStore.setState(({ projects, opened }) => ({
    tab: kind,
    projects: { ...projects, [kind]: project },
    opened: { ...opened, [kind]: (opened[kind] ?? 0) + 1 },
  }));
}
