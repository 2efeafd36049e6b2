import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { button, choose, enter, expect, field, openProject, openTab, test } from './app';

const duty = (page: Page) => field(page, 'Duty');
const showList = (page: Page) => page.getByRole('button', { name: /^Projects:/ }).click();
const listed = (page: Page) => page.getByRole('list', { name: 'Stored projects' }).locator('strong');
const editor = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

async function openExample(page: Page, name: RegExp) {
  await button(page, 'Examples').click();
  await page.getByRole('dialog').getByRole('button', { name }).click();
}

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await download.path(), 'utf8');
}

test('work survives a reload, a closed tab, an example and a file, and the list manages it', async ({
  page,
  context,
}) => {
  await page.goto('/');
  await openExample(page, /Four duties/);
  await page.reload();
  await showList(page);
  await expect(page.getByRole('dialog')).toContainText(/RC.* is an example/);
  await expect(listed(page)).toHaveCount(0);
  await button(page, 'Close').click();

  await openExample(page, /Sixteen notes/);
  await duty(page).fill('12 %');
  await page.reload();
  await expect(duty(page)).toHaveValue('12 %');
  const other = await context.newPage();
  await other.goto('/');
  await duty(other).fill('13 %');
  await other.close();
  await page.reload();
  await expect(duty(page)).toHaveValue('13 %');

  await openExample(page, /Sixteen notes/);
  await expect(duty(page)).toHaveValue('50 %');
  await openProject(page, { kind: 'power', resources: [], sequences: [], scenario: [] });
  await showList(page);
  await expect(listed(page)).toHaveText(['Opened', /scale/]);
  await page.getByRole('button', { name: /^Rename .*scale/ }).click();
  await enter(page, 'Project name', '<b>Mine');
  await button(page, 'Duplicate <b>Mine').click();
  await button(page, 'Delete <b>Mine').click();
  await button(page, 'Delete Opened').click();
  await button(page, 'Bring it back').click();
  await page.reload();
  await showList(page);
  await expect(listed(page)).toHaveText(['<b>Mine (copy)', 'Opened']);
  await listed(page).first().click();
  await expect(duty(page)).toHaveValue('13 %');
});

test('a drag, a burst of typing and a click are one step each', async ({ page }) => {
  await page.goto('/');
  await expect(button(page, 'Undo')).toBeDisabled();
  await duty(page).selectText();
  await duty(page).pressSequentially('25', { delay: 500 });
  await duty(page).pressSequentially('.5');
  const box = (await page.getByRole('slider', { name: 'Duty slider' }).boundingBox())!;
  await page.mouse.move(box.x + box.width * 0.6, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width + 20, box.y + box.height / 2, { steps: 8 });
  await page.mouse.up();
  await expect(duty(page)).toHaveValue('100 %');
  await choose(page, '26 MHz');

  await page.keyboard.press('Control+z');
  await expect(page.getByRole('radio', { name: '26 MHz' })).not.toBeChecked();
  await button(page, 'Undo').click();
  await expect(duty(page)).toHaveValue('25.5 %');
  await button(page, 'Undo').click();
  await expect(duty(page)).toHaveValue('50 %');
  await expect(button(page, 'Undo')).toBeDisabled();
  await page.keyboard.press('Control+Shift+z');
  await expect(duty(page)).toHaveValue('25.5 %');
  await enter(page, 'Duty', '10');
  await expect(button(page, 'Redo')).toBeDisabled();
  await page.keyboard.press('Control+z');
  await expect(duty(page)).toHaveValue('25.5 %');

  // In an editor the keys are the editor's, and leave other edits alone.
  await openTab(page, 'Linux');
  await page.getByRole('combobox', { name: 'Kernel' }).selectOption('6.1');
  await editor(page, 'Script').click();
  await page.keyboard.type('# mine');
  await page.keyboard.press('Control+z');
  await page.keyboard.press('Control+z');
  await expect(editor(page, 'Script')).not.toContainText('# mine');
  await expect(page.getByRole('combobox', { name: 'Kernel' })).toHaveValue('6.1');
  await page.keyboard.type('# again');
  await button(page, 'Undo').click();
  await expect(editor(page, 'Script')).not.toContainText('# again');
  await button(page, 'Redo').click();
  await expect(editor(page, 'Script')).toContainText('# again');
});

test('text that does not parse survives a reload, with its project', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Tune').click();
  await editor(page, 'Notes').fill('C4 E4 nonsense');
  await openTab(page, 'Power');
  await openTab(page, 'JSON');
  await editor(page, 'Project JSON').click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.type('half typed');
  await page.reload();
  await openTab(page, 'JSON');
  await expect(editor(page, 'Project JSON')).toContainText('half typed{');
  await expect(page.getByText('applies once it is mended')).toBeVisible();
  await openExample(page, /Two radios/);
  await openTab(page, 'JSON');
  await expect(editor(page, 'Project JSON')).toContainText(/^\{/);

  await page.getByRole('button', { name: /^Import/ }).click();
  await editor(page, 'Device tree source').fill('/ { µ = <');
  await page.reload();
  await expect(editor(page, 'Device tree source')).toHaveText('/ { µ = <');
  await button(page, 'Close').click();
  await openTab(page, 'PWM');
  await expect(editor(page, 'Notes')).toHaveText('C4 E4 nonsense');
});

