import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../content/examples';
import { faultOf, pwmProject, step, valueOf } from '../core/testing';
import { readProject, writeProject } from './project';

const FILE = `{
  "format": "tickscope",
  "version": 1,
  "kind": "pwm",
  "name": "Test",
  "chip": "mt3620",
  "clock": "2 MHz",
  "rounding": "nearest",
  "polarity": "normal",
  "steps": [
    { "frequency": "A4", "duty": "50 %", "duration": "1 s" }
  ]
}
`;

const told = (text: string) =>
  faultOf(readProject(text)).map(
    ({ place, message, remedy }) => `${place.line}:${place.column} ${place.label}: ${message}. ${remedy}`,
  );

test('a project is written with a step on each line, and that file reads back', () => {
  expect(writeProject(pwmProject([step('A4')]))).toBe(FILE);
  expect(valueOf(readProject(`\ufeff${FILE.replaceAll('\n', '\r\n')}`))).toEqual(pwmProject([step('A4')]));
});

test.each(EXAMPLES)('$id survives the trip under any name', ({ project }) => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (name) => {
      expect(valueOf(readProject(writeProject({ ...project, name })))).toEqual({ ...project, name });
    }),
    { numRuns: 20 },
  );
});

test.each([
  [
    '"frequency"',
    '"freqency"',
    '11:7 steps[0].freqency: The key "freqency" is unknown. Did you mean "frequency"?',
  ],
  ['"frequency"', '"freq"', '11:7 steps[0].freq: The key "freq" is unknown. Did you mean "frequency"?'],
  ['"duty": "50 %", ', '', '11:5 steps[0]: The key "duty" is missing.'],
  [
    '"A4"',
    '440',
    '11:7 steps[0].frequency: This must be text in double quotes, not 440. Put it in double quotes',
  ],
  [
    '"frequency": "A4", ',
    '',
    'one form: {frequency, duty, duration}, {period, duty, duration}, {on, off, duration} or {registers, duration}.',
  ],
  ['"A4"', '"A4", "period": "1 ms"', '11:5 steps[0]: This fits none of the forms'],
  ['"steps": [', '"steps": [null,', '10:13 steps[0]: This must be an object in { }, not null.'],
  [
    '"normal"',
    '"inverted"',
    '9:3 polarity: This must be "normal" or "inversed", not "inverted". Did you mean "inversed"?',
  ],
  ['"pwm"', '"pmw"', 'Did you mean "pwm"?'],
  ['"kind"', '"kidn"', 'Did you mean "kind"?'],
  [
    '"name"',
    '"colour": 1, "name"',
    '5:3 colour: The key "colour" is unknown. Remove it. The keys here are kind, name,',
  ],
  ['"name"', '"__proto__": {}, "name"', 'The key "__proto__" is unknown.'],
  [
    '"version": 1',
    '"version": 2, "new": 1',
    'This project is of version 2, and this Tickscope reads version 1. Update',
  ],
  ['"version": 1', '"version": "1"', 'There is no version "1".'],
  ['"version"', '"verison"', '3:3 verison: The key "verison" is unknown. Did you mean "version"?'],
  ['"format"', '"fromat"', 'Did you mean "format"?'],
  ['"tickscope"', '"other"', 'This is not a Tickscope project'],
])('%s changed to %s is one problem', (from, to, expected) => {
  expect(told(FILE.replace(from, to))).toEqual([expect.stringContaining(expected)]);
});

test.each(['', '[]', '{}', '$version x $end'])('%j is not taken for a project', (text) => {
  expect(faultOf(readProject(text))).toMatchObject([{ message: 'This is not a Tickscope project' }]);
});

test('a file full of mistakes gives a list that can be read', () => {
  expect(told(FILE.replace('[', `[${'{},'.repeat(10_000)}`))).toHaveLength(50);
});

test('any value in any place is read or refused with a remedy', () => {
  const files = fc.constantFrom(...EXAMPLES.map(({ project }) => writeProject(project)));
  fc.assert(
    fc.property(files, fc.nat(), fc.json({ maxDepth: 2 }), (file, pick, json) => {
      const parts = [...file.matchAll(/"[^"]*"|\{.*\}/g)];
      const { index, 0: part } = parts[pick % parts.length]!;
      const result = readProject(file.slice(0, index) + json + file.slice(index + part.length));
      if (!result.ok) expect(result.fault[0]?.remedy).toMatch(/\w/);
    }),
    { numRuns: 300 },
  );
});
