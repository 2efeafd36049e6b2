import { describe, expect, test } from 'vitest';
import { faultOf, valueOf } from '../../testing';
import { MS } from '../../trace/time';
import type { ActionSpec } from '../schema';
import { simulatePower } from '../simulate';
import { board, gpio, off, on, regulator, runBoard, wait } from '../testing';
import type { RuleSpec } from './schema';
import { falls, high, low, rises } from './testing';

// Both rails are 4 V.
const resources = [
  regulator('a', { ramp: '4 ms', decay: '1 ms' }),
  regulator('b', { ramp: '2 ms', decay: '2 ms' }),
  gpio('x'),
  gpio('y'),
  gpio('n', true),
];
const run = (rule: RuleSpec, ...scenario: ActionSpec[]) => runBoard({ resources, rules: [rule], scenario });

/** The verdict, and the least margin in milliseconds or volts. */
function result(rule: RuleSpec, ...scenario: ActionSpec[]) {
  const { verdict, tightest } = run(rule, ...scenario).rules[0]!;
  return [verdict, typeof tightest?.margin === 'bigint' ? Number(tightest.margin) / 1e9 : tightest?.margin];
}
const about = (value: number): unknown => expect.closeTo(value, 8);

describe('delay and order', () => {
  const rule: RuleSpec = { kind: 'delay', from: rises('x'), to: rises('y'), min: '5 ms', max: '20 ms' };
  const cycle = (gap: number) => [on('x'), wait(gap), on('y'), wait(50), off('y'), off('x'), wait(50)];

  test('every occurrence counts, and the wait at fault is named', () => {
    expect(result(rule, ...cycle(6), ...cycle(18))).toEqual(['holds', 1]);
    const { problems } = run(rule, ...cycle(6), ...cycle(3));
    expect(problems).toMatchObject([{ severity: 'error', place: { path: ['scenario', 8] } }]);
    expect(problems[0]?.message).toBe('Broken: y rises 5 ms to 20 ms after x rises');
  });

  test("an edge that comes too early is not excused by the last cycle's", () => {
    expect(result(rule, ...cycle(6), on('y'), wait(2), on('x'))).toEqual(['broken', -7]);
    expect(result(rule, ...cycle(6), on('y'))[0]).toBe('broken');
  });

  test('a second edge that never follows breaks a greatest time', () => {
    expect(result(rule, ...cycle(6), on('x'), wait(30), off('x'))).toEqual(['broken', -10]);
  });

  test('the first edge may be that of a pulse', () => {
    expect(result(rule, on('x'), wait(1), off('x'), wait(6), on('y'))).toEqual(['holds', 2]);
  });

  test('edges that never occur leave it not exercised', () => {
    const least = { ...rule, max: undefined };
    expect(run(least, on('x')).problems).toMatchObject([
      { severity: 'warning', why: 'In this run y never rises.' },
    ]);
    expect(result(rule)[0]).toBe('not exercised');
  });

  test('one edge without the partner that it needs is broken', () => {
    const least = { ...rule, max: undefined };
    expect(run(least, on('y')).problems).toMatchObject([
      { severity: 'error', why: 'At 0 s, y rises, but x never rises.' },
    ]);
    expect(result(rule, on('x'))[0]).toBe('broken');
    expect(result(rule, on('x'), wait(21), off('x'))).toEqual(['broken', -1]);
    expect(result(rule, on('x'), wait(20), off('x'))[0]).toBe('not exercised');
  });

  test('a cut-off run breaks a greatest time only once that has passed', () => {
    const project = board({ resources, rules: [rule], scenario: [on('x'), wait(99)] });
    const verdictAt = (ms: bigint) => valueOf(simulatePower(project, { until: ms * MS })).rules[0]!.verdict;
    expect([verdictAt(19n), verdictAt(21n)]).toEqual(['not exercised', 'broken']);
  });

  test.each<[ActionSpec[], string]>([
    [[on('x'), wait(2), on('y')], 'Wait at least 3 ms longer between x and y.'],
    [[on('x'), wait(24), on('y')], 'Shorten the waits between the two by 4 ms, or make y faster.'],
    [[on('y'), wait(2), on('x')], 'Switch x before y, not after it.'],
  ])('the remedy fits the situation %#', (scenario, remedy) => {
    expect(run(rule, ...scenario).problems).toMatchObject([{ remedy }]);
  });

  test('a tie is allowed only where it says so, and a GPIO counts at its pin', () => {
    const order = { kind: 'order', from: rises('x'), to: falls('n') } as const;
    expect([
      result(order, on('x'), on('n'))[0],
      result({ ...order, allowTies: true }, on('x'), on('n'))[0],
    ]).toEqual(['broken', 'holds']);
  });

  test('a decay crosses at τ·ln, to the picosecond', () => {
    const { tightest } = run(
      { kind: 'order', from: falls('x'), to: falls('a', '0.5 V') },
      on('a'),
      on('x'),
      wait(9),
      off('x'),
      off('a'),
    ).rules[0]!;
    // ln 8 = 2.0794415416798357
    expect(tightest?.measured).toBe(2_079_441_542n);
  });
});

