import { expect, it } from 'vitest';
import { powerProjectSchema } from '../../../../core/power/schema';
import { simulatePower } from '../../../../core/power/simulate';
import { valueOf } from '../../../../core/testing';
import { importTree } from '..';
import { readTree } from '../../read';

const PROVIDERS = `
  gpio: gpio { gpio-controller; #gpio-cells = <2>; };
  pwm: pwm { #pwm-cells = <3>; };
  vcc: vcc { compatible = "regulator-fixed"; gpio = <&gpio 9 0>; enable-active-high; };`;
const PWM = 'pwms = <&pwm 0 40000 0>;';

/** Every project that is imported must be valid, and run. */
function imported(nodes: string) {
  const tree = valueOf(readTree([{ path: 'board.dts', content: `/dts-v1/; / { ${PROVIDERS} ${nodes} };` }]));
  const project = powerProjectSchema.parse(importTree(tree, 'Board'));
  const run = valueOf(simulatePower(project));
  return { project, run, drivers: project.devices?.flatMap(({ driver }) => driver ?? []) ?? [] };
}

it.each([
  ['', undefined],
  ['user { lamp = <&lamp>; };', true],
])('a backlight starts dark only if something refers to it: %j', (user, startsDark) => {
  const { drivers } = imported(`lamp: lamp { compatible = "pwm-backlight"; ${PWM} }; ${user}`);
  expect(drivers.map((driver) => 'startsDark' in driver || undefined)).toEqual([startsDark]);
});

it('each setting of a backlight names its property', () => {
  const [driver] =
    imported(`lamp { compatible = "pwm-backlight"; ${PWM} power-supply = <&vcc>; enable-gpios = <&gpio 1 0>;
    brightness-levels = <0 8 255>; num-interpolated-steps = <4>; default-brightness-level = <5>;
    post-pwm-on-delay-ms = <10>; pwm-off-delay-ms = <20>; };`).drivers;
  expect(driver).toMatchObject({
    levels: '0 8 255',
    interpolatedSteps: '4',
    brightness: '5',
    postPwmOnDelay: '10 ms',
    pwmOffDelay: '20 ms',
  });
  expect(Object.fromEntries(driver!.origins!.map(({ key, note }) => [key, note.split(' ')[0]]))).toEqual({
    pwm: 'pwms',
    supply: 'power-supply',
    enableLine: 'enable-gpios',
    levels: 'brightness-levels',
    interpolatedSteps: 'num-interpolated-steps',
    brightness: 'default-brightness-level',
    postPwmOnDelay: 'post-pwm-on-delay-ms',
    pwmOffDelay: 'pwm-off-delay-ms',
  });
});

it('a table with a macro that is not known is assumed to be CIE 1931', () => {
  const [driver] = imported(
    `lamp { compatible = "pwm-backlight"; ${PWM} brightness-levels = <0 TOP>; default-brightness-level = <1>; };`,
  ).drivers;
  expect(driver?.origins?.find(({ key }) => key === 'levels')?.from).toBe('assumption');
});

it.each([
  ['pwm-backlight', '', 'no pwms'],
  ['pwm-backlight', 'pwms = <&pwm 0 2 0>;', 'too short'],
  ['pwm-backlight', `${PWM} brightness-levels = <0 1>;`, 'default-brightness-level'],
  ['pwm-backlight', `${PWM} brightness-levels = <0 0>; default-brightness-level = <1>;`, 'Every level'],
  [
    'pwm-backlight',
    `${PWM} brightness-levels = <1>; default-brightness-level = <0>; num-interpolated-steps = <2>;`,
    'One level',
  ],
  [
    'pwm-backlight',
    `${PWM} brightness-levels = <0 1>; default-brightness-level = <0>; num-interpolated-steps = <0xffffffff>;`,
    'at most',
  ],
  ['gpio-backlight', '', 'no gpios'],
  ['pwm-fan', `${PWM} cooling-levels = <0 256>;`, 'above 255'],
])('%s with %j gives a warning and no device', (compatible, properties, why) => {
  const { project } = imported(`part { compatible = "${compatible}"; ${properties} };`);
  expect(project.devices).toEqual([]);
  expect(project.imported?.findings.find(({ node }) => node === '/part')?.why).toContain(why);
});

it('a beeper can be heard', () => {
  const { run } = imported(`beeper { compatible = "pwm-beeper"; ${PWM} beeper-hz = <2500>; };`);
  expect(
    run.trace.signals.filter((signal) => 'buzzer' in signal && signal.buzzer).map(({ detail }) => detail),
  ).toEqual(['2.5 kHz']);
});

it('each enabled LED, and each colour of one, is a device', () => {
  const { project, drivers } = imported(`
    leds { compatible = "pwm-leds";
      a { label = "status"; ${PWM} max-brightness = <7>; active-low; linux,default-trigger = "default-on"; };
      b { pwms = <&pwm 1 40000 0>; status = "disabled"; }; };
    rgb { compatible = "pwm-leds-multicolor";
      multi-led { max-brightness = <100>; red { pwms = <&pwm 2 40000 0>; color = <1>; }; }; };`);
  expect(project.devices?.map(({ name }) => name)).toEqual(['status', 'red']);
  expect(drivers).toMatchObject([
    { maxBrightness: '7', activeLow: true, defaultOn: true },
    { maxBrightness: '100' },
  ]);
  expect(project.resources.flatMap((resource) => (resource.type === 'pwm' ? [resource.load] : []))).toEqual([
    { type: 'led', litWhen: 'low' },
    { type: 'led', litWhen: 'high', color: 'red' },
  ]);
});
