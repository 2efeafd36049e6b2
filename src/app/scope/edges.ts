// The moments that a cursor can rest on: a pin's edges, and the corners of a rail.
import { nextEdge, previousEdge } from '../../core/trace/digital';
import type { Time } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import type { Shown } from './layout';

export function edgeAfter(signal: Shown, time: Time): Time | undefined {
  if (signal.kind === 'filtered')
    return nearest(
      time,
      [signal.pin, signal.low].map((pin) => pin && edgeAfter(pin, time)),
    );
  if (signal.kind === 'digital') return nextEdge(signal, time)?.time;
  return time < 0n ? 0n : signal.pieces[indexAt(signal.pieces, time) + 1]?.start;
}

export function edgeBefore(signal: Shown, time: Time): Time | undefined {
  if (signal.kind === 'filtered')
    return nearest(
      time,
      [signal.pin, signal.low].map((pin) => pin && edgeBefore(pin, time)),
    );
  if (signal.kind === 'digital') return previousEdge(signal, time)?.time;
  return time <= 0n ? undefined : signal.pieces[indexAt(signal.pieces, time - 1n)]?.start;
}

export const distance = (a: Time, b: Time) => (a < b ? b - a : a - b);

const nearest = (time: Time, edges: readonly (Time | undefined)[]): Time | undefined =>
  edges.filter((edge) => edge !== undefined).sort((a, b) => Number(distance(a, time) - distance(b, time)))[0];

/** The nearest edge if it is within `reach`, else the time itself. */
export function snapped(signal: Shown, time: Time, reach: Time): Time {
  const edge = nearest(time, [edgeBefore(signal, time + 1n), edgeAfter(signal, time)]);
  return edge !== undefined && distance(edge, time) <= reach ? edge : time;
}
