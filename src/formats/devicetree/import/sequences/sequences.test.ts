import { describe, expect, test } from 'vitest';
import { dtc, hasDtc } from '../../../../../scripts/dtc';
import { importTree } from '..';
import { simulatePower } from '../../../../core/power/simulate';
import { edgesOf } from '../../../../core/power/testing';
import { valueOf } from '../../../../core/testing';
import { readTree } from '../../read';

const board = (body: string, flags = 0) => `/dts-v1/; / {
  gpio: lines { gpio-controller; #gpio-cells = <2>; gpio-line-names = "", "", "lamp"; };
  pwm: timer { #pwm-cells = <2>; };
  vled: vled { compatible = "regulator-fixed"; regulator-name = "vled"; gpio = <&gpio 0 0>; enable-active-high;
    regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
  light { compatible = "pwm-backlight"; pwms = <&pwm 0 1000000>, <&pwm 1 5000000>; pwm-names = "other", "dim";
    brightness-levels = <0 50 200>; default-brightness-level = <1>;
    led-supply = <&vled>; lamp-gpio = <&gpio 2 ${flags}>;
    ${body} }; };`;

const open = (content: string | Uint8Array) =>
  importTree(valueOf(readTree([{ path: 'a.dts', content }])), 'a');
const warningsOf = (body: string) =>
  open(board(body)).imported!.findings.flatMap(({ severity, message }) =>
    severity === 'warning' ? message : [],
  );
const stepsOf = (body: string) => open(board(body)).devices![0]!.sequences![0]!.steps;

/** On at 1 ms and off at 100 ms. */
function cycle(content: string | Uint8Array) {
  const project = open(content);
  project.scenario = [
    { action: 'power-on', part: 'light', at: '1 ms' },
    { action: 'power-off', part: 'light', at: '100 ms' },
  ];
  return { project, run: valueOf(simulatePower(project)) };
}

const typed = (delay: string, on: string, off: string) => `power-sequences {
  power-on { step0 { type = "regulator"; id = "led"; enable; }; step1 { type = "delay"; ${delay} = <25000>; };
    step2 { type = "pwm"; id = "dim"; enable; }; step3 { type = "delay"; ${delay} = <2000>; };
    step4 { type = "gpio"; ${on}; }; };
  power-off { step0 { type = "gpio"; ${off}; }; step1 { type = "pwm"; id = "dim"; disable; }; }; };`;

const SYNTAXES = {
  v2: `power-on-sequence = "REGULATOR", "led", <1>, "DELAY", <25>, "PWM", "dim", <1>, "DELAY", <2>, "GPIO", "lamp", <1>;
    power-off-sequence = "GPIO", "lamp", <0>, "PWM", "dim", <0>;`,
  v3: `power-on-sequence { gpio@2 { id = "lamp-gpio"; enable; pre-delay = <2>; };
      regulator@0 { id = "led"; enable; post-delay = <25>; }; pwm@1 { id = "dim"; enable; }; };
    power-off-sequence { gpio@0 { id = "lamp-gpio"; disable; }; pwm@1 { id = "dim"; disable; }; };`,
  v4: `power-on-sequence { step0 { regulator = "led"; enable; }; step1 { delay = <25000>; };
      step2 { pwm = "dim"; enable; }; step3 { delay = <2000>; }; step4 { gpio = "lamp"; enable; }; };
    power-off-sequence { step0 { gpio = "lamp"; disable; }; step1 { pwm = "dim"; disable; }; };`,
  v5: typed('delay_us', 'number = <&gpio 2 0>; enable', 'number = <&gpio 2 0>; disable'),
  v6: typed('delay', 'gpio = <&gpio 2 0>; value = <1>', 'gpio = <&gpio 2 0>; value = <0>'),
};

describe.each(Object.entries(SYNTAXES))('%s', (_, body) => {
  function expectTimeline(content: string | Uint8Array) {
    const { project, run } = cycle(content);
    expect(project.devices).toHaveLength(1);
    expect(project.imported!.findings.map(({ severity }) => severity)).not.toContain('warning');
    expect(edgesOf(run, 'lamp')).toEqual(['1@28000', '0@100000']);
    // A quarter of 5 ms, from 26 ms.
    expect(edgesOf(run, 'light_pwm').slice(0, 3)).toEqual(['1@26000', '0@27250', '1@31000']);
  }

  test('waits 25 ms and 2 ms, in its own unit', () => expectTimeline(board(body)));

  test.skipIf(!hasDtc)('reads the same as a blob, and decompiled', () => {
    const blob = dtc(board(body), 'dts', '-q');
    expectTimeline(blob);
    expectTimeline(String(dtc(blob, 'dtb', '-q')));
  });
});

test('a delay of v4 may run 1 ms long', () => {
  expect(stepsOf(SYNTAXES.v4)[1]).toMatchObject({ time: { typical: '25 ms', greatest: '26 ms' } });
});

test('on an active-low line, enable asserts it and value is the level of the pin', () => {
  expect(edgesOf(cycle(board(SYNTAXES.v4, 1)).run, 'lamp')).toEqual(['0@28000', '1@100000']);
  const body = typed('delay', 'gpio = <&gpio 2 1>; value = <0>', 'gpio = <&gpio 2 1>; value = <1>');
  expect(edgesOf(cycle(board(body, 1)).run, 'lamp')).toEqual(['0@28000', '1@100000']);
});

test('steps run by their numbers, and a gap is a warning', () => {
  const body =
    'power-sequences { power-on { step10 { type = "delay"; delay = <2>; }; step9 { type = "delay"; delay = <1>; }; }; };';
  expect(stepsOf(body)).toMatchObject([{ time: '1 µs' }, { time: '2 µs' }]);
  expect(warningsOf(body)).toEqual(['power-on has step9 where step0 is due']);
});

test.each([
  ['power-on-sequence { step0 { regulator = "vdd"; enable; }; };', 'light has no regulator "vdd"'],
  ['power-on-sequence { step0 { pwm = "dim"; }; };', 'neither enable nor disable'],
  ['power-on-sequence { step0 { pwm = "dim"; delay = <1>; }; };', 'both pwm and delay'],
  ['power-on-sequence { step0 { delay = <LATER>; }; };', 'delay is not a known number'],
  ['power-on-sequence { pwm@0 { id = "bright"; enable; }; };', 'light has no PWM "bright"'],
  ['power-sequences { power-on { step0 { type = "clock"; }; }; };', 'no type of step "clock"'],
  [
    'power-sequences { power-on { step0 { type = "gpio"; gpio = <&gpio 2 0>; value = <2>; }; }; };',
    'neither 0 nor 1',
  ],
  ['power-on-sequence = "SLEEP", <1>;', '"SLEEP" is no keyword'],
  ['power-on-sequence = "GPIO", "lamp";', 'GPIO needs a name, then <1> or <0>'],
])('%s is left out with a warning', (body, words) => {
  expect(stepsOf(body)).toEqual([]);
  expect(warningsOf(body)).toContainEqual(expect.stringContaining(words));
});
