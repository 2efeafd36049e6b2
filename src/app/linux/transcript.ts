import type { Printed } from '../../core/linux/run';
import { typedIndexOf } from './moments';

/** Like a terminal's scrollback: more text than this would take the page long to lay out. */
export const MOST_CHARACTERS = 20_000;

export interface Output {
  readonly parts: readonly Pick<Printed, 'stream' | 'text'>[];
  /** How many characters came before those. */
  readonly omitted: number;
}

function endOf(printed: readonly Printed[]): Output {
  const parts: { stream: Printed['stream']; text: string }[] = [];
  let room = MOST_CHARACTERS;
  let omitted = 0;
  for (const { stream, text } of printed.toReversed()) {
    const kept = text.slice(Math.max(0, text.length - room));
    room -= kept.length;
    omitted += text.length - kept.length;
    const next = parts.at(-1);
    if (next?.stream === stream) next.text = kept + next.text;
    else if (kept) parts.push({ stream, text: kept });
  }
  return { parts: parts.reverse(), omitted };
}

/** What each typed line printed, by its index; the script's own is under `undefined`. */
export function transcriptOf(printed: readonly Printed[]): Map<number | undefined, Output> {
  const groups = new Map<number | undefined, Printed[]>();
  for (const item of printed) {
    const index = typedIndexOf(item.cause);
    (groups.get(index) ?? groups.set(index, []).get(index)!).push(item);
  }
  return new Map([...groups].map(([index, group]) => [index, endOf(group)]));
}
