import { describe, expect, it } from 'vitest';
import type { PowerProject, StepSpec } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import type { Path } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { valueAt, withValue } from '../../../core/tree';
import { choicesAt } from './references';
import { renamed } from './rename';

const on: StepSpec[] = [{ action: 'enable', resource: 'vdd' }];
const bulk: StepSpec[] = [{ action: 'bulk-enable', resources: ['vin', 'vdd'] }];

/** "x" is the name of something different in each scope. */
const BOARD: PowerProject = {
  kind: 'power',
  name: 'x',
  resources: [
    { type: 'regulator', name: 'vin', voltage: '5 V' },
    { type: 'regulator', name: 'vdd', voltage: '3.3 V', supply: 'vin', enableLine: 'en' },
    { type: 'gpio', name: 'en' },
    { type: 'gpio', name: 'reset' },
    { type: 'clock', name: 'x', frequency: '1 MHz' },
  ],
  sequences: [{ name: 'x', steps: on }],
  devices: [
    { name: 'wifi', supplies: ['x'], target: 'x', compatible: 'x', sequences: [{ name: 'x', steps: bulk }] },
    { name: 'bt', supplies: ['ldo'], target: 'x', compatible: 'x', sequences: [{ name: 'own', steps: [] }] },
    { name: 'hub', bus: 'usb', domains: ['top'], clocks: ['x'], resetLine: 'reset' },
  ],
  drivers: [{ compatible: 'x', sequences: [{ name: 'x', steps: on }] }],
  buses: [{ name: 'usb' }],
  providers: [
    {
      name: 'pmu',
      outputs: ['x'],
      units: [
        { name: 'x', enable: on, disable: bulk },
        { name: 'upper', dependencies: ['x'] },
      ],
      targets: [{ name: 'x', unit: 'upper', postEnable: on }],
    },
    {
      name: 'other',
      late: true,
      outputs: ['ldo'],
      units: [{ name: 'x' }],
      targets: [{ name: 'x', unit: 'x' }],
    },
  ],
  domainProviders: [
    { name: 'soc', domains: [{ name: 'top', powerOn: on, powerOff: bulk }] },
    { name: 'gpu', domains: [{ name: 'core', parents: ['top'] }] },
  ],
  scenario: [
    { action: 'run', sequence: 'x' },
    { action: 'run', device: 'wifi', sequence: 'x' },
    { action: 'run', device: 'bt', sequence: 'x' },
    { action: 'target-on', device: 'wifi', target: 'x' },
    { action: 'register', provider: 'other' },
    { action: 'power-on', part: 'usb' },
    { action: 'power-on', part: 'bt' },
    { action: 'fail', part: 'pmu', member: 'x', callback: 'enable' },
    { action: 'fail', part: 'pmu', member: 'x', callback: 'post_enable' },
    { action: 'fail', part: 'top', callback: 'power_on' },
    { action: 'heal', part: 'x', callback: 'enable' },
    { action: 'wait-since', time: '1 ms', since: 'on', resources: ['vdd'] },
  ],
};

const pathOf = (dotted: string): Path =>
  dotted.split('.').map((key) => (/^\d/.test(key) ? Number(key) : key));

function rename(project: PowerProject, dotted: string, name: string) {
  const result = renamed(project, pathOf(dotted), name);
  if (!result.ok) throw new Error(result.fault);
  return result.value;
}

function behaviourOf(project: PowerProject) {
  const run = simulatePower(project);
  if (!run.ok) throw new Error(run.fault[0]!.message);
  return run.value.events.map(({ time, cause, level }) => [time, cause, level]);
}

const USES: Record<string, string[]> = {
  'resources.1.name': [
    'sequences.0.steps.0.resource',
    'devices.0.sequences.0.steps.0.resources.1',
    'drivers.0.sequences.0.steps.0.resource',
    'providers.0.units.0.enable.0.resource',
    'providers.0.units.0.disable.0.resources.1',
    'providers.0.targets.0.postEnable.0.resource',
    'domainProviders.0.domains.0.powerOn.0.resource',
    'domainProviders.0.domains.0.powerOff.0.resources.1',
    'scenario.11.resources.0',
  ],
  'resources.0.name': [
    'resources.1.supply',
    'devices.0.sequences.0.steps.0.resources.0',
    'providers.0.units.0.disable.0.resources.0',
    'domainProviders.0.domains.0.powerOff.0.resources.0',
  ],
  'resources.2.name': ['resources.1.enableLine'],
  'resources.3.name': ['devices.2.resetLine'],
  'resources.4.name': ['devices.2.clocks.0', 'scenario.10.part'],
  'sequences.0.name': ['scenario.0.sequence'],
  'devices.0.sequences.0.name': ['scenario.1.sequence'],
  'drivers.0.sequences.0.name': ['scenario.2.sequence'],
  'devices.0.name': ['scenario.1.device', 'scenario.3.device'],
  'devices.1.name': ['scenario.2.device', 'scenario.6.part'],
  'buses.0.name': ['devices.2.bus', 'scenario.5.part'],
  'providers.0.name': ['scenario.7.part', 'scenario.8.part'],
  'providers.1.name': ['scenario.4.provider'],
  'providers.0.outputs.0': ['devices.0.supplies.0'],
  'providers.0.units.0.name': ['providers.0.units.1.dependencies.0', 'scenario.7.member'],
  'providers.1.units.0.name': ['providers.1.targets.0.unit'],
  'providers.0.targets.0.name': ['devices.0.target', 'scenario.3.target', 'scenario.8.member'],
  'providers.1.targets.0.name': ['devices.1.target'],
  'domainProviders.0.name': [],
  'domainProviders.0.domains.0.name': [
    'devices.2.domains.0',
    'domainProviders.1.domains.0.parents.0',
    'scenario.9.part',
  ],
};

