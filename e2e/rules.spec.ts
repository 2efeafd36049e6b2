import type { Page } from '@playwright/test';
import { falls, high, range, rises } from '../src/core/power/rules/testing';
import { gpio, off, on, regulator, wait } from '../src/core/power/testing';
import { button, choose, enter, expect, field, openProject, openTab, test } from './app';

const board = (page: Page) => page.getByRole('region', { name: 'Board' });
const details = (page: Page) => page.getByRole('region', { name: 'Details' });
const rulesTab = (page: Page) => details(page).getByRole('tab', { name: 'Rules' });
const editRules = (page: Page) => board(page).getByRole('tab', { name: 'Rules' }).click();
const results = (page: Page) => page.getByRole('table', { name: 'Rule results' }).locator('tbody tr');
const result = (page: Page, text: string) => results(page).filter({ hasText: text });
const cells = (page: Page, text: string) => result(page, text).getByRole('cell');
const status = (page: Page, name: string) => page.getByRole('status', { name, exact: true });
const failures = (page: Page) => page.getByRole('group', { name: 'Failures' }).locator('tr[aria-current]');
const marked = (page: Page) => board(page).locator('[data-severity=error] > .item-head .item-summary');
const pick = (page: Page, name: string, option: string) =>
  board(page).getByRole('combobox', { name, exact: true }).selectOption(option);

/** The captions of the dimension lines in the scope's last drawing. */
const captions = (page: Page) =>
  expect.poll(async () =>
    ((await page.locator('.scope:visible canvas').getAttribute('data-texts')) ?? '')
      .split('\n')
      .filter((text) => text.includes('needs')),
  );

/** vdd passes 90 % after 1.8 ms, or at worst after 9 ms. */
const RESOURCES = [regulator('vdd', { ramp: range(1, 2, 10) }), regulator('io'), gpio('en')];
const AFTER_VDD = { kind: 'delay', from: rises('vdd'), to: rises('en'), min: '5 ms', source: 'Table 7' };
const SENTENCE = 'en rises at least 5 ms after vdd rises past 90 %';
const RAMP = { kind: 'ramp', signal: 'vdd', start: '10 %', end: '90 %', min: '0.5 ms' };
const cycle = (pause: string) => [
  on('vdd'),
  wait(pause),
  on('en'),
  wait('20 ms'),
  off('en'),
  off('vdd'),
  wait('20 ms'),
];

const open = (page: Page, scenario: object[], rules: object[], more = {}) =>
  openProject(page, { kind: 'power', resources: RESOURCES, sequences: [], scenario, rules, ...more });

test.beforeEach(async ({ page }) => {
  await page.addInitScript(() => {
    const context = CanvasRenderingContext2D.prototype;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- they are applied to their own context
    const { clearRect, fillText } = context;
    context.clearRect = function (...area) {
      if (area[1] === 0) this.canvas.dataset.texts = '';
      clearRect.apply(this, area);
    };
    context.fillText = function (...text) {
      this.canvas.dataset.texts += `${text[0]}\n`;
      fillText.apply(this, text);
    };
  });
  await page.goto('/');
});

test('a broken rule is listed, drawn at each occurrence, and marks its step', async ({ page }) => {
  await open(
    page,
    [...cycle('4 ms'), ...cycle('6 ms')],
    [RAMP, AFTER_VDD, { kind: 'width', of: high('io'), min: '1 ms' }],
  );
  await expect(details(page).getByRole('tab').first()).toHaveText('Rules 1 broken');
  await expect(results(page).first().getByRole('cell')).toHaveText([
    '✕ broken',
    `${SENTENCE}Broken 2 times.Table 7`,
    '≥ 5 ms',
    '2.2 ms',
    '-2.8 ms',
    '-10 ms',
  ]);
  await expect(result(page, 'not exercised')).toContainText('io is never above 90 %');
  await captions(page).toEqual(['2.2 ms, needs at least 5 ms', '4.2 ms, needs at least 5 ms']);

  await result(page, SENTENCE).click();
  await expect(marked(page)).toHaveText('Wait 4 ms');
  await captions(page).toEqual(['2.2 ms, needs at least 5 ms']);
  await result(page, 'from 10 % to 90 %').getByRole('button').press('Enter');
  await captions(page).toContain('1.6 ms, needs at least 500 µs');
  await editRules(page);
  await expect(marked(page)).toHaveText(`Delay ${SENTENCE}`);
});

