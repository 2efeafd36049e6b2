import { describe, expect, it } from 'vitest';
import { numberOf, stringOf } from './query';
import { isBlob, looksLikeTree, readTree, rootsOf } from './read';
import { filesOf, flatten, nodeAt, refusalOf, toldOf, treeOf } from './source/testing';

describe('a set of files', () => {
  const FOLDER = {
    'x/fan.dtso': '/plugin/; &soc { fan = <LINE>; };',
    'x/README': 'Boards {of ours}',
    'x/include/dt-bindings/reset/soc.h': '#define LINE 1',
    'x/include/dt-bindings/gpio/soc.h': '#pragma once\n#define LINE 6',
    'x/soc.dtsi': '#include <dt-bindings/gpio/soc.h>\n/ { soc: soc { /include/ "sub/../more.dtsi" }; };',
    'x/more.dtsi': 'more = <2>;',
    'x/stray.dtsi': '/ { stray { }; };',
    'x/board.dts': '/dts-v1/;\n#include "soc.dtsi"\n&soc { line = <LINE>; };',
  };

  it('has its board first', () =>
    expect(rootsOf(filesOf(FOLDER)).map(({ path }) => path)).toEqual([
      'x/board.dts',
      'x/stray.dtsi',
      'x/fan.dtso',
    ]));

  it('is read as the board, its includes and its overlays', () => {
    const tree = treeOf(FOLDER);
    expect(['line', 'more', 'fan'].map((name) => numberOf(nodeAt(tree, '/soc'), name))).toEqual([6, 2, 6]);
    expect(tree.problems.map(({ message }) => message)).toEqual(['x/stray.dtsi was not read']);
  });

  it('gives the first of several boards, and says so', () => {
    const tree = treeOf({ 'b.dts': 'model = "b";', 'a.dtb': flatten({ model: 'a' }) });
    expect([stringOf(tree.root, 'model'), tree.problems[0]?.message]).toEqual(['b', 'a.dtb was not read']);
  });

  it('finds a header that was dropped without its folder, but not a namesake', () => {
    const board = '#include <dt-bindings/gpio/soc.h>\na = <LINE>;';
    expect(numberOf(treeOf({ 'a.dts': board, 'soc.h': '#define LINE 6' }).root, 'a')).toBe(6);
    expect(toldOf(treeOf({ 'a.dts': board, 'dt-bindings/reset/soc.h': '#define LINE 1' }))).toContain(
      'was not given',
    );
  });

  it('asks the includer for the rest, and places an error in the file that has it', () => {
    const result = readTree(filesOf('#include "a.dtsi"'), (name, from) => ({
      path: `${from}>${name}`,
      content: '\n x = ;',
    }));
    expect(result).toMatchObject({ fault: [{ place: { file: 'board.dts>a.dtsi', line: 2, column: 6 } }] });
  });
});

describe('text as editors save it', () => {
  const TEXT = '// Jürgen\n#define A \\\n 5\n/ {\n\ta = <A>;\n};\n';
  it.each([
    ['a byte-order mark', `\ufeff${TEXT}`],
    ['CR LF', TEXT.replaceAll('\n', '\r\n')],
    ['CR', TEXT.replaceAll('\n', '\r')],
    ['no-break spaces', TEXT.replace(/[ \t]/g, '\u00a0')],
    ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['Latin-1 in a comment', Buffer.from(TEXT, 'latin1')],
  ])('reads %s', (_, content) => {
    const { root } = treeOf(content);
    expect([numberOf(root, 'a'), root.properties.get('a')?.at.line]).toEqual([5, 5]);
  });

  it.each(['', new Uint8Array(), '// A header\n#define A 1'])('refuses %j as no tree', (content) =>
    expect(refusalOf(content).message).toBe('This file holds no device tree'),
  );

  it('names the code page that it assumes for a string, but not for a comment', () => {
    const { root, problems } = treeOf(Buffer.from('// René\n/ { model = "Jürgen"; };', 'latin1'));
    expect(root.properties.get('model')?.values).toEqual([{ type: 'string', text: 'Jürgen' }]);
    expect(problems).toMatchObject([
      { message: expect.stringMatching(/1252.*ü/) as string, place: { line: 2 } },
    ]);
  });

  it('reads the typography of a web page with a warning, and leaves that of a string alone', () => {
    const { root, problems } = treeOf('/ {\n\u00a0a‑b = <(7 – 2)>; c = “x”, "“y” –\u00a0z"; };');
    expect(numberOf(root, 'a-b')).toBe(5);
    expect(root.properties.get('c')?.values).toMatchObject([{ text: 'x' }, { text: '“y” –\u00a0z' }]);
    expect(problems).toMatchObject([{ severity: 'warning', place: { line: 2, column: 1 } }]);
    expect(treeOf('/* “a” */ / { c = "“y”"; };\n#if 0\n“b”\n#endif').problems).toEqual([]);
  });
});

