import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, valueOf } from '../core/testing';
import { parseJson } from './json';

test.each([
  ['{\n  "a": 1,\n}', 2, 9, /Remove this comma/],
  ['{\r\n  "a": 1\r\n  "b": 2}', 3, 3, /missing comma/],
  ['{ // note\n}', 1, 3, /comment/],
  ['{‘a’: 1}', 1, 2, /straight double quotes/],
  ['{“a”: “b\n}', 1, 9, /Close the text/],
  ['{"a":\u200e1}', 1, 6, /invisible/],
  ['{"a": 440Hz}', 1, 7, /in double quotes/],
  ['{"a": "C:\\x"}', 1, 10, /backslash/],
  ['{"a": "b\n}', 1, 9, /Close the text/],
  ['{"a": [1, ', 1, 11, /cut short/],
  ['{"a": 1, "a": 2}', 1, 10, /one of the two/],
  ['{} {}', 1, 4, /what follows/],
])('%j is refused at line %d, column %d', (text, line, column, remedy) => {
  const [problem] = faultOf(parseJson(text));
  expect(problem?.place).toMatchObject({ line, column });
  expect(problem?.remedy).toMatch(remedy);
});

test.each([
  ['{\u00a0“a”:\u202f„b“,\u200b"c": [–1, ”5″]}', { a: 'b', c: [-1, '5'] }],
  ['{“a”: “the “best” tune”, “b”: “echo \\”$x\\””}', { a: 'the “best” tune', b: 'echo "$x"' }],
  ['{“a”: "“x”,\u00a0–1 \\" ”"}', { a: '“x”,\u00a0–1 " ”' }],
])('the typography of %j is undone, except between straight quotes', (text, value) => {
  expect(valueOf(parseJson(text))).toEqual(value);
});

test('what is valid already is never altered', () => {
  const text = fc.string({ unit: fc.constantFrom(...'"“”„″\\\u00a0–1,:}') });
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      expect(valueOf(parseJson(JSON.stringify(texts)))).toEqual(texts);
    }),
  );
});

test('deep nesting is refused, and a long text is not', () => {
  expect(faultOf(parseJson('['.repeat(1e6)))[0]?.message).toContain('nested');
  expect(valueOf(parseJson(JSON.stringify('a\n'.repeat(2e5))))).toHaveLength(4e5);
});

test('it accepts what JSON.parse accepts, of damaged texts too', () => {
  const insert = fc.constantFrom('', ...'{}[],:"\\0-.e \n');
  fc.assert(
    fc.property(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(1), insert, (json, position, cut, letter) => {
      const at = position % json.length;
      const text = json.slice(0, at) + letter + json.slice(at + cut);
      const result = parseJson(text);
      if (result.ok) expect(result.value).toEqual(JSON.parse(text));
      else if (!result.fault[0]?.message.includes('twice')) expect(() => void JSON.parse(text)).toThrow();
    }),
    { numRuns: 1000 },
  );
});
