// Writes each project to its own item. A tab never writes over what it has not seen: it makes a copy instead.
import { quote } from '../../core/problem';
import type { Project } from '../../core/project';
import { stamped } from '../../formats/stamp';
import type { Drafts } from '../../formats/stored';
import { freshId, KINDS, setDesk, useStore, type Desk, type Kind } from '../store';
import { settleTyping } from './gesture';
import { isSame } from './history';
import { notify } from './notices';
import { abandonItem, readItem, retryItems, useStorage, watchItems, writeItem, writeOwn } from './storage';

/** The first edit is written at once, and those of a drag this far apart. */
const PAUSE_MS = 200;

export const PROJECT = 'project:';
export const SESSION = 'session';

interface Seen {
  readonly text: string;
  readonly revision: number;
  readonly project: Project;
  readonly drafts: Drafts;
  /** Whether this tab wrote it. */
  readonly isOwn?: boolean;
}

/** Each project as this tab last read or wrote it, by id. */
export const seen = new Map<string, Seen>();
/** The undo history of projects that are no longer open. */
export const histories = new Map<string, Desk['history']>();

export function writeStored(id: string, project: Project, drafts: Drafts): void {
  const revision = (seen.get(id)?.revision ?? 0) + 1;
  const text = JSON.stringify({ revision, edited: Date.now(), drafts, project: stamped(project) });
  seen.set(id, { text, revision, project, drafts, isOwn: true });
  writeItem(PROJECT + id, text);
}

const openAs = (id: string) => KINDS.find((kind) => useStore.getState().desks[kind]?.id === id);

/** Keeps this tab's version under a new id, and leaves the old id to the other tab. */
function fork(id: string, project: Project, drafts: Drafts): void {
  const [copy, copyId] = [{ ...project, name: `${project.name} (copy)` }, freshId()];
  seen.delete(id);
  abandonItem(PROJECT + id);
  writeStored(copyId, copy, drafts);
  if (openAs(id)) setDesk(copy, { id: copyId });
  notify('tabs', {
    text: `Another tab changed ${quote(project.name)} too. Both are kept: this one as ${quote(copy.name)}.`,
  });
}

function save(project: Project | undefined, desk: Desk | undefined): void {
  if (!project || !desk?.id) return;
  const { id, drafts } = desk;
  const last = seen.get(id);
  if (last && isSame(last.project, project) && isSame(last.drafts, drafts)) return;
  const stored = readItem(PROJECT + id);
  if (stored !== undefined && stored !== last?.text) fork(id, project, drafts);
  else writeStored(id, project, drafts);
}

let session: string | undefined;

/** Which projects are open. An example is in no list, so it stands here whole. */
function sessionText(): string {
  const { tab, projects, desks, opened } = useStore.getState();
  const entry = (kind: Kind) =>
    desks[kind]?.id ?? (opened[kind] && projects[kind] && stamped(projects[kind]));
  return JSON.stringify({ tab, open: Object.fromEntries(KINDS.map((kind) => [kind, entry(kind)])) });
}

export function saveNow(): void {
  for (const kind of KINDS) save(useStore.getState().projects[kind], useStore.getState().desks[kind]);
  const text = sessionText();
  if (text !== session) writeOwn(SESSION, (session = text));
}

function onForeignWrite(name: string, text: string | undefined): void {
  const id = name.slice(PROJECT.length);
  const last = name.startsWith(PROJECT) ? seen.get(id) : undefined;
  if (!last || last.text === text) return;
  // Tabs see each other's writes a moment late, so two can pass the check in `save` at once.
  const hasRaced = last.isOwn && Number(/^\{"revision":(\d+)/.exec(text ?? '')?.[1]) <= last.revision;
  const kind = openAs(id);
  const { projects, desks } = useStore.getState();
  if (hasRaced || (text !== undefined && useStorage.getState().unsaved.has(name))) {
    fork(id, kind ? projects[kind]! : last.project, kind ? desks[kind]!.drafts : last.drafts);
  } else if (kind) {
    // Only a courtesy: without the notice, `save` still keeps both versions.
    import('./library').then(({ reportOtherTab }) => reportOtherTab(id)).catch(() => undefined);
  }
}

export function startAutosave(): void {
  session = sessionText();
  // A new tab has started from another's session, and from here on has its own.
  if (Object.keys(useStore.getState().opened).length > 0) writeOwn(SESSION, session);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let savedAt = -Infinity;
  function onTime() {
    timer = undefined;
    savedAt = performance.now();
    saveNow();
  }
  useStore.subscribe((now, before) => {
    for (const kind of KINDS.filter((each) => now.opened[each] !== before.opened[each])) {
      const desk = before.desks[kind];
      if (desk?.id) histories.set(desk.id, desk.history);
      save(before.projects[kind], desk);
    }
    timer ??= setTimeout(onTime, Math.max(0, savedAt + PAUSE_MS - performance.now()));
  });
  watchItems(onForeignWrite);

  function onLeave() {
    settleTyping();
    saveNow();
    retryItems();
  }
  addEventListener('pagehide', onLeave);
  document.addEventListener('visibilitychange', () => document.hidden && onLeave());
  addEventListener('beforeunload', (event) => {
    onLeave();
    if ([...useStorage.getState().unsaved.keys()].some((name) => name.startsWith(PROJECT)))
      event.preventDefault();
  });
}
