import type { Page } from '@playwright/test';
import { button, enter, expect, field, openProject, openTab, test } from './app';

const EMPTY = { kind: 'power', resources: [], sequences: [], scenario: [] };
const SMALL = {
  ...EMPTY,
  resources: [{ type: 'regulator', name: 'vdd', voltage: '3.3 V' }],
  sequences: [{ name: 'up', steps: [{ action: 'enable', resource: 'vdd' }] }],
  scenario: [{ action: 'run', sequence: 'up' }],
};

const board = (page: Page) => page.getByRole('region', { name: 'Board' });
const row = (page: Page, name: RegExp) => board(page).getByRole('button', { name });
const pick = (page: Page, name: string, option: string) =>
  board(page).getByRole('combobox', { name, exact: true }).selectOption(option);
const json = (page: Page) => field(page, 'Project JSON');
const textOf = (project: object) =>
  JSON.stringify({ format: 'tickscope', version: 1, name: 'Opened', ...project });

async function press(page: Page, ...names: string[]) {
  for (const name of names) await button(page, name).click();
}

async function type(page: Page, text: string) {
  await json(page).press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
}

test.beforeEach(({ page }) => page.goto('/'));

test('a pwrseq board is built from nothing in forms, and a fault is put in', async ({ page }) => {
  await openProject(page, EMPTY);
  await openTab(page, 'Resources');
  await press(page, 'Add regulator');
  await openTab(page, 'Devices');
  await press(page, 'Add pwrseq provider');
  await row(page, /^Unit unit1/).click();
  await board(page)
    .getByRole('region', { name: 'enable' })
    .getByRole('button', { name: 'Add enable' })
    .click();
  await press(page, 'Add domain provider', 'Add device', 'More settings');
  await pick(page, 'Domains', 'domain1');
  await pick(page, 'Supplies', 'ldo1');
  await pick(page, 'Target', 'target1');
  await row(page, /^Provider pmu1/).click();
  await row(page, /^Target target1/).click();
  await field(page, 'Name').last().fill('wlan');
  await page.keyboard.press('Enter');
  await expect(row(page, /^Device device1 · target wlan/)).toBeVisible();

  await openTab(page, 'Scenario');
  await press(page, 'Add power on');
  await expect(page.getByRole('row').filter({ hasText: 'target wlan is ready' })).toContainText('device1');
  await press(page, 'others…', 'Add fail');
  await pick(page, 'Part', 'pmu1');
  await pick(page, 'Errno', 'EBUSY');
  await press(page, 'Move up');
  await expect(board(page).getByRole('alert')).toContainText('enable of "unit1" failed with EBUSY');
});

test('a delay unfolds its range, and is plain again without one', async ({ page }) => {
  await openProject(page, SMALL);
  await openTab(page, 'JSON');
  await press(page, 'Add wait');
  await expect(field(page, 'Greatest')).toBeHidden();
  await press(page, 'Range of Time');
  await enter(page, 'Greatest', '12');
  await expect(json(page)).toContainText('"time": { "typical": "10 ms", "greatest": "12 ms" }');
  await enter(page, 'Greatest', '');
  await expect(json(page)).toContainText('"time": "10 ms"');
});

test('typed JSON applies, and its problems are marked at their place', async ({ page }) => {
  await openProject(page, SMALL);
  await openTab(page, 'JSON');
  const mark = page.locator('.cm-lintRange-error');
  await type(page, textOf(SMALL).replaceAll('vdd', 'vio'));
  await expect(button(page, 'Enable vio')).toBeVisible();
  await type(page, textOf(SMALL).replace('3.3 V', 'high'));
  await expect(mark).toHaveText('"voltage":"high"');
  await type(page, textOf(SMALL).replace('"name":"up"', '"name":7'));
  await expect(mark).toHaveText('"name":7');
  await type(page, textOf(SMALL).replace('"up"', 'oops'));
  await expect(mark).toHaveText('oops');
});

test('text that does not parse outlives tabs and form edits, until the user chooses', async ({ page }) => {
  await openProject(page, SMALL);
  await openTab(page, 'JSON');
  await type(page, '{ "half');
  await openTab(page, 'PWM');
  await openTab(page, 'Power');
  await openTab(page, 'Event log');
  await press(page, 'Add wait');
  await openTab(page, 'JSON');
  await expect(json(page)).toHaveText('{ "half');

  await type(page, textOf(SMALL).replaceAll('vdd', 'vio'));
  await expect(page.locator('.cm-lint-marker')).toBeHidden();
  await expect(button(page, 'Wait 10 ms')).toBeVisible();
  await press(page, 'Keep this text');
  await expect(button(page, 'Enable vio')).toBeVisible();

  await type(page, '[');
  await press(page, 'Discard this text');
  await expect(json(page)).toContainText('"resource": "vio"');
});

test('a large board shows a page of rows, and a problem leads to its own', async ({ page }) => {
  const resources = Array.from({ length: 1000 }, (_, index) => ({ type: 'gpio', name: `line${index}` }));
  const scenario = Array.from({ length: 10_000 }, (_, index) => ({
    action: 'enable',
    resource: index === 7777 ? 'lost' : `line${index % 1000}`,
  }));
  await openProject(page, { ...EMPTY, resources, scenario });
  await page.getByRole('button', { name: /scenario action 7778/ }).click();
  await expect(board(page).getByRole('combobox', { name: 'Resource' })).toBeInViewport();
  await expect(board(page).getByRole('listitem')).toHaveCount(40);
  await button(page, 'Move Enable line760').press('ArrowUp');
  await expect(button(page, 'Move Enable line760')).toBeFocused();

  await openTab(page, 'Resources');
  await field(page, 'Find in Resources').fill('line99');
  await expect(board(page).getByRole('listitem')).toHaveCount(11);
  await page.getByRole('button', { name: /scenario action 7778/ }).click();
  await expect(button(page, 'Enable lost')).toHaveAttribute('aria-expanded', 'true');
});

test('a backlight is made in forms, and its slider reruns the board', async ({ page }) => {
  await openProject(page, { ...EMPTY, scenario: [{ action: 'wait', time: '5 ms' }] });
  await openTab(page, 'Devices');
  await press(page, 'Add device');
  await pick(page, 'Driver', 'pwm-backlight');
  await press(page, 'More driver settings');
  await enter(page, 'Levels', '0 1 2 8');
  await openTab(page, 'Event log');
  await expect(page.getByText('running at 1 kHz, 25.0 %')).toBeVisible();
  await page.getByRole('slider', { name: 'Brightness slider' }).press('ArrowLeft');
  await expect(board(page).getByText('1 of 3: on for 125 µs, 12.5 %')).toBeVisible();
  await expect(page.getByText('running at 1 kHz, 12.5 %')).toBeVisible();

  await openTab(page, 'Scenario');
  await press(page, 'Add set');
  await page.getByRole('slider', { name: 'Value slider' }).press('End');
  await expect(page.getByText('running at 1 kHz, 100.0 %')).toBeVisible();
});
