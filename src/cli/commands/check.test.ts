import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../content/examples';
import { falls, high, low, range, rises } from '../../core/power/rules/testing';
import type { RuleSpec } from '../../core/power/rules/schema';
import type { PowerProject } from '../../core/power/schema';
import { board, gpio, off, on, regulator, wait } from '../../core/power/testing';
import { pwmProject, step } from '../../core/testing';
import { writeProject } from '../../formats/project';
import { tickscope } from '../testing';

/** vdd passes 90 % after 0.9 ms, 1.8 ms or 4.5 ms, and en rises at 10 ms. */
const simple = (...rules: RuleSpec[]) =>
  board({
    resources: [
      regulator('vdd', { ramp: range(1, 2, 5) }),
      regulator('aux', { voltage: '1 V' }),
      gpio('en'),
      gpio('idle'),
    ],
    scenario: [on('vdd'), wait(10), on('en'), wait(1), off('en'), off('vdd')],
    rules,
  });
const after = (min: string, more = {}): RuleSpec => ({
  kind: 'delay',
  from: rises('vdd'),
  to: rises('en'),
  min,
  ...more,
});

const check = (project: PowerProject, options = '') =>
  tickscope(`check -${options}`, { stdin: writeProject(project) });
const json = async (...args: Parameters<typeof tickscope>): Promise<unknown> =>
  JSON.parse((await tickscope(...args)).out);

test.each(EXAMPLES)('$id fails only if it is a bug', async ({ id }) => {
  expect(await tickscope(`check example:${id}`)).toMatchObject(
    id.startsWith('bug-')
      ? { status: 1, out: expect.stringMatching(/ fails: \d+ rules, 1 error, 0 warnings\n$/) as string }
      : {
          status: 0,
          err: id === 'arduino-tone-30' ? (expect.stringMatching(/^warning: .*1953 Hz/) as string) : '',
        },
  );
});

test.each([
  ['dead-hub', 'polarity of reset_n'],
  ['frozen-camera', 'have each enable vdd_sensor'],
  ['half-minute-link', 'Nothing holds vdd_phy'],
  ['white-flash', 'Switch video before bl_en'],
  ['stuck-card', 'Keep vdd off for longer'],
  ['one-in-fifty', 'Wait at least 3.8 ms longer'],
])('the advice on %s is its repair', async (id, advice) => {
  expect((await tickscope(`check example:bug-${id}`)).err).toContain(advice);
});

describe('the exit status', () => {
  const recommended = { severity: 'recommended' };
  test.each([
    ['holds at its very limit', after('5.5 ms'), 0, /^$/],
    ['breaks at worst case', after('5.501 ms'), 1, /^error: <stdin>:\d+:\d+: [^:]+: Broken at worst case/],
    ['breaks at typical timing', after('9 ms'), 1, /^error: .*Broken: en rises[^\n]*\n( {2}.*\n)+$/],
    [
      'is recommended, and breaks at worst case',
      after('6 ms', recommended),
      0,
      /^warning: .*Broken at worst case/,
    ],
    ['is recommended, and breaks', after('9 ms', recommended), 0, /^warning: .*Broken: /],
    ['is not exercised', after('1 ms', { to: rises('idle') }), 0, /^warning: .*Not exercised/],
    ['names no signal', after('1 ms', { to: rises('nothing') }), 2, /^error: .*"nothing"/],
  ])('of a rule that %s', async (_, rule, status, err) => {
    expect(await check(simple(rule))).toMatchObject({ status, err: expect.stringMatching(err) as string });
  });

  test.each([
    [after('5 ms'), 0],
    [after('9 ms', recommended), 1],
    [after('1 ms', { to: rises('idle') }), 1],
  ])('under --strict counts warnings %#', async (rule, status) => {
    expect((await check(simple(rule), ' --strict')).status).toBe(status);
  });

  test('is 1 for an error in a run without rules, of any kind', async () => {
    for (const project of [{ ...simple(), scenario: [off('vdd')] }, pwmProject([step('5 Hz')])])
      expect((await tickscope('check -', { stdin: writeProject(project) })).status).toBe(1);
  });

  test('of run does not depend on the worst case', async () => {
    const { status, out } = await tickscope('run -', { stdin: writeProject(simple(after('6 ms'))) });
    expect([status, out]).toEqual([
      0,
      expect.stringMatching(/1 +holds +en rises.*≥ 6 ms +8\.2 ms +\+2\.2 ms\n$/),
    ]);
  });
});

