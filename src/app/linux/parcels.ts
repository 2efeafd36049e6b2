// A run crosses from the worker in parcels: unpacking half a million writes at once would hold the page for seconds.
import type { ScriptRun } from '../../core/linux/run';
import type { Outcome } from '../../core/run';

export const PARCEL_ITEMS = 2000;

/** First the outcome with its long lists empty, then their items, then `null`. */
export type Parcel = Outcome<ScriptRun> | { readonly list: number; readonly items: unknown[] } | null;

function longLists(outcome: Outcome<ScriptRun>): unknown[][] {
  if (!outcome.ok) return [];
  const { printed, writes, applied, pauses, channels } = outcome.value;
  // The trace's signals are these same outputs, and stay so in a clone.
  const own = channels.flatMap(({ records, outputs }) => [records, ...outputs.map((pin) => pin.segments)]);
  return [printed, writes, applied, pauses, ...own] as unknown[][];
}

/** Takes the outcome apart, which leaves it empty. */
export function* parcelsOf(outcome: Outcome<ScriptRun>): Generator<Parcel, void> {
  const lists = longLists(outcome).map((list) => list.splice(0));
  yield outcome;
  for (const [list, items] of lists.entries())
    for (let at = 0; at < items.length; at += PARCEL_ITEMS)
      yield { list, items: items.slice(at, at + PARCEL_ITEMS) };
  yield null;
}

/** Gives the function that takes each parcel in turn. */
export function unpacker(onWhole: (outcome: Outcome<ScriptRun>) => void) {
  let outcome: Outcome<ScriptRun>;
  let lists: unknown[][];
  return (parcel: Parcel): void => {
    if (parcel === null) onWhole(outcome);
    else if ('list' in parcel) lists[parcel.list]!.push(...parcel.items);
    else [outcome, lists] = [parcel, longLists(parcel)];
  };
}
