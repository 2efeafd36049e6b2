import { describe, expect, test } from 'vitest';
import type { PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { board, edgesOf, gpio, off, on, regulator, wait } from '../../../core/power/testing';
import { defaultSettings } from '../../../core/pwm/channel';
import { faultOf, pwmProject, valueOf } from '../../../core/testing';
import { exportDeviceTree } from '.';
import { importTree } from '../import';
import { readTree } from '../read';
import { readBack, sourceOf } from './testing';

const pwm = { type: 'pwm', name: 'dim', ...defaultSettings(), frequency: '440 Hz', duty: '25 %' } as const;
const LAMP = board({
  resources: [
    regulator('vdd', { enableLine: 'vdd_en', startupDelay: '1.5 us', ramp: '2 ms' }),
    gpio('vdd_en'),
    gpio('lamp', true),
    pwm,
  ],
  devices: [
    {
      name: 'light',
      sequences: [
        { name: 'power-up', steps: [on('vdd'), wait(10), on('dim'), on('lamp')] },
        { name: 'power-down', steps: [off('vdd')] },
      ],
    },
  ],
  scenario: [{ action: 'power-on', part: 'light', at: '1 ms' }],
});

function edited(...edits: [string | RegExp, string][]) {
  return readBack(
    edits.reduce((text, [from, to]) => {
      expect(text).toMatch(from);
      return text.replace(from, to);
    }, sourceOf(LAMP)),
  );
}
const after = (...edits: [string | RegExp, string][]) => valueOf(edited(...edits));
const lampEdges = (project: PowerProject) => edgesOf(valueOf(simulatePower(project)), 'lamp');
const messagesOf = ({ imported }: PowerProject) => imported!.findings.map(({ message }) => message);

describe('an edit takes effect', () => {
  test('of a delay', () => {
    expect(lampEdges(after())).toEqual(['0@11001']);
    expect(lampEdges(after(['delay = <10000>', 'delay = <4000>']))).toEqual(['0@5001']);
  });

  test('of a cell whose exact figure stands beside it', () => {
    const project = after(
      ['startup-delay-us = <2>', 'startup-delay-us = <500>'],
      ['2272727 0>', '1000000 1>'],
    );
    expect(lampEdges(project)).toEqual(['0@11500']);
    expect(project.resources[3]).toMatchObject({ frequency: '1 kHz', polarity: 'inversed' });
    expect(messagesOf(project)).toEqual(['tickscope,startup-delay is ignored']);
  });

  test('of a name, in every place that refers to it', () => {
    const { devices } = after(['regulator-name = "vdd"', 'regulator-name = "core"']);
    expect(devices![0]!.sequences![1]!.steps).toMatchObject([off('core')]);
  });

  test('of a polarity, which a fixed regulator takes from enable-active-high alone', () => {
    const project = after(['enable-active-high;', '']);
    expect(project.resources[1]).toMatchObject({ name: 'vdd_en', activeLow: true });
    expect(messagesOf(project)).toEqual([expect.stringContaining('flag disagrees')]);
  });

  test('of the scenario', () =>
    expect(lampEdges(after(['at = "1 ms"', 'at = "3 ms"']))).toEqual(['0@13001']));

  test("that puts a board's own controllers and supply in place of the stand-ins", () => {
    const { resources } = after(
      ['<&gpio 1 1>', '<&gpio3 RK_PA5 GPIO_ACTIVE_LOW>'],
      ['enable-active-high;', 'enable-active-high; vin-supply = <&vsys>;'],
    );
    expect(resources).toContainEqual({ type: 'gpio', name: 'gpio3_5', activeLow: true });
    expect(resources[0]).toMatchObject({ supply: 'vsys' });
  });

  test('that adds a node of a mainline binding', () => {
    const node = 'beep { compatible = "pwm-beeper"; pwms = <&dim 1 500000 0>; beeper-hz = <880>; };';
    const { devices } = after([/\ttickscope \{/, `${node} $&`]);
    expect(devices![1]).toMatchObject({ name: 'beep', driver: { pwm: 'dim_1', bell: '880 Hz' } });
  });

  test('that disables a device, whose actions go with it', () => {
    const project = after(
      ['label = "light";', 'status = "disabled";'],
      ['#pwm-cells', 'status = "disabled"; $&'],
    );
    expect([project.devices, project.scenario]).toEqual([undefined, []]);
    expect(messagesOf(project)).toEqual([expect.stringContaining('light is disabled')]);
  });
});

test('a misspelt property is a warning with its line', () => {
  const { imported } = after(['tickscope,ramp =', 'tickscope,rmap =']);
  const line =
    sourceOf(LAMP)
      .split('\n')
      .findIndex((text) => text.includes('tickscope,ramp =')) + 1;
  expect(imported!.findings).toMatchObject([{ line, remedy: 'Did you mean tickscope,ramp?' }]);
});

test.each([
  ['action = "power-on"', 'action = "start"', 'There is no action "start"'],
  ['part = <&light>;', '', 'The property part is missing'],
  ['part = <&light>', 'part = <&nothing>', 'part refers to nothing, which is not defined'],
  ['part = <&light>', 'part = "light"', 'part is text, not a reference'],
  ['delay = <10000>', 'delay = <1 2>', 'delay is not one known number'],
  ['ramp = "2 ms"', 'ramp = <2001>', 'tickscope,ramp is not text'],
  ['id = "dim"', 'id = "bright"', 'device-light has no PWM "bright"'],
])('%s changed to %s is an error with a place', (from, to, message) => {
  expect(faultOf(edited([from, to]))[0]).toMatchObject({
    message,
    place: { line: expect.any(Number) as number },
  });
});

test('the bindings alone, without anything of Tickscope, describe the same board', () => {
  const content = sourceOf(LAMP)
    .replace(/\n\ttickscope \{[^]*\n\t\};/, '')
    .replace(/^\t+tickscope,.*$/gm, '');
  const project = importTree(valueOf(readTree([{ path: 'a.dts', content }])), 'a');
  project.scenario = [{ action: 'power-on', part: project.devices![0]!.name, at: '1 ms' }];
  expect(lampEdges(project)).toEqual(['0@11002']);
});

test('a built-in driver is its mainline binding, with no step sequence', () => {
  const driver = {
    type: 'pwm-backlight',
    pwm: 'dim',
    supply: 'vdd',
    enableLine: 'lamp',
    levels: '0 8 255',
    postPwmOnDelay: '5 ms',
  } as const;
  const text = sourceOf({ ...LAMP, devices: [{ name: 'light', driver }] });
  expect(
    /device-light \{([^}]*)\}/
      .exec(text)![1]!
      .trim()
      .split(/\s*\n\s*/),
  ).toEqual([
    'compatible = "pwm-backlight";',
    'label = "light";',
    'pwms = <&dim 0 2272727 0>;',
    'power-supply = <&vdd>;',
    'enable-gpios = <&gpio 1 1>;',
    'brightness-levels = <0 8 255>;',
    'default-brightness-level = <1>;',
    'post-pwm-on-delay-ms = <5>;',
  ]);
  expect(text).not.toContain('never merged');
});

test('the header and the note say what Linux lacks and what no binding holds', () => {
  const { note } = valueOf(exportDeviceTree(LAMP));
  const header = sourceOf(LAMP)
    .split('*/')[0]!
    .replaceAll(/\s*\n \*\s*/g, ' ');
  for (const text of [note, header])
    expect(text).toMatch(
      /mainline Linux.*Step sequences.*never merged.*Cannot be expressed.*scenario.*ramps/is,
    );
});

test('what a tree cannot hold is refused with a remedy', () => {
  expect(faultOf(exportDeviceTree(pwmProject([]))).remedy).toContain('.json');
  expect(faultOf(exportDeviceTree(board({ name: 'a\0b' }))).why).toContain('NUL');
});
