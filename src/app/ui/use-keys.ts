import { useEffect, useEffectEvent } from 'react';

/** A button that was merely clicked keeps the focus, but Space is then meant for Play. */
let clicked: Element | null | undefined;
window.addEventListener(
  'pointerdown',
  ({ target }) => (clicked = target instanceof Element ? target.closest('button') : null),
);
window.addEventListener('focusin', ({ target }) => target === clicked || (clicked = null));

/** Whether the focused control has its own use for a key. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('input[type=text], textarea, select, dialog, [contenteditable], [data-own-keys]'))
    return true;
  if (key === ' ') return target !== clicked && target.matches('button, summary, input[type=checkbox]');
  return key.startsWith('Arrow') && target.matches('input');
}

/** Keys that work anywhere in the workspace. Letters are given in lower case. */
export function useKeys(keys: Record<string, (event: KeyboardEvent) => void>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const action = keys[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTaken(event))
      return;
    event.preventDefault();
    action(event);
  });
  useEffect(() => {
    window.addEventListener('keydown', onKey);
    return () => window.removeEventListener('keydown', onKey);
  }, []);
}
