import type { Page } from '@playwright/test';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pitchOf } from '../src/core/sound/testing';
import { button, choose, enter, expect, field, openTab, test } from './app';
import { installRecorder, RATE, recording, trimmed } from './recorder';

const dialog = (page: Page) => page.getByRole('dialog');
const details = (page: Page) => page.getByRole('region', { name: 'Details' });
const lane = (page: Page, name: string) =>
  page.getByRole('region', { name: 'Scope' }).getByText(name, { exact: true }).first();
const pick = (page: Page, device: string) =>
  page.getByRole('combobox', { name: 'Device' }).selectOption(`device ${device}`);

const boardWith = (model: string, microvolts: string) => `/dts-v1/;
#include "soc.dtsi"
/ { model = "${model}"; };
&vcc { regulator-min-microvolt = <${microvolts}>; regulator-max-microvolt = <${microvolts}>; };`;
const SOC = `/ {
	vcc: vcc { compatible = "regulator-fixed"; regulator-name = "vcc_io"; regulator-always-on; };
};`;

async function drop(page: Page, files: Record<string, string>) {
  const dataTransfer = await page.evaluateHandle((texts) => {
    const transfer = new DataTransfer();
    for (const [name, text] of Object.entries(texts)) transfer.items.add(new File([text], name));
    return transfer;
  }, files);
  await page.getByRole('banner').dispatchEvent('drop', { dataTransfer });
}

test('a partial paste is mended in place, imported, and its beeper heard', async ({ page }) => {
  await installRecorder(page);
  await page.goto('/');
  await openTab(page, 'Power');
  await button(page, 'Import a device tree').click();
  const source = 'buzzer {\n compatible = "pwm-beeper";\n pwms = <&pwm3 0 250000>;\n beeper-hz = <1500>;\n};';
  await field(page, 'Device tree source').fill(source.replace('<1500>', '<15?00>'));
  await expect(button(page, 'pasted.dts:4:17')).toBeVisible();
  await expect(page.locator('.cm-lintRange-error')).toBeVisible();
  await field(page, 'Device tree source').fill(source);
  await button(page, 'Import').click();
  await expect(dialog(page)).toBeHidden();
  await expect(details(page)).toContainText('pwm3');

  await button(page, 'Play').click();
  await expect(button(page, 'Stop')).toBeVisible();
  await expect(button(page, 'Play')).toBeVisible();
  expect(pitchOf(trimmed(await recording(page)).slice(0.1 * RATE, 0.4 * RATE))).toBeCloseTo(1500, 0);
});

test('a device shows only its signals, figures tell their origin, and the export opens again', async ({
  page,
}) => {
  await page.goto('/');
  await openTab(page, 'Power');
  await button(page, 'Import a device tree').click();
  await button(page, 'Try an example').click();
  await button(page, 'Import').click();
  await expect(details(page)).toContainText('enable-active-high is absent');
  await details(page)
    .getByRole('button', { name: /^handheld\.dts:\d+$/ })
    .first()
    .click();
  await expect(page.locator('.cm-activeLine')).toContainText('&gpio0 3');
  await page.keyboard.press('Escape');

  await pick(page, 'backlight');
  await expect(lane(page, 'vcc_led')).toBeVisible();
  await expect(lane(page, 'vcc_cam')).toBeHidden();
  await choose(page, 'Figures');
  await page.getByRole('row', { name: /tree vcc_led voltage 12 V/ }).click();
  const note = page.getByRole('region', { name: 'Board' }).getByText('regulator-min-microvolt of');
  await expect(note).toBeVisible();
  await enter(page, 'Voltage', '9 V');
  await expect(note).toBeHidden();
  await openTab(page, 'Power tree');
  await expect(page.getByRole('button', { name: /^vsys, regulator/ })).toBeVisible();
  await expect(page.getByRole('button', { name: /^vcc_cam, regulator/ })).toBeHidden();

  await button(page, 'Export as .dts').click();
  await expect(dialog(page).getByRole('list')).toContainText('Linux');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  expect(download.suggestedFilename()).toMatch(/\.dts$/);
  await button(page, 'Close').click();
  await drop(page, {
    'again.dts': readFileSync(await download.path(), 'utf8').replace('model = "', 'model = "Again '),
  });
  await expect(page.getByRole('banner')).toContainText('Again Handheld');
  await choose(page, 'Outline');
  await expect(page.getByRole('row', { name: /vcc_led regulator 9 V/ })).toBeVisible();
});

test('files that are dropped together make one board, and a folder of several asks which', async ({
  page,
}, info) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto('/');
  await drop(page, { 'soc.dtsi': SOC, 'one.dts': boardWith('One', '1800000') });
  await choose(page, 'Outline');
  await expect(page.getByRole('row', { name: /vcc_io 1.8 V/ })).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);

  const files = {
    'dts/soc.dtsi': `#include <volts.h>\n${SOC}`,
    'dts/a.dts': boardWith('First', '1800000'),
    'dts/b.dts': boardWith('Second', 'HIGH'),
    'include/volts.h': '#define HIGH 3300000\n',
    Makefile: 'all:\n',
  };
  for (const [name, text] of Object.entries(files)) {
    const path = join(info.outputPath('vendor'), name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
  // Only a real drop has the entries of a folder.
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [info.outputPath('vendor')], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await browser.send('Input.dispatchDragEvent', { type, x: 100, y: 20, data });
  await dialog(page).getByRole('combobox', { name: 'Board' }).selectOption('vendor/dts/b.dts');
  await button(page, 'Import').click();
  await expect(page.getByRole('banner')).toContainText('Second');
  await choose(page, 'Outline');
  await expect(page.getByRole('row', { name: /vcc_io 3.3 V/ })).toBeVisible();
});

test('a paste outside a field asks first, and a chosen chip warns of a period', async ({ page }) => {
  await page.goto('/');
  await expect(button(page, 'Play')).toBeVisible();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text', 'fan { compatible = "pwm-fan"; pwms = <&pwm0 0 40000>; };');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await dialog(page).getByRole('combobox', { name: 'PWM chip' }).selectOption('MT3620 at 32.768 kHz');
  await expect(dialog(page)).toContainText('cannot make a period of 40000 ns');
  await dialog(page).getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('tab', { name: 'Resources' }).click();
  await page.getByRole('button', { name: /^PWM fan_pwm/ }).click();
  const findings = page.locator('.tree-report');
  await expect(findings).toContainText('cannot make a period of 40000 ns');
  await button(page, 'More settings').click();
  await page.getByRole('combobox', { name: 'Chip', exact: true }).selectOption('Raspberry Pi');
  await expect(findings).not.toContainText('cannot make a period');
});
