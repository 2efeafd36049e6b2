import type { Page } from '@playwright/test';
import { LESSONS } from '../src/content/lessons';
import { button, choose, enter, expect, field, openTab, test } from './app';
import { audit, auditDialog, auditTabs, tabRound } from './audit';

const scope = (page: Page) => page.getByRole('region', { name: 'Scope' });

async function openExample(page: Page, name: RegExp) {
  await button(page, 'Examples').click();
  await page.getByRole('dialog').getByRole('button', { name }).click();
}

async function unfold(page: Page, within = '.editor') {
  const folded = page.locator(`${within} button[aria-expanded=false]:visible:not(.item-summary)`);
  while ((await folded.count()) > 0) await folded.first().click();
}

const SCREENS = {
  desktop: { viewport: { width: 1280, height: 720 } },
  phone: { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true },
};

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(`axe on a ${screen}`, () => {
    test.use(options);
    test.slow();

    test('PWM, the scope and the dialogs of the header', async ({ page }) => {
      await page.goto('/');
      await button(page, 'Cursors').click();
      await unfold(page);
      await audit(page, 'PWM');
      await auditTabs(page, 'Details', '.details');
      for (const name of ['Signals', 'In words', 'Limitations', 'Examples', 'Export', 'Share'])
        await auditDialog(page, button(page, name));
      await auditDialog(page, page.getByRole('button', { name: /^Projects/ }));
      if (screen === 'desktop') await auditDialog(page, button(page, 'Keys'));
      await enter(page, 'Duty', 'much');
      await page
        .getByRole('button', { name: /^Explain/ })
        .first()
        .click();
      await expect(scope(page)).toContainText('Stale');
      await audit(page, 'PWM with an error');
    });

    test('Linux', async ({ page }) => {
      await page.goto('/');
      await openTab(page, 'Linux');
      await enter(page, 'Command', 'echo 9 > /sys/class/pwm/pwmchip0/export');
      await expect(page.getByRole('log')).toContainText('ENODEV');
      await audit(page, 'Linux');
      await auditTabs(page, 'Details', '.details');
      await auditTabs(page, 'Editor', '.editor');
    });

    test('Learn', async ({ page }) => {
      await page.goto('/#learn');
      await expect(page.getByRole('list', { name: 'Lessons' })).toBeVisible();
      await audit(page, 'The course');
      for (const { id, pages } of LESSONS) {
        await page.goto(`/#learn/${id}`);
        // A challenge has the most controls.
        const at = pages.findLastIndex(({ challenge }) => challenge);
        await button(page, `Page ${at + 1}: ${pages[at]!.title}`).click();
        await expect(page.locator('.lesson-figure canvas')).toBeAttached();
        await audit(page, id, 'main');
      }
      await page.goto(`/#learn/${LESSONS[1]!.id}`);
      const at = LESSONS[1]!.pages.findIndex(({ prediction }) => prediction);
      await page.getByRole('button', { name: `Page ${at + 1}:` }).click();
      await audit(page, 'A prediction');
      await auditDialog(page, button(page, 'In words'));
    });

    test('Power', async ({ page }) => {
      await page.goto('/');
      await openExample(page, /The screen flashes/);
      await button(page, 'Fix waits').click();
      await choose(page, 'Worst case');
      await expect(page.locator('.review .callout')).toBeVisible();
      await scope(page).getByText('vdd', { exact: true }).first().click();
      await openTab(page, 'Fault sweep');
      await button(page, 'Run sweep').click();
      await page.getByRole('cell').first().click();
      await audit(page, 'Power');
      await auditTabs(page, 'Details', '.details');
      await auditTabs(page, 'Board', '.editor', async () => {
        for (const row of (await page.locator('.item-summary').all()).slice(0, 1)) await row.click();
        await unfold(page, '.item-body');
      });
      await auditDialog(page, button(page, 'Export as .dts'));
      await auditDialog(page, button(page, 'Import a device tree'), () =>
        field(page, 'Device tree source').fill('/ { a = <1?>; };'),
      );
      await openExample(page, /An imported board/);
      await expect(page.locator('.tree-report')).toBeVisible();
      await audit(page, 'An imported board');
      for (const view of await page.locator('.tree-report').getByRole('radio').all()) {
        await view.check();
        await audit(page, 'The report on a tree', '.details');
      }
    });
  });
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test('Tab goes all round each workspace with the focus in sight, and out of the terminal', async ({
  page,
}) => {
  await page.goto('/');
  await expect(scope(page)).toBeVisible();
  expect(await tabRound(page)).toEqual(expect.arrayContaining(['Play', 'In words']));

  await page.getByRole('tab', { name: 'PWM' }).press('ArrowRight');
  await expect(page.getByRole('log')).toContainText('The script ended');
  expect(await tabRound(page)).toEqual(expect.arrayContaining(['Script', 'Command', 'pwm_help']));
  const prompt = field(page, 'Command');
  await prompt.pressSequentially('ls /sy');
  await press(page, 'Tab');
  await expect(prompt).toHaveValue('ls /sys/');
  const { height } = (await prompt.boundingBox())!;
  await press(page, 'Shift+Enter', 'Shift+Enter');
  expect((await prompt.boundingBox())!.height).toBeGreaterThan(2 * height);
  await press(page, 'Escape', 'Tab');
  await expect(button(page, 'ls /sys/class/pwm')).toBeFocused();

  await page.getByRole('tab', { name: 'Linux' }).press('ArrowRight');
  await page.getByRole('tablist', { name: 'Details' }).getByRole('tab', { name: 'Rules' }).focus();
  await press(page, 'ArrowRight', 'ArrowRight');
  await page.getByRole('button', { name: /^vled, regulator/ }).press('Enter');
  await expect(page.locator('.why')).toContainText('vled');
  expect(await tabRound(page)).toEqual(expect.arrayContaining(['Move Enable vdd', 'Play']));
  await page.getByRole('tab', { name: 'Power tree' }).focus();
  await press(page, 'ArrowRight', 'ArrowRight');
  await expect(page.locator('.cm-content:visible')).toBeVisible();
  expect(await tabRound(page)).toContain('Add sequence');

  await page.goto('/#learn/duty');
  await expect(page.locator('.lesson-figure canvas')).toBeVisible();
  expect(await tabRound(page)).toEqual(expect.arrayContaining(['Next', 'In words']));
});

