import { PROJECT, SESSION, startAutosave } from './autosave';
import { notify } from './notices';
import { checkStorage, itemNames, readOwn } from './storage';
import { keepTreeDraft } from './tree-draft';

/** Brings back what was open, and saves from then on. A first visit loads nothing for it. */
export async function startKeeping(): Promise<void> {
  checkStorage();
  const session = readOwn(SESSION);
  const damagedDraft = keepTreeDraft();
  if (damagedDraft || session !== undefined || itemNames().some((name) => name.startsWith(PROJECT))) {
    try {
      const { resume, setAside, reportDamage } = await import('./library');
      if (session !== undefined && !resume(session)) setAside(session);
      if (damagedDraft) setAside(damagedDraft);
      // Reading every project can wait until the page is there.
      setTimeout(reportDamage, 300);
    } catch {
      const text = 'Your projects did not load. They are still stored.';
      notify('damage', { text, action: ['Reload', () => location.reload()] });
    }
  }
  startAutosave();
}