test('a break at worst case comes with its delays', async () => {
  expect((await check(simple(after('6 ms')))).out).toMatch(
    /broken at worst case .* ≥ 6 ms +8\.2 ms +\+2\.2 ms +-500 µs\n.*resource "vdd", ramp +2 ms +5 ms\n/s,
  );
});

describe('where a rail does not settle', () => {
  /** It falls to 10 % in 2.3 time constants. */
  const cycled = (cycles: number, offTime: number, rule: RuleSpec) =>
    board({
      resources: [regulator('vdd', { ramp: range(1, 2, 3), decay: range(1, 2, 5) })],
      scenario: Array.from({ length: cycles }, () => [on('vdd'), wait(10), off('vdd'), wait(offTime)]).flat(),
      rules: [rule],
    });
  const width: RuleSpec = { kind: 'width', of: low('vdd'), min: '1 ms' };

  test('a safe bound is marked', async () => {
    expect(await check(cycled(2, 15, width))).toMatchObject({
      status: 0,
      err: '',
      out: expect.stringMatching(/ms +bound\n\nbound: a safe bound/) as string,
    });
  });

  test('a break names the passing of each delay', async () => {
    expect(await check(cycled(2, 12, width))).toMatchObject({
      status: 1,
      out: expect.stringMatching(/broken at worst case.*decay \(1 of 2\) +2 ms +5 ms/s) as string,
    });
  });

  test('a partial result is a warning', async () => {
    expect(
      await check(cycled(12, 8, { kind: 'spacing', from: falls('vdd'), to: falls('vdd'), min: '1 ms' })),
    ).toMatchObject({
      status: 0,
      out: expect.stringMatching(/ms +partial\n/) as string,
      err: expect.stringMatching(/^warning: .*Only partly checked/) as string,
    });
  });
});

describe('--faults', () => {
  test('lists what a failure breaks and strands, and leaves the status alone', async () => {
    const project = simple({ kind: 'requires', while: high('en'), needs: high('vdd') });
    const { status, out } = await check(project, ' --faults');
    expect(status).toBe(0);
    expect(out).toMatch(/does not change the exit status.*disable of gpio en +scenario action 5 +1 +en\*\n/s);
    expect(await json('check - --faults --json', { stdin: writeProject(project) })).toMatchObject({
      run: {
        faults: [
          {},
          {},
          { timeSeconds: 0.011, path: ['scenario', 4], leftOn: ['en'], stranded: ['en'], brokenRules: [0] },
          {},
        ],
      },
    });
  });

  test('says where it has no effect', async () => {
    expect((await tickscope('check example:c-major-scale --faults')).err).toMatch(/^warning: --faults/);
  });
});

describe('--json', () => {
  const stdin = writeProject(
    simple(after('6 ms', { source: 'Table 1' }), {
      kind: 'difference',
      signal: 'vdd',
      minus: 'aux',
      limit: '5 V',
    }),
  );

  test('gives each rule at both timings, in the unit of the key', async () => {
    expect(await json('check - --json', { stdin })).toMatchObject({
      ok: false,
      exitStatus: 1,
      run: {
        faults: null,
        rules: [
          {
            kind: 'delay',
            severity: 'required',
            source: 'Table 1',
            path: ['rules', 0],
            typical: {
              verdict: 'holds',
              timeSeconds: 0.0018,
              measuredSeconds: 0.0082,
              marginSeconds: 0.0022,
              marginVolts: null,
            },
            worstCase: {
              verdict: 'broken',
              accuracy: 'exact',
              marginSeconds: -0.0005,
              delays: [
                { path: ['resources', 0, 'ramp'], passing: 1, typicalSeconds: 0.002, worstSeconds: 0.005 },
              ],
            },
          },
          { source: null, typical: { measuredVolts: 4, marginVolts: 1, marginSeconds: null } },
        ],
      },
    });
  });

  test('of run has no worst case, and of a kind without rules an empty list', async () => {
    expect(await json('run - --json', { stdin })).toMatchObject({
      run: { rules: [{ worstCase: null }, {}] },
    });
    expect(await json('check example:rc-dac --json')).toMatchObject({ ok: true, run: { rules: [] } });
  });

  test('is still one object where the input is unusable', async () => {
    expect(await json('check - --json', { stdin: '{' })).toMatchObject({ exitStatus: 2, run: null });
  });
});
