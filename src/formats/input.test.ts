import { expect, test } from 'vitest';
import { faultOf, pwmProject, step, valueOf } from '../core/testing';
import { simulate } from '../core/simulate';
import { bytesOf } from './export';
import { EXPORTERS } from './exporters';
import { readInput as readFile } from './input';
import { writeLink } from './link';
import { writeProject } from './project';

const readInput = (text: string) => readFile({ path: 'input', bytes: Buffer.from(text) });

test.each([
  '#!/bin/sh\nfoo',
  '[ -d pwm0 ] || echo 0 > export',
  '{ echo 1; } > enable',
  '$ pwm -f 440',
  'F1000D100 d50 f',
  '# fan\nP=40000',
  `awk 'BEGIN { print 1e9 / 440 }'`,
  'pi@raspberrypi:~ $ uname -r',
])('%j is a script', (text) => {
  expect(valueOf(readInput(text))).toMatchObject({ kind: 'script', script: text });
});

test.each([
  '/dts-v1/;\n/ { };',
  '/* set by the /sys/ files */\n&pwm0 { status = "okay"; };',
  '// SPDX-License-Identifier: MIT\n#include "soc.dtsi"\n/ { model = "x"; };',
  'buzzer { compatible = "pwm-beeper"; pwms = <&pwm0 0 250000>; };',
])('%j is a device tree', (text) => {
  expect(valueOf(readInput(text))).toHaveProperty('imported');
});

test('a script that writes a tree is a script', () => {
  expect(valueOf(readInput('cat > a.dts <<E\n/dts-v1/;\n/ { };\nE\n')).kind).toBe('script');
});

test('a project stays a project, also when it is broken', () => {
  const text = writeProject({ ...pwmProject([step('440')]), name: 'echo 1 > /sys/x' });
  expect(valueOf(readInput(text)).kind).toBe('pwm');
  expect(faultOf(readInput(text.slice(0, -9)))[0]?.place.line).toBeGreaterThan(1);
});

test('other text is refused, with the formats that would do', () => {
  expect(faultOf(readInput('Dear all,\nplease find attached'))[0]?.remedy).toContain('shell script');
});

test('a script is known by its name where its content says nothing', () => {
  expect(valueOf(readFile({ path: 'a.sh', bytes: Buffer.from('uname -r') })).kind).toBe('script');
});

test.each([
  ['larger than 32 MB', () => 'a'.repeat(32e6 + 1)],
  ['is empty', () => ' \n'],
  ['more than 1,000,000 values', () => `[${'0,'.repeat(1e6)}0]`],
  ['more than 10,000 keys', () => JSON.stringify({ ...Array<number>(10_001).fill(0) })],
  ['nested more than 64', () => '{“a”:'.repeat(1e5)],
  ['more than 20000 notes', () => 'C4 D4 '.repeat(10_001)],
  ['longer than 1000000 characters', () => `note,ms\n${'A4,1\n'.repeat(2e5)}`],
])('input is refused if it is or has %s', (message, text) => {
  expect(faultOf(readInput(text()))[0]?.message).toContain(message);
});

const TONE = pwmProject([step('1 kHz', '25 %', '2 ms')]);
const LINK = valueOf(writeLink('https://school.example/', { project: TONE, controls: ['duty'] }));

test.each([
  '<iframe src="LINK" title="A tone" width="100%"></iframe>',
  '<a\nhref="LINK">A tone</a>',
  '[A tone](LINK)',
  '[InternetShortcut]\r\nURL=LINK\r\nIconIndex=0\r\n',
  'Dear all,\nplease try LINK before Monday.',
])('the link in %j opens', (text) => {
  expect(valueOf(readInput(text.replace('LINK', LINK)))).toEqual(valueOf(readInput(writeProject(TONE))));
});

test('a script that mentions a link is a script', () => {
  expect(valueOf(readInput(`# See ${LINK}\necho 0 > export`)).kind).toBe('script');
});

test.each([
  ['a web page', '\n<!DOCTYPE html>\n<pre>echo 0 &gt; /sys/class/pwm/pwmchip0/export</pre>'],
  ['a web page', '\ufeff<!-- saved from url=(0014)about:internet -->\r\n<HTML lang="en">'],
  ['rich text', '{\\rtf1\\ansi\necho 0 > /sys/class/pwm/pwmchip0/export\\par}'],
  ['a PDF', '%PDF-1.7\n'],
  ['.xlsx', 'PK\x03\x04\x14\0\0\0'],
])('%s is refused by name, whatever it shows', (name, text) => {
  expect(faultOf(readFile({ path: 'beep.sh', bytes: Buffer.from(text) }))[0]?.message).toContain(name);
});

test.each([
  ['.svg', 'SVG'],
  ['.vcd', 'VCD'],
  ['.wav', 'WAV'],
  ['.json5', 'WaveDrom'],
])('an exported %s is refused by name', (extension, name) => {
  const { chunks } = valueOf(EXPORTERS.get(extension)!(TONE, valueOf(simulate(TONE))));
  const bytes = Buffer.concat([...chunks].map(bytesOf));
  expect(faultOf(readFile({ path: 'input', bytes }))[0]?.message).toContain(name);
});

test.each(['Frequenz;Dauer\r\n440;250\r\n', '"time (s)","vdd (V)"\r\n0,0\r\n'])(
  'the table %j is refused with the columns that would do',
  (text) => expect(faultOf(readInput(text))[0]?.remedy).toContain('"duration (ms)"'),
);
