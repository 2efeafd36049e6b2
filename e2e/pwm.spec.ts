import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Page } from '@playwright/test';
import sirv from 'sirv';
import { button, choose, enter, expect, field, openTab, picture, test } from './app';

const figures = (page: Page) => page.getByRole('region', { name: 'Asked for and given' });
const column = (page: Page, index: number) => page.locator(`tbody td:nth-child(${index})`);

test('the fields are linked, and take what people type', async ({ page }) => {
  await page.goto('/');
  await page.getByLabel('Rounding').selectOption('nearest');
  await enter(page, 'Period', '2,5 ms');
  await expect(field(page, 'Frequency')).toHaveValue('400 Hz');
  await enter(page, 'Duty', '25 %');
  await expect(field(page, 'On ticks')).toHaveValue('1250 ticks');
  await enter(page, 'Off ticks', '750');
  await expect(field(page, 'Frequency')).toHaveValue('1 kHz');
  await expect(field(page, 'Duty')).toHaveValue('62.5 %');
  await enter(page, 'Frequency', 'A4');
  await expect(figures(page)).toContainText('asked 440.00 Hz');
  await field(page, 'Duration').fill('250');
  await expect(page.getByRole('timer')).toHaveText('0.00 / 7.75 s');
});

test('an ambiguous number is asked about, over the last good run', async ({ page }) => {
  await page.goto('/');
  await enter(page, 'Frequency', '1,000');
  await expect(page.getByText('Stale')).toBeVisible();
  await expect(figures(page)).toContainText('asked 262.00 Hz');
  await button(page, '1000 Hz').click();
  await expect(figures(page)).toContainText('asked 1.0000 kHz');
  await expect(page.getByText('Stale')).toBeHidden();
});

test('a request out of range names the range and a clock that would do', async ({ page }) => {
  await page.goto('/');
  await page.getByLabel('Rounding').selectOption('nearest');
  await enter(page, 'Frequency', '5');
  // 2 MHz over twice 65535 ticks.
  await expect(page.getByRole('alert')).toContainText(/15\.259.* Hz to 1 MHz.*32\.768 kHz clock/);
});

test("Working shows the vendor's arithmetic, and Registers its words", async ({ page }) => {
  await page.goto('/');
  await choose(page, '32.768 kHz');
  await page.getByLabel('Rounding').selectOption('recipe');
  await enter(page, 'Frequency', '440');
  await openTab(page, 'Working');
  await expect(page.getByRole('tabpanel')).toContainText(/2272 µs.*1136 µs.*37 ticks.*442\.81 Hz/);
  await openTab(page, 'Registers');
  await expect(page.getByRole('tabpanel')).toContainText('0x00250025');
});

test('the crystal can be edited', async ({ page }) => {
  await page.goto('/');
  await choose(page, '26 MHz');
  await enter(page, 'Crystal', '25');
  await choose(page, '2 MHz');
  await choose(page, '26 MHz');
  await expect(figures(page)).toContainText('40 ns');
});

test('a neighbouring frequency is one click away, and an arrow key moves one tick', async ({ page }) => {
  await page.goto('/');
  await choose(page, '32.768 kHz');
  await button(page, 'use 125 ticks').click();
  await expect(figures(page)).toContainText('The pin gives262.14 Hz');
  await page.getByRole('slider', { name: 'On ticks slider' }).press('ArrowRight');
  await expect(field(page, 'On ticks')).toHaveValue('64 ticks');
});

test('a problem does not move the slider that causes it', async ({ page }) => {
  await page.goto('/');
  await choose(page, '26 MHz');
  const slider = page.getByRole('slider', { name: 'Duty slider' });
  const before = await slider.boundingBox();
  await slider.fill('10');
  await expect(page.getByRole('alert')).toContainText('A duty nearer 50 %');
  expect(await slider.boundingBox()).toEqual(before);
});

test('steps are added, moved and removed, and one duty goes to all', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Add step').click();
  await enter(page, 'Frequency', 'A5');
  await button(page, 'Move step earlier').click();
  await expect(column(page, 2)).toContainText(['A5', 'C4', 'D4']);
  await enter(page, 'Duty', '25');
  await button(page, 'Apply this duty to all steps').click();
  await button(page, 'Remove step').click();
  await expect(column(page, 2).first()).toHaveText('C4');
  await expect(column(page, 7)).toHaveText(Array<string>(16).fill('25.0 %'));
});

test('the picture stands still while the duty changes', async ({ page }) => {
  await page.goto('/');
  const scope = page.getByRole('group', { name: /^Scope, from/ });
  const [window, before] = [await scope.getAttribute('aria-label'), await picture(page)];
  await page.getByRole('slider', { name: 'Duty slider' }).fill('20');
  expect(await picture(page)).not.toBe(before);
  await expect(scope).toHaveAttribute('aria-label', window!);
});

test('a saved project opens again, and a broken file is refused without loss', async ({ page }) => {
  await page.goto('/');
  await enter(page, 'Frequency', '4.4k');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Save').click()]);
  const buffer = readFileSync(await download.path());
  await page.reload();
  const open = (bytes: Buffer) =>
    page.locator('input[type=file]').setInputFiles({ name: 'a.json', mimeType: '', buffer: bytes });
  await open(buffer);
  await expect(field(page, 'Frequency')).toHaveValue('4.4k');
  await open(buffer.subarray(0, 200));
  await expect(page.getByRole('dialog')).toContainText('a.json was not opened');
  await button(page, 'Close').click();
  await expect(field(page, 'Frequency')).toHaveValue('4.4k');
});

test('nothing overflows a narrow phone', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto('/');
  for (const tab of ['PWM', 'Power']) {
    await openTab(page, tab);
    await expect(page.locator('.scope:visible canvas')).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  }
});

test('the build works from a sub-path of a static host', async ({ page }) => {
  const files = sirv('dist/app');
  const server = createServer((request, response) => {
    request.url = request.url!.startsWith('/class/pwm/')
      ? request.url!.slice('/class/pwm'.length)
      : '/absent';
    files(request, response);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  try {
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/class/pwm/`);
    await button(page, 'Play').click();
    await expect(page.getByRole('timer')).not.toHaveText(/^0\.00/);
    await expect(page.getByRole('alert')).toBeHidden();
    await openTab(page, 'Power');
    await expect(button(page, 'Enable vdd')).toBeVisible();
  } finally {
    server.close();
  }
});
