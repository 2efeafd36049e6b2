import type { Locator, Page } from '@playwright/test';
import { cMajorScale } from '../src/content/c-major-scale';
import { handheld } from '../src/content/handheld';
import { threeBeeps } from '../src/content/scripts';
import { controlsOf } from '../src/formats/controls';
import { writeLink } from '../src/formats/link';
import { button, enter, expect, field, openTab, picture, test } from './app';

async function linkOf(page: Page) {
  await button(page, 'Share').click();
  const link = await field(page, 'Link').inputValue();
  await button(page, 'Close').click();
  return link;
}

const readings = (page: Page) => page.locator('.scope:visible .measurements').innerText();

test('a link brings the project and the view, in silence, and overwrites nothing', async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor() {
        super();
        document.title = 'sound';
      }
    };
  });
  await page.goto('/');
  await page.getByRole('row').nth(3).click();
  await enter(page, 'Frequency', 'F#4');
  await button(page, 'Zoom in').click();
  await button(page, 'Cursors').click();
  await button(page, 'Loop').click();
  const link = await linkOf(page);
  const [drawn, read] = [await picture(page), await readings(page)];
  await enter(page, 'Frequency', 'G4');

  await page.goto('about:blank');
  await page.goto(link);
  await expect(field(page, 'Frequency')).toHaveValue('F#4');
  await expect.poll(() => readings(page)).toBe(read);
  await expect.poll(async () => (await picture(page)) === drawn).toBe(true);
  await expect(button(page, 'Loop')).toHaveAttribute('aria-pressed', 'true');
  await expect(button(page, 'Play')).toBeVisible();
  await expect(page).toHaveTitle('Tickscope');
  expect(page.url()).not.toContain('#');

  // Into the open page, once more: it is the same project.
  await openTab(page, 'Power');
  await page.goto(link);
  await expect(field(page, 'Frequency')).toHaveValue('F#4');
  await page.getByRole('button', { name: /^Projects:/ }).click();
  await expect(page.getByRole('list', { name: 'Stored projects' }).getByRole('listitem')).toHaveCount(2);
  await button(page, 'Close').click();

  await page.goto(link.slice(0, -25));
  await expect(page.getByRole('dialog')).toContainText('This link was cut short');
});

test('an embed shows the scope and the chosen controls, and stores nothing', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.goto('/');
  await button(page, 'Share').click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await openTab(page, 'Embed');
  await page.getByRole('checkbox', { name: 'Frequency' }).uncheck();
  await page.getByRole('checkbox', { name: 'Play' }).uncheck();
  await page.getByRole('checkbox', { name: 'Clock', exact: true }).check();
  const code = await field(page, 'Embed code').inputValue();

  await page.route('**/lesson.html', (route) => route.fulfill({ contentType: 'text/html', body: code }));
  await page.goto('/lesson.html');
  const embed = page.frameLocator('iframe');
  const drawn = () =>
    embed.locator('.scope canvas').evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  await expect(embed.getByRole('textbox')).toHaveAccessibleName('Duty');
  await expect(embed.getByRole('radio')).toHaveCount(3);
  await expect(embed.getByRole('tab').or(embed.getByRole('combobox'))).toHaveCount(0);
  await expect(embed.getByRole('button', { name: /Play|Save|Fit/ })).toHaveCount(0);
  const before = await drawn();
  await embed.getByRole('slider', { name: 'Duty slider' }).fill('20');
  await expect.poll(async () => (await drawn()) === before).toBe(false);
  await page.reload();
  await expect(embed.getByRole('textbox')).toHaveValue('50 %');
  expect(await page.evaluate(() => localStorage.length + sessionStorage.length)).toBe(0);

  await embed.getByRole('slider', { name: 'Duty slider' }).fill('30');
  const [app] = await Promise.all([
    page.context().waitForEvent('page'),
    embed.getByRole('link', { name: 'Open in Tickscope' }).click(),
  ]);
  await expect(field(app, 'Duty')).toHaveValue('30 %');
});

test('without controls, an embed of any kind is the scope alone', async ({ page }) => {
  for (const project of [cMajorScale, threeBeeps, handheld]) {
    const link = writeLink('/', { project, controls: [] });
    await page.goto('about:blank');
    await page.goto(link.ok ? link.value : '');
    await expect(page.locator('.scope canvas')).toBeVisible();
    await expect(page.locator(':is(button, input, select, .cm-editor):not(.scope *):visible')).toHaveCount(0);
  }
});

/** Something that only this control shows. */
const SIGNS: Record<string, (page: Page, kind: string) => Locator> = {
  play: (page) => button(page, 'Play'),
  frequency: (page) => field(page, 'Frequency'),
  duty: (page) => field(page, 'Duty'),
  ticks: (page) => field(page, 'On ticks').or(field(page, 'Off ticks')).nth(1),
  chip: (page) => page.getByRole('combobox', { name: 'Chip' }),
  clock: (page) => page.getByRole('radiogroup', { name: 'Clock' }).or(field(page, 'Clock')),
  keyboard: (page) => page.getByRole('region', { name: 'Keyboard' }).getByRole('button').first(),
  load: (page) => page.getByRole('radio', { name: 'Servo' }),
  figures: (page) => page.locator('.instruments > .card:not(.scope) dt').first(),
  tools: (page) => button(page, 'Zoom in'),
  editor: (page, kind) =>
    kind === 'pwm' ? field(page, 'Duration') : page.getByRole('tab', { name: /^(Script|Resources)/ }),
  details: (page) => page.getByRole('tab', { name: /^Problems/ }),
};

for (const project of [cMajorScale, threeBeeps, handheld]) {
  test(`each control of a ${project.kind} embed shows, and no other`, async ({ page }) => {
    const ids = controlsOf(project.kind).map(({ id }) => id);
    for (const id of ids) {
      const link = writeLink('/', { project, controls: [id] });
      await page.goto('about:blank');
      await page.goto(link.ok ? link.value : '');
      await expect(SIGNS[id]!(page, project.kind), id).toBeVisible();
      if (id === 'editor') continue;
      for (const other of ids.filter((each) => each !== id))
        await expect(SIGNS[other]!(page, project.kind), `${other} beside ${id}`).toBeHidden();
    }
  });
}