test('a power cycle is measured under its threshold, and one that never gets there is broken', () => {
  const rule: RuleSpec = { kind: 'width', of: low('a', '0.5 V'), min: '1 ms' };
  const cycle = (ms: number) => [on('a'), wait(9), off('a'), wait(ms), on('a')];
  expect(result(rule, ...cycle(5))).toEqual([
    'holds',
    about(5 - Math.log(8) + 4 * (1 / 8 - Math.exp(-5)) - 1),
  ]);
  expect(result(rule, ...cycle(1))).toEqual(['broken', -1]);
});

test('spacing holds in either order', () => {
  const rule: RuleSpec = { kind: 'spacing', from: rises('x'), to: rises('y'), min: '5 ms' };
  expect([result(rule, on('y'), wait(7), on('x')), result(rule, on('x'), wait(4), on('y'))]).toEqual([
    ['holds', 2],
    ['broken', -1],
  ]);
});

test('requires is broken at either end, and by a supply that never comes', () => {
  const rule: RuleSpec = { kind: 'requires', while: high('x'), needs: high('a', '50 %') };
  expect(result(rule, on('a'), wait(3), on('x'), wait(9), off('x'), wait(2), off('a'))).toEqual(['holds', 1]);
  expect(result(rule, on('a'), wait(1), on('x'))).toEqual(['broken', -1]);
  expect(result(rule, on('a'), wait(9), on('x'), off('a'), wait(2), off('x'))).toEqual([
    'broken',
    about(Math.LN2 - 2),
  ]);
  expect([result(rule, on('x'))[0], result(rule, on('a'))[0]]).toEqual(['broken', 'not exercised']);
});

test('a ramp is timed up or down, and may be held to one direction', () => {
  const up = { kind: 'ramp', signal: 'a', start: '10 %', end: '90 %', max: '9 ms' } as const;
  expect(result(up, on('a'))).toEqual(['holds', 5.8]);
  expect(result({ ...up, start: '90 %', end: '10 %' }, on('a'), wait(9), off('a'))).toEqual([
    'holds',
    about(9 - Math.log(9)),
  ]);
  const stutter = [on('a'), wait(2), off('a'), wait(0.1), on('a')];
  expect([result(up, ...stutter)[0], result({ ...up, monotonic: true }, ...stutter)[0]]).toEqual([
    'holds',
    'broken',
  ]);
});

test('a ramp that is given up breaks a greatest time that it has outlasted', () => {
  // It passes 10 % at 0.4 ms, and would pass 90 % at 3.6 ms.
  const rule: RuleSpec = { kind: 'ramp', signal: 'a', start: '10 %', end: '90 %', max: '2 ms' };
  expect(result(rule, on('a'), wait(3), off('a'))).toEqual(['broken', -0.6]);
  expect(result(rule, on('a'), wait(2), off('a'))[0]).toBe('not exercised');
});

test('a sentence has every digit of its limit, and a bare threshold gets its unit and a warning', () => {
  const { rules, problems } = run(
    { kind: 'delay', from: rises('a', '0.9'), to: rises('x'), min: '10.0005 ms' },
    on('a'),
    wait(20),
    on('x'),
  );
  expect(rules[0]!.sentence).toBe('x rises at least 10.0005 ms after a rises past 0.9 V');
  expect(problems).toMatchObject([
    { severity: 'warning', place: { path: ['rules', 0, 'from', 'threshold'] } },
  ]);
});

test('a difference peaks between two decays, and its allowance is summed over a cycle', () => {
  const rule = { kind: 'difference', signal: 'b', minus: 'a', limit: '0.75 V' } as const;
  // With u = exp(-t / 2 ms), b − a = 4(u − u²): 1 V at most, and over 0.75 V from u = 3/4 to 1/4.
  expect(result(rule, on('a'), wait(9), on('b'), wait(9), off('a'), off('b'))).toEqual([
    'broken',
    about(-0.25),
  ]);
  // Rising together, it is over from 0.75 ms to 3.25 ms.
  const cycle = [on('a'), on('b'), wait(9), off('a'), off('b'), wait(200)];
  expect(result({ ...rule, allowance: '5 ms' }, ...cycle, ...cycle)).toEqual([
    'holds',
    about(5 - 2.5 - 2 * Math.log(3)),
  ]);
});

test('a run that is cut off is not held to what comes later', () => {
  const project = board({
    resources,
    scenario: [on('x'), wait(9), on('y')],
    rules: [{ kind: 'order', from: rises('x'), to: rises('y') }],
  });
  expect(simulatePower(project, { until: 5n * MS })).toMatchObject({
    value: { rules: [{ verdict: 'not exercised' }] },
  });
});

test.each<[RuleSpec, string]>([
  [{ kind: 'order', from: rises('nope'), to: rises('x') }, 'from.signal'],
  [{ kind: 'order', from: rises('x'), to: rises('a', '90') }, 'to.threshold'],
  [{ kind: 'delay', from: rises('x'), to: rises('y') }, 'min'],
  [{ kind: 'delay', from: rises('x'), to: rises('y'), min: '2 ms', max: '1 ms' }, 'max'],
  [{ kind: 'ramp', signal: 'a', start: '90 %', end: '0 %', max: '1 ms' }, 'end'],
  [{ kind: 'difference', signal: 'a', minus: 'x', limit: '1 V' }, 'minus'],
  [{ kind: 'difference', signal: 'a', minus: 'a', limit: '1 V' }, 'minus'],
])('%j is a problem at its place', (rule, key) => {
  expect(faultOf(simulatePower(board({ resources, rules: [rule] })))[0]?.place.path?.join('.')).toBe(
    `rules.0.${key}`,
  );
});
