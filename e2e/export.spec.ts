import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { button, choose, expect, openProject, openTab, test } from './app';

const dialog = (page: Page) => page.getByRole('dialog', { name: 'Export' });

const tone = (frequency: string, duration: string) => ({
  kind: 'pwm',
  chip: 'mt3620',
  clock: '26 MHz',
  rounding: 'nearest',
  polarity: 'normal',
  steps: [{ frequency, duty: '30 %', duration }],
});

async function download(page: Page, format: string, folder?: string) {
  await choose(page, format);
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  if (folder) await file.saveAs(join(folder, file.suggestedFilename()));
  return readFileSync(await file.path());
}

/** Runs the command that the dialog shows on the project that it downloads, and compares the two files. */
async function expectSameBytes(page: Page, spans: readonly string[]) {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  await download(page, 'Project', folder);
  for (const span of spans) {
    const files = new Map<string, Buffer>();
    const commands = new Map<string, string[]>();
    for (const format of ['SVG', 'WaveDrom', 'VCD', 'CSV', 'WAV']) {
      await choose(page, format);
      await choose(page, span);
      const bytes = await download(page, format);
      const [command, name] = (await dialog(page).locator('code').textContent())!.split(' --out ') as [
        string,
        string,
      ];
      files.set(name, bytes);
      commands.set(command, [...(commands.get(command) ?? []), '--out', name]);
    }
    for (const [command, outs] of commands) {
      const main = join(import.meta.dirname, '../dist/cli/main.js');
      spawnSync(process.execPath, [main, ...command.split(' ').slice(1), ...outs], { cwd: folder });
    }
    for (const [name, bytes] of files)
      expect(bytes.equals(readFileSync(join(folder, name))), `${span}: ${name}`).toBe(true);
  }
}

for (const tab of ['PWM', 'Linux', 'Power']) {
  test(`the ${tab} workspace exports the same bytes as the command line`, async ({ page }) => {
    await page.goto('/');
    await openTab(page, tab);
    await button(page, 'Zoom in').click();
    await button(page, 'Cursors').click();
    await button(page, 'Export').click();
    await expectSameBytes(page, tab === 'Power' ? ['Whole run', 'Visible window'] : ['Visible window']);
  });
}

test('a picture follows the scope, and a PNG has twice its size', async ({ page }) => {
  await page.goto('/');
  await openTab(page, 'Power');
  await button(page, 'Signals').click();
  await page.getByRole('checkbox', { name: 'vdd', exact: true }).uncheck();
  await button(page, 'Close').click();
  await button(page, 'Export').click();
  const svg = String(await download(page, 'SVG'));
  expect([svg.includes('>vdd<'), svg.includes('>vled<')]).toEqual([false, true]);
  const png = await download(page, 'PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2000]);
  expect(String(await download(page, 'VCD'))).toContain(' vdd ');
});

test('too large a file is refused with a part that fits, which shows progress and can be cancelled', async ({
  page,
}) => {
  let downloads = 0;
  page.on('download', () => downloads++);
  await page.goto('/');
  await openProject(page, tone('1 MHz', '1 h'));
  await button(page, 'Export').click();
  await choose(page, 'VCD');
  await expect(dialog(page).getByRole('alert')).toHaveText(/about 1\d\d GB.*Zoom the scope in to \d+ s/);
  await expect(button(page, 'Download')).toBeDisabled();
  await page.getByRole('button', { name: 'Take the first' }).click();
  await expect(dialog(page).getByRole('status')).toHaveText(/opened.vcd, about 9\d\d MB/);
  await button(page, 'Download').click();
  await expect(page.getByRole('progressbar')).not.toHaveAttribute('value', '0');
  await button(page, 'Cancel').click();
  await expect(dialog(page).getByRole('status')).toHaveText('Cancelled. No file was changed.');
  expect(downloads).toBe(0);
});

test('a large file arrives whole, with and without a private file system', async ({ page }) => {
  const drafts = () =>
    page.evaluate(async () => {
      const folder = await (await navigator.storage.getDirectory()).getDirectoryHandle('exports');
      const names = [];
      for await (const name of folder.keys()) names.push(name);
      return names.length;
    });
  await page.goto('/');
  await openProject(page, tone('440 Hz', '240 s'));
  await button(page, 'Export').click();
  const onDisk = await download(page, 'WAV');
  expect([onDisk.length, await drafts()]).toEqual([44 + 3 * 48_000 * 240, 1]);
  await page.evaluate(() => Reflect.deleteProperty(FileSystemFileHandle.prototype, 'createWritable'));
  expect((await download(page, 'WAV')).equals(onDisk)).toBe(true);
});
