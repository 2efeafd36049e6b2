import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgesOf, voltsAt } from '../../../core/power/testing';
import { floor, div, round } from '../../../core/ratio';
import { valueOf } from '../../../core/testing';
import { readFrequency } from '../../../core/units/values';
import { frequencyText } from './origins';
import { fixed, importNodes, importSource, onAndOff, resourceOf, runWith, switched } from './test-soc';

describe('regulators', () => {
  test('a chain comes up supply first, each after its start-up delay', () => {
    const project = importNodes(`${switched('vin', 0, 'startup-delay-us = <2000>;')}
      ${fixed('vcc', 'gpio = <&gpio 1 0>; vin-supply = <&vin>; regulator-min-microvolt = <1800000>;')}
      user { vdd-supply = <&vcc>; };`);
    const run = runWith(project, onAndOff('user'));
    expect(edgesOf(run, 'vin_en')).toEqual(['1@1000', '0@1000000']);
    // Without enable-active-high the line is active low, whatever its flag.
    expect(edgesOf(run, 'vcc_en')).toEqual(['0@3000', '1@1000000']);
    expect(voltsAt(run, 'vcc', 4)).toBe(1.8);
  });

  test('the enable ramp delay comes before the start-up delay, and says where it is written', () => {
    const more = 'startup-delay-us = <5>;\nregulator-enable-ramp-delay = <70>; off-on-delay-us = <12000>;';
    const vcc = resourceOf(importNodes(switched('vcc', 0, more)), 'vcc');
    expect(vcc).toMatchObject({ startupDelay: '70 µs', minOffTime: '12 ms' });
    const note = 'regulator-enable-ramp-delay of /vcc (board.dts:2)';
    expect(vcc?.origins).toContainEqual({ key: 'startupDelay', from: 'tree', note });
    expect(vcc?.origins).toContainEqual(expect.objectContaining({ key: 'voltage', from: 'assumption' }));
  });

  test("Zephyr's fixed regulator obeys its flag", () => {
    const project = importNodes(fixed('vcc', 'enable-gpios = <&gpio 1 0>; regulator-boot-on;'));
    expect(resourceOf(project, 'vcc_en')).not.toHaveProperty('activeLow');
    expect(project.imported?.findings).toEqual([]);
  });

  test('a GPIO regulator has the voltage of the state that it starts in, and its select line is no switch', () => {
    const project = importNodes(`io { compatible = "regulator-gpio"; gpios = <&gpio 1 0>; gpios-states = <1>;
      states = <3300000 0>, <1800000 1>; };`);
    expect(project.resources).toMatchObject([{ voltage: '1.8 V', switchless: true }]);
  });

  test('a PWM regulator runs at the duty for its voltage', () => {
    const project = importNodes(`core { compatible = "pwm-regulator"; pwms = <&pwm3 0 25000 1>;
      regulator-min-microvolt = <800000>; regulator-max-microvolt = <1200000>; regulator-init-microvolt = <900000>;
      pwm-dutycycle-range = <100 0>; };`);
    expect(resourceOf(project, 'core_pwm')).toMatchObject({
      frequency: '40 kHz',
      duty: '75 %',
      polarity: 'inversed',
    });
  });

  test.each([
    ['rockchip,rk808', 'vcc7', 'LDO_REG7'],
    ['acme,pmic', 'vdd-l3-l14', 'ldo14'],
    ['acme,pmic', 'vdd-s2', 'smps2'],
    ['acme,pmic', 'vinldo678', 'ldo7'],
    ['acme,pmic', 'aldoin', 'aldo2'],
  ])('%s feeds from %s its %s', (compatible, input, id) => {
    const project = importNodes(`${fixed('a')} ${fixed('b')} pmic { compatible = "${compatible}";
      vcc1-supply = <&a>; vdd-l1-supply = <&a>; ${input}-supply = <&b>;
      regulators { ${id} { regulator-name = "out"; }; }; };`);
    expect(resourceOf(project, 'out')).toMatchObject({ supply: 'b' });
    expect(project.devices).toEqual([]);
  });

  test('what a pasted file only refers to gets a stand-in', () => {
    const project = importSource(
      '&mmc0 { vmmc-supply = <&vcc_1v8>; }; &usb_vbus { startup-delay-us = <300>; };',
    );
    expect(resourceOf(project, 'vcc_1v8')).toMatchObject({ voltage: '1.8 V' });
    expect(resourceOf(project, 'usb_vbus')).toMatchObject({ startupDelay: '300 µs' });
    expect(voltsAt(runWith(project, onAndOff('mmc0')), 'vcc_1v8', 2)).toBe(1.8);
  });

  test('equal names are told apart', () => {
    const nodes = ['vcc', 'vcc', 'vcc_2', ' '].map((name, at) =>
      fixed(`r${at}`, `regulator-name = "${name}";`),
    );
    const names = importNodes(nodes.join('')).resources.map(({ name }) => name);
    expect(names).toEqual(['vcc', 'vcc_2', 'vcc_2_2', 'unnamed']);
  });
});

