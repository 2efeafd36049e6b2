// The part of a workspace's state that travels in a link.
import { useEffect, useState } from 'react';
import type { View } from '../../formats/link';
import { askForSight, useShown } from '../scope/shown';
import { useStore } from '../store';

let arrived: View | undefined;
const published: View = {};

/** `useState` for a value that a link carries. A hidden workspace runs no effects, so it says nothing. */
export function useViewState<K extends keyof View, T extends View[K]>(key: K, initial: T) {
  const state = useState<T | NonNullable<View[K]>>(() => arrived?.[key] ?? initial);
  const [value] = state;
  useEffect(() => {
    published[key] = value;
    return () => void delete published[key];
  }, [key, value]);
  return state;
}

export function currentView(): View {
  const { view, cursors } = useShown.getState().showing ?? {};
  return {
    ...published,
    window: view && [String(view.start), String(view.end)],
    cursors: cursors && [String(cursors[0]), String(cursors[1])],
  };
}

/** Call it right after opening a project. It holds until another project or tab is shown. */
export function showView(view: View = {}): void {
  const { window, cursors } = (arrived = view);
  askForSight({
    view: window && { start: BigInt(window[0]), end: BigInt(window[1]) },
    cursors: cursors && [BigInt(cursors[0]), BigInt(cursors[1])],
  });
  const stop = useStore.subscribe((now, before) => {
    if (now.tab === before.tab && now.opened === before.opened) return;
    stop();
    arrived = undefined;
    askForSight(undefined);
  });
}
