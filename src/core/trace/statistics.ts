import { edgeCount, levelAt, meanLevel } from './digital';
import { railStatistics, type Statistics } from './rail';
import type { Span } from './time';
import type { Signal } from './trace';

/** Over a non-empty window inside the run: in volts for a rail, and from 0 to 1 for a pin. */
export function statistics(signal: Signal, window: Span): Statistics {
  if (signal.kind === 'rail') return railStatistics(signal, window);
  if (edgeCount(signal, window.end - 1n) === edgeCount(signal, window.start)) {
    const level = levelAt(signal, window.start);
    return { min: level, max: level, mean: level, rms: level };
  }
  const mean = meanLevel(signal, window);
  return { min: 0, max: 1, mean, rms: Math.sqrt(mean) };
}
