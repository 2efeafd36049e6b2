import { expect, test } from 'vitest';
import { MS, SECOND } from '../../core/trace/time';
import { optionsFor, windowOf } from './selection';

const HOUR = 3600n * SECOND;

test.each([
  ['leaves out the margin before the run', [-2n * MS, 97n * MS], [0n, 97n * MS]],
  ['is widened to round times', [1_234_567_891n, 3_456_789_123n], [1_230_000_000n, 3_460_000_000n]],
  ['stays a nanosecond wide an hour in', [HOUR + 123n, HOUR + 1123n], [HOUR + 120n, HOUR + 1130n]],
  ['ends with the run', [HOUR, 2n * HOUR + 7n], [HOUR, 2n * HOUR + 7n]],
] as const)('the window %s', (_, [start, end], expected) => {
  expect(Object.values(windowOf({ start, end }, 2n * HOUR + 7n))).toEqual(expected);
});

test('the options keep every digit, and a name stays one word of the shell', () => {
  expect(optionsFor({ from: HOUR + 120n, signals: ['vdd', "it's $(x)"], cursors: [2_500_000n] })).toEqual([
    '--from 3600.00000000012s',
    '--signal vdd',
    "--signal 'it'\\''s $(x)'",
    '--cursor 2.5us',
  ]);
});