test('Fix is one step, and a panel that crashes leaves the rest working', async ({ page }) => {
  await page.goto('/');
  await openExample(page, /one board in fifty/);
  const before = await downloaded(page, 'Save');
  await button(page, 'Fix waits').click();
  await expect(button(page, 'Undo fix')).toBeVisible();
  expect(await downloaded(page, 'Save')).not.toBe(before);
  await button(page, 'Undo').click();
  await expect(button(page, 'Undo')).toBeDisabled();

  // React reports the error that it has caught.
  await page.evaluate(() => {
    console.error = () => undefined;
    CanvasRenderingContext2D.prototype.measureText = ResizeObserver.prototype.observe = () => {
      throw new Error('Made to fail');
    };
  });
  await openExample(page, /one board in fifty/);
  await expect(page.getByRole('alert').first()).toContainText('This part of the page stopped');
  await openTab(page, 'Resources');
  expect(await downloaded(page, 'Save')).toBe(before);
});

for (const [tab, example] of [
  ['PWM', /Four duties/],
  ['Linux', /three beeps/i],
] as const) {
  test(`an editor that crashes leaves the scope and details of ${tab} working`, async ({ page }) => {
    await page.goto('/');
    await openTab(page, tab);
    await expect(page.locator('.scope:visible canvas')).toBeVisible();
    // React cannot make the editor's list of chips or kernels, and reports the error that it has caught.
    await page.evaluate(() => {
      console.error = () => undefined;
      const create = document.createElement.bind(document);
      document.createElement = (name: string) => {
        if (name === 'select') throw new Error('Made to fail');
        return create(name);
      };
    });
    await openExample(page, example);
    await expect(page.locator('.editor:visible').getByRole('alert')).toContainText('Made to fail');
    await expect(page.locator('.scope:visible canvas')).toBeVisible();
    await expect(page.getByRole('tablist', { name: 'Details' })).toBeVisible();
    await page.evaluate(() => Reflect.deleteProperty(document, 'createElement'));
    await button(page, 'Try again').first().click();
    await expect(page.locator('.editor:visible select').first()).toBeVisible();
  });
}

test('the storage of version 1 opens', async ({ page }) => {
  await page.goto('/');
  for (const kind of ['pwm', 'script', 'power']) {
    const frozen = (ending: string) => readFile(`src/formats/frozen/v1/${kind}.${ending}`, 'utf8');
    await page.evaluate(
      (dump) => {
        sessionStorage.clear();
        Object.assign(localStorage, JSON.parse(dump));
      },
      await frozen('storage.json'),
    );
    await page.reload();
    expect(JSON.parse(await downloaded(page, 'Save'))).toMatchObject(
      JSON.parse(await frozen('json')) as Record<string, unknown>,
    );
  }
  await openTab(page, 'JSON');
  await expect(editor(page, 'Project JSON')).toContainText('half typed{');
});

test('two tabs keep both their edits', async ({ page, context }) => {
  await page.goto('/');
  await enter(page, 'Duty', '10');
  const other = await context.newPage();
  await other.goto('/');
  await enter(other, 'Duty', '20');
  await expect(page.getByRole('alert')).toContainText('was changed in another tab');
  await enter(page, 'Duty', '30');
  await expect(page.getByRole('alert')).toContainText('Both are kept');
  await Promise.all([page.reload(), other.reload()]);
  await expect(duty(page)).toHaveValue('30 %');
  await expect(duty(other)).toHaveValue('20 %');
  await showList(other);
  await expect(listed(other)).toHaveText([/scale \(copy\)$/, /scale$/]);
  await other.getByRole('button', { name: /^Delete.*copy/ }).click();
  await expect(page.getByRole('alert')).toContainText('was deleted in another tab');
  await button(page, 'Keep it').click();
  await page.reload();
  await expect(duty(page)).toHaveValue('30 %');
});

const fillStorage = (page: Page) =>
  page.evaluate(() => {
    for (let size = 2 ** 22, at = 0; size >= 1;) {
      try {
        localStorage.setItem(`filler${at++}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });

test('room that comes free is used without another edit', async ({ page, context }) => {
  await page.goto('/');
  await fillStorage(page);
  await enter(page, 'Duty', '11');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await expect(duty(page)).toHaveValue('11 %');

  await fillStorage(page);
  await openExample(page, /Four duties/);
  await enter(page, 'Duty', '12');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  const other = await context.newPage();
  await other.goto('/project.schema.json');
  await other.evaluate(() => localStorage.removeItem('filler0'));
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('full storage is told, offers the work, and saves it once there is room', async ({ page }) => {
  await page.goto('/');
  await fillStorage(page);
  await enter(page, 'Duty', '11');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await openExample(page, /Four duties/);
  expect(await downloaded(page, 'Download')).toContain('"duty": "11 %"');
  await page.evaluate(() => localStorage.clear());
  await enter(page, 'Duty', '12');
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await showList(page);
  await expect(listed(page)).toHaveCount(2);
});

test('blocked storage is told at once, and the page works', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      });
  });
  await page.goto('/');
  await expect(page.getByRole('alert')).toContainText('blocks storage');
  await enter(page, 'Duty', '11');
  expect(await downloaded(page, 'Download')).toContain('"duty": "11 %"');
});

test('damaged data is kept and offered', async ({ page }) => {
  await page.goto('/');
  await enter(page, 'Duty', '11');
  await page.reload();
  const damaged = await page.evaluate(() => {
    const key = Object.keys(localStorage).find((name) => name.includes('project:'))!;
    localStorage.setItem(key, localStorage.getItem(key)!.slice(0, -40));
    return localStorage.getItem(key);
  });
  await page.reload();
  await enter(page, 'Duty', '12');
  await page.reload();
  await expect(duty(page)).toHaveValue('12 %');
  await expect(page.getByRole('alert')).toContainText('project "C major scale" cannot be read');
  expect(await downloaded(page, 'Download damaged data')).toBe(damaged);
});
