import { expect, it } from 'vitest';
import { EXAMPLES } from '../../../content/examples';
import { panelBacklight } from '../../../content/panel-backlight';
import { CONTROLS } from '../../../core/power/drivers/schema';
import { powerProjectSchema, type PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { withValue } from '../../../core/tree';
import { withDriver, type DriverType } from './built-ins';
import { actionMakers, stepMakers } from './makers';

const EMPTY: PowerProject = { kind: 'power', name: 'Empty', resources: [], sequences: [], scenario: [] };
const DRIVEN = (Object.keys(CONTROLS) as DriverType[]).map((type) =>
  withDriver({ ...EMPTY, name: `a new ${type}`, devices: [{ name: 'part' }] }, 0, type),
);
const BOARDS = [
  EMPTY,
  ...DRIVEN,
  ...EXAMPLES.flatMap(({ project }) => (project.kind === 'power' ? [project] : [])),
];

it.each(BOARDS)('every action that is offered for $name can be run', (board) => {
  const { add, rare } = actionMakers(board);
  const scenario = Object.values({ ...add, ...rare }).flatMap((make) => (make ? [make()] : []));
  const outcome = simulatePower(powerProjectSchema.parse({ ...board, scenario }));
  expect(scenario.length).toBeGreaterThan(1);
  expect(outcome.ok ? [] : outcome.fault).toEqual([]);
});

it.each([
  ['enable', 0, 'vled'],
  ['disable', 1, 'pwm'],
] as const)('a new %s step takes the resource that is next in turn', (action, index, resource) => {
  const path = ['sequences', index, 'steps'];
  const begun = withValue(panelBacklight, path, panelBacklight.sequences[index]!.steps.slice(0, 1));
  const make = stepMakers(begun, path).add[action];
  expect(make && make()).toEqual({ action, resource });
});
