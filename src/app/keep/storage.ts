// The browser's storage, which may be full or blocked. What it refuses is held in memory, and tried again.
import { create } from 'zustand';

const PREFIX = 'tickscope:';

interface State {
  /** Items that exist only in this page, by name. */
  unsaved: ReadonlyMap<string, string>;
  trouble?: 'full' | 'blocked';
}

export const useStorage = create<State>(() => ({ unsaved: new Map() }));

let isSealed = false;

/** From now on nothing is read from the browser or written to it. */
export const sealStorage = () => void (isSealed = true);

/** Even naming `localStorage` throws where it is blocked. */
function attempt<T>(access: () => T): T | undefined {
  try {
    return isSealed ? undefined : access();
  } catch {
    return undefined;
  }
}

function put(name: string, text: string): State['trouble'] {
  try {
    if (!isSealed) localStorage.setItem(PREFIX + name, text);
    return undefined;
  } catch (error) {
    return error instanceof DOMException && error.name === 'QuotaExceededError' ? 'full' : 'blocked';
  }
}

function putAll(waiting: Map<string, string>): void {
  let trouble: State['trouble'];
  for (const [name, text] of waiting) {
    const refusal = put(name, text);
    if (refusal) trouble = refusal;
    else waiting.delete(name);
  }
  useStorage.setState({ unsaved: waiting, trouble });
}

const waitingBut = (name: string) =>
  new Map([...useStorage.getState().unsaved].filter(([other]) => other !== name));

export const readItem = (name: string): string | undefined =>
  useStorage.getState().unsaved.get(name) ?? attempt(() => localStorage.getItem(PREFIX + name)) ?? undefined;

export const writeItem = (name: string, text: string) => putAll(waitingBut(name).set(name, text));

/** Room may have come free since the last try. */
export function retryItems(): void {
  const { unsaved } = useStorage.getState();
  if (unsaved.size > 0) putAll(new Map(unsaved));
}

/** Gives up writing an item, and leaves what the browser has. */
export const abandonItem = (name: string) => putAll(waitingBut(name));

export function removeItem(name: string): void {
  attempt(() => localStorage.removeItem(PREFIX + name));
  abandonItem(name);
}

export function itemNames(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const names = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
  return [...new Set([...names, ...useStorage.getState().unsaved.keys()])];
}

/** Tells of what another browser tab writes or removes. */
export function watchItems(take: (name: string, text: string | undefined) => void): void {
  addEventListener('storage', ({ key, newValue, storageArea }) => {
    if (storageArea === attempt(() => localStorage) && key?.startsWith(PREFIX))
      take(key.slice(PREFIX.length), newValue ?? undefined);
    // After `take`, which gives up an item that the other tab has written.
    retryItems();
  });
}

/** Warns of blocked storage before there is anything to lose. */
export function checkStorage(): void {
  if (attempt(() => localStorage.length) === undefined) useStorage.setState({ trouble: 'blocked' });
}

/** An item of which each browser tab has its own. A new tab starts from the one written last. */
export const readOwn = (name: string) =>
  attempt(() => sessionStorage.getItem(PREFIX + name)) ?? readItem(name);

export function writeOwn(name: string, text: string): void {
  attempt(() => {
    // If the new text does not fit, the old must not stand in for it.
    sessionStorage.removeItem(PREFIX + name);
    sessionStorage.setItem(PREFIX + name, text);
  });
  writeItem(name, text);
}
