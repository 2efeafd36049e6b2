// Two edges that can pass one another are closest inside the ranges, and not at a corner.
import { countWhile } from '../../search';
import type { Draw } from '../moment';
import { cornerOf, gapAt, type Corner, type Gap } from './gap';

/** Moves the delays to the gap's corner one by one, and stops the last where the gap closes. */
export function meetingOf(gap: Gap, varying: readonly Draw[]): { corner: Corner; isExact: boolean } {
  const { corner: far, isExact } = cornerOf(gap);
  const moves = [...far];
  const upTo = (count: number) => new Map(moves.slice(0, count));
  const count = countWhile(moves.length, (at) => gapAt(gap, upTo(at + 1)) > 0n);
  if (count === moves.length) return { corner: far, isExact: false };
  const corner = upTo(count);
  const [id, end] = moves[count]!;
  let [open, closed] = [varying.find((draw) => draw.id === id)!.delay.typical, end];
  while (open - closed > 1n || closed - open > 1n) {
    const middle = (open + closed) / 2n;
    if (gapAt(gap, corner.set(id, middle)) >= 0n) open = middle;
    else closed = middle;
  }
  return { corner: corner.set(id, open), isExact: isExact && gapAt(gap, corner) <= 1n };
}
