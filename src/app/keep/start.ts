import { PROJECT, SESSION, startAutosave } from './autosave';
import { notify } from './notices';
import { checkStorage, itemNames, readOwn } from './storage';

/** Brings back what was open, and saves from then on. A first visit loads nothing for it. */
export async function startKeeping(): Promise<void> {
  checkStorage();
  const session = readOwn(SESSION);
  if (session !== undefined || itemNames().some((name) => name.startsWith(PROJECT))) {
    try {
      const { resume, setAside, reportDamage } = await import('./library');
      if (session !== undefined && !resume(session)) setAside(session);
      // Reading every project can wait until the page is there.
      setTimeout(reportDamage, 300);
    } catch {
      const text = 'Your projects did not load. They are still stored.';
      notify('damage', { text, action: ['Reload', () => location.reload()] });
    }
  }
  startAutosave();
}
