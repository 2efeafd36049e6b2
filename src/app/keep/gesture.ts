// Tells which edits are one step. It watches the page's events, so no control has to say where a drag ends.

/** A longer pause ends a burst. Editors hand in their text after a shorter one. */
const BURST_MS = 1200;

const TEXT = 'input[type=text], input[type=search], input[type=number], textarea, [contenteditable=true]';
const SLIDER = 'input[type=range], [role=slider]';

interface Burst {
  readonly target: Element;
  at: number;
  isOver?: boolean;
}

let drag: object | undefined;
let burst: Burst | undefined;
/** A press elsewhere makes a field hand in its text, which belongs to the typing and not to the press. */
let leaving: object | undefined;
let instant: object | undefined;
let typedIn: EventTarget | null = null;

const isLive = ({ at }: Burst) => performance.now() - at < BURST_MS;

export function currentGesture(): object {
  const lasting = leaving ?? drag ?? (burst && isLive(burst) ? burst : undefined);
  if (lasting) return lasting;
  if (!instant) queueMicrotask(() => (instant = undefined));
  return (instant ??= {});
}

/** Whether the control has text of its own to undo. A one-line field has only until it is confirmed. */
export const hasOwnUndo = (target: EventTarget | null) =>
  target instanceof Element &&
  (target.closest('textarea, .cm-editor') !== null || (target === typedIn && target.matches(TEXT)));

/** Makes the focused field or editor hand in what it is still holding, and leaves the focus where it is. */
export function settleTyping(): void {
  const focused = document.activeElement;
  if (!focused?.matches(TEXT)) return;
  focused.dispatchEvent(new FocusEvent('blur'));
  focused.dispatchEvent(new FocusEvent('focusout', { bubbles: true }));
}

function onActivity(event: Event): void {
  const { target } = event;
  if (!(target instanceof Element)) return;
  const key = event instanceof KeyboardEvent ? event : undefined;
  if (key || target.matches(TEXT)) drag = undefined;
  if (drag) return;
  if (!key) typedIn = target;
  const runsOn = key?.repeat === true || target.matches(`${TEXT}, ${SLIDER}`);
  if (runsOn && burst?.target === target && isLive(burst) && !burst.isOver) burst.at = performance.now();
  else burst = runsOn ? { target, at: performance.now() } : undefined;
  if (target.matches('input') && (key?.key === 'Enter' || key?.key === 'Escape')) {
    typedIn = null;
    if (burst) burst.isOver = true;
  }
}

export function watchGestures(): void {
  const before = (types: string[], take: (event: Event) => void) =>
    types.forEach((type) => addEventListener(type, take, true));
  before(['keydown', 'input'], onActivity);
  before(['pointerdown'], ({ target }) => {
    // A slider moves before the focus does.
    if (target instanceof Element && target.matches(SLIDER)) settleTyping();
    drag = {};
  });
  before(['click', 'drop'], () => (drag = burst = undefined));
  before(['blur'], ({ target }) => {
    if (target instanceof Element && target.matches(TEXT)) leaving = burst?.target === target ? burst : {};
  });
  before(['focus', 'pointerdown', 'keydown'], () => (leaving = undefined));
  addEventListener('focusout', () => {
    leaving = burst = undefined;
    typedIn = null;
  });
  for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => (drag = undefined));
}
