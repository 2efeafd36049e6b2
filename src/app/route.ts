// The address's fragment: `#learn/ID` follows the Learn tab, and a project's link is taken once.
import { notify } from './keep/notices';
import { useStore } from './store';

const LEARN = /^#learn(?:\/([\w/-]*))?/i;

/** A link may be cut short within its first word. */
const startsAs = (form: string) =>
  location.hash.length > 1 && form.startsWith(location.hash.slice(0, form.length).toLowerCase());

export const isEmbed = () => startsAs('#embed');

function showRoute(): void {
  const { tab, lesson } = useStore.getState();
  const fragment = tab !== 'learn' ? '' : lesson ? `#learn/${lesson}` : '#learn';
  if (location.hash !== fragment)
    history.replaceState(null, '', location.pathname + location.search + fragment);
}

async function follow(): Promise<void> {
  const { hash } = location;
  if (isEmbed()) return location.reload();
  const learn = LEARN.exec(hash);
  if (learn) useStore.setState({ tab: 'learn', lesson: learn[1] || undefined });
  if (startsAs('#project')) {
    const module = await import('./share/open-link').catch(() => undefined);
    // The link stays in the address for another try.
    if (!module)
      return notify('link', { text: 'The link did not load.', action: ['Reload', () => location.reload()] });
    module.openLink(hash);
  }
  // From here on the project is the user's own, and a reload must not bring the link's version back.
  showRoute();
}

export async function startRouting(): Promise<void> {
  await follow();
  addEventListener('hashchange', () => void follow());
  useStore.subscribe(
    (now, before) => (now.tab !== before.tab || now.lesson !== before.lesson) && showRoute(),
  );
}