test('the keyboard moves and removes a step, and reads the result in words', async ({ page }) => {
  await page.goto('/');
  await openTab(page, 'Power');
  const words = page.getByRole('dialog', { name: 'The scope in words' });
  await button(page, 'In words').press('Enter');
  await expect(words).toContainText('0 s to 2 ms: rises from 0 V to 3.3 V.');
  await expect(words).toContainText('200 Hz, high for 60.00 %');
  await expect(words).toContainText('Goes high at 32 ms, low at 67 ms.');
  await press(page, 'Escape');
  await expect(button(page, 'In words')).toBeFocused();

  // Two places up, bl_en comes before the wait of 10 ms and the PWM.
  await button(page, 'Move Enable bl_en').press('ArrowUp');
  await press(page, 'Tab', 'Enter');
  await button(page, 'Move up').press('Enter');
  await expect(button(page, 'Move up')).toBeFocused();
  await press(page, 'w');
  await expect(words).toContainText('Goes high at 22 ms');
  await press(page, 'Escape', 'Tab', 'Tab', 'Enter');
  await expect(button(page, 'Enable pwm')).toBeFocused();

  await press(page, '+');
  const lanes = page.getByRole('group', { name: /^Scope, from/ });
  const before = await lanes.getAttribute('aria-label');
  await press(page, '.');
  await expect(lanes).not.toHaveAttribute('aria-label', before!);
});

test('in forced colours, what is chosen and the playhead still show', async ({ page }) => {
  await page.emulateMedia({ forcedColors: 'active', reducedMotion: 'reduce' });
  await page.goto('/');
  await openTab(page, 'Power');
  await expect(button(page, 'Step')).toBeVisible();
  const colours = (selector: string, property: string) =>
    page
      .locator(selector)
      .evaluateAll(
        (all, name) => new Set(all.map((one) => getComputedStyle(one).getPropertyValue(name))).size,
        property,
      );
  expect(await colours('.top [role=tab]', 'border-bottom-color')).toBe(2);
  expect(await colours('.power .segmented label', 'background-color')).toBe(2);
  expect(await colours('.power :is(.lanes, .playhead)', 'background-color')).toBe(2);
  await button(page, 'Play').click();
  expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
});
