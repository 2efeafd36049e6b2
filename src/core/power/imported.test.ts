import { expect, test } from 'vitest';
import { valueOf } from '../testing';
import { withValue } from '../tree';
import { figuresOf, withoutEditedOrigins } from './imported';
import { involvedParts, signalsOf, withBootOf } from './involved';
import { outlineOf } from './outline';
import type { PowerProject } from './schema';
import { simulatePower } from './simulate';
import { stateAfter } from './state';

const rail = (name: string, more = {}) => ({ type: 'regulator', name, voltage: '5 V', ...more }) as const;
const user = (name: string, resource: string) => ({
  name,
  sequences: [{ name: 'power-up', steps: [{ action: 'enable' as const, resource }] }],
});
const origins = [
  { key: 'voltage', from: 'tree' as const, note: 'regulator-min-microvolt' },
  { key: 'supply', from: 'tree' as const, note: 'vin-supply' },
];
const project: PowerProject = {
  kind: 'power',
  name: 'Board',
  resources: [
    rail('main', { alwaysOn: true }),
    rail('lcd', { supply: 'main', enableLine: 'lcd_en', origins }),
    rail('ddr', { supply: 'main', alwaysOn: true }),
    { type: 'gpio', name: 'lcd_en' },
  ],
  sequences: [],
  devices: [user('panel', 'lcd'), user('memory', 'ddr')],
  scenario: [{ action: 'power-on', part: 'panel' }],
  imported: { findings: [], notModelled: [] },
};
const run = valueOf(simulatePower(project));

test('a device involves its supplies and their lines, but not their other users', () => {
  expect(signalsOf(run, involvedParts(run)).map(({ name }) => name)).toEqual([
    'main',
    'lcd',
    'lcd_en',
    'panel',
  ]);
});

test('a shorter log still knows the holders that it leaves out', () => {
  const short = withBootOf(run, involvedParts(run));
  expect(short.events.filter(({ part }) => part.name === 'ddr')).toEqual([]);
  expect(short.events[short.actions[0]!.first]!.text).toBe('panel power-on');
  const { holders } = stateAfter(short, short.events.length).get(run.parts[0]!)!;
  expect([...holders.keys()].map(({ name }) => name)).toEqual(['ddr', 'lcd']);
});

test('the outline has each part once, under its supply', () => {
  const lines = outlineOf(project, run.parts).map(({ part, depth, detail }) =>
    `${depth} ${part.name} ${detail}`.trim(),
  );
  expect(lines).toEqual([
    '0 main 5 V · always-on',
    '1 lcd 5 V · uses lcd_en',
    '2 panel',
    '1 ddr 5 V · always-on',
    '2 memory',
  ]);
});

test('an edited figure loses its origin, and a renamed supply does not', () => {
  const keysAfter = (next: PowerProject) =>
    figuresOf(withoutEditedOrigins(project, next)).map(({ key }) => key);
  expect(keysAfter(withValue(project, ['resources', 1, 'voltage'], '3 V'))).toEqual(['supply']);
  const renamed = withValue(
    withValue(project, ['resources', 0, 'name'], 'vin'),
    ['resources', 1, 'supply'],
    'vin',
  );
  expect(keysAfter(renamed)).toEqual(['voltage', 'supply']);
});