describe('PWMs', () => {
  test.each([
    ['&pwm1 50000', { frequency: '20 kHz', polarity: 'normal' }],
    ['&pwm2 1 5000000', { frequency: '200 Hz', polarity: 'normal' }],
    ['&pwm3 1 1000 1', { frequency: '1 MHz', polarity: 'inversed' }],
    ['&pwm3 1 1000 2', { polarity: 'normal', mode: 'push-pull' }],
    ['&pwm3 1 1000 3', { polarity: 'inversed', mode: 'push-pull' }],
  ])('<%s>', (cells, expected) => {
    expect(resourceOf(importNodes(`motor { pwms = <${cells}>; };`), 'motor_pwm')).toMatchObject(expected);
  });

  test('the frequency gives back the period, rounded down or to the nearest nanosecond', () => {
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 2 ** 32 - 1 }), (periodNs) => {
        const period = div(1e9, valueOf(readFrequency(frequencyText(periodNs))));
        expect([floor(period), round(period)]).toEqual([BigInt(periodNs), BigInt(periodNs)]);
      }),
      { seed: 1 },
    );
  });
});

describe('domains', () => {
  const domainsOf = (nodes: string) => importNodes(nodes).domainProviders?.flatMap(({ domains }) => domains);

  test('each list of cells is one domain, under those of its provider', () => {
    const nodes = `top: top { #power-domain-cells = <0>; };
      pd: pd { #power-domain-cells = <2>; power-domains = <&top>; };
      a { power-domains = <&pd 1 2>, <&pd 1 3>; }; b { power-domains = <&pd 1 2>; };`;
    expect(domainsOf(nodes)).toEqual([
      { name: 'top' },
      { name: 'pd_1_2', parents: ['top'] },
      { name: 'pd_1_3', parents: ['top'] },
    ]);
    expect(edgesOf(runWith(importNodes(nodes), onAndOff('b')), 'top')).toEqual(['1@1000', '0@1000000']);
  });

  test('child nodes nest, and a domain switches its supply', () => {
    const project = importNodes(`${switched('vdd', 0, 'startup-delay-us = <500>;')}
      pd: pd { compatible = "acme,pd"; #power-domain-cells = <1>;
        outer: power-domain@7 { reg = <7>; domain-supply = <&vdd>; inner: power-domain@9 { reg = <9>; }; }; };
      gpu { power-domains = <&pd 9>; };`);
    expect(project.devices).toMatchObject([{ name: 'gpu', domains: ['inner'] }]);
    expect(edgesOf(runWith(project, onAndOff('gpu')), 'inner')).toEqual(['1@1500', '0@1000000']);
  });

  test('an always-on domain starts on, and so does what it lies in', () => {
    expect(
      domainsOf(`a: a { #power-domain-cells = <0>; };
        b { #power-domain-cells = <0>; power-domains = <&a>; acme,always-on; };`),
    ).toEqual([
      { name: 'a', startsOn: true },
      { name: 'b', parents: ['a'], alwaysOn: true, startsOn: true },
    ]);
  });
});
