import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cellsOf, has, numberOf, numbersOf, stringOf, stringsOf, targetOf } from '../query';
import { nodeAt, plainCells, refusalOf, toldOf, treeOf } from './testing';

const rootWith = (value: string) => treeOf(`/ { a = ${value}; };`).root;
const pathsOf = (text: string) => treeOf(text).nodes.map(({ path }) => path);

describe('values', () => {
  it.each([
    ['<0 10 010 0x1F 0XffU 5ULL 4294967295>', [0, 10, 8, 31, 255, 5, 4294967295]],
    [String.raw`<'a' '\n' '\'' '\x41' '\101'>`, [97, 10, 39, 65, 65]],
    ['<(1 + 2 * 3) (10 - 3 - 2) (7 / 2) (7 % 4) (1 << 4 | 1) (256 >> 2 + 2)>', [7, 5, 3, 3, 17, 16]],
    [
      '<(-1) (~0xff) (!5) (1 ? 2 : 3) (0 ? 1 : 0 ? 2 : 3) (2 > 1) (1 && 0 || 1)>',
      [2 ** 32 - 1, 2 ** 32 - 256, 0, 2, 3, 1, 1],
    ],
    ['<(-1 > 0) (1 << 64) (0 ? 1 / 0 : 4) ((1 << 40) >> 38)>', [1, 0, 4, 4]],
    ['first: <1 second: 2> third:, <>, <3>', [1, 2, 3]],
    ['/bits/ 16 <1 2>, [00 00 0003], /bits/ 64 <0x400000005>', [0x10002, 3, 4, 5]],
  ])('reads %s', (value, cells) => expect(numbersOf(rootWith(value), 'a')).toEqual(cells));

  it('keeps all 64 bits', () =>
    expect(cellsOf(rootWith('/bits/ 64 <0xfffffffffffffffe>'), 'a', 64)).toEqual([2n ** 64n - 2n]));

  it('reads escapes, and strings that look like comments or span lines', () => {
    const root = rootWith(
      String.raw`"a\tb\"\\", "/* c */ // d", "\xc2\xb5\060 é", "e\0f", ` + '"g\\\nh", "i\nj"',
    );
    expect(stringsOf(root, 'a')).toEqual(['a\tb"\\', '/* c */ // d', 'µ0 é', 'e', 'f', 'gh', 'i\nj']);
  });

  it('reads what dtc has decompiled as text by mistake', () => {
    const { root } = treeOf(String.raw`/ { phandle = <0x01>; volts = "\03E"; names = "vdd\03v3"; };`);
    expect(numberOf(root, 'volts')).toBe(3_360_000);
    expect(stringsOf(root, 'names')).toEqual(['vdd', '3v3']);
  });

  it('includes part of a binary file', () => {
    const files = { 'a.dts': '/ { a = /incbin/("b.bin", 1, 2); };', 'b.bin': Uint8Array.of(9, 0, 7, 6) };
    expect(numbersOf(treeOf(files).root, 'a', 8)).toEqual([0, 7]);
  });

  it('computes as integers do', () => {
    const small = fc.integer({ min: 1, max: 1000 });
    fc.assert(
      fc.property(small, small, small, (a, b, c) => {
        const root = rootWith(`<(${a} * ${b} / ${c}) (${a} - ${b} * ${c}) (${a} ^ ${b} & ${c})>`);
        expect(numbersOf(root, 'a')).toEqual([Math.floor((a * b) / c), (a - b * c) >>> 0, a ^ (b & c)]);
      }),
    );
  });
});

describe('nodes', () => {
  it('merges by name, label and path, and the later value holds', () => {
    const tree = treeOf(`/dts-v1/; /memreserve/ 0x1000 (2 * 8);
      / { soc { one: two: pwm@1f,0 { #pwm-cells = <2>; a = <1>; b = <1>; c = <1>; }; }; };
      / { soc { pwm@1f,0 { a = <2>; }; }; aliases { pwm0 = &three; }; };
      three: &two { b = <3>; child { }; };
      &{/soc/pwm@1f,0} { c = <4>; me = <&{one/child} &{/}>; };`);
    const pwm = nodeAt(tree, '/soc/pwm@1f,0');
    expect(['#pwm-cells', 'a', 'b', 'c'].map((name) => numberOf(pwm, name))).toEqual([2, 2, 3, 4]);
    expect(pwm.labels).toEqual(['one', 'two', 'three']);
    expect(plainCells(pwm, 'me')).toEqual(['/soc/pwm@1f,0/child', '/']);
    expect(stringOf(nodeAt(tree, '/aliases'), 'pwm0')).toBe('/soc/pwm@1f,0');
    expect(pwm.properties.get('b')?.at).toEqual({ file: 'board.dts', line: 4, column: 21 });
    expect(tree.problems).toEqual([]);
  });

  it('deletes, and lets a label pass to a new node', () => {
    const tree = treeOf(`/ { x = <&l>; gone = <&nowhere>; l: old { under { }; }; b { p; }; c { }; };
      / { /delete-property/ gone; /delete-node/ b; b { q; }; l: new { }; };
      /delete-node/ &{/old}; /delete-node/ &{/c};`);
    expect(tree.nodes.map(({ path }) => path)).toEqual(['/', '/b', '/new']);
    expect([...nodeAt(tree, '/b').properties.keys()]).toEqual(['q']);
    expect(plainCells(tree.root, 'x')).toEqual(['/new']);
    expect(tree.problems).toEqual([]);
  });

  it('omits a marked node only if nothing refers to it', () =>
    expect(
      pathsOf(
        '/ { x = <&a>; /omit-if-no-ref/ a: a { }; b: /omit-if-no-ref/ b { }; c: c { }; }; /omit-if-no-ref/ &c;',
      ),
    ).toEqual(['/', '/a']));

  it('puts bare nodes and properties under the root, in any order', () => {
    const tree = treeOf('&r { a = <2>; };\nmodel = "m";\nr: reg { a = <1>; b; };');
    expect(tree.nodes.map(({ path }) => path)).toEqual(['/', '/reg']);
    expect([numberOf(nodeAt(tree, '/reg'), 'a'), has(tree.root, 'model')]).toEqual([2, true]);
  });

  it.each([
    ['/ { a: x { }; a: y { }; };', 'Two nodes have the label "a"'],
    ['/ { x { phandle = <1>; }; y { phandle = <1>; }; };', 'Two nodes have the phandle 0x1'],
    ['x { a = <1>; a = <2>; };', '"a" is set twice in "x"'],
    ['/ { a = <&x>; x: x { }; }; /delete-node/ &x;', '"&x" is used, but has been deleted'],
    ['p: p { #pwm-cells = <3>; }; x { pwms = <&p 0 50>; };', 'pwms of /x gives 2 cells where /p takes 3'],
    ['x { vin-supply = "vcc5"; };', 'vin-supply of /x is text'],
    ['x { ... };', 'An ellipsis'],
  ])('tells of %s', (text, told) => expect(toldOf(treeOf(text))).toContain(told));
});

