import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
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

test('--from and --until export a window, and leave the run whole', async () => {
  const path = join(scratchFolder(), 'a.csv');
  const { out } = await tone('--frequency 1kHz --duration 2h --from 1h --until 3600.001s --json', path);
  expect(readFileSync(path, 'utf8')).toBe('"time (s)","pwm0"\r\n3600,1\r\n3600.0005,0\r\n3600.001,0\r\n');
  expect(JSON.parse(out)).toMatchObject({ run: { durationSeconds: 7200 } });
});

test.each([
  ['--from 2s', 'a.vcd', 'The run ends at 1 s'],
  ['--from 5ms --until 5ms', 'a.vcd', '--from: The window is empty'],
  ['--from soon', 'a.vcd', 'error: --from'],
  ['--signal pwn0', 'a.csv', 'Did you mean "pwm0"?'],
  ['--cursor 0 --cursor 1ms --cursor 2ms', 'a.svg', 'two cursors'],
  ['--until 1s', 'a.png', '.svg for the same picture'],
])('%s for %s is refused', async (options, name, words) => {
  const folder = scratchFolder();
  const { status, err } = await tone(`--frequency 440 ${options}`, join(folder, name));
  expect([status, err, readdirSync(folder)]).toEqual([2, expect.stringContaining(words), []]);
});

test('a selection that no file uses is pointed out', async () => {
  const { status, err } = await tone('--frequency 440 --from 1ms', join(scratchFolder(), 'a.json'));
  expect([status, err]).toEqual([0, expect.stringContaining('warning: --from: This has no effect')]);
});

test('a slow file tells how far it is, and clears the line after', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  function* chunks() {
    for (const second of [1, 2]) {
      clock.mockReturnValue(second * 1000);
      yield 'x'.repeat(1000);
    }
  }
  const lines: string[] = [];
  await writeWhole(join(scratchFolder(), 'a.vcd'), { chunks: chunks(), bytes: 4000 }, (line) =>
    lines.push(line),
  );
  expect(lines.map((line) => line.split(',')[0])).toEqual(['25 % of 4 kB', '50 % of 4 kB', '']);
});