test('a rule that breaks only at worst case is plain to see, and has its own timeline', async ({ page }) => {
  await open(page, cycle('10 ms'), [RAMP, AFTER_VDD]);
  await expect(rulesTab(page)).toHaveText('Rules 1 broken at worst case');
  await expect(cells(page, SENTENCE)).toContainText(['breaks at worst case', '8.2 ms', '+3.2 ms', '-4 ms']);
  await openTab(page, 'Problems');
  await expect(details(page)).toContainText(`Broken at worst case: ${SENTENCE}`);
  await button(page, 'scenario action 2').click();
  await expect(marked(page)).toHaveText('Wait 10 ms');

  await choose(page, 'Worst case');
  await expect(status(page, 'Run on show')).toContainText(SENTENCE);
  await expect(status(page, 'Run on show')).toContainText('the ramp of vdd 10 ms (typically 2 ms)');
  await captions(page).toEqual(['1 ms, needs at least 5 ms']);
  await enter(page, 'Time', '12');
  await captions(page).toEqual(['3 ms, needs at least 5 ms']);
  await rulesTab(page).click();
  await result(page, 'from 10 % to 90 %').click();
  await expect(status(page, 'Run on show')).toContainText('the ramp of vdd 1 ms');
  await captions(page).toEqual(['800 µs, needs at least 500 µs']);
  await choose(page, 'Typical');
  await expect(status(page, 'Run on show')).toBeHidden();
  await captions(page).toEqual(['1.6 ms, needs at least 500 µs']);
});

test('a worst margin that is not exact says so', async ({ page }) => {
  // Whether vdd gets to 90 % before it is cut depends on its ramp.
  const blips = Array.from({ length: 14 }, () => [on('vdd'), wait('5 ms'), off('vdd'), wait('5 ms')]).flat();
  await open(page, blips, [RAMP]);
  await expect(results(page)).toContainText('The worst margin is partial');
});

test('Fix shows what it changed, and is undone', async ({ page }) => {
  const solvers: string[] = [];
  page.on('worker', (worker) => worker.url().includes('fix') && solvers.push(worker.url()));
  await open(page, cycle('10 ms'), [AFTER_VDD]);
  await expect(rulesTab(page)).toContainText('broken at worst case');
  expect(solvers).toEqual([]);
  await button(page, 'Fix waits').click();
  await expect(status(page, 'Fix')).toContainText('1 wait changed. 4 ms lost.');
  await expect(status(page, 'Fix').getByRole('listitem')).toHaveText(
    `scenario action 2 10 ms → 14 msSet by rule 1: ${SENTENCE}`,
  );
  await expect(cells(page, SENTENCE)).toContainText(['holds', '12.2 ms', '+7.2 ms', '0 s']);
  expect(solvers).toHaveLength(1);

  await editRules(page);
  await enter(page, 'Sleep overrun', '1');
  await button(page, 'Undo fix').click();
  await expect(cells(page, SENTENCE)).toContainText(['breaks at worst case', '8.2 ms']);
  await expect(field(page, 'Sleep overrun')).toHaveValue('1 ms');
});

test('Fix links to the rules that conflict', async ({ page }) => {
  await open(page, cycle('10 ms'), [
    AFTER_VDD,
    { kind: 'delay', from: rises('vdd', '0 %'), to: rises('en'), max: '12 ms' },
  ]);
  await button(page, 'Fix waits').click();
  await expect(status(page, 'Fix').getByRole('listitem')).toContainText([SENTENCE, 'at most 12 ms']);
  await status(page, 'Fix').getByRole('button', { name: 'rule 2' }).click();
  await expect(field(page, 'At most')).toHaveValue('12 ms');
  await enter(page, 'At most', '15');
  await expect(status(page, 'Fix')).toBeHidden();
});

