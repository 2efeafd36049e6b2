// The moments that a cursor can rest on: a pin's edges, and the corners of a rail.
import { nextEdge, previousEdge } from '../../core/trace/digital';
import type { Time } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import type { Shown } from './layout';

export function edgeAfter(signal: Shown, time: Time): Time | undefined {
  if (signal.kind === 'filtered') return edgeAfter(signal.pin, time);
  if (signal.kind === 'digital') return nextEdge(signal, time)?.time;
  return time < 0n ? 0n : signal.pieces[indexAt(signal.pieces, time) + 1]?.start;
}

export function edgeBefore(signal: Shown, time: Time): Time | undefined {
  if (signal.kind === 'filtered') return edgeBefore(signal.pin, time);
  if (signal.kind === 'digital') return previousEdge(signal, time)?.time;
  return time <= 0n ? undefined : signal.pieces[indexAt(signal.pieces, time - 1n)]?.start;
}

export const distance = (a: Time, b: Time) => (a < b ? b - a : a - b);

/** The nearest edge if it is within `reach`, else the time itself. */
export function snapped(signal: Shown, time: Time, reach: Time): Time {
  const near = [edgeBefore(signal, time + 1n), edgeAfter(signal, time)]
    .filter((edge): edge is Time => edge !== undefined && distance(edge, time) <= reach)
    .sort((a, b) => Number(distance(a, time) - distance(b, time)));
  return near[0] ?? time;
}
