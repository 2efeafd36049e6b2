import { expect, test } from 'vitest';
import type { PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { eventsBy } from '../../../core/power/state';
import { valueOf } from '../../../core/testing';
import { MS, NS, SECOND } from '../../../core/trace/time';
import { snapshotOf } from './conditions';
import { layOutGraph, linksOf, neighbourhood, NODE } from './graph';
import { speedsFor, watchableSpeed } from './speeds';

const rail = (name: string, more = {}) => ({ type: 'regulator' as const, name, voltage: '5 V', ...more });
const runOf = (resources: PowerProject['resources'], scenario: PowerProject['scenario'] = []) =>
  valueOf(simulatePower({ kind: 'power', name: '', sequences: [], resources, scenario }));

function wordsAt(run: ReturnType<typeof runOf>, name: string, time: bigint) {
  const part = run.parts.find((each) => each.name === name)!;
  return snapshotOf(run, eventsBy(run, time)).conditionOf(part, time).text;
}

test('a rail tells its logical state apart from its voltage', () => {
  const run = runOf(
    [rail('input', { ramp: '2 ms' }), rail('output', { supply: 'input', switchless: true })],
    [
      { action: 'enable', resource: 'input', at: '1 ms' },
      { action: 'wait', time: '5 ms' },
    ],
  );
  expect(wordsAt(run, 'output', 0n)).toBe('enabled, no input · 0 V');
  expect(wordsAt(run, 'input', 0n)).toBe('disabled · 0 V');
  expect(wordsAt(run, 'input', 2n * MS)).toBe('enabled · 2.5 V');
  expect(wordsAt(run, 'output', 4n * MS)).toBe('enabled · 5 V');
});

test('a rail on a shared line is live though nobody has enabled it', () => {
  const run = runOf(
    [{ type: 'gpio', name: 'en' }, rail('a', { enableLine: 'en' }), rail('b', { enableLine: 'en' })],
    [{ action: 'enable', resource: 'a', at: '1 ms' }],
  );
  expect(wordsAt(run, 'b', MS)).toBe('disabled, yet live · 5 V');
});

test('the neighbourhood of a rail among hundreds has its supply, which stands to its left', () => {
  const { parts } = runOf([
    rail('root'),
    ...Array.from({ length: 300 }, (_, n) => rail(`r${n}`, { supply: 'root' })),
  ]);
  const near = neighbourhood(parts, parts[300]);
  expect([near.length, near[0]!.name, near.at(-1)!.name]).toEqual([60, 'root', 'r299']);
  const { corners, height } = layOutGraph(near.length, linksOf(near));
  for (const { left, top } of corners.slice(1)) {
    expect(left).toBeGreaterThan(corners[0]!.left + NODE.width);
    expect(top + NODE.height).toBeLessThan(height);
  }
});

test.each([10n * NS, 97n * MS, 5n * SECOND, 3600n * SECOND])(
  'a run of %i ps plays for 4 to 10 s, or at real speed on request',
  (end) => {
    const seconds = Number(end) / 1e12 / watchableSpeed(end);
    expect(seconds).toBeGreaterThanOrEqual(4);
    expect(seconds).toBeLessThanOrEqual(10);
    expect(speedsFor(end, watchableSpeed(end))).toContain(1);
  },
);
