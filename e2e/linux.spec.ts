import type { Page } from '@playwright/test';
import { amplitudeAt } from '../src/core/sound/testing';
import { button, choose, enter, expect, field, openTab, test } from './app';
import { installRecorder, peakOf, RATE, recording, trimmed } from './recorder';

const CHANNEL = '/sys/class/pwm/pwmchip0/pwm0';
const TWO_TONES = `cd /sys/class/pwm/pwmchip0
echo 0 > export
echo 1000000 > pwm0/period
echo 250000 > pwm0/duty_cycle
echo 1 > pwm0/enable
sleep 1
echo 2000000 > pwm0/period
sleep 1
echo 0 > pwm0/enable
`;

const output = (page: Page) => page.getByRole('log', { name: 'Output' });
const file = (page: Page, path: string) => page.getByRole('listitem', { name: path, exact: true });
const channel = (page: Page) => page.getByRole('region', { name: 'Channel', exact: true });
const type = (page: Page, line: string) => enter(page, 'Command', line);

async function write(page: Page, script: string) {
  await field(page, 'Script').press('ControlOrMeta+a');
  await page.keyboard.insertText(script);
}

async function writeTwoTones(page: Page) {
  await write(page, TWO_TONES);
  await expect(output(page)).toContainText('ended at 2 s with status 0');
}

async function clickScope(page: Page, share: number) {
  const surface = page.locator('.linux .surface');
  const { width } = (await surface.boundingBox())!;
  await surface.click({ position: { x: share * width, y: 30 } });
}

test.beforeEach(async ({ page }) => {
  await installRecorder(page);
  await page.goto('/');
  await openTab(page, 'Linux');
  await expect(output(page)).toContainText('status 0');
});

test('the first visit plays three beeps of 1 kHz, 100 ms long and 50 ms apart', async ({ page }) => {
  await button(page, 'Play').click();
  await page.waitForFunction(() => window.recorded.some((block) => block.some((sample) => sample > 0.01)));
  await expect(button(page, 'Play')).toBeVisible();
  const samples = trimmed(await recording(page));
  const during = (from: number, to: number) => samples.slice((from * RATE) / 1000, (to * RATE) / 1000);
  for (const start of [0, 150, 300]) {
    // The piezo favours the harmonics, so zero crossings would not tell the pitch.
    const beep = during(start + 20, start + 90);
    for (const other of [500, 900, 1100])
      expect(amplitudeAt(beep, 1000)).toBeGreaterThan(10 * amplitudeAt(beep, other));
    expect(peakOf(beep)).toBeGreaterThan(0.01);
  }
  for (const start of [100, 250])
    expect(amplitudeAt(during(start + 15, start + 40), 1000)).toBeLessThan(0.001);
  expect(peakOf(samples.slice(0.5 * RATE))).toBeLessThan(0.01);
});

test('scope, editor, files and writes lead to one another', async ({ page }) => {
  await writeTwoTones(page);
  await expect(file(page, `${CHANNEL}/enable`)).toHaveText('enable 0');
  await clickScope(page, 0.25);
  await expect(page.locator('.chosen-line')).toHaveText('echo 1 > pwm0/enable');
  await expect(file(page, `${CHANNEL}/enable`)).toHaveText('enable 1');
  await expect(file(page, `${CHANNEL}/period`)).toContainText('period 1000000');
  await clickScope(page, 0.75);
  await expect(page.locator('.chosen-line')).toHaveText('echo 2000000 > pwm0/period');

  await expect(channel(page)).toContainText(/enabled.*set by line 7.*500.00 Hz.*12.50 %/);

  await openTab(page, 'Writes');
  await expect(page.locator('.linux tr[aria-current=true] td')).toHaveText([
    '1 s',
    '7',
    `${CHANNEL}/period`,
    '2000000',
    'ok',
  ]);
  await page.getByRole('cell', { name: '250000' }).click();
  await expect(page.locator('.chosen-line')).toHaveText('echo 250000 > pwm0/duty_cycle');

  // The view runs from -40 ms to 2 s, so the second sleep starts at 1.04 / 2.04 of it.
  await page.locator('.cm-line').nth(7).click();
  await expect(page.locator('.linux .mark')).toHaveAttribute('style', /left: 50\.98/);

  await button(page, 'Loop').click();
  await button(page, 'Play').click();
  await expect(page.locator('.cm-line').nth(5)).toHaveClass(/current-line/);
  await expect(page.locator('.cm-line').nth(7)).toHaveClass(/current-line/);
});

