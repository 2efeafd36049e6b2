import { expect, test } from 'vitest';
import { pca9685 } from '../../../core/chips/pca9685';
import type { PowerProject } from '../../../core/power/schema';
import { isError } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { valueOf } from '../../../core/testing';
import { markedOutline } from '../outline';
import { readBack, sourceOf, timelineOf } from '../write/testing';
import { withPeriodsChecked } from './periods';
import { fixed, importNodes, resourceOf, runWith } from './test-soc';

const chip = (compatible: string, more = '') =>
  `c: c { compatible = "${compatible}"; #pwm-cells = <3>; ${more} };`;
const timer = (more = '') => `timer { ${more} ${chip('st,stm32-pwm')} };`;
const fan = (name: string, cells: string) => `\n${name} { compatible = "pwm-fan"; pwms = <&c ${cells}>; };`;
const [PI, PCA] = ['brcm,bcm2835-pwm', 'nxp,pca9685-pwm'];
const warningsOf = (project: PowerProject) =>
  project.imported!.findings.filter(({ severity }) => severity === 'warning');

test.each([
  [chip(PI), 'bcm2835', '50 MHz', 'assumption'],
  [chip(PI, 'assigned-clock-rates = <10000000>;'), 'bcm2835', '10 MHz', 'tree'],
  [chip(PI, 'clocks = <&xtal>;'), 'bcm2835', '12 MHz', 'tree'],
  [chip(PCA), 'pca9685', '25 MHz', 'driver'],
  [timer(), 'stm32', '72 MHz', 'assumption'],
  [timer('clocks = <&xtal>;'), 'stm32', '12 MHz', 'tree'],
])('%s is a real chip', (provider, id, clock, from) => {
  const project = importNodes(provider + fan('a', '1 20000000 0'));
  const pwm = resourceOf(project, 'a_pwm')!;
  expect(pwm).toMatchObject({ chip: id, clock, rounding: 'linux', channel: 1, controller: 'c' });
  expect(pwm.origins!.find(({ key }) => key === 'clock')).toMatchObject({ from });
  expect(warningsOf(project)).toEqual([]);
});

test('Zephyr counts the channels of an STM32 from 1', () => {
  const project = importNodes(timer('st,prescaler = <0>;') + fan('a', '4 40000 0'));
  expect(resourceOf(project, 'a_pwm')).toMatchObject({ channel: 3, rounding: 'nearest' });
});

test("a chosen chip keeps the channel only if it is the tree's", () => {
  const nodes = chip(PCA) + fan('a', '15 20000000 0');
  expect(resourceOf(importNodes(nodes, defaultSettings(pca9685)), 'a_pwm')).toHaveProperty('channel', 15);
  expect(resourceOf(importNodes(nodes, defaultSettings()), 'a_pwm')).not.toHaveProperty('channel');
});

test.each([
  [chip(PI) + fan('a', '2 40000 0'), /has no channel 2/],
  [chip(PCA) + fan('a', '0 20000000 1'), /cannot invert/],
  [`\n${chip(PI, 'assigned-clock-rates = <5>;')} a { pwms = <&c 0 40000 0>; };`, /has no 5 Hz clock/],
])('%s is warned of, and still runs', (nodes, message) => {
  const project = importNodes(nodes);
  expect(warningsOf(project)).toMatchObject([{ line: 2, message: expect.stringMatching(message) as string }]);
  expect(runWith(project).problems.filter(isError)).toEqual([]);
});

test.each([
  [chip(PCA), 10_000_000, true],
  // Both are 122 times 163840 ns, to the nearest.
  [chip(PCA), 19_990_000, false],
  [timer(), 10_000_000, true],
  [timer(), 20_000_000, false],
  [chip(PI), 10_000_000, false],
])('%s with 20 ms beside %d ns: conflict %s', (provider, periodNs, isConflict) => {
  const project = importNodes(provider + fan('a', '0 20000000 0') + fan('b', `1 ${periodNs} 0`));
  const message = expect.stringContaining('"b_pwm" cannot run beside "a_pwm"') as string;
  expect(warningsOf(project)).toMatchObject(isConflict ? [{ node: '/b', line: 3, message }] : []);
  expect(runWith(project).problems.some(({ errno }) => errno === 'EBUSY')).toBe(isConflict);
  const back = valueOf(readBack(sourceOf(project)));
  expect(resourceOf(back, 'b_pwm')).toMatchObject({ channel: 1, controller: 'c', rounding: 'linux' });
  expect(timelineOf(back)).toEqual(timelineOf(project));
});

test('timers whose PWMs have the same node name are different controllers', () => {
  const nodes = ['t1', 't2'].map(
    (name, at) => `${name} { pwm { compatible = "st,stm32-pwm"; #pwm-cells = <3>; }; };
      ${name}_user { pwms = <&{/${name}/pwm} 0 ${at + 1}000000 0>; };`,
  );
  const project = importNodes(nodes.join(''));
  expect([...warningsOf(project), ...runWith(project).problems]).toEqual([]);
});

test('a consumer that is added to an export takes the next channel', () => {
  const source = sourceOf(importNodes(chip(PCA) + fan('a', '3 20000000 0')));
  const back = valueOf(
    readBack(`${source} / { b { compatible = "pwm-fan"; pwms = <&a_pwm 1 20000000 0>; }; };`),
  );
  expect(resourceOf(back, 'a_pwm_1')).toMatchObject({ channel: 4, controller: 'c' });
});

test('the warning on a period follows a change of chip', () => {
  const on = (project: PowerProject, chip: string, clock: string) =>
    withPeriodsChecked({ ...project, resources: project.resources.map((one) => ({ ...one, chip, clock })) });
  // 1250 ns is two and a half ticks of 2 MHz.
  const coarse = on(importNodes('\na { pwms = <&pwm2 0 1250>; };'), 'mt3620', '2 MHz');
  expect(warningsOf(coarse)).toMatchObject([{ node: '/a', file: 'board.dts', line: 2 }]);
  expect(withPeriodsChecked(coarse)).toEqual(coarse);
  expect(warningsOf(on(coarse, 'ideal', '1 GHz'))).toEqual([]);
});

test('the PWM of an always-on regulator runs from the start', () => {
  const project = importNodes(
    'v { compatible = "pwm-regulator"; pwms = <&pwm2 0 25000>; regulator-always-on; };',
  );
  const first = runWith(project).events.find(({ text }) => text.startsWith('running at 40 kHz'));
  expect(first?.time).toBe(0n);
});

test('a power-on sequence alone is a note on the tree, and no fault of the run', () => {
  const project = importNodes(
    `${fixed('v')} a { x-supply = <&v>; power-on-sequence = "REGULATOR", "x", <1>; };`,
  );
  expect(project.imported!.findings.map(({ message }) => message)).toContain('"a" has no power-off sequence');
  expect(runWith(project).problems).toEqual([]);
});

test('a backlight that comes on in its probe stays on for as long as that took', () => {
  const { scenario } = importNodes(`b { compatible = "pwm-backlight"; pwms = <&pwm2 0 50000>;
    enable-gpios = <&gpio 1 0>; post-pwm-on-delay-ms = <15>; };`);
  expect(scenario.at(-2)).toEqual({ action: 'wait', time: '20 ms' });
});

test('the outline marks a voltage that is assumed', () => {
  const volts = 'regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>;';
  const project = importNodes(fixed('a') + fixed('b', volts));
  const details = markedOutline(project, runWith(project).parts).map(({ detail }) => detail);
  expect(details).toEqual(['3.3 V (assumed) · always-on', '5 V · always-on']);
});
