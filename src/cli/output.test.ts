import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from './output';
import { scratchFolder, tickscope } from './testing';

const tone = (options: string, ...files: string[]) =>
  tickscope([...`tone ${options}`.split(' '), ...files.flatMap((file) => ['--out', file])]);

test('--out writes each format, and the project it wrote gives the same dump again', async () => {
  const folder = scratchFolder();
  const at = (name: string) => join(folder, name);
  expect((await tone('--frequency A4 --clock 32768', at('a.vcd'), at('a.WAV'), at('a.json'))).status).toBe(0);
  expect((await tickscope(['run', at('a.json'), '--out', at('b.vcd')])).status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['a.WAV', 'a.json', 'a.vcd', 'b.vcd']);
  expect(readFileSync(at('b.vcd'), 'utf8')).toBe(readFileSync(at('a.vcd'), 'utf8'));
  expect(statSync(at('a.WAV')).size).toBe(44 + 3 * 48_000);
});

test('when one export is refused, none is written', async () => {
  const folder = scratchFolder();
  const { status, err } = await tone(
    '--frequency 1MHz --duration 1h',
    join(folder, 'a.json'),
    join(folder, 'a.vcd'),
  );
  expect([status, err, readdirSync(folder)]).toEqual([2, expect.stringContaining('--until'), []]);
});

test('a missing folder is named as the cause', async () => {
  const { status, err } = await tone('--frequency 440', join(scratchFolder(), 'missing/a.vcd'));
  expect([status, err]).toEqual([2, expect.stringContaining('no such file or folder')]);
});

test('a write that fails half way leaves the old file, and nothing else', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'a.vcd');
  writeFileSync(path, 'old');
  function* chunks() {
    yield 'new';
    throw Object.assign(new Error('full'), { code: 'ENOSPC', syscall: 'write' });
  }
  expect(await writeWhole(path, { chunks: chunks() })).toMatchObject({ fault: { why: 'The disk is full.' } });
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['a.vcd'], 'old']);
});

test.skipIf(process.platform === 'win32')(
  'a link is written through, and a private file stays private',
  async () => {
    const folder = scratchFolder();
    const [file, link] = [join(folder, 'file.vcd'), join(folder, 'link.vcd')];
    writeFileSync(file, 'old', { mode: 0o600 });
    symlinkSync(file, link);
    await writeWhole(link, { chunks: ['new'] });
    expect([
      readFileSync(file, 'utf8'),
      statSync(file).mode & 0o777,
      lstatSync(link).isSymbolicLink(),
    ]).toEqual(['new', 0o600, true]);
  },
);

test('a device tree is written with its caveats, one a line, and gives the same dump again', async () => {
  const folder = scratchFolder();
  const [tree, a, b] = [join(folder, 'a.dts'), join(folder, 'a.vcd'), join(folder, 'b.vcd')];
  const { out } = await tickscope(['run', 'example:panel-backlight', '--out', tree, '--out', a]);
  expect(out).toMatch(/^ {2}Not in mainline Linux: Step sequences.*\n {2}\w/m);
  expect((await tickscope(['run', tree, '--out', b])).status).toBe(0);
  expect(readFileSync(b, 'utf8')).toBe(readFileSync(a, 'utf8'));
});
