import { describe, expect, test } from 'vitest';
import { board, edgesOf, gpio, leftOn, off, on, wait } from '../../../core/power/testing';
import { deviceScenario, wholeBoardScenario } from './scenarios';
import { importNodes, onAndOff, runWith, switched } from './test-soc';

test('a device without a driver gets the usual order, as an assumption', () => {
  const project = importNodes(`${switched('vdd', 0)} phy { vdd-supply = <&vdd>; reset-gpios = <&gpio 1 1>;
    reset-assert-us = <300>; reset-deassert-us = <900>; };`);
  const run = runWith(project, onAndOff('phy'));
  expect(edgesOf(run, 'phy_reset')).toEqual(['1@1300', '0@1000000']);
  expect(edgesOf(run, 'phy')).toEqual(['1@2200', '0@1000000']);
  expect(project.devices![0]!.origins).toContainEqual(
    expect.objectContaining({ key: 'sequences', from: 'assumption' }),
  );
});

describe('a hard-wired hub', () => {
  const hub = (more: string) =>
    importNodes(`${switched('vdd', 0, 'startup-delay-us = <100>;')}
      hub { vdd-supply = <&vdd>; clocks = <&xtal>; reset-gpios = <&gpio 1 1>; ${more} };`);

  test.each([
    ['usb424,2514', 1101],
    ['usb5e3,610', 1150],
    ['usb451,8142', 4100],
  ])('%s is held in reset for its own time once it has power', (compatible, us) => {
    const run = runWith(hub(`compatible = "${compatible}";`), onAndOff('hub'));
    expect(edgesOf(run, 'hub_reset')).toEqual([`1@${us}`, '0@1000000']);
  });

  test('takes the generic sequence with reset-duration-us: no supply, and no reset at the end', () => {
    const run = runWith(hub('compatible = "usb424,2514"; reset-duration-us = <3000>;'), onAndOff('hub'));
    expect(edgesOf(run, 'hub_reset')).toEqual(['0@1000', '1@4000']);
    expect(edgesOf(run, 'vdd_en')).toEqual([]);
  });

  test('with its peer is one device, which claims its line once', () => {
    const half = (
      name: string,
      peer: string,
      line: number,
    ) => `${switched(`v${name}`, line)} ${name}: ${name} {
      compatible = "usb451,8140"; peer-hub = <&${peer}>; vdd-supply = <&v${name}>; reset-gpios = <&gpio 1 1>; };`;
    const project = importNodes(half('a', 'b', 2) + half('b', 'a', 3));
    expect(project.devices).toHaveLength(1);
    expect(project.imported?.findings).toEqual([]);
    expect(edgesOf(runWith(project, onAndOff('a')), 'vb_en')).toEqual(['1@1000', '0@1000000']);
  });
});

test.each([
  ['qca6390', '1@101000', '1@161000'],
  ['wcn7850', '1@101000', '1@201000'],
])('WiFi after Bluetooth on a %s', (chip, line, ready) => {
  const project = importNodes(`${switched('vio', 0)}
    pmu { compatible = "qcom,${chip}-pmu"; vddio-supply = <&vio>; bt-enable-gpios = <&gpio 1 0>;
      wlan-enable-gpios = <&gpio 2 0>; regulators { aon: ldo1 { regulator-name = "aon"; }; }; };
    bt { compatible = "qcom,${chip}-bt"; vddaon-supply = <&aon>; };
    wifi { compatible = "pci17cb,1101"; vddaon-supply = <&aon>; };`);
  const run = runWith(project, [onAndOff('bt')[0]!, { action: 'power-on', part: 'wifi' }]);
  const edges = ['vio_en', 'bt_en', 'wlan_en', 'wifi'].flatMap((name) => edgesOf(run, name));
  expect(edges).toEqual(['1@1000', '1@1000', line, ready]);
});

describe('a panel', () => {
  const panel = (more: string) =>
    importNodes(`${switched('vdd', 0)} lcd { power-supply = <&vdd>; backlight = <&lamp>; ${more} };
      lamp: lamp { compatible = "gpio-backlight"; gpios = <&gpio 1 0>; };`);
  const lampOf = ({ resources }: ReturnType<typeof panel>) =>
    resources.find(({ name }) => name.startsWith('lamp'))!.name;

  test('of panel-simple loses power a second after video, and stays off for its unprepare time', () => {
    const project = panel('compatible = "auo,b116xw03";');
    const run = runWith(project, [...onAndOff('lcd'), { action: 'power-on', part: 'lcd' }]);
    expect(edgesOf(run, 'vdd_en')).toEqual(['1@1000', '0@2200000', '1@2700000']);
    expect(edgesOf(run, 'lcd_video')).toEqual(['1@2000', '0@1200000', '1@2701000']);
    expect(edgesOf(run, lampOf(project)).slice(-3)).toEqual(['1@202000', '0@1000000', '1@2901000']);
  });

  test.each([
    ['compatible = "boe,nv140fhmn49";', 211_000],
    ['compatible = "boe,nv133fhm-n61"; no-hpd;', 201_000],
    ['compatible = "edp-panel"; no-hpd; hpd-absent-delay-ms = <120>;', 121_000],
    ['compatible = "simple-panel"; prepare-delay-ms = <20>;', 21_000],
  ])('with %s gets video at %d µs, and goes off at once', (more, us) => {
    const run = runWith(panel(more), onAndOff('lcd'));
    expect(edgesOf(run, 'lcd_video')[0]).toBe(`1@${us}`);
    expect(edgesOf(run, 'vdd_en')).toEqual(['1@1000', '0@1000000']);
  });

  test('switches its backlight itself on the whole board', () => {
    const { scenario } = panel('compatible = "auo,b116xw03";');
    expect(scenario.flatMap((action) => ('part' in action ? action.part : []))).toEqual(['lcd', 'lcd']);
  });
});

describe('scenarios', () => {
  test('the whole board loses a boot-on rail that nothing uses, and ends with only what is always on', () => {
    const project = importNodes(`${switched('idle', 0, 'regulator-boot-on;')} ${switched('vdd', 1)}
      ${switched('core', 2, 'regulator-always-on;')} a { x-supply = <&vdd>; }; b { x-supply = <&vdd>; };`);
    const run = runWith(project);
    expect(edgesOf(run, 'vdd_en')).toHaveLength(2);
    expect(leftOn(run)).toEqual(['core', 'core_en']);
  });

  test('rails without any consumer are shown going on and off', () => {
    expect(edgesOf(runWith(importNodes(switched('vdd', 0))), 'vdd_en')).toEqual(['1@200', '0@1200']);
  });

  test('on any project a device stays on about as long as it took to start, and a bus powers its own', () => {
    const sequences = [
      { name: 'power-up', steps: [on('en'), wait(30)] },
      { name: 'power-down', steps: [off('en')] },
    ];
    const project = board({
      resources: [gpio('en')],
      buses: [{ name: 'usb' }],
      devices: [{ name: 'a', bus: 'usb', sequences }],
    });
    expect(edgesOf(runWith(project, deviceScenario(project, 'a')), 'en')).toEqual(['1@10000', '0@90000']);
    expect(wholeBoardScenario(project)).toContainEqual({ action: 'power-on', part: 'usb' });
  });
});

test('what is disabled, or not simulated, is listed', () => {
  const { imported } = importNodes(`lcd { compatible = "edp-panel"; status = "disabled"; };
    ${switched('vdd', 0, 'regulator-ramp-delay = <6000>;')}`);
  expect(imported?.notModelled.map(({ node }) => node)).toEqual(['/vdd', '/lcd']);
});
