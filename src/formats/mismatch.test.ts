import { expect, test } from 'vitest';
import * as z from 'zod/mini';
import { mismatches } from './mismatch';

// Kinds of schema that a project may come to use.
const schema = z.strictObject({
  count: z.optional(z.int().check(z.minimum(1))),
  either: z.optional(z.union([z.string(), z.array(z.string())])),
  byName: z.optional(
    z.record(
      z.string(),
      z.lazy(() => z.strictObject({ voltage: z.string() })),
    ),
  ),
  nothing: z.optional(z.nullable(z.strictObject({}))),
  mode: z._default(z.enum(['typical', 'worst']), 'typical'),
});

test.each([
  [{ count: 0 }, ['count'], 'Give at least 1.'],
  [{ count: 1.5 }, ['count'], 'Write a whole number.'],
  [{ either: true }, ['either'], 'Write text in double quotes or a list in [ ].'],
  [{ either: ['a', true] }, ['either', 1], 'Write text in double quotes.'],
  [{ byName: { vdd: { volts: '1' } } }, ['byName', 'vdd', 'volts'], 'Did you mean "voltage"?'],
  [{ mode: 'Worst' }, ['mode'], 'Did you mean "worst"?'],
])('%j is explained at its path', (value, path, remedy) => {
  expect(mismatches(schema, value)).toMatchObject([{ path, remedy }]);
});

test('what fits has no mismatch', () => {
  expect(mismatches(schema, { either: ['a'], byName: {}, nothing: null })).toEqual([]);
});
