import { Validator, type Schema } from '@cfworker/json-schema';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../content/examples';
import { projectJsonSchema } from './json-schema';
import { readProject, writeProject } from './project';

const schema = projectJsonSchema();
const validator = new Validator(structuredClone(schema) as Schema, '7');

test('the published schema is current; "npx vitest run json-schema -u" writes it anew', async () => {
  await expect(`${JSON.stringify(schema, null, 1)}\n`).toMatchFileSnapshot(
    '../../public/project.schema.json',
  );
});

test.each(EXAMPLES)('another validator and the reader agree on $id and on mistakes in it', ({ project }) => {
  const file = writeProject(project);
  const verdicts = [
    file,
    file.replace('{', '{ "$schema": "./project.schema.json",'),
    file.replace('"name"', '"nmae"'),
    file.replace('"version": 1', '"version": 2'),
    file.replace('[', '[7,').replace(',]', ']'),
  ].map((text) => [validator.validate(JSON.parse(text)).valid, readProject(text).ok]);
  expect(verdicts).toEqual([true, true, false, false, false].map((valid) => [valid, valid]));
});
