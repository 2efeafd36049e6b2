import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { expect } from './app';

async function violations(page: Page, within: string, rule?: string): Promise<string[]> {
  // Parsing axe takes longer than running it, so a page is given it once.
  const axeSource = (await page.evaluate(() => 'axe' in window)) ? ';' : undefined;
  const axe = new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    .include(within)
    .options({ resultTypes: ['violations'], preload: false, rules: { 'target-size': { enabled: true } } });
  const { violations } = await (rule ? axe.withRules(rule) : axe).analyze();
  return violations.map(({ id, nodes: [node] }) => `${id}: ${node?.html} ${node?.failureSummary}`);
}

/** axe finds nothing in either theme, and nothing is wider than the screen. */
export async function audit(page: Page, name: string, within = 'html') {
  await page.waitForFunction(
    (selector) => [...document.querySelectorAll(selector)].every((part) => part.childElementCount > 0),
    '[role=tabpanel], main',
  );
  const found = await violations(page, within);
  const wasDark = await page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches);
  await page.emulateMedia({ colorScheme: wasDark ? 'light' : 'dark' });
  found.push(...(await violations(page, within, 'color-contrast')));
  const tooWide = await page.evaluate(() =>
    [document.documentElement, ...document.querySelectorAll('dialog, .editor, .board > .tab-panel')]
      .filter((part) => part.scrollWidth > part.clientWidth + 1)
      .map((part) => `too wide: ${part.tagName} ${part.className}`),
  );
  expect.soft([...found, ...tooWide], name).toEqual([]);
}

/** Each tab of a list in turn. */
export async function auditTabs(page: Page, list: string, within: string, visit?: () => Promise<void>) {
  const tabs = page.getByRole('tablist', { name: list }).getByRole('tab');
  await expect(tabs.first()).toBeVisible();
  for (const tab of await tabs.all()) {
    await tab.click();
    await visit?.();
    await audit(page, `${list}: ${await tab.innerText()}`, within);
  }
}

export async function auditDialog(page: Page, opener: Locator, visit?: () => Promise<void>) {
  await opener.click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.locator('> section > :nth-child(2)')).toBeVisible();
  await visit?.();
  await audit(page, await dialog.getByRole('heading').first().innerText(), 'dialog');
  await page.keyboard.press('Escape');
  await expect(dialog).toBeHidden();
}

/** Presses Tab until the focus has been all round the page, and gives the names of its stops. Each must show it. */
export async function tabRound(page: Page): Promise<string[]> {
  const seen = await page.evaluateHandle(() => new Set<Element>());
  const names: string[] = [];
  for (;;) {
    await page.keyboard.press('Tab');
    const stop = await seen.evaluate((before) => {
      const focused = document.activeElement!;
      if (focused === document.body) return { name: '', isShown: true };
      if (before.has(focused)) return undefined;
      before.add(focused);
      const frame = focused.closest('.segmented label, .cm-editor, .screen > div') ?? focused;
      const { outlineStyle, boxShadow } = getComputedStyle(
        frame,
        frame.matches('.cm-editor') ? '::after' : null,
      );
      const { top, bottom } = focused.getBoundingClientRect();
      return {
        name: focused.ariaLabel ?? frame.textContent.trim().slice(0, 40),
        isShown: (outlineStyle !== 'none' || boxShadow !== 'none') && bottom > 0 && top < innerHeight,
      };
    }, undefined);
    if (!stop) return names;
    expect.soft(stop.isShown, `The focus shows on "${stop.name}"`).toBe(true);
    names.push(stop.name);
  }
}
