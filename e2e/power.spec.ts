import type { Page } from '@playwright/test';
import { button, enter, expect, field, openTab, picture, test } from './app';

const log = (page: Page) => page.getByRole('group', { name: 'Events' });
const event = (page: Page, text: string) => log(page).getByRole('row').filter({ hasText: text }).first();

test.beforeEach(async ({ page }) => {
  await page.goto('/');
  await openTab(page, 'Power');
  await openTab(page, 'Event log');
  await expect(event(page, 'enable vled')).toContainText('0.010000]');
});

test('a step moved by keyboard changes the trace', async ({ page }) => {
  const before = await picture(page);
  await button(page, 'Move Enable vled').press('ArrowUp');
  await expect(button(page, 'Move Enable vled')).toBeFocused();
  await expect(event(page, 'enable vled')).toContainText('0.000000]');
  expect(await picture(page)).not.toBe(before);
});

test('a step moved by pointer changes the trace', async ({ page }) => {
  const before = await picture(page);
  const target = (await button(page, 'Move Enable vdd').boundingBox())!;
  await button(page, 'Move Enable bl_en').hover();
  await page.mouse.down();
  await page.mouse.move(target.x + 10, target.y + 10, { steps: 12 });
  await page.mouse.up();
  await expect(event(page, 'enable bl_en')).toContainText('0.000000]');
  expect(await picture(page)).not.toBe(before);
});

test('selecting a step marks its moment, which a delay before it moves', async ({ page }) => {
  const markAt = async () => (await page.locator('.scope:visible .mark').boundingBox())!.x;
  await button(page, 'Enable vdd').click();
  const zero = await markAt();
  await button(page, 'Enable vled').click();
  const ten = await markAt();
  await button(page, 'Enable pwm').click();
  expect(((await markAt()) - zero) / (ten - zero)).toBeCloseTo(2.2, 1);
  await enter(page, 'Delay before', '3');
  await expect(event(page, 'enable pwm')).toContainText('0.025000]');
});

test('a step that names a missing resource is a problem at that step', async ({ page }) => {
  await openTab(page, 'Resources');
  await page.getByRole('button', { name: /^Regulator vled/ }).click();
  await button(page, 'Remove').click();
  await expect(page.getByText('Stale')).toBeVisible();
  await openTab(page, 'Problems');
  await page.getByRole('button', { name: /power-on.*step 3/ }).click();
  await expect(page.getByLabel('Resource', { exact: true })).toHaveAttribute('aria-invalid', 'true');
  await expect(page.getByRole('alert').first()).toContainText('There is no resource "vled"');
});

test('a new resource and a new sequence reach the scope, and a rename carries its uses', async ({ page }) => {
  await openTab(page, 'Resources');
  await button(page, 'Add clock').click();
  await openTab(page, 'Steps');
  await button(page, 'Add sequence').click();
  await button(page, 'Add enable').last().click();
  await page.getByLabel('Resource', { exact: true }).selectOption('clk1');
  await openTab(page, 'Resources');
  await page.getByRole('button', { name: /^Clock clk1/ }).click();
  await enter(page, 'Name', 'vdd');
  await expect(field(page, 'Name')).toHaveValue('clk1');
  await enter(page, 'Name', '<b>ref</b>');
  await expect(page.getByRole('region', { name: 'Scope' })).toContainText('<b>ref</b>');
  await expect(event(page, 'enable <b>ref</b>')).toContainText('0.087000]');
});