test('Fix links to the steps that are out of order', async ({ page }) => {
  await open(page, [on('en'), wait('1 ms'), on('vdd')], [AFTER_VDD]);
  await button(page, 'Fix waits').click();
  await expect(status(page, 'Fix')).toContainText('out of order');
  await status(page, 'Fix').getByRole('button', { name: 'scenario action 3' }).click();
  await expect(button(page, 'Enable vdd')).toHaveAttribute('aria-expanded', 'true');
});

test('every kind of rule is made in a form, and follows a renamed signal', async ({ page }) => {
  await open(page, cycle('10 ms'), []);
  await expect(rulesTab(page)).toBeHidden();
  await editRules(page);
  for (const kind of ['order', 'delay', 'width', 'spacing', 'requires', 'ramp', 'difference'])
    await button(page, `Add ${kind}`).click();
  await openTab(page, 'Resources');
  await page.getByRole('button', { name: /^Regulator vdd/ }).click();
  await enter(page, 'Name', '<b>');
  await editRules(page);
  await expect(board(page).getByRole('list', { name: 'Rules' }).locator('code')).toHaveText([
    '<b> rises past 90 % before io rises past 90 %',
    'io rises past 90 % at least 1 ms after <b> rises past 90 %',
    '<b> stays above 90 % for at least 1 ms',
    '<b> rises past 90 % at least 1 ms before or after io rises past 90 %',
    'io is above 90 % only while <b> is above 90 %',
    '<b> rises from 10 % to 90 % in at most 10 ms',
    'io never exceeds <b> by more than 300 mV',
  ]);
  await expect(results(page)).toHaveCount(7);
});

test('a form has thresholds for rails only, a severity and a source', async ({ page }) => {
  await open(page, cycle('10 ms'), [{ kind: 'order', from: rises('vdd'), to: falls('io', '20 %') }]);
  await editRules(page);
  await board(page)
    .getByRole('button', { name: /^Order/ })
    .click();
  await pick(page, 'Then', 'en');
  await expect(field(page, 'Threshold')).toHaveCount(1);
  await enter(page, 'Threshold', '99 V');
  await expect(board(page).getByRole('alert')).toContainText('The rail never reaches 99 V');
  await expect(button(page, 'Fix waits')).toBeDisabled();
  await enter(page, 'Threshold', '50 %');
  await enter(page, 'Source', 'Figure 3');
  await choose(page, 'Recommended');
  await pick(page, 'Kind', 'Delay');
  await enter(page, 'At least', '30');
  await expect(results(page).getByRole('cell')).toContainText([
    'broken',
    'en falls at least 30 ms after vdd rises past 50 %Recommended. Figure 3',
    '29 ms',
  ]);
  await openTab(page, 'Problems');
  await expect(details(page).locator('.severity')).toHaveText(['warning']);
});

test('a rule is started from the cursors, each on its own lane', async ({ page }) => {
  await open(page, cycle('10 ms'), []);
  await button(page, 'Cursors').click();
  const plot = (await page.locator('.surface:visible').boundingBox())!;
  // The run lasts 55 ms, and starts a fiftieth into the plot.
  async function drag(cursor: string, lane: string, ms: number) {
    const name = (await page.locator('.lane-names:visible').getByTitle(lane, { exact: true }).boundingBox())!;
    await page.locator(`.cursor[data-name=${cursor}]`).hover();
    await page.mouse.down();
    await page.mouse.move(plot.x + (plot.width * (ms / 55 + 0.02)) / 1.02, name.y + name.height / 2);
    await page.mouse.up();
  }
  await drag('B', 'en', 20);
  await drag('A', 'vdd', 1);
  await button(page, 'Rule from cursors').click();
  await expect(page.getByRole('alert')).toContainText('Cursor B is on no edge of en');
  await drag('B', 'en', 10.2);
  await button(page, 'Rule from cursors').click();
  await expect(field(page, 'Threshold')).toHaveValue('50 %');
  await expect(results(page)).toContainText('en rises at least 9 ms after vdd rises past 50 %');
});