describe('renaming', () => {
  it.each(Object.entries(USES))('%s changes exactly its uses, and not the run', (name, uses) => {
    const expected = [name, ...uses].reduce((old, use) => withValue(old, pathOf(use), '__proto__'), BOARD);
    const after = rename(BOARD, name, '__proto__');
    expect(after).toEqual(expected);
    expect(behaviourOf(after)).toEqual(behaviourOf(BOARD));
    expect(rename(after, name, valueAt(BOARD, pathOf(name)) as string)).toEqual(BOARD);
  });

  it.each([
    ['resources.0.name', 'hub', 'is taken'],
    ['domainProviders.1.domains.0.name', 'top', 'is taken'],
    ['providers.1.outputs.0', 'x', 'is taken'],
    ['providers.0.units.1.name', 'x', 'is taken'],
    ['devices.1.sequences.0.name', 'x', 'means something else'],
    ['drivers.0.sequences.0.name', 'own', 'means something else'],
    ['buses.0.name', '', 'cannot be empty'],
  ])('refuses to call %s "%s"', (path, name, reason) => {
    expect(() => rename(BOARD, path, name)).toThrow(reason);
  });

  it('leaves the uses with the first of two equal names', () => {
    const twins = withValue(BOARD, ['resources', 3, 'name'], 'en');
    expect(rename(twins, 'resources.3.name', 'reset')).toEqual(BOARD);
  });
});

it('offers the names that are in scope', () => {
  expect(choicesAt(BOARD, pathOf('scenario.2.sequence'))).toEqual(['own', 'x']);
  expect(choicesAt(BOARD, pathOf('providers.0.targets.0.unit'))).toEqual(['x', 'upper']);
  expect(choicesAt(BOARD, pathOf('devices.2.target'))).toEqual([]);
  expect(choicesAt(BOARD, pathOf('scenario.5.part'))).toEqual(['wifi', 'bt', 'hub', 'usb']);
});

it('renames what built-in drivers and the steps that power a device use', () => {
  const boardOf = (names: string): PowerProject => {
    const [pwm, vdd, line, clock, seq, lamp] = names.split(' ') as [
      string,
      string,
      string,
      string,
      string,
      string,
    ];
    return {
      kind: 'power',
      name: 'Drivers',
      resources: [
        { type: 'pwm', name: pwm, ...defaultSettings(), frequency: '1 kHz', duty: '50 %' },
        { type: 'regulator', name: vdd, voltage: '5 V' },
        { type: 'gpio', name: line },
        { type: 'clock', name: clock, frequency: '1 MHz' },
      ],
      sequences: [{ name: 'x', steps: [{ action: 'power-on', part: lamp }] }],
      devices: [
        { name: seq, driver: { type: 'mmc-pwrseq-simple', resetLines: [line], clock } },
        { name: lamp, driver: { type: 'pwm-backlight', pwm, supply: vdd, enableLine: line } },
        { name: 'host', driver: { type: 'mmc-host', pwrseq: seq, supply: vdd, ioSupply: vdd } },
      ],
      scenario: [
        { action: 'set', device: lamp, control: 'brightness', value: '1' },
        { action: 'set-voltage', regulator: vdd, least: '1 V', greatest: '5 V' },
      ],
    };
  };
  const places = ['resources.0', 'resources.1', 'resources.2', 'resources.3', 'devices.0', 'devices.1'];
  const after = places.reduce(
    (old, place, index) => rename(old, `${place}.name`, `n${index}`),
    boardOf('a b c d e f'),
  );
  expect(after).toEqual(boardOf('n0 n1 n2 n3 n4 n5'));
});
