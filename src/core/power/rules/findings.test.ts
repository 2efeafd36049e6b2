import { expect, test } from 'vitest';
import { MS, US } from '../../trace/time';
import type { PowerProject } from '../schema';
import { board, gpio, off, on, regulator, runBoard, wait } from '../testing';
import { findingsOf } from './findings';
import { range, rises } from './testing';
import { witnessOf } from './witness';

const findingOf = (parts: Partial<PowerProject>) => findingsOf(board(parts), runBoard(parts))[0]!;

/** x rises at 2 ms, and v passes 50 % at 0.5 ms, 1 ms or 4 ms. */
const passing: Partial<PowerProject> = {
  resources: [regulator('v', { ramp: range(1, 2, 8) }), gpio('x')],
  scenario: [on('v'), wait(2), on('x'), wait(20)],
  rules: [{ kind: 'spacing', from: rises('x'), to: rises('v', '50 %'), min: '0.4 ms' }],
};

test('edges that can pass one another are worst where they meet, inside the range', () => {
  const { delays, ...finding } = findingOf(passing);
  expect(finding).toMatchObject({ margin: -400n * US, accuracy: 'exact', isUnproven: false });
  expect(Math.abs(Number(delays[0]!.value - 4n * MS))).toBeLessThan(3);
});

test('the search looks inside the ranges where the suspected corner holds', () => {
  const run = runBoard(passing);
  const { result } = witnessOf(board(passing), run, 0, new Map([[run.varying[0]!.id, 8n * MS]]));
  expect(result.verdict).toBe('broken');
});

test('a rail so slow that its edge never comes is a proven break', () => {
  expect(
    findingOf({
      resources: [regulator('v', { ramp: range(0.5, 1, 20) }), gpio('x')],
      scenario: [on('v'), wait(5), on('x'), wait(5), off('x'), off('v')],
      rules: [{ kind: 'delay', from: rises('v'), to: rises('x'), min: '1 ms' }],
    }),
  ).toMatchObject({
    isUnproven: false,
    problem: { why: expect.stringContaining('the ramp of v takes 20 ms') as string },
  });
});

test("a start-up is told from the driver's sleep for it", () => {
  const labelsOf = (limit: object) =>
    findingOf({
      resources: [regulator('v', { startupDelay: range(1, 2, 3) }), gpio('x')],
      sleepOverrun: '1 ms',
      scenario: [on('v'), wait(5), on('x')],
      rules: [{ kind: 'delay', from: rises('v'), to: rises('x'), ...limit }],
    }).delays.map(({ words }) => words);
  expect(labelsOf({ min: '5 ms' })).toEqual(['the start-up of v']);
  expect(labelsOf({ max: '5 ms' })).toContain("the driver's sleep for the start-up of v");
});
