// What released versions wrote. These files never change: a new version adds a folder, and a migration.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulate } from '../core/simulate';
import { valueOf } from '../core/testing';
import { readLink } from './link';
import { readProject } from './project';
import { readStored } from './stored';

describe.each(['v1/pwm', 'v1/script', 'v1/power'])('%s', (name) => {
  const read = (ending: string) => readFileSync(new URL(`frozen/${name}.${ending}`, import.meta.url), 'utf8');
  const { format, version, ...written } = JSON.parse(read('json')) as Record<string, unknown>;

  test('the file loses nothing, and runs without an error', () => {
    const project = valueOf(readProject(read('json')));
    expect(project).toMatchObject(written);
    const run = valueOf(simulate(project));
    expect(run.problems.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(run.trace.signals.length).toBeGreaterThan(1);
  });

  test('the link and the embed hold the same project, with its view', () => {
    const [link, embed] = read('links.txt')
      .trim()
      .split('\n')
      .map((line) => valueOf(readLink(line)));
    expect(link).toMatchObject({ project: written, view: { cursors: { length: 2 }, window: { length: 2 } } });
    expect(embed).toMatchObject({ project: written, controls: expect.arrayContaining(['play']) as unknown });
  });

  test('the storage holds the same project', () => {
    const dump = JSON.parse(read('storage.json')) as Record<string, string>;
    const items = Object.entries(dump).filter(([key]) => key.startsWith('tickscope:project:'));
    expect(items.map(([, text]) => valueOf(readStored(text)).project)).toMatchObject([written]);
  });
});
