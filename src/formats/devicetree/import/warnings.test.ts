import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { PowerProject } from '../../../core/power/schema';
import { isError } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { deviceScenario } from './scenarios';
import { fixed, importNodes, importSource, runWith, switched } from './test-soc';

const warningsOf = ({ imported }: PowerProject) =>
  imported!.findings.filter(({ severity }) => severity === 'warning');
const errorsOf = (project: PowerProject, scenario = project.scenario) =>
  runWith(project, scenario).problems.filter(isError);

// The mistake is on line 2 of each.
test.each([
  [`\n${fixed('a', 'gpio = <&gpio 1 0>;')}`, '/a', /says active high, but enable-active-high is absent/],
  [`\n${fixed('a', 'gpios = <&pio 2 1 1>; enable-active-high;')}`, '/a', /says active low, but .* present/],
  [
    `\n${switched('a', 1, 'regulator-boot-on;')} u { status = "disabled"; x-supply = <&a>; };`,
    '/a',
    /no consumer/,
  ],
  [
    `${switched('a', 1)}\nb { reset-gpios = <&gpio 1 1>; };`,
    '/b',
    /gpio line 1 is claimed twice: by gpio of \/a/,
  ],
  [`${switched('a', 1)}\n${fixed('b', 'gpio = <&gpio 1 1>;')}`, '/b', /claimed twice/],
  [
    'g: g { #gpio-cells = <2>; h { gpio-hog; gpios = <4 0>; }; };\nb { cd-gpios = <&g 4 0>; };',
    '/b',
    /claimed twice/,
  ],
  ['a { pwms = <&pwm2 1 1000>; };\nb { pwms = <&pwm2 1 2000>; };', '/b', /pwm2 channel 1 is claimed twice/],
  [`${fixed('a', 'status = "disabled";')}\nb { vdd-supply = <&a>; };`, '/b', /"a", which is disabled/],
  [
    'bus { status = "disabled"; p: p { #pwm-cells = <2>; }; };\nb { pwms = <&p 0 900>; };',
    '/b',
    /"p", which is disabled/,
  ],
  ['p: p { status = "fail"; #power-domain-cells = <1>; };\nb { power-domains = <&p 0>; };', '/b', /disabled/],
  [
    `${fixed('a', 'vin-supply = <&b>;')}\n${fixed('b', 'vin-supply = <&a>;')}`,
    '/b',
    /"a" is fed by "b" is fed by "a"/,
  ],
  [`\n${fixed('a', 'vin-supply = <&a>;')}`, '/a', /supply cycle/],
  ['\na: a { #power-domain-cells = <0>; power-domains = <&a>; };', '/a', /cycle of power domains/],
  [`\n${switched('a', 1, 'startup-delay-us = <SLOW>;')}`, '/a', /value of SLOW is not known/],
])('%s is warned of, and still runs', (nodes, node, message) => {
  const project = importNodes(nodes);
  expect(warningsOf(project)).toMatchObject([
    { node, file: 'board.dts', line: 2, message: expect.stringMatching(message) as string },
  ]);
  expect(errorsOf(project)).toEqual([]);
});

test.each([
  `${switched('a', 1)} ${fixed('b', 'gpio = <&gpio 2 1>;')}`,
  `${switched('a', 1)} ${switched('b', 1)}`,
  switched('a', 1, 'regulator-boot-on; regulator-always-on;'),
  `${switched('a', 1, 'regulator-boot-on;')} u { x-supply = <&a>; };`,
  'a { reset-gpios = <&pio 1 4 0>; }; b { reset-gpios = <&pio 2 4 0>; };',
  'a { reset-gpios = <&gpio 4 0>; }; b { status = "disabled"; reset-gpios = <&gpio 4 0>; };',
  'a { pwms = <&pwm2 0 1000>; }; b { pwms = <&pwm2 1 1000>; };',
  `${fixed('a', 'status = "disabled";')} b { status = "disabled"; vdd-supply = <&a>; };`,
])('%s is no mistake', (nodes) => {
  expect(warningsOf(importNodes(nodes))).toEqual([]);
});

test('the consumer of a boot-on rail may be in a file that is missing', () => {
  const { imported } = importSource(`#include "soc.dtsi"\n/ { ${switched('a', 1, 'regulator-boot-on;')} };`);
  expect(imported?.findings).toMatchObject([{ severity: 'note', node: '/a' }]);
});

test('the period is checked against the chosen chip', () => {
  const on = (periodNs: number) => importNodes(`a { pwms = <&pwm2 0 ${periodNs}>; };`, defaultSettings());
  // Its 2 MHz clock has ticks of 500 ns, and it counts 65535 of them on and as many off.
  expect(warningsOf(on(1_000_000))).toEqual([]);
  for (const periodNs of [600, 1250, 100_000_000])
    expect(warningsOf(on(periodNs))).toMatchObject([
      { node: '/a', line: 1, message: expect.stringContaining(`${periodNs} ns`) as string },
    ]);
  expect(errorsOf(on(100_000_000))).toMatchObject([{ errno: 'EINVAL' }]);
});

test('a chain of supplies that is too deep is cut, and runs', () => {
  const chain = Array.from({ length: 450 }, (_, at) =>
    fixed(`r${at}`, at < 449 ? `vin-supply = <&r${at + 1}>;` : ''),
  );
  const project = importNodes(chain.join('\n'));
  expect(warningsOf(project).map(({ message }) => message)).toEqual(
    Array(2).fill('The chain is more than 200 deep'),
  );
  expect(errorsOf(project)).toEqual([]);
});

test('however nodes refer to one another, the board and each device can be simulated', () => {
  const lines = [
    ...[
      'regulator-fixed',
      'regulator-gpio',
      'pwm-regulator',
      'usb5e3,610',
      'edp-panel',
      'qcom,qca6390-pmu',
      'mmc-pwrseq-emmc',
      'mmc-pwrseq-simple',
      'pwm-backlight',
      'pwm-beeper',
    ].map((name) => `compatible = "${name}";`),
    ...[
      'vin-supply',
      'vddaon-supply',
      'power-supply',
      'backlight',
      'peer-hub',
      'mmc-pwrseq',
      'clocks',
      'power-domains',
    ].map((name) => `${name} = <&n@>;`),
    ...['gpio', 'reset-gpios', 'enable-gpios', 'bt-enable-gpios'].map((name) => `${name} = <&gpio @ @>;`),
    ...['regulator-always-on;', 'regulator-boot-on;', 'enable-active-high;', 'status = "disabled";'],
    ...[
      'pwms = <&pwm3 @ @000 @>;',
      'power-domains = <&n@ @>;',
      '#power-domain-cells = <0>;',
      'reset-duration-us = <@>;',
    ],
    ...['regulator-min-microvolt = <@>;', 'regulator-name = "n@";', 'startup-delay-us = <@>;'],
  ];
  const property = fc
    .tuple(fc.constantFrom(...lines), fc.nat(5))
    .map(([line, n]) => line.replaceAll('@', String(n)));
  const node = fc.uniqueArray(property, { maxLength: 8, selector: (line) => line.split(' ')[0] });
  fc.assert(
    fc.property(fc.array(node, { minLength: 5, maxLength: 5 }), (nodes) => {
      const project = importNodes(nodes.map((own, at) => `n${at}: n${at} { ${own.join(' ')} };`).join('\n'));
      for (const scenario of [
        project.scenario,
        ...project.devices!.map(({ name }) => deviceScenario(project, name)),
      ])
        expect(errorsOf(project, scenario)).toEqual([]);
    }),
    { seed: 7, numRuns: 40 },
  );
});
