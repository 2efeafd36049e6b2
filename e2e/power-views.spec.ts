import type { Page } from '@playwright/test';
import { pitchOf } from '../src/core/sound/testing';
import { button, expect, openProject, openTab, test } from './app';
import { installRecorder, peakOf, RATE, recording, trimmed } from './recorder';

const log = (page: Page) => page.getByRole('group', { name: 'Events' });
const current = (page: Page) => log(page).locator('[aria-current=true]');
const timer = (page: Page) => page.getByRole('timer');
const why = (page: Page) => page.getByRole('complementary', { name: 'Why is this on?' });
const nodes = (page: Page) => page.getByRole('group', { name: 'Parts' }).getByRole('button');
const node = (page: Page, name: string) => page.getByRole('button', { name: new RegExp(`^${name}, `) });
const speed = (page: Page) => page.getByLabel('Speed');
const position = async (page: Page) => parseFloat((await timer(page).textContent())!);

async function openExample(page: Page, name: string) {
  await button(page, 'Examples').click();
  await page.getByRole('dialog').getByRole('region', { name: 'Power' }).getByRole('button', { name }).click();
  await openTab(page, 'Event log');
  await expect(log(page)).toBeVisible();
}

async function openBoard(page: Page, board: object) {
  await openProject(page, { kind: 'power', sequences: [], ...board });
  await expect(log(page)).toBeVisible();
}

/** Moves the pointer over a lane, at a share of the run, which starts a fiftieth into the plot. */
async function hover(page: Page, lane: string, share: number) {
  const name = (await page.locator('.lane-names:visible').getByTitle(lane, { exact: true }).boundingBox())!;
  const plot = (await page.locator('.surface:visible').boundingBox())!;
  await page.mouse.move(plot.x + (plot.width * (share + 0.02)) / 1.02, name.y + name.height / 2);
}

async function click(page: Page, lane: string, share: number) {
  await hover(page, lane, share);
  await page.mouse.down();
  await page.mouse.up();
}

const rail = (name: string, more = {}) => ({ type: 'regulator', name, voltage: '3.3 V', ...more });

test.beforeEach(async ({ page }) => {
  await installRecorder(page);
  await page.goto('/');
});

test('a rail says why it is on, from its lane and from its node', async ({ page }) => {
  await openExample(page, 'QCA6390');
  await click(page, 'vddio', 0.6);
  await expect(why(page).getByRole('listitem').getByRole('button')).toHaveText(
    [
      'unit regulators-enable',
      'unit bluetooth-enable',
      'device bluetooth',
      'unit wlan-enable',
      'device wifi',
    ].map((holder) => `held by ${holder}`),
  );
  await openTab(page, 'Power tree');
  await expect(node(page, 'regulators-enable')).toHaveAccessibleName(/unit: on, count 2/);
  await click(page, 'bt_en', 0.8);
  await expect(node(page, 'regulators-enable')).toHaveAccessibleName(/count 1/);
  await node(page, 'vddaon').press('Enter');
  await expect(why(page)).toContainText('Why is vddaon on?');
  await expect(why(page)).toContainText('device wifi');
  await expect(why(page)).not.toContainText('bluetooth');
  await click(page, 'bt_en', 0.98);
  await expect(why(page)).toContainText('vddaon is off');
});

test('the enlarged details show the whole tree', async ({ page }) => {
  await page.setViewportSize({ width: 1440, height: 900 });
  await openExample(page, 'QCA6390');
  await openTab(page, 'Power tree');
  const hidden = () =>
    page.getByRole('group', { name: 'Parts' }).evaluate((graph) => graph.scrollHeight - graph.clientHeight);
  expect(await hidden()).toBeGreaterThan(0);
  await button(page, 'Enlarge the details').click();
  await expect.poll(hidden).toBe(0);
});

test('log, scope and editor point at the same run of a sequence that runs twice', async ({ page }) => {
  const steps = [
    { action: 'enable', resource: 'led' },
    { action: 'wait', time: '10 ms' },
    { action: 'disable', resource: 'led' },
  ];
  await openBoard(page, {
    resources: [{ type: 'gpio', name: 'led' }],
    sequences: [{ name: 'blink', steps }],
    scenario: ['0 ms', '30 ms'].map((at) => ({ action: 'run', sequence: 'blink', at })),
  });
  await click(page, 'led', 35 / 44);
  await expect(current(page)).toContainText('0.030000] led: logical 1');
  expect(await position(page)).toBeCloseTo(35, 0);
  await expect(button(page, 'Enable led')).toHaveAttribute('aria-expanded', 'true');

  await log(page).getByRole('row').filter({ hasText: '0.040000] blink: disable led' }).click();
  await expect(button(page, 'Disable led')).toHaveAttribute('aria-expanded', 'true');
  const plot = (await page.locator('.surface:visible').boundingBox())!;
  const mark = (await page.locator('.mark:visible').boundingBox())!;
  expect((mark.x - plot.x) / plot.width).toBeCloseTo((40 / 44 + 0.02) / 1.02, 2);
  expect(await current(page).textContent()).toBe('[    0.040000] blink: disable led');
});