test('a sweep lists what each failure leaves, opens its run, and is void after an edit', async ({ page }) => {
  const steps = [on('io'), on('vdd'), wait('20 ms'), on('en'), wait('5 ms')];
  await open(
    page,
    [{ action: 'run', sequence: 'up' }, off('en'), wait('5 ms'), off('vdd')],
    [{ kind: 'requires', while: high('en'), needs: high('vdd') }],
    { sequences: [{ name: 'up', steps }] },
  );
  await openTab(page, 'Fault sweep');
  await button(page, 'Run sweep').click();
  await expect(status(page, 'Sweep')).toContainText(
    '5 failures tried: 1 with a newly broken rule, 2 with something',
  );
  await expect(failures(page).nth(3).getByRole('cell')).toHaveText([
    'disable of gpio en',
    '25 ms',
    '▲ en, io',
    '✕ 1: en is high only while vdd is above 90 %',
  ]);
  await failures(page).nth(3).click();
  await expect(status(page, 'Run on show')).toContainText('disable of gpio en fails at 25 ms');
  await expect(rulesTab(page)).toHaveText('Rules 1 broken');
  await button(page, 'Back to the clean run').click();
  await expect(rulesTab(page)).toHaveText('Rules 1 holding');

  await failures(page).first().click();
  await button(page, 'Wait 20 ms').click();
  await enter(page, 'Time', '21');
  await expect(status(page, 'Run on show')).toBeHidden();
  await expect(status(page, 'Sweep')).toContainText('The board has changed');
  await expect(failures(page)).toHaveCount(0);
});

test('a long sweep shows progress, leaves the page working, and can be cancelled', async ({ page }) => {
  await open(page, Array.from({ length: 1500 }, () => cycle('20 ms')).flat(), []);
  await openTab(page, 'Fault sweep');
  await button(page, 'Run sweep').click();
  await expect(status(page, 'Sweep')).toHaveText(/^[1-9]\d* of 6000 tried/);
  await openTab(page, 'Event log');
  await openTab(page, 'Fault sweep');
  await expect(page.getByRole('progressbar')).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(status(page, 'Sweep')).toContainText(/Cancelled after [1-9]\d* of 6000/);
  await expect.poll(() => page.workers()).toHaveLength(0);
});

test('the gallery has bugs to find', async ({ page }) => {
  await button(page, 'Examples').click();
  const bug = (group: string) =>
    page.getByRole('region', { name: group }).getByRole('button', { name: 'One board in fifty' });
  await expect(bug('Find the bug')).toBeVisible();
  await expect(bug('Power')).toHaveCount(0);
  await bug('Find the bug').click();
  await expect(rulesTab(page)).toContainText('broken at worst case');
});

test('the workers load from a sub-path', async ({ page, site }) => {
  const folders = new Set<string>();
  page.on('worker', (worker) => folders.add(new URL('.', worker.url()).pathname));
  await page.context().route('**/class/power/**', async (route) => {
    const path = route.request().url().split('/class/power/')[1]!;
    await route.fulfill({ response: await route.fetch({ url: new URL(path, site).href }) });
  });
  await page.goto('/class/power/');
  await open(page, cycle('10 ms'), [AFTER_VDD]);
  await expect(rulesTab(page)).toContainText('broken at worst case');
  await button(page, 'Fix waits').click();
  await expect(status(page, 'Fix')).toContainText('1 wait changed');
  await openTab(page, 'Fault sweep');
  await button(page, 'Run sweep').click();
  await expect(status(page, 'Sweep')).toContainText('4 failures tried');
  expect([...folders]).toEqual(['/class/power/assets/']);
});