describe('a partial file', () => {
  const tree = treeOf(`#include "soc.dtsi"
    #include <dt-bindings/gpio/gpio.h>
    &i2c0 { status = "okay"; pmic { ldo: ldo1 { }; }; };
    x {
      gpios = <&gpio LINE_6 (GPIO_ACTIVE_LOW | 2)>, <&gpio PIN(A, 3) (FLAG | 2)>;
      vin-supply = <0x2a>;
      a-supply = <&ldo>;
      PINS(1, 2)
      MORE_PINS
      color = RED;
    };`);
  const x = nodeAt(tree, '/x');

  it('keeps what is missing by its name', () => {
    expect(plainCells(x, 'gpios')).toEqual(['&gpio', 'LINE_6', 3, '&gpio', 'PIN(A, 3)', '(FLAG | 2)']);
    expect(targetOf(tree, x, 'a-supply')?.path).toBe('&i2c0/pmic/ldo1');
    expect(targetOf(tree, x, 'vin-supply')).toBe(nodeAt(tree, '&phandle_0x2a'));
    expect(tree.nodes.filter((node) => node.isPlaceholder).map(({ name }) => name)).toEqual([
      'i2c0',
      'gpio',
      'phandle_0x2a',
    ]);
  });

  it('says what is needed, and nothing of a header that is built in', () => {
    for (const name of ['"soc.dtsi"', '&i2c0, &gpio', 'LINE_6, PIN, FLAG, RED', 'PINS, MORE_PINS', '0x2a'])
      expect(toldOf(tree)).toContain(name);
    expect(tree.problems.map(({ severity }) => severity)).toEqual(Array(5).fill('note'));
  });
});

describe('a syntax error', () => {
  it.each([
    ['/ {\n\ta = <1>\n\tb = <2>;\n};', 2, 9, '";" is missing'],
    ['/ {\r\n\ta\r\n\tb;\r\n};', 2, 3, '";" is missing'],
    ['/ {\n x { }\n};', 2, 7, '";" is missing'],
    ['/ {\n a = <1 2;\n};', 2, 10, 'found ";"'],
    ['/ { a = <1, 2>; };', 1, 11, 'found ","'],
    ['/ { a = <3.3>; };', 1, 11, 'found "."'],
    ['/ { a = <5ms>; };', 1, 10, 'not a number'],
    ['/ { a = <08>; };', 1, 10, 'not a number'],
    ['/ { a = <0x100000000>; };', 1, 10, 'does not fit'],
    ['/ { a = /bits/ 8 <256>; };', 1, 19, 'does not fit'],
    ['/ { a = /bits/ 7 <1>; };', 1, 16, '8, 16, 32 or 64'],
    ['/ { a = <(1 / 0)>; };', 1, 13, 'divides by zero'],
    ['/ { a = <(1 + )>; };', 1, 15, 'needs a number'],
    ['/ { a = <(1 + 2>; };', 1, 10, 'never closed'],
    ['/ { a = [0]; };', 1, 10, 'not a run of bytes'],
    ['/ { status = okay; };', 1, 14, 'not a value'],
    ['/ {\n a = "x;\n b = "y";\n};', 2, 6, 'string is never closed'],
    ['/ { a = “x; };', 1, 9, 'Expected a value'],
    ['/* a\n b */ /* c\n', 2, 7, 'comment is never closed'],
    ['/ {\n x {\n};', 1, 3, '"{" is never closed'],
    ['/ { };\n};', 2, 1, 'closes nothing'],
    ['/ {\n &a { };\n};', 2, 2, 'inside another node'],
    ['/ { my-label: x { }; };', 1, 5, 'cannot be a label'],
  ])('in %j is at %i:%i', (text, line, column, message) => {
    const problem = refusalOf(text);
    expect(problem.place).toMatchObject({ file: 'board.dts', line, column });
    expect(problem.message).toContain(message);
  });
});
