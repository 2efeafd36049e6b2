import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf, valueOf } from '../../testing';
import { MS, US } from '../../trace/time';
import { valueAt, withValue } from '../../tree';
import { readTime } from '../../units/values';
import type { RuleSpec } from '../rules/schema';
import { high, range, rises, ruledBoards } from '../rules/testing';
import { worstCase } from '../rules/worst-case';
import type { ActionSpec, DelaySpec, PowerProject } from '../schema';
import { board, gpio, off, on, regulator, runBoard, wait } from '../testing';
import { fixWaits } from './fix';

const resources = [regulator('a', { ramp: range(1, 2, 3.0005) }), gpio('x'), gpio('y'), gpio('z')];
const gap = (from: string, to: string, min?: number, max?: number): RuleSpec => ({
  kind: 'delay',
  from: rises(from),
  to: rises(to),
  min: min === undefined ? undefined : `${min} ms`,
  max: max === undefined ? undefined : `${max} ms`,
});

function fix(rules: RuleSpec[], ...scenario: ActionSpec[]) {
  const project = board({ resources, rules, scenario });
  return fixWaits(project, runBoard(project));
}
const waitsOf = (result: ReturnType<typeof fix>) =>
  valueOf(result).project.scenario.flatMap((action) => (action.action === 'wait' ? action.time : []));

test('a wait covers the slowest ramp in whole microseconds, and one that no rule bounds is left alone', () => {
  const result = fix([gap('a', 'x', 5)], on('a'), wait(20), on('x'), wait(35), off('x'));
  // 90 % of 3.0005 ms is 2.70045 ms.
  expect(waitsOf(result)).toEqual(['7.701 ms', '35 ms']);
  expect(valueOf(result).gained).toBe(20n * MS - 7701n * US);
});

test('one wait serves two rules where that is least', () => {
  const scenario = [on('x'), wait(9), on('y'), wait(9), on('z'), wait(9), on('a')];
  expect(
    waitsOf(
      fix([gap('x', 'z', 10), { ...gap('y', 'a', 10), to: rises('a', '0 %') } as RuleSpec], ...scenario),
    ),
  ).toEqual(['0 s', '10 ms', '0 s']);
});

test("a tie stays closest to the user's values, and a wait keeps its tolerance", () => {
  expect(waitsOf(fix([gap('x', 'y', 9)], on('x'), wait(2), wait(range(3, 4, 6)), on('y')))).toEqual([
    '4 ms',
    range(5, 6, 8),
  ]);
});

test('a wait is raised past a start time that hides it', () => {
  expect(waitsOf(fix([gap('x', 'y', 30)], on('x'), wait(1), { ...on('y'), at: '20 ms' }))).toEqual(['30 ms']);
});

test('a wait that only a greatest time bounds is changed only if it must be', () => {
  const scenario = [on('x'), wait(1), wait(9), on('y')];
  expect([
    waitsOf(fix([gap('x', 'y', undefined, 12)], ...scenario)),
    waitsOf(fix([gap('x', 'y', undefined, 5)], ...scenario)),
  ]).toEqual([
    ['1 ms', '9 ms'],
    ['1 ms', '4 ms'],
  ]);
});

test('each change names the rule that sets it', () => {
  const rules = [gap('x', 'y', 2), gap('y', 'z', undefined, 5)];
  expect(valueOf(fix(rules, on('x'), wait(9), on('y'), wait(9), on('z'))).changes).toMatchObject([
    { after: 2n * MS, isCapped: false, rules: [0] },
    { after: 5n * MS, isCapped: true, rules: [1] },
  ]);
});

test('an allowance is met by shortening one wait where one will do', () => {
  const project = board({
    resources: [regulator('io'), regulator('aux')].map((rail) => ({
      ...rail,
      ramp: undefined,
      decay: undefined,
    })),
    scenario: [on('io'), wait(10), on('aux'), wait(10), off('aux'), wait(5), off('io'), wait(9)],
    rules: [{ kind: 'difference', signal: 'io', minus: 'aux', limit: '1 V', allowance: '9 ms' }],
  });
  expect(waitsOf(fixWaits(project, runBoard(project)))).toEqual(['4 ms', '10 ms', '5 ms', '9 ms']);
});

test('a wait-since is a wait, and gains only the time that it really took', () => {
  const since: ActionSpec = { action: 'wait-since', resources: ['x'], since: 'on', time: '9 ms' };
  expect(valueOf(fix([gap('x', 'y', 6)], on('x'), since, on('y')))).toMatchObject({
    project: { scenario: [{}, { time: '6 ms' }, {}] },
    gained: 3n * MS,
  });
});

test('a wait is raised for an edge that it was too hasty to let happen', () => {
  expect(waitsOf(fix([gap('a', 'x', 1)], on('a'), wait(1), on('x'), off('a')))).toEqual(['3.701 ms']);
});

test('a rail that is taken from its user at a set time is not mended by putting that off', () => {
  const rule: RuleSpec = { kind: 'requires', while: high('x'), needs: high('y') };
  const scenario = [on('y'), wait(1), on('x'), { ...off('y'), at: '30 ms' }, { ...off('x'), at: '40 ms' }];
  expect(faultOf(fix([rule], ...scenario)).steps).toEqual([['scenario', 3]]);
});

test('rules that conflict are named, and no others', () => {
  const rules = [gap('x', 'y', 10), gap('y', 'z', 1), gap('x', 'z', undefined, 8)];
  const { rules: named } = faultOf(
    fix([gap('z', 'a', 1), ...rules], on('x'), wait(1), on('y'), wait(1), on('z'), wait(1), on('a')),
  );
  expect(named).toEqual([1, 3]);
});

test('steps that are out of order are named, as is a missing wait', () => {
  expect(faultOf(fix([gap('x', 'y', 1)], on('y'), wait(1), on('x'))).why).toBe(
    'The steps are out of order: scenario action 1 comes before scenario action 3.',
  );
  expect(faultOf(fix([gap('x', 'y', 1)], on('x'), on('y'))).why).toContain('no wait between');
});

test('after a fix all rules hold, and shortening any wait that it set, or lengthening a capped one, breaks one', () => {
  const verdicts = (project: PowerProject) =>
    worstCase(project, runBoard(project)).map(({ verdict }) => verdict);
  let shortened = 0;
  fc.assert(
    fc.property(ruledBoards, (project) => {
      const before = runBoard(project);
      const result = fixWaits(project, before);
      if (!result.ok) return;
      const allHold = (other: PowerProject) =>
        verdicts(other).every(
          (verdict, at) =>
            verdict === 'holds' || (verdict === 'not exercised' && before.rules[at]!.verdict === verdict),
        );
      const fixed = result.value.project;
      expect(allHold(fixed)).toBe(true);
      for (const { path, isCapped } of result.value.changes) {
        const spec = valueAt(fixed, path) as DelaySpec;
        const times = Object.entries(typeof spec === 'string' ? { typical: spec } : spec).map(
          ([key, text]) => [key, valueOf(readTime(text)) + (isCapped ? US : -US)] as const,
        );
        if (times.some(([, time]) => time < 0n)) continue;
        shortened++;
        expect(
          allHold(
            withValue(fixed, path, Object.fromEntries(times.map(([key, time]) => [key, `${time} ps`]))),
          ),
        ).toBe(false);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 80) },
  );
  expect(shortened).toBeGreaterThan(15);
});
