import { expect, test } from 'vitest';
import { ratio } from '../../core/ratio';
import { repeating, steady } from '../../core/trace/pattern';
import { PinRecorder } from '../../core/trace/recorder';
import { MS, SECOND, US } from '../../core/trace/time';
import type { RailSignal } from '../../core/trace/trace';
import { describe, describeSections } from './describe';
import { boxesOf, captionsOf } from './strip';

const quarter = (tick: bigint) =>
  repeating(ratio(tick), [
    [1, 1],
    [0, 3],
  ]);

test('an hour of 1 MHz is told by its frequency and duty, and close up by its edges', () => {
  const recorder = new PinRecorder(0);
  recorder.drive(0n, quarter(US / 4n));
  const end = 3600n * SECOND;
  const pin = recorder.finish(end, { name: 'pin', role: 'pwm' });
  expect(describe(pin, { start: 0n, end })).toEqual([
    'Starts low, has 7200000000 edges and is high for 25.00 % of the time.',
    '0 s to 3600 s: 1 MHz, high for 25.00 %.',
  ]);
  expect(describe(pin, { start: end - US, end }).at(-1)).toBe(
    'Goes high at 3599.999999 s, low at 3599.99999925 s.',
  );
});

test('an active-low line says when it is asserted, and a long story is cut with the place to go on', () => {
  const recorder = new PinRecorder(1);
  for (let step = 0; step < 100; step++) recorder.drive(BigInt(step) * MS, steady(step % 2 ? 0 : 1));
  const pin = recorder.finish(100n * MS, { name: 'reset', role: 'gpio', activeLow: true });
  expect(describe(pin, { start: 0n, end: MS })).toEqual(['No edge: it stays high.']);
  const lines = describe(pin, { start: 0n, end: 100n * MS });
  expect(lines[2]).toBe('1 ms to 2 ms: low (asserted).');
  expect(lines.at(-1)).toBe('More follows from 16 ms: zoom in there.');
});

test("a rail's ramps and decays are cut to the window", () => {
  const pieces = [
    { start: 0n, end: 2n * MS, from: 0, to: 4, cause: undefined },
    { start: 2n * MS, end: 5n * MS, from: 4, to: 4, cause: undefined },
    { start: 5n * MS, end: 9n * MS, from: 4, to: 0, tau: MS, cause: undefined },
  ];
  const rail: RailSignal = { kind: 'rail', name: 'vdd', nominal: 4, initial: 0, pieces };
  // 4/e = 1.4715, and the mean is (3 + 12 + 4 − 4/e) / 5.
  expect(describe(rail, { start: MS, end: 6n * MS })).toEqual([
    'Starts at 2 V, ends at 1.472 V, and lies between 1.472 V and 4 V, with a mean of 3.506 V.',
    '1 ms to 2 ms: rises from 2 V to 4 V.',
    '2 ms to 5 ms: steady at 4 V.',
    '5 ms to 6 ms: decays from 4 V to 1.472 V.',
  ]);
});

test('instant actions are named, in the strip and in words', () => {
  const section = (label: string, start: bigint, end = start) => ({ label, start, end, cause: [] });
  const sections = [
    section('hub on', 0n),
    section('fan on', 0n),
    section('led on', 0n),
    section('boot', 40n * MS, 60n * MS),
    section('hub off', 100n * MS),
  ];
  const whole = { start: 0n, end: 100n * MS };
  expect(captionsOf(sections, boxesOf(sections, whole, 500), 500)).toMatchObject([
    { index: 0, others: 2, isAfter: true },
    { index: 4, others: 0, isAfter: false },
  ]);
  expect(describeSections(sections, whole)).toEqual([
    'At 0 s: hub on.',
    'At 0 s: fan on.',
    'At 0 s: led on.',
    '40 ms to 60 ms: boot.',
    'At 100 ms: hub off.',
  ]);
});