test('Step goes event by event, both ways, and the tree follows within one instant', async ({ page }) => {
  await openBoard(page, {
    resources: [rail('a'), rail('b')],
    scenario: ['a', 'b'].map((resource) => ({ action: 'enable', resource, at: '1 ms' })),
  });
  for (const [name, row] of [
    ['Step', 2],
    ['Step', 3],
    ['Step', 4],
    ['Step back', 3],
  ] as const) {
    await button(page, name).click();
    await expect(current(page)).toHaveAttribute('aria-rowindex', String(row));
  }
  await log(page).getByText('a: enabled by').click();
  await openTab(page, 'Power tree');
  await expect(node(page, 'a')).toHaveAccessibleName(/enabled · 3.3 V, count 1/);
  await expect(node(page, 'b')).toHaveAccessibleName(/disabled · 0 V, count 0/);
  await button(page, 'Rewind').click();
  await expect(node(page, 'a')).toHaveAccessibleName(/disabled · 0 V/);
  await expect(button(page, 'Step back')).toBeDisabled();
});

test('Play runs slowly from the playhead, the views follow, and Stop rests there', async ({ page }) => {
  await openExample(page, 'QCA6390');
  await expect(speed(page).locator(':checked')).toHaveText('20× slower');
  await expect(page.getByRole('slider', { name: 'Volume' })).toBeHidden();
  await click(page, 'bt_en', 0.45);
  await openTab(page, 'Power tree');
  await expect(node(page, 'wifi')).toHaveAccessibleName(/: off/);
  await button(page, 'Play').click();
  expect(await position(page)).toBeGreaterThan(130);
  await expect(node(page, 'wifi')).toHaveAccessibleName(/: on/);
  await openTab(page, 'Event log');
  await expect(current(page)).toContainText(/0\.(16|22)0000\]/);
  await button(page, 'Stop').click();
  expect(await position(page)).toBeGreaterThanOrEqual(160);
  expect(await page.evaluate(() => window.contexts)).toBe(0);
});

test('a zoomed scope keeps the playhead in sight', async ({ page }) => {
  await openExample(page, 'QCA6390');
  for (let turn = 0; turn < 4; turn++) await button(page, 'Zoom in').click();
  await speed(page).selectOption({ label: '5× slower' });
  await button(page, 'Play').click();
  await expect(page.getByRole('group', { name: /^Scope, from 2\d\d\.\d+ ms/ })).toBeVisible();
});

test('an active-low line shows its logical value and its pin level', async ({ page }) => {
  await openExample(page, 'Two hubs');
  await expect(page.locator('.asserted')).toHaveCount(2);
  await openTab(page, 'Power tree');
  const reading = page.getByRole('group', { name: 'Under the pointer' });
  await click(page, 'hub1_reset', 0.12);
  await expect(reading).toContainText(/pin low.*1, asserted/);
  await expect(node(page, 'hub1_reset')).toContainText('logical 1 · pin low');
  await click(page, 'hub1_reset', 0.6);
  await expect(reading).toContainText(/pin high.*0, inactive/);
  await expect(node(page, 'hub1_reset')).toContainText('logical 0 · pin high');
  await expect(node(page, 'hub1')).toContainText('suspended');
});

test('an error is marked in words, and an RC load has its lane', async ({ page }) => {
  const channel = { chip: 'mt3620', clock: '2 MHz', rounding: 'nearest', polarity: 'normal' };
  await openBoard(page, {
    resources: [
      rail('a'),
      { type: 'pwm', name: 'dac', ...channel, frequency: '1 kHz', duty: '50 %', load: { type: 'rc' } },
    ],
    scenario: [{ action: 'disable', resource: 'a' }],
  });
  await expect(
    log(page)
      .getByText(/^(error|warning)$/)
      .first(),
  ).toBeVisible();
  await expect(page.getByRole('region', { name: 'Scope' })).toContainText('dac RC');
});

test('a board of a thousand parts shows the neighbourhood of the chosen one', async ({ page }) => {
  const resources = Array.from({ length: 1000 }, (_, n) =>
    rail(`r${n}`, n ? { supply: `r${(n - 1) >> 2}` } : {}),
  );
  await openBoard(page, { resources, scenario: [{ action: 'enable', resource: 'r999' }] });
  await openTab(page, 'Power tree');
  await expect(nodes(page)).toHaveCount(60);
  await expect(node(page, 'r999')).toBeHidden();
  await page.getByLabel('Around').selectOption({ label: 'r999 (regulator)' });
  await expect(node(page, 'r999')).toBeInViewport();
  await expect(node(page, 'r249')).toBeVisible();
});

test('the beeper is heard at its pitches at real speed, and muted at any other', async ({ page }) => {
  await openExample(page, 'Beeper');
  await expect(speed(page).locator(':checked')).toHaveText('Real speed');
  await expect(page.getByRole('slider', { name: 'Volume' })).toBeVisible();
  const playThrough = async () => {
    await button(page, 'Play').click();
    await expect(button(page, 'Stop')).toBeVisible();
    await expect(button(page, 'Play')).toBeVisible({ timeout: 15_000 });
    return recording(page);
  };
  const samples = trimmed(await playThrough());
  for (const [start, hertz] of [
    [0, 1000],
    [0.7, 1250],
    [1.1, 1600],
    [1.5, 2000],
  ] as const) {
    const tone = samples.slice(Math.round((start + 0.1) * RATE), Math.round((start + 0.3) * RATE));
    expect(pitchOf(tone)).toBeCloseTo(hertz, 0);
  }
  await speed(page).selectOption({ label: '2× faster' });
  await expect(page.getByText('Muted')).toBeVisible();
  expect(peakOf(await playThrough())).toBeLessThan(1e-4);
});
