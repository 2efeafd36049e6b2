import { create } from 'zustand';
import type { Project } from '../core/project';
import type { Drafts } from '../formats/stored';
import { currentGesture, settleTyping } from './keep/gesture';
import { NO_HISTORY, recorded, travelled, type Direction, type History } from './keep/history';

export type Kind = Project['kind'];
export type ProjectOf<K extends Kind> = Extract<Project, { kind: K }>;
export type TabId = Kind | 'learn';

/** What a workspace holds beside its project. */
export interface Desk {
  /** Its name in storage. An example has none until it is edited. */
  readonly id?: string;
  readonly drafts: Drafts;
  readonly history: History<Project>;
}

interface State {
  tab: TabId;
  /** What follows `#learn/` in the address while the Learn tab is shown. */
  lesson?: string;
  /** One project a workspace. It is absent until the workspace is first shown. */
  projects: { [K in Kind]?: ProjectOf<K> } & { learn?: never };
  desks: { [K in Kind]?: Desk } & { learn?: never };
  /** Counts the projects opened in each workspace, which starts afresh with each. */
  opened: { [K in TabId]?: number };
}

export const KINDS: readonly Kind[] = ['pwm', 'script', 'power'];
export const CLEAR_DESK: Desk = { drafts: {}, history: NO_HISTORY };

export const useStore = create<State>(() => ({ tab: 'pwm', projects: {}, desks: {}, opened: {} }));

/** `crypto.randomUUID` is missing over plain http. */
export const freshId = () => crypto.getRandomValues(new BigUint64Array(1))[0]!.toString(36);

const deskOf = (kind: Kind) => useStore.getState().desks[kind] ?? CLEAR_DESK;

export function setDesk(project: Project, change: Partial<Desk>): void {
  const { kind } = project;
  useStore.setState(({ projects, desks }) => ({
    projects: { ...projects, [kind]: project },
    desks: { ...desks, [kind]: { ...deskOf(kind), ...change } },
  }));
}

/** Every edit comes through here. */
export function saveProject(project: Project): void {
  const before = useStore.getState().projects[project.kind];
  if (before === project) return;
  const desk = deskOf(project.kind);
  const history = before ? recorded(desk.history, before, project, currentGesture()) : desk.history;
  setDesk(project, history === desk.history ? {} : { history, id: desk.id ?? freshId() });
}

export function travel(direction: Direction): void {
  const { projects, tab } = useStore.getState();
  const present = projects[tab];
  const step = present && travelled(deskOf(present.kind).history, present, direction);
  if (step) setDesk(step.value, { history: step.history });
}

/** Starts a workspace afresh, with its first example if `project` is absent. */
export function replaceDesk(kind: Kind, project: Project | undefined, desk: Desk): void {
  useStore.setState(({ projects, desks, opened }) => ({
    projects: { ...projects, [kind]: project },
    desks: { ...desks, [kind]: desk },
    opened: { ...opened, [kind]: (opened[kind] ?? 0) + 1 },
  }));
}

function show(project: Project, desk: Desk): void {
  settleTyping();
  replaceDesk(project.kind, project, desk);
  useStore.setState({ tab: project.kind });
}

/** Shows what the app itself offers. It joins the list of projects with its first edit. */
export const openExample = (project: Project) => show(project, CLEAR_DESK);

/** Shows what the user brought, as a new project in the list. */
export const openProject = (project: Project) => show(project, { ...CLEAR_DESK, id: freshId() });
