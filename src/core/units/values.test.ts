import { expect, test } from 'vitest';
import type { Result } from '../problem';
import { faultOf, valueOf } from '../testing';
import { readDuration, readDuty, readFrequency, readTicks, readTime, readVoltage } from './values';

test('times are whole picoseconds, up to 1000 h', () => {
  expect(valueOf(readTime('2,5 ms'))).toBe(2_500_000_000n);
  expect(valueOf(readTime('1000 h'))).toBe(3_600_000_000_000_000_000n);
});

test.each<[string, (text: string) => Result<unknown>, string]>([
  ['-1 ms', readTime, 'is negative'],
  ['1001 h', readTime, 'is too large'],
  ['0.5 ps', readTime, 'is finer than a picosecond'],
  ['0 s', readDuration, 'is no time at all'],
  ['0 Hz', readFrequency, 'is too small'],
  ['100.1 %', readDuty, 'is too large'],
  ['2.5', readTicks, 'is not whole'],
  ['0 V', readVoltage, 'is too small'],
])('%s is refused, not clamped', (text, read, message) => {
  expect(faultOf(read(text)).message).toBe(`"${text}" ${message}`);
});
