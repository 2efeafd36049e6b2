import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ratio } from '../ratio';
import {
  edgeAt,
  edgeCount,
  edgesIn,
  levelAt,
  nextEdge,
  previousEdge,
  segmentAt,
  totalEdges,
} from './digital';
import type { Edge } from './digital';
import { repeating, type Level } from './pattern';
import { PinRecorder } from './recorder';
import { statistics } from './statistics';
import { SECOND } from './time';

const level = fc.constantFrom<Level>(0, 1);
const part = fc.record({
  length: fc.integer({ min: 0, max: 120 }),
  /** In sevenths of a picosecond, so that most edges have to be rounded. */
  tick: fc.integer({ min: 7, max: 40 }),
  entries: fc.array(fc.tuple(level, fc.integer({ min: 1, max: 4 })), { minLength: 1, maxLength: 4 }),
});

/** A signal, beside its level in every picosecond as found by counting tick after tick. */
const signals = fc.tuple(level, fc.array(part, { maxLength: 5 })).map(([initial, parts]) => {
  const recorder = new PinRecorder(initial);
  const levels: Level[] = [];
  for (const { length, tick, entries } of parts) {
    recorder.drive(BigInt(levels.length), repeating(ratio(tick, 7), entries));
    const cycle = entries.flatMap(([value, ticks]) => Array<Level>(ticks).fill(value));
    for (let time = 0, ticks = 0; time < length; time++) {
      while (Math.round(((ticks + 1) * tick) / 7) <= time) ticks++;
      levels.push(cycle[ticks % cycle.length]!);
    }
  }
  const at = (time: number) => (time < 0 ? initial : (levels[time] ?? levels.at(-1) ?? initial));
  const edges = levels.flatMap((value, time): Edge[] =>
    value === at(time - 1) ? [] : [{ time: BigInt(time), level: value }],
  );
  const signal = recorder.finish(BigInt(levels.length), { name: 'pin', role: 'pwm' });
  return { signal, at, edges, end: levels.length };
});
const times = fc.integer({ min: -5, max: 400 });

test('edges are numbered as in a brute-force list', () => {
  fc.assert(
    fc.property(signals, ({ signal, edges }) => {
      expect(totalEdges(signal)).toBe(edges.length);
      expect(edges.map((_, index) => edgeAt(signal, index))).toEqual(edges);
      expect([edgeAt(signal, -1), edgeAt(signal, edges.length)]).toEqual([undefined, undefined]);
    }),
    { numRuns: 300 },
  );
});

test('questions about a moment agree with the list, before and after the run too', () => {
  fc.assert(
    fc.property(signals, times, ({ signal, at, edges, end }, moment) => {
      const time = BigInt(moment);
      expect(levelAt(signal, time)).toBe(at(moment));
      expect(edgeCount(signal, time)).toBe(edges.filter((edge) => edge.time <= time).length);
      expect(nextEdge(signal, time)).toEqual(edges.find((edge) => edge.time > time));
      expect(previousEdge(signal, time)).toEqual(edges.findLast((edge) => edge.time < time));
      expect(segmentAt(signal, time) !== undefined).toBe(moment >= 0 && moment < end);
    }),
    { numRuns: 1000 },
  );
});

test('questions about a window agree with the list', () => {
  fc.assert(
    fc.property(signals, times, fc.integer({ min: 1, max: 300 }), ({ signal, at, edges }, from, length) => {
      const [start, end] = [BigInt(from), BigInt(from + length)];
      expect([...edgesIn(signal, { start, end })]).toEqual(
        edges.filter(({ time }) => time >= start && time < end),
      );
      const levels = Array.from({ length }, (_, offset) => at(from + offset));
      const { min, max, mean } = statistics(signal, { start, end });
      expect([min, max]).toEqual([Math.min(...levels), Math.max(...levels)]);
      // The mean is that of the unrounded edges, each up to half a picosecond away.
      const slack = edges.filter(({ time }) => time >= start && time <= end).length / 2 + 2;
      expect(Math.abs(mean * length - levels.filter(Boolean).length)).toBeLessThanOrEqual(slack);
    }),
    { numRuns: 1000 },
  );
});

test('edge 10^9 of a 32768 Hz clock is within a picosecond, and the signal is one segment', () => {
  const recorder = new PinRecorder(0);
  recorder.drive(
    0n,
    repeating(ratio(SECOND, 32768), [
      [1, 36],
      [0, 37],
    ]),
  );
  const signal = recorder.finish(2_000_000n * SECOND, { name: 'pin', role: 'pwm' });
  expect(signal.segments).toHaveLength(1);
  for (const [edge, ticks] of [
    [1e9, 36_500_000_000n],
    [1e9 + 1, 36_500_000_036n],
    [1e9 + 2, 36_500_000_073n],
  ] as const) {
    const { time } = edgeAt(signal, edge)!;
    expect(Math.abs(Number(time * 32768n - ticks * 10n ** 12n) / 32768)).toBeLessThanOrEqual(0.5);
    expect([edgeCount(signal, time - 1n), edgeCount(signal, time)]).toEqual([edge, edge + 1]);
  }
  expect(statistics(signal, { start: 0n, end: 2_000_000n * SECOND }).mean).toBeCloseTo(36 / 73, 8);
});
