import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EXAMPLES } from '../content/examples';
import { faultOf, pwmProject, step, valueOf } from '../core/testing';
import { readInput } from './input';
import { readLink, writeLink } from './link';
import { pack } from './packing';

const BASE = 'https://school.example/tools/';
const project = pwmProject([step('C#4')]);
const link = valueOf(writeLink(`${BASE}#old`, { project }));
const told = (text: string) =>
  faultOf(readLink(text)).map(({ message, remedy }) => `${message}. ${remedy}`)[0];
const linkOf = (text: string) => `#project/1-${pack(new TextEncoder().encode(text))}`;
const FILE = { format: 'tickscope', version: 1, ...project };

test('a link is one word that zlib can unpack', () => {
  const [, length, body] = /^https:\/\/school\.example\/tools\/#project\/1-(\d+)-([\w-]+0)$/.exec(link)!;
  expect(body).toHaveLength(Number(length));
  const text = inflateRawSync(Buffer.from(body!.slice(8, -1), 'base64url')).toString();
  expect(JSON.parse(text)).toEqual({ project: FILE });
});

test.each(EXAMPLES)('$id survives with its view and controls', ({ project }) => {
  const shared = { project, view: { window: ['5', '9007199254740993'] as [string, string] }, controls: [] };
  expect(valueOf(readLink(valueOf(writeLink(BASE, shared))))).toEqual(shared);
});

test('any UTF-16 unit survives', () => {
  const every = Array.from({ length: 2 ** 16 }, (_, unit) => String.fromCharCode(0xffff - unit)).join('');
  const named = { ...project, name: `#%23😀${every}` };
  expect(valueOf(readLink(new URL(valueOf(writeLink(BASE, { project: named }))).href)).project).toEqual(
    named,
  );
});

test('a link cut anywhere in its fragment says so', () => {
  for (let length = BASE.length + 1; length < link.length; length++)
    expect(told(link.slice(0, length))).toMatch(/^This link was cut short/);
  for (const dots of ['…', '...', '%E2%80%A6']) expect(told(link.slice(0, -2) + dots)).toMatch(/cut short/);
  expect(told(BASE)).toMatch(/^This address holds no project/);
});

test.each([
  `<${link}>`,
  `(${link}).`,
  `\ufeff ${link}\r\n`,
  link.replace(/.{60}/g, '$&\r\n> '),
  link.replace(/.{60}/g, '$&%20'),
  link.replace('#project/', '%23project%2F').replaceAll('-', '%2D'),
  link.replaceAll('_', '\\_'),
  link.replace('#', '?fbclid=1#'),
  link.slice(BASE.length),
])('what mail and chat do to a link is undone, as a file too: %#', (text) => {
  expect(valueOf(readInput({ path: 'link.txt', bytes: new TextEncoder().encode(text) }))).toEqual(project);
});

test('no changed character goes unnoticed', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: BASE.length, max: link.length - 1 }),
      fc.string({ maxLength: 3 }),
      (at, text) => {
        const read = readLink(link.slice(0, at) + text + link.slice(at + 1));
        if (read.ok) expect(read.value.project).toEqual(project);
        else expect(read.fault[0]!.remedy).toMatch(/\w/);
      },
    ),
    { numRuns: 500 },
  );
});

test.each([
  [link.replace('/1-', '/2-'), 'This link is of version 2, and this Tickscope reads version 1'],
  [linkOf(JSON.stringify({ project: { ...FILE, version: 3 } })), 'This project is of version 3'],
  [linkOf(JSON.stringify({ project: { ...FILE, chip: undefined, chpi: 'x' } })), 'Did you mean "chip"?'],
  [linkOf(JSON.stringify({ project: FILE, view: { window: ['1.5', '2'] } })), 'damaged'],
  [linkOf(JSON.stringify({ project: FILE, view: { window: ['2', '2'] } })), 'damaged'],
  [linkOf('['.repeat(100_000)), 'damaged'],
  [linkOf(' '.repeat(17e6)), 'This link unpacks to more than 16 MB'],
])('a link that cannot be used gives its reason: %#', (text, reason) => {
  expect(told(text)).toContain(reason);
});

test('no link is made that could not be opened', () => {
  const huge = { ...project, name: 'x'.repeat(17e6) };
  expect(faultOf(writeLink(BASE, { project: huge })).message).toBe('This project is too large for a link');
});
