import { expect, test } from 'vitest';
import { isWithin, listOf, quote } from './problem';

test('quoted text stays short and on one line', () => {
  expect(quote('a\nb')).toBe('"a\\nb"');
  expect(quote('x'.repeat(1000)).length).toBeLessThan(60);
});

test('a list reads as a sentence, and a long one is cut short', () => {
  expect([[], ['a'], ['a', 'b', 'c']].map((items) => listOf(items))).toEqual(['', 'a', 'a, b or c']);
  expect(listOf([...'abcdefghijkl'], 'and')).toBe('a, b, c, d, e, f, g, h and 4 more');
});

test('a path is within the parts that lead to it', () => {
  expect(isWithin(['steps', 1, 'duty'], ['steps', 1])).toBe(true);
  expect(isWithin(['steps', 1], ['steps', 2])).toBe(false);
  expect(isWithin(undefined, [])).toBe(false);
});