describe('looksLikeTree', () => {
  it.each([
    '/dts-v1/;',
    '/*\n * A licence\n */\n// more\n#include "a.dtsi"\n#define A \\\n 1\n\n/ {\n};',
    '#include "soc.dtsi"',
    '&pwm0 { status = "okay"; };',
    '&{/soc} {\n#address-cells = <1>;',
    '\tbl: backlight@0\n{\n compatible = "pwm-backlight";',
    'beeper { pwms = <&pwm 0 1000 },',
    'compatible = "pwm-fan";',
    '#pwm-cells = <3>;',
    '/delete-node/ &a;',
  ])('claims %j', (text) => expect(looksLikeTree(text)).toBe(true));

  it.each([
    '',
    '{ "format": "tickscope", "name": "/dts-v1/; / { };" }',
    '#!/bin/sh\n/dts-v1/;',
    '# include the overlay\ncat > a.dts <<EOF\n/dts-v1/;\n/ { };\nEOF',
    'PWM=/sys/class/pwm\ncat <<EOF\n/dts-v1/;\nEOF',
    'beep() { echo 1 > enable; }',
    'function beep { a=1; }',
    'echo {a,b}',
    'echo {1..3}; sleep 1',
    'compatible="x"; echo 1',
    '/bin/echo 1',
    'tune:d=4,o=5,b=100:c,e',
  ])('leaves %j', (text) => expect(looksLikeTree(text)).toBe(false));
});

describe('a blob', () => {
  const blob = flatten({ model: 'm', soc: { a: [1] } });
  const patched = (at: number, byte: number) => blob.with(at, byte);

  it('is told by its first bytes', () =>
    expect([blob, patched(0, 0), new Uint8Array()].map(isBlob)).toEqual([true, false, false]));

  it('may lie within a larger buffer', () =>
    expect(stringOf(treeOf(Uint8Array.of(7, ...blob, 7).subarray(1)).root, 'model')).toBe('m'));

  it.each([
    [blob.subarray(0, 20), 'fewer than its header needs'],
    [blob.subarray(0, 80), `promises ${blob.length} bytes, but it has 80`],
    [patched(23, 3), 'version 3'],
    [patched(8, 1), 'run past its end'],
    [patched(59, 7), 'The tag 0x7 has no place at byte 56'],
    [patched(68, 1), 'The property at byte 76'],
    [patched(0, 1).with(1, 1), 'neither text nor'],
  ])('is refused with the cause: %#', (bytes, cause) =>
    expect(JSON.stringify(refusalOf(bytes))).toContain(cause),
  );
});

describe('limits', () => {
  const doubling = (body: (inner: string) => string) =>
    Array.from({ length: 60 }, (_, level) => `#define M${level + 1}(x) ${body(`M${level}`)}\n`).join('');

  it.each([
    ['16,000,000 bytes', ' '.repeat(16_000_001)],
    ['100 levels of nested nodes', 'a { '.repeat(10_000)],
    [
      '100 levels of nested nodes',
      Array.from({ length: 9000 }, (_, n) => `&l${n} { l${n + 1}: a { }; };`).join(''),
    ],
    ['200 levels', `a = <${'('.repeat(10_000)}1${')'.repeat(10_000)}>;`],
    ['200 levels', `a = <(${'-'.repeat(10_000)}1)>;`],
    ['200 levels', `#define F(x) x\na = <${'F('.repeat(500)}1${')'.repeat(500)}>;`],
    ['2,000,000 tokens', `#define M0(x)\n${doubling((inner) => `${inner}(x) ${inner}(x)`)}M60(1)`],
    ['2,000,000 tokens', `#define M0(x) x\n${doubling((inner) => `${inner}(x##x)`)}M60(a)`],
    ['1,000 characters', `${'a-'.repeat(1000)};`],
    ['10,000 includes', '#include "a.h"\n'.repeat(10_001)],
    ['includes itself', '#include "board.dts"'],
  ])('refuses more than %s: %#', (message, text) => expect(refusalOf(text).message).toContain(message));

  it('reads up to them', () =>
    expect(treeOf(`/ { ${'a { '.repeat(100)}${'}; '.repeat(100)} };`).nodes).toHaveLength(101));
});
