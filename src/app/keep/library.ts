// The stored projects. Reading them takes the schema, so this is loaded only when there are any.
import { quote, type Result } from '../../core/problem';
import type { Project } from '../../core/project';
import { isObject } from '../../formats/mismatch';
import { restoreProject } from '../../formats/project';
import { nameIn, readStored, type Stored } from '../../formats/stored';
import { download, downloadText } from '../files';
import { CLEAR_DESK, freshId, KINDS, openProject, replaceDesk, saveProject, useStore } from '../store';
import { histories, PROJECT, saveNow, seen, writeStored } from './autosave';
import { settleTyping } from './gesture';
import { isSame, NO_HISTORY } from './history';
import { notify } from './notices';
import { itemNames, readItem, removeItem, useStorage, writeItem } from './storage';

export interface Entry {
  readonly id: string;
  readonly text: string;
  readonly read: Result<Stored, string>;
}

const known = new Map<string, Entry>();

function entryOf(id: string): Entry | undefined {
  const text = readItem(PROJECT + id);
  if (text === undefined) return undefined;
  if (known.get(id)?.text !== text) known.set(id, { id, text, read: readStored(text) });
  return known.get(id);
}

/** The last edited comes first, after any that cannot be read. */
export function entries(): Entry[] {
  const edited = ({ read }: Entry) => (read.ok ? read.value.edited : Number.MAX_VALUE);
  return itemNames()
    .filter((name) => name.startsWith(PROJECT))
    .flatMap((name) => entryOf(name.slice(PROJECT.length)) ?? [])
    .sort((a, b) => edited(b) - edited(a));
}

const workspaceOf = (id: string) => KINDS.find((kind) => useStore.getState().desks[kind]?.id === id);

function load(id: string): Project | undefined {
  const entry = entryOf(id);
  if (!entry?.read.ok) return undefined;
  const { project, drafts, revision } = entry.read.value;
  const isCurrent = seen.get(id)?.text === entry.text;
  if (isCurrent && workspaceOf(id)) return project;
  replaceDesk(project.kind, project, { id, drafts, history: (isCurrent && histories.get(id)) || NO_HISTORY });
  if (!isCurrent) seen.set(id, { text: entry.text, revision, project, drafts });
  return project;
}

export function openStored(id: string): void {
  saveNow();
  const project = load(id);
  if (project) useStore.setState({ tab: project.kind });
}

/** The same link or file twice is one project, until that is edited. */
export function openOnce(project: Project): void {
  settleTyping();
  saveNow();
  const twin = entries().find(({ read }) => read.ok && isSame(read.value.project, project));
  if (!twin) return openProject(project);
  openStored(twin.id);
  // Even if it was open, its workspace starts afresh, and silent.
  const { projects, desks } = useStore.getState();
  replaceDesk(project.kind, projects[project.kind], desks[project.kind]!);
}

export function rename(id: string, name: string): void {
  const entry = entryOf(id);
  if (!entry?.read.ok) return;
  const kind = workspaceOf(id);
  const { project, drafts, revision } = entry.read.value;
  if (kind) {
    // Another tab may have the newer version.
    load(id);
    saveProject({ ...useStore.getState().projects[kind]!, name });
    return saveNow();
  }
  histories.delete(id);
  seen.set(id, { text: entry.text, revision, project, drafts });
  writeStored(id, { ...project, name }, drafts);
}

export function duplicate({ project, drafts }: Stored): void {
  const taken = new Set(entries().map(({ read }) => read.ok && read.value.project.name));
  let name = `${project.name} (copy)`;
  for (let number = 2; taken.has(name); number++) name = `${project.name} (copy ${number})`;
  writeStored(freshId(), { ...project, name }, drafts);
}

/** Returns the way to bring it back. */
export function remove({ id, text }: Entry): () => void {
  const kind = workspaceOf(id);
  if (kind) replaceDesk(kind, undefined, CLEAR_DESK);
  seen.delete(id);
  removeItem(PROJECT + id);
  return () => {
    // Another tab may have saved it again.
    const free = readItem(PROJECT + id) === undefined ? id : freshId();
    writeItem(PROJECT + free, text);
    if (kind) load(free);
  };
}

export function downloadEntry({ id, text, read }: Entry): void {
  if (read.ok) download(read.value.project);
  else downloadText({ name: `tickscope damaged ${id}` }, '.txt', 'text/plain', text);
}

/** Every project and every text that the browser has refused, or else the project on screen. */
export function downloadUnsaved(): void {
  saveNow();
  const { unsaved } = useStorage.getState();
  const waiting = entries().filter(({ id }) => unsaved.has(PROJECT + id));
  for (const entry of waiting) {
    downloadEntry(entry);
    if (!entry.read.ok) continue;
    const { project, drafts } = entry.read.value;
    for (const [editor, text] of Object.entries(drafts).filter(([name]) => !name.startsWith('.')))
      downloadText({ name: `${project.name} ${editor} draft` }, '.txt', 'text/plain', text);
  }
  const { projects, tab } = useStore.getState();
  if (waiting.length === 0 && projects[tab]) download(projects[tab]);
}

/** Puts text that cannot be read among the projects, where it is listed as damaged and never written over. */
export function setAside(text: string): void {
  if (!entries().some((entry) => entry.text === text)) writeItem(PROJECT + freshId(), text);
}

/** Tells that another tab has changed or deleted a project that is open here. */
export function reportOtherTab(id: string): void {
  const [last, text] = [seen.get(id), readItem(PROJECT + id)];
  if (!last || last.text === text || !workspaceOf(id)) return;
  const name = quote(last.project.name);
  function keep() {
    const kind = workspaceOf(id);
    const { projects, desks } = useStore.getState();
    writeStored(id, kind ? projects[kind]! : last!.project, kind ? desks[kind]!.drafts : last!.drafts);
  }
  notify(
    'tabs',
    text === undefined
      ? { text: `${name} was deleted in another tab.`, action: ['Keep it', keep] }
      : {
          text: `${name} was changed in another tab. An edit here will be kept as a copy.`,
          action: ['Show the newer one', () => openStored(id)],
        },
  );
}

export function reportDamage(): void {
  const damaged = entries().filter(({ read }) => !read.ok);
  const [first] = damaged;
  if (!first || first.read.ok) return notify('damage', undefined);
  const name = nameIn(first.text);
  const one = name === undefined ? 'A stored item' : `The stored project ${quote(name)}`;
  const count = damaged.length === 1 ? one : `${damaged.length} stored items`;
  notify('damage', {
    text: `${count} cannot be read. ${first.read.fault} The damaged data is kept, in the list of projects.`,
    action: ['Download damaged data', () => damaged.forEach(downloadEntry)],
  });
}

/** Opens what was open. False if the text is no session. */
export function resume(text: string): boolean {
  let session: unknown;
  try {
    session = JSON.parse(text);
  } catch {
    return false;
  }
  if (!isObject(session) || !isObject(session.open)) return false;
  for (const entry of Object.values(session.open)) {
    const example = typeof entry === 'string' ? void load(entry) : restoreProject(entry);
    if (example?.ok) replaceDesk(example.value.kind, example.value, CLEAR_DESK);
  }
  const tab = [...KINDS, 'learn' as const].find((id) => id === session.tab);
  if (tab) useStore.setState({ tab });
  return true;
}
