// Every format, as Windows, spreadsheets and web pages leave it, against values worked out by hand.
import { describe, expect, test } from 'vitest';
import { outputOf, runScript } from '../core/linux/testing';
import type { Project } from '../core/project';
import { simulatePwm } from '../core/pwm/simulate';
import { valueOf } from '../core/testing';
import { encodingNote, readInput } from './input';
import { writeLink } from './link';

const HIGH = { '“': '\x93', '”': '\x94', '‘': '\x91', '’': '\x92', '–': '\x96' };
const windows = (text: string) =>
  Buffer.from(
    text.replace(/[“”‘’–]/g, (mark) => HIGH[mark as keyof typeof HIGH]),
    'latin1',
  );
const curly = (text: string) => text.replace(/"([^"\n]*)"/g, '“$1”').replace(/'([^'\n]*)'/g, '‘$1’');
const unbroken = (text: string) =>
  text.replace(/"[^"\n]*"|'[^'\n]*'| /g, (part) => (part === ' ' ? '\u00a0' : part));

const VARIATIONS: Record<string, (text: string) => string | Buffer> = {
  'the clean file': (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16 BE without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
  'Windows-1252': windows,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'empty lines': (text) => `\n${text.replaceAll('\n', '\n\n')}`,
  'no-break spaces': unbroken,
  'curly quotes': curly,
  'a Greek mu': (text) => text.replaceAll('µ', 'μ'),
  'u for micro': (text) => text.replaceAll('µ', 'u'),
  'a Markdown fence': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  'a web page saved by Notepad': (text) => windows(curly(unbroken(text)).replaceAll('\n', '\r\n')),
};

const PROJECT = `{ "format": "tickscope", "version": 1, "kind": "pwm", "name": "Café",
  "chip": "mt3620", "clock": "2 MHz", "rounding": "nearest", "polarity": "normal", "steps": [
  { "frequency": "440 Hz", "duty": "12.5 %", "duration": "0.25 s" },
  { "period": "1000 µs", "duty": "50 %", "duration": "500 µs" } ] }`;
const TREE = `/dts-v1/; // René
/ { model = "Café";
  vcc { compatible = "regulator-fixed"; regulator-min-microvolt = <(3400000 - 100000)>;
    regulator-max-microvolt = <3300000>; }; };`;

const fileOf = (content: string | Buffer) => ({ path: 'input', bytes: Buffer.from(content) });
const opened = (content: string | Buffer) => valueOf(readInput(fileOf(content)));

/** Of a PWM project, the microseconds at which each step ends. */
function outcome(project: Project): unknown {
  if (project.kind === 'pwm') return valueOf(simulatePwm(project)).steps.map(({ end }) => Number(end) / 1e6);
  if (project.kind === 'power')
    return [project.name, project.resources.map((one) => 'voltage' in one && one.voltage)];
  const run = runScript(project.script);
  return [outputOf(run), run.problems.filter(({ severity }) => severity === 'error')];
}

describe.each([
  ['a project', PROJECT, [250_000, 250_500]],
  ['a link', valueOf(writeLink('http://localhost/', { project: opened(PROJECT) })), [250_000, 250_500]],
  ['notes', '# Für Anna\ntempo 120\nA4:0.5 1000Hz:500µs', [250_000, 250_500]],
  ['RTTTL', 'Für Anna:d=4, o=5, b=120:8a,\n2p', [250_000, 1_250_000]],
  ['a table', 'Für Anna\n"note", duration (µs)\nA4, 250000\n"1 kHz", 500', [250_000, 250_500]],
  ['a tune of pwm-tool', 'F440D250 d50\nf1000', ['', []]],
  ['a script', `# Lüfter\nP="40000"\necho -n "$P" $((P - 1)) 'a b'`, ['40000 39999 a b', []]],
  ['a device tree', TREE, ['Café', ['3.3 V']]],
])('%s', (_, text, expected) => {
  test.each(Object.entries(VARIATIONS))('is read with %s', (_, vary) => {
    expect(outcome(opened(vary(text)))).toEqual(expected);
  });
});

test.each([
  PROJECT.replace(/\d\.\d/g, (number) => number.replace('.', ',')),
  PROJECT.toUpperCase().replace('ΜS', 'us').replace('ΜS', 'us'),
  'TEMPO 120; a4:0,5; 1000HZ:0,5MS',
  'Tones\n\nNOTE;Duration (MS)\n;\na4;250\n1000;0,5',
])('decimal commas, semicolons and letter case change nothing in %j', (text) => {
  expect(outcome(opened(text))).toEqual([250_000, 250_500]);
});

test('letter case is mended in keys and fixed words, and kept in names', () => {
  const resources = [{ Type: 'GPIO', NAME: 'Enable', activelow: true }];
  const scenario = [{ action: 'Enable', resource: 'Enable' }];
  const text = JSON.stringify({
    Format: 'Tickscope',
    version: 1,
    kind: 'Power',
    name: 'PWM',
    resources,
    sequences: [],
    scenario,
  });
  expect(opened(text)).toMatchObject({
    kind: 'power',
    name: 'PWM',
    resources: [{ type: 'gpio', name: 'Enable', activeLow: true }],
    scenario: [{ action: 'enable', resource: 'Enable' }],
  });
});

test('dashes are mended in options and arithmetic with a warning, and kept in text', () => {
  const run = runScript('P=”7″; echo –n $((P – 2)) – "–n “x”"');
  expect(outputOf(run)).toBe('5 – –n “x”');
  expect(run.problems).toMatchObject([{ severity: 'warning', place: { line: 1, column: 3 } }]);
});

test('the code page is named only where a guessed character is kept', () => {
  const noteOn = (text: string) => encodingNote(fileOf(windows(text)), opened(windows(text)));
  expect(noteOn(PROJECT)).toMatchObject({ severity: 'note', place: { line: 1, column: 67 } });
  expect(noteOn(curly(unbroken(PROJECT.replace('é', 'e'))))).toBeUndefined();
  expect(noteOn(PROJECT.replace('é', 'e').replace('{', '{ "$schema": "é",'))).toBeUndefined();
});