test('the terminal completes, remembers, explains, clears and resets', async ({ page }) => {
  await writeTwoTones(page);
  const prompt = field(page, 'Command');
  await prompt.pressSequentially('cd /sys/cl');
  await prompt.press('Tab');
  await expect(prompt).toHaveValue('cd /sys/class/');
  await type(page, `cd ${CHANNEL}`);
  await expect(page.locator('.prompt-sign').last()).toHaveText(`${CHANNEL} #`);
  await type(page, 'echo 1 > enable');
  await expect(file(page, `${CHANNEL}/enable`)).toHaveText('enable 1');
  await type(page, 'echo 9000000 > duty_cycle');
  await expect(output(page).getByRole('alert')).toContainText('EINVAL');
  await expect(page.getByRole('timer')).toHaveText('0.00 / 3.00 s');
  await clickScope(page, 0.85);
  await expect(page.locator('.typed[aria-current=true] kbd')).toHaveText('echo 1 > enable');

  await prompt.press('ArrowUp');
  await prompt.press('ArrowUp');
  await expect(prompt).toHaveValue('echo 1 > enable');
  await button(page, 'Go to the end').click();
  await type(page, 'seq 40');
  await expect(output(page)).toContainText('39');
  await openTab(page, 'Board');
  await expect(prompt).toBeInViewport();
  await type(page, 'clear');
  await expect(output(page)).toBeEmpty();
  await expect(file(page, `${CHANNEL}/enable`)).toHaveText('enable 1');
  await button(page, 'Reset').click();
  await expect(file(page, `${CHANNEL}/enable`)).toHaveText('enable 0');
});

test('a refusal is marked at its line, and a syntax error leaves the last run', async ({ page }) => {
  await write(page, TWO_TONES.replace('2000000', '1000'));
  await expect(page.locator('.script').getByRole('alert')).toContainText(/^Line 7 .*EINVAL/);
  await expect(page.locator('.cm-line:has(.cm-lintRange-error)')).toHaveText('echo 1000 > pwm0/period');
  await write(page, 'if true; then\n');
  await expect(page.getByText('Stale: this is the last good run')).toBeVisible();
  await expect(file(page, `${CHANNEL}/period`)).toContainText('period 1000000');
});

test('an endless computation leaves the page responsive, and a newer edit ends it', async ({ page }) => {
  // The worker spins instead of answering, so that it is still busy however fast the machine is.
  const [worker] = page.workers();
  await worker!.evaluate(() => {
    globalThis.postMessage = () => {
      for (;;);
    };
  });
  const closed = worker!.waitForEvent('close');
  await write(page, 'while :; do i=$((i + 1)); done');
  await expect(page.getByText('Running the script')).toBeVisible();
  await openTab(page, 'Writes');
  await expect(page.getByRole('group', { name: 'Table of writes' })).toContainText('1000000');
  await write(page, 'echo mended');
  await expect(output(page)).toContainText('mended');
  await closed;

  await page.workers()[0]!.evaluate(() => void (globalThis.postMessage = () => undefined));
  await write(page, 'echo lost');
  await button(page, 'Cancel').click();
  await expect(page.locator('.script').getByRole('alert')).toContainText('The run was cancelled');

  await write(page, 'while :; do echo $((i++)); done');
  await expect(output(page)).toContainText('The script was stopped', { timeout: 30_000 });
  await expect(page.locator('.script').getByRole('alert')).toBeVisible();
});

test('a bare tune plays, and the driver calls take a channel from the lookup table', async ({ page }) => {
  await write(page, 'F440D200 d50 f880\n');
  await expect(output(page)).toContainText('ended at 450 ms with status 0');
  await expect(channel(page)).toContainText('880.00 Hz');
  await type(page, 'pwm_get backlight; pwm_init_state backlight');
  await type(page, 'pwm_set_relative_duty_cycle backlight 1 4; pwm_apply_state backlight enabled=1');
  await expect(channel(page)).toContainText(/enabled.*typed line 2.*200.00 Hz.*inversed25.00 %/);
  await page.getByLabel('Channel shown').selectOption('pwm0');
  await expect(channel(page)).toContainText('880.00 Hz');
  await expect(file(page, '/sys/kernel/debug/pwm')).toContainText('backlight');
  await type(page, 'echo 1 > /sys/class/pwm/pwmchip0/export');
  await expect(output(page).getByRole('alert')).toContainText('EBUSY');
});

