import { describe, expect, it } from 'vitest';
import { numberOf, pwmsOf, stringOf, targetOf } from '../query';
import { flatten, nodeAt, plainCells, refusalOf, toldOf, treeOf } from './testing';

const BASES = {
  source:
    '/dts-v1/; / { soc@0 { pwm: pwm { #pwm-cells = <2>; status = "disabled"; }; }; aliases { p = &pwm; }; };',
  blob: flatten({
    'soc@0': { pwm: { '#pwm-cells': [2], status: 'disabled', phandle: [1] } },
    aliases: { p: '/soc@0/pwm' },
    __symbols__: { pwm: '/soc@0/pwm' },
  }),
};

const OVERLAYS = {
  labels: `/dts-v1/; /plugin/;
    &pwm { status = "okay"; };
    &{/} { vcc: vcc { }; fan { pwms = <&pwm 1 40000>; fan-supply = <&vcc>; }; };`,
  fragments: `/dts-v1/; /plugin/; / {
    fragment@0 { target = <&pwm>; __overlay__ { status = "okay"; }; };
    fragment@1 { target-path = "/"; __overlay__ { vcc: vcc { }; fan { pwms = <&pwm 1 40000>; fan-supply = <&vcc>; }; }; };
  };`,
  // Its phandle 1 is the base tree's too.
  blob: flatten({
    'fragment@0': { target: [0xffffffff], __overlay__: { status: 'okay' } },
    'fragment@1': {
      'target-path': '/',
      __overlay__: { vcc: { phandle: [1] }, fan: { pwms: [0xffffffff, 1, 40000], 'fan-supply': [1] } },
    },
    __symbols__: { vcc: '/fragment@1/__overlay__/vcc' },
    __fixups__: { pwm: '/fragment@0:target:0\0/fragment@1/__overlay__/fan:pwms:0' },
    __local_fixups__: { 'fragment@1': { __overlay__: { fan: { 'fan-supply': [0] } } } },
  }),
  decompiled: String.raw`/dts-v1/; / {
    fragment@0 { target = <0xffffffff>; __overlay__ { status = "okay"; }; };
    fragment@1 { target-path = [2f 00]; __overlay__ {
      vcc { phandle = <0x01>; }; fan { pwms = <0xffffffff 0x01 0x9c40>; fan-supply = <0x01>; }; }; };
    __symbols__ { vcc = "/fragment@1/__overlay__/vcc"; };
    __fixups__ { pwm = "/fragment@0:target:0\0/fragment@1/__overlay__/fan:pwms:0"; };
    __local_fixups__ { fragment@1 { __overlay__ { fan { fan-supply = <0x00>; }; }; }; };
  };`,
};

describe.each(Object.entries(OVERLAYS))('an overlay of the form "%s"', (_, overlay) => {
  it.each([['nothing', undefined], ...Object.entries(BASES)])('applies over %s', (_, base) => {
    const tree = treeOf(base ? { overlay, base } : { overlay });
    const fan = nodeAt(tree, '/fan');
    const [{ provider, channel, periodNs }] = pwmsOf(tree, fan) as [ReturnType<typeof pwmsOf>[0]];
    expect([provider.path, stringOf(provider, 'status')]).toEqual([base ? '/soc@0/pwm' : '&pwm', 'okay']);
    expect([channel, periodNs]).toEqual([1, 40000]);
    expect(targetOf(tree, fan, 'fan-supply')).toMatchObject({ path: '/vcc', labels: ['vcc'] });
    expect(tree.nodes.filter(({ path }) => /fragment|__/.test(path))).toEqual([]);
    expect(tree.problems).toHaveLength(base ? 0 : 1);
  });
});

const fragment = (target: string, body: string) =>
  `/ { fragment@0 { ${target}; __overlay__ { ${body} }; }; };`;

it.each(Object.values(BASES).flatMap((base) => ['p', '/soc/pwm'].map((path) => ({ base, path }))))(
  'finds the target path $path',
  ({ base, path }) => {
    const tree = treeOf({ base, overlay: fragment(`target-path = "${path}"`, 'a = <1>;') });
    expect(numberOf(nodeAt(tree, '/soc@0/pwm'), 'a')).toBe(1);
  },
);

it('keeps apart overlays that use the same names', () => {
  const overlay = (name: string) => fragment('target-path = "/"', `own: ${name} { me = <&own>; };`);
  const tree = treeOf({ 'a.dtso': overlay('a'), 'b.dtso': overlay('b') });
  expect(['/a', '/b'].flatMap((path) => plainCells(nodeAt(tree, path), 'me'))).toEqual(['/a', '/b']);
});

it('tells of dormant fragments and parameters', () => {
  const tree = treeOf(
    '/ { fragment@0 { target = <&a>; __dormant__ { x { }; }; }; __overrides__ { on = <0>, "+0"; }; };',
  );
  expect(tree.nodes).toHaveLength(1);
  expect(toldOf(tree)).toMatch(/__overrides__[^]*"fragment@0" is dormant/);
});

it.each([
  [fragment('reg = <0>', ''), 'has no target'],
  [fragment('target = <&a>', 'a: a { };'), 'has no target'],
  [`${fragment('target = <0xffffffff>', '')} / { __fixups__ { a = "/fragment@0:target:4"; }; };`, 'fixup'],
])('refuses %s', (text, message) => expect(refusalOf(text).message).toContain(message));
