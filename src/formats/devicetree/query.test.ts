import { describe, expect, it } from 'vitest';
import {
  compatiblesOf,
  gpiosOf,
  isEnabled,
  nameOf,
  numberOf,
  numbersOf,
  pwmsOf,
  specifiersOf,
} from './query';
import { flatten, nodeAt, treeOf } from './source/testing';

describe.each([
  [
    'source',
    `/ { a: a { #gpio-cells = <3>; }; b: b { #gpio-cells = <2>; };
      bus { status = "disabled"; x { compatible = "v,x", "y"; gpios = <&a 1 2 1>, <0>, <&b 7 0>; table = /bits/ 16 <1 2>; }; }; };`,
  ],
  [
    'a blob',
    flatten({
      a: { '#gpio-cells': [3], phandle: [1] },
      b: { '#gpio-cells': [2], 'linux,phandle': [2] },
      bus: {
        status: 'disabled',
        x: { compatible: 'v,x\0y', gpios: [1, 1, 2, 1, 0, 2, 7, 0], table: [0x10002] },
      },
      __symbols__: { a: '/a' },
    }),
  ],
])('from %s', (_, input) => {
  const tree = treeOf(input);
  const x = nodeAt(tree, '/bus/x');

  it('gives strings, numbers and names', () => {
    expect(compatiblesOf(x)).toEqual(['v,x', 'y']);
    expect([numbersOf(x, 'table', 16), numberOf(x, 'table'), numberOf(x, 'none')]).toEqual([
      [1, 2],
      0x10002,
      undefined,
    ]);
    expect(nodeAt(tree, '/a').labels).toEqual(['a']);
    expect([tree.root, x].map(nameOf)).toEqual(['/', 'x']);
  });

  it('disables what is under a disabled node', () =>
    expect([x, tree.root].map(isEnabled)).toEqual([false, true]));

  it("splits a list by each provider's count, past an empty entry", () =>
    expect(gpiosOf(tree, x, 'gpios')).toMatchObject([
      { provider: { path: '/a' }, index: 0, bank: 1, line: 2, flags: 1 },
      { provider: { path: '/b' }, index: 2, bank: undefined, line: 7, flags: 0 },
    ]));
});

it.each([
  ['<&a 1 2 &b 3 4 5 &c>', [[1, 2], [3, 4, 5], []]],
  [
    '<&a 1 0>, <0>, <&a 2 0>',
    [
      [1, 0],
      [2, 0],
    ],
  ],
  [
    '<0x20 1 0 0x21 2 1>',
    [
      [1, 0],
      [2, 1],
    ],
  ],
  [
    '<0x20 1 2 0>, <0x21 2 1>',
    [
      [1, 2, 0],
      [2, 1],
    ],
  ],
  ['"enable"', []],
])('guesses the counts of %s', (value, cells) => {
  const tree = treeOf(`gpios = ${value};`);
  expect(specifiersOf(tree, tree.root, 'gpios', '#gpio-cells').map((one) => one.cells)).toEqual(cells);
});

it.each([
  ['<&p 2 5000 1>', [2, 5000, 1]],
  ['<&p 2 5000>', [2, 5000, 0]],
  ['<&p 5000>', [0, 5000, 0]],
  ['<&cros_ec_pwm 1>', [1, undefined, 0]],
  ['<&ec 20>; ec: ec { compatible = "google,cros-ec-pwm"; }', [20, undefined, 0]],
])('reads pwms = %s', (value, expected) => {
  const tree = treeOf(`pwms = ${value};`);
  expect(
    pwmsOf(tree, tree.root).flatMap(({ channel, periodNs, flags }) => [channel, periodNs, flags]),
  ).toEqual(expected);
});

it('follows a connector to the controller behind it', () => {
  const tree = treeOf(`gpios = <&header 1 GPIO_ACTIVE_LOW>;
    header: header { #gpio-cells = <2>; gpio-map = <0 0 &a 4 0>, <1 0 &b 9 0>;
      gpio-map-mask = <0xff 0>; gpio-map-pass-thru = <0 0x3f>; };`);
  expect(gpiosOf(tree, tree.root, 'gpios')).toMatchObject([{ provider: { path: '&b' }, line: 9, flags: 1 }]);
});
