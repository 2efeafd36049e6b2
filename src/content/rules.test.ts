import { describe, expect, test } from 'vitest';
import { fixWaits } from '../core/power/fix/fix';
import { worstCase } from '../core/power/rules/worst-case';
import type { PowerProject } from '../core/power/schema';
import { simulatePower } from '../core/power/simulate';
import { valueOf } from '../core/testing';
import { withValue } from '../core/tree';
import { EXAMPLES } from './examples';
import { disable, enable, wait } from './notation';

const BOARDS = new Map(
  EXAMPLES.flatMap(({ id, project }) => (project.kind === 'power' ? [[id, project]] : [])),
);
const isBug = (id: string) => id.startsWith('bug-');

function checked(project: PowerProject) {
  const run = valueOf(simulatePower(project));
  const worst = worstCase(project, run);
  const failing = (results: readonly { verdict: string }[]) =>
    results.flatMap(({ verdict }, at) => (verdict === 'holds' ? [] : run.rules[at]!.sentence));
  return { run, worst, atTypical: failing(run.rules), atWorst: failing(worst) };
}

function expectSound(project: PowerProject): void {
  const { run, worst, atWorst } = checked(project);
  expect([run.problems, atWorst]).toEqual([[], []]);
  expect(worst.map(({ accuracy }) => accuracy)).not.toContain('partial');
}

test.each([...BOARDS].filter(([id]) => !isBug(id)))('%s holds at worst case', (_, project) =>
  expectSound(project),
);

test.each([...BOARDS])('every rule of %s names its source', (_, { rules = [] }) => {
  expect(rules.filter(({ source }) => !source)).toEqual([]);
});

test.each([
  ['panel-backlight', 1, 10 - 0.9 * 4 - 5],
  ['edp-panel', 5, 530 - 8 * Math.log(10) + 0.1 * 1 - 500],
  ['spartan-7', 0, 0.5 + 4 + 0.2 + 0.9 * 1.5 - (1 + 0.9 * 3)],
  ['atx-supply', 2, 50 + 150 + 0.9 * 0.5 - (65 + 0.95 * 14) - 100],
  ['pcie-card', 0, 110 + 0.2 - 0.9 * 10 - 100],
  ['sd-card', 2, 3 + 1 - (2 * 2.7) / 3.3 - 1],
])('the worst margin of %s, rule %i, is the sum of its tolerances', (id, rule, ms) => {
  expect(Number(checked(BOARDS.get(id)!).worst[rule]!.margin) / 1e9).toBeCloseTo(ms, 6);
});

describe('find the bug', () => {
  const byFix = (project: PowerProject) => valueOf(fixWaits(project, checked(project).run)).project;
  const BUGS: Record<string, [broken: string, repair: (project: PowerProject) => PowerProject]> = {
    'bug-white-flash': [
      'bl_en rises at least 80 ms after video starts',
      (project) => {
        const steps = project.sequences[0]!.steps;
        return withValue(project, ['sequences', 0, 'steps'], steps.with(2, steps[4]!).with(4, steps[2]!));
      },
    ],
    'bug-dead-hub': [
      'hub is on only while reset_n is high',
      (project) => withValue(project, ['resources', 1, 'activeLow'], true),
    ],
    'bug-frozen-camera': [
      'camera is on only while vdd_sensor is above 90 %',
      (project) => ({
        ...project,
        devices: project.devices!.map((device) => ({
          ...device,
          sequences: [
            { name: 'power-up', steps: [enable('vdd_sensor'), wait('5 ms')] },
            { name: 'power-down', steps: [disable('vdd_sensor')] },
          ],
        })),
      }),
    ],
    'bug-stuck-card': ['vdd stays below 0.5 V for at least 1 ms', byFix],
    'bug-half-minute-link': [
      'ethernet is on only while vdd_phy is above 90 %',
      (project) => withValue(project, ['resources', 0, 'alwaysOn'], true),
    ],
    'bug-one-in-fifty': ['perst_n rises at least 100 ms after v12 rises past 90 %', byFix],
  };

  test('each puzzle has its answer here', () => {
    expect([...BOARDS.keys()].filter(isBug)).toEqual(Object.keys(BUGS));
  });

  test.each(Object.entries(BUGS))('%s breaks its one rule, until it is repaired', (id, [broken, repair]) => {
    const { run, atTypical, atWorst } = checked(BOARDS.get(id)!);
    expect(atWorst).toEqual([broken]);
    expect(atTypical).toEqual(id === 'bug-one-in-fifty' ? [] : [broken]);
    expect(run.problems).toHaveLength(atTypical.length);
    expectSound(repair(BOARDS.get(id)!));
  });
});
