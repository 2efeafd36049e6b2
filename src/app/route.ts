// The address's fragment: `#learn/ID` follows the Learn tab, and a project's link is taken once.
import { useStore } from './store';

const LEARN = /^#learn(?:\/([\w/-]*))?/i;

function setFragment(fragment: string): void {
  if (location.hash !== fragment)
    history.replaceState(null, '', location.pathname + location.search + fragment);
}

function showRoute(): void {
  const { tab, lesson } = useStore.getState();
  setFragment(tab !== 'learn' ? '' : lesson ? `#learn/${lesson}` : '#learn');
}

function follow(): void {
  const learn = LEARN.exec(location.hash);
  if (learn) useStore.setState({ tab: 'learn', lesson: learn[1] || undefined });
  showRoute();
}

export function startRouting(): void {
  follow();
  addEventListener('hashchange', follow);
  useStore.subscribe(
    (now, before) => (now.tab !== before.tab || now.lesson !== before.lesson) && showRoute(),
  );
}
