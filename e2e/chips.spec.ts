import type { Page } from '@playwright/test';
import { button, choose, enter, expect, field, openProject, openTab, test } from './app';

const figures = (page: Page) => page.getByRole('region', { name: 'Asked for and given' });
const select = (page: Page, name: string) => page.getByRole('combobox', { name, exact: true });
const lanes = (page: Page) => page.locator('.lane-names .lane-name span');

const openTone = (page: Page, chip: string, clock: string, frequency: string, more = {}) =>
  openProject(page, {
    kind: 'pwm',
    chip,
    clock,
    rounding: 'nearest',
    polarity: 'normal',
    steps: [{ frequency, duty: '50 %', duration: '1 s' }],
    ...more,
  });

test('each chip shows its own settings and limitations, and leaves none to the next', async ({ page }) => {
  await page.goto('/');
  await expect(select(page, 'Channel')).toBeHidden();
  await select(page, 'Chip').selectOption('stm32');
  await choose(page, 'Centre');
  await choose(page, 'Inversed');
  await select(page, 'Channel').selectOption('CH4');
  await select(page, 'Chip').selectOption('pca9685');
  await expect(page.getByRole('radio', { name: /Centre|Inversed/ })).toHaveCount(0);
  await expect(field(page, 'Oscillator')).toHaveValue('25 MHz');
  // 25 MHz over 4096 × 23.
  await expect(figures(page)).toContainText(/265\.37 Hz.*Divider23/);
  await button(page, 'use ÷ 24').click();
  await enter(page, 'On ticks', '96');
  await expect(field(page, 'Off ticks')).toHaveValue('4000 ticks');
  await select(page, 'Chip').selectOption('rp2040');
  await expect(figures(page)).toContainText('asked 254.31 Hz');
  await button(page, 'Limitations').click();
  await expect(page.getByRole('list', { name: 'Unknown' })).toContainText('accumulator');
});

test('an impossible request offers the nearest possible ones, and tone(30) its warning', async ({ page }) => {
  await page.goto('/');
  await openTone(page, 'esp32-ledc', '80 MHz', '100 kHz', { resolution: '12 bits' });
  // 80 MHz over 4096 is 19.53 kHz, and 800 clocks hold 9 bits.
  await expect(page.getByRole('group', { name: 'Nearest possible' })).toContainText('Use 19.5');
  await button(page, 'Use 9 bits').click();
  await expect(figures(page)).toContainText('The pin gives100.00 kHz');

  await select(page, 'Chip').selectOption('atmega328p');
  await select(page, 'Rounding').selectOption('tone');
  await enter(page, 'Frequency', '30');
  await expect(page.getByRole('alert')).toContainText('tone(30) gives 1953 Hz');
  // tone() wrote Timer2, but pin 9 is Timer1's.
  await openTab(page, 'Registers');
  await button(page, 'Edit registers').click();
  await enter(page, 'OCR1A', '0');
  await expect(figures(page)).toContainText('The pin gives1.9531 kHz');
});

test('channels are added and removed, and a conflict leads to its step', async ({ page }) => {
  await page.goto('/');
  await openTone(page, 'rp2040', '125 MHz', '440 Hz');
  await button(page, 'Add channel').click();
  await enter(page, 'Frequency', '660');
  await expect(lanes(page)).toHaveText(['ticks', 'pwm0', 'pwm2']);
  await select(page, 'Channel').selectOption('1');
  await button(page, 'pwm0').click();
  await expect(field(page, 'Frequency')).toHaveValue('440 Hz');
  await openTab(page, 'Problems');
  await page
    .getByRole('tabpanel')
    .getByRole('button', { name: /step 1/ })
    .click();
  await expect(field(page, 'Frequency')).toHaveValue('660 Hz');
  await expect(page.getByRole('alert')).toContainText('share slice 0');
  await button(page, 'pwm0').click();
  await button(page, 'Remove channel').click();
  await expect(lanes(page)).toHaveText(['ticks', 'pwm1']);
  await expect(figures(page)).toContainText('asked 660.00 Hz');
});

test('registers are edited by hand, under the ramp of their counter', async ({ page }) => {
  await page.goto('/');
  await openTone(page, 'stm32', '72 MHz', '1 kHz');
  await openTab(page, 'Registers');
  await button(page, 'Edit registers').click();
  await enter(page, 'PSC', '71');
  await enter(page, 'ARR', '0x10000');
  await expect(field(page, 'ARR')).toHaveAccessibleDescription(/does not fit the 16 bits/);
  await enter(page, 'ARR', '99');
  await enter(page, 'CCR', '25');
  await expect(figures(page)).toContainText(/10\.000 kHz.*25\.00 %/);
  await button(page, 'Counter').click();
  await expect(page.getByRole('img', { name: 'Counter: 0 to 99, compare 25' })).toBeVisible();
  await select(page, 'Add a register').selectOption('CMS');
  await enter(page, 'CMS', '1');
  // Up and down, a period is 2 × ARR.
  await expect(figures(page)).toContainText('5.0505 kHz');
  await expect(page.getByRole('img', { name: 'Counter: 0 to 99 and back, compare 25' })).toBeVisible();
});

test('the MT3620 has a second state, and the comparison takes another chip', async ({ page }) => {
  await page.goto('/');
  await openTone(page, 'mt3620', '2 MHz', '1 kHz');
  await button(page, 'Second state…').click();
  await enter(page, 'Its frequency', '2 kHz');
  await enter(page, 'Duty', '25');
  await openTab(page, 'Registers');
  // 500 ticks on and 500 off.
  await expect(page.getByRole('tabpanel')).toContainText('PARAM_S1  0x01F401F4');
  await button(page, 'Remove the second state').click();

  await enter(page, 'Frequency', '2 kHz');
  await openTab(page, 'Compare chips');
  await expect(page.getByRole('row', { name: /PCA9685/ })).toContainText('out of range');
  await button(page, 'Raspberry Pi').click();
  await expect(figures(page)).toContainText('25000 a period');
});

test('a Linux board takes a chip with its driver, and shows its registers', async ({ page }) => {
  await page.goto('/');
  await openProject(page, {
    kind: 'script',
    kernel: '6.12',
    chips: [{ chip: 'ideal', channels: 1 }],
    script:
      'cd /sys/class/pwm/pwmchip0; echo 0 >export; echo 20000000 >pwm0/period; echo 1 >pwm0/enable; sleep 1',
  });
  await openTab(page, 'Board');
  await page
    .getByRole('region', { name: 'Chip 0' })
    .getByLabel('Chip', { exact: true })
    .selectOption('pca9685');
  await expect(select(page, 'Rounding')).toHaveValue('linux');
  await expect(select(page, 'Channels')).toHaveValue('16');
  // The data sheet's formula gives 121 for 50 Hz.
  await expect(page.getByRole('group', { name: 'Registers' })).toContainText('PRE_SCALE 0x79');
});