test('HTML in output, in a value and in a typed line stays text', async ({ page }) => {
  const html = '<img src=x onerror=alert(1)><b>bold</b>';
  await write(page, `echo '${html}'\necho '${html}' > /sys/class/pwm/pwmchip0/export`);
  await expect(output(page).locator('pre')).toContainText(html);
  await type(page, `echo '${html}' again`);
  await expect(output(page)).toContainText(`${html} again`);
  await openTab(page, 'Writes');
  await expect(page.getByRole('cell', { name: html })).toBeVisible();
  await expect(page.locator('main :is(img[src], b)')).toHaveCount(0);
});

test('the set-up changes the chip, the kernel and what the script is given', async ({ page }) => {
  await writeTwoTones(page);
  await openTab(page, 'Board');
  await page
    .getByRole('region', { name: 'Chip 0' })
    .getByLabel('Chip', { exact: true })
    .selectOption('mt3620');
  await choose(page, '2 MHz');
  await expect(file(page, `${CHANNEL}/period`)).toContainText('exact · 4000 ticks');
  // 2 ms is 65.536 ticks of 32768 Hz.
  await choose(page, '32.768 kHz');
  await expect(file(page, `${CHANNEL}/period`)).toContainText(
    /^period 2000000 the chip makes [\d.]+ ns · 6\d ticks/,
  );
  await expect(channel(page).locator('.figure.warning + dd').first()).toHaveText('asked 500.00 Hz');
  await page.getByRole('region', { name: 'Chip 0' }).getByLabel('Two outputs').check();
  await expect(file(page, `${CHANNEL}/mode`)).toHaveText('mode complementary');
  await page.getByRole('region', { name: 'Entry 1' }).getByLabel('Claimed at boot').check();
  await expect(output(page)).toContainText('Device or resource busy');
  await choose(page, '2013');
  await expect(file(page, '/sys/class/pwm/export')).toBeVisible();

  await openTab(page, 'Inputs');
  await button(page, 'Add an argument').click();
  await enter(page, '$1', 'two words');
  await button(page, 'Add a file').click();
  await enter(page, 'Cut off at', '3 s');
  await openTab(page, 'Script');
  await write(page, 'echo "$#: $1 $(cat /sys/class/thermal/thermal_zone0/temp)"; sleep 10');
  await expect(output(page)).toContainText('1: two words 55000');
  await expect(output(page)).toContainText('cut off at 3 s');
});

test('a file that is opened or dropped becomes the script, with its line ends', async ({ page }) => {
  const buffer = Buffer.from('#!/bin/sh\necho opened\n');
  await page.locator('input[type=file]').setInputFiles({ name: 'a.sh', mimeType: 'text/plain', buffer });
  await expect(output(page)).toContainText('opened');

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['echo dropped\r\n'], 'b.sh'));
    return transfer;
  });
  await field(page, 'Script').dispatchEvent('drop', { dataTransfer });
  await expect(output(page)).toContainText('dropped');
  await expect(page.locator('.script .problem-note')).toBeVisible();
  await button(page, 'Change the line ends from CRLF to LF').click();
  await expect(page.locator('.script .problem-note')).toBeHidden();
  await expect(field(page, 'Script')).toHaveText('echo dropped');
});

test('on a phone the terminal has its own keys, and nothing is too wide', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await field(page, 'Command').fill('cat /sys/class/pwm/pwmchip0/np');
  await button(page, 'Tab').click();
  await field(page, 'Command').press('Enter');
  await expect(output(page).locator('.typed pre')).toHaveText(/^\d+\s*$/);
  await button(page, 'Earlier command').click();
  await expect(field(page, 'Command')).toHaveValue('cat /sys/class/pwm/pwmchip0/npwm');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});
