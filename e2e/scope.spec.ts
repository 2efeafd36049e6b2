import type { Page } from '@playwright/test';
import { button, choose, enter, expect, openProject, openTab, test } from './app';

const lanes = (page: Page) => page.getByRole('group', { name: /^Scope, from/ });
const readings = (page: Page, name: string) => page.getByRole('group', { name, exact: true });
const surface = (page: Page) => page.locator('.surface:visible');

const UNITS: Record<string, number> = { s: 1, ms: 1e-3, µs: 1e-6, ns: 1e-9, ps: 1e-12 };

/** The start and the length of the view, in seconds. */
async function viewOf(page: Page) {
  const label = (await lanes(page).getAttribute('aria-label'))!;
  const [start, end] = [...label.matchAll(/([\d.]+) (\S*s)/g)].map(
    ([, number, unit]) => Number(number) * UNITS[unit!]!,
  );
  return { start: start!, length: end! - start! };
}

test.beforeEach(({ page }) => page.goto('/'));

test('the keys zoom from an hour to a nanosecond and no further, fit, play and list themselves', async ({
  page,
}) => {
  await enter(page, 'Duration', '1 h');
  await lanes(page).press('f');
  expect((await viewOf(page)).length).toBeCloseTo(3607.5);
  for (let press = 0; press < 50; press++) await page.keyboard.press('+');
  const { start, length } = await viewOf(page);
  expect(start).toBeGreaterThan(1000);
  expect(length * 1e9).toBeCloseTo(1, 2);
  await page.keyboard.press('-');
  expect((await viewOf(page)).length * 1e9).toBeCloseTo(2, 2);
  await button(page, 'Fit').click();
  await page.keyboard.press('Space');
  await expect(button(page, 'Stop')).toBeVisible();
  await page.keyboard.press('?');
  await expect(page.getByRole('dialog')).toContainText('Fit the whole run');
});

test('Ctrl+wheel and a pinch zoom at the pointer; drag, Shift+wheel and sideways scroll pan', async ({
  page,
}) => {
  await page.getByRole('cell', { name: 'A4' }).first().click();
  const box = (await surface(page).boundingBox())!;
  const [x, y] = [Math.round(box.x + box.width / 4), box.y + 100];
  const underPointer = ({ start, length }: { start: number; length: number }) =>
    start + (length * (x - box.x)) / box.width;
  const touch = await page.context().newCDPSession(page);
  const fingers = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...offsets: number[]) =>
    touch.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: offsets.map((offset, id) => ({ x: x + offset, y, id })),
    });
  const wheel = async (dx: number, dy: number, key = 'Alt') => {
    await page.mouse.move(x, y);
    await page.keyboard.down(key);
    await page.mouse.wheel(dx, dy);
    await page.keyboard.up(key);
  };
  const pinch = async () => {
    await fingers('touchStart', -40, 40);
    for (const apart of [60, 80]) await fingers('touchMove', -apart, apart);
    await fingers('touchEnd');
  };
  for (const zoom of [() => wheel(0, -100, 'Control'), pinch]) {
    const before = await viewOf(page);
    await zoom();
    await expect.poll(async () => (await viewOf(page)).length / before.length).toBeLessThan(0.68);
    expect((underPointer(await viewOf(page)) - underPointer(before)) / before.length).toBeCloseTo(0, 2);
  }
  const drag = async () => {
    await page.mouse.down();
    await page.mouse.move(x - 100, y, { steps: 4 });
    await page.mouse.up();
  };
  for (const pan of [() => wheel(0, 100, 'Shift'), () => wheel(100, 0), drag]) {
    const { start, length } = await viewOf(page);
    await pan();
    await expect
      .poll(async () => (((await viewOf(page)).start - start) / length) * box.width)
      .toBeCloseTo(100, 0);
  }
});

test('cursors step and snap to edges, and a pulse is measured under the pointer', async ({ page }) => {
  await choose(page, '32.768 kHz');
  await button(page, 'Cursors').click();
  // C4 is 63 ticks on and 63 off.
  await expect(readings(page, 'Cursor readings')).toContainText('Δt 1.922607 ms');
  await page.keyboard.press('Shift+ArrowRight');
  await expect(readings(page, 'Cursor readings')).toContainText('1/Δt 260.06 Hz');
  const [a, b] = await Promise.all([0, 1].map((index) => page.locator('.cursor').nth(index).boundingBox()));
  const [middle, y] = [(a!.x + b!.x + a!.width) / 2, a!.y + 100];
  await page.mouse.move(a!.x + 10, y);
  await page.mouse.down();
  await page.mouse.move(middle + 7, y, { steps: 3 });
  await page.mouse.up();
  await expect(readings(page, 'Cursor readings')).toContainText('Δt 1.922607 ms');
  await page.mouse.move(middle - 60, y);
  await expect(readings(page, 'Under the pointer')).toContainText(
    /width 1\.9226 ms.*ticks 63.*period 3\.8452 ms.*duty 50\.00 %/,
  );
  await button(page, 'Fit').click();
  await expect(readings(page, 'In view')).toContainText(
    /mean 50\.\d\d %.*RMS 70\.\d\d %.*least pulse .*greatest pulse/,
  );
});

test('a 1 ns glitch in 40 s is drawn', async ({ page }) => {
  const steps = [
    ['0 %', '20 s'],
    ['100 %', '1 ns'],
    ['0 %', '20 s'],
  ].map(([duty, duration]) => ({ frequency: '1 kHz', duty, duration }));
  await openProject(page, {
    kind: 'pwm',
    chip: 'ideal',
    clock: '1 GHz',
    rounding: 'nearest',
    polarity: 'normal',
    steps,
  });
  await lanes(page).press('f');
  for (let zoom = 0; zoom < 4; zoom++) {
    const amber = await page.locator('.scope canvas').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, canvas.height / 2, canvas.width, 1);
      return data.filter((red, at) => at % 4 === 0 && red > 220 && data[at + 2]! < 100 && data[at + 3]! > 200)
        .length;
    });
    expect(amber).toBeGreaterThan(0);
    for (let press = 0; press < 10; press++) await page.keyboard.press('+');
  }
});

test('signals are hidden and reordered, and 200 of them scroll', async ({ page }) => {
  await openTab(page, 'Power');
  const names = page.locator('.lane-names:visible span');
  await button(page, 'Signals').click();
  await page.getByRole('checkbox', { name: 'vled' }).uncheck();
  await button(page, 'Move vdd down').click();
  await button(page, 'Move vdd down').click();
  await button(page, 'Close').click();
  await expect(names).toHaveText(['pwm', 'vdd', 'bl_en']);

  const resources = Array.from({ length: 200 }, (_, index) => ({ type: 'gpio', name: `line${index}` }));
  await openProject(page, { kind: 'power', resources, sequences: [], scenario: [] });
  await lanes(page).hover();
  await page.mouse.wheel(0, 10_000);
  await expect(names.last()).toHaveText('line199');
  expect(await names.count()).toBeLessThan(20);
});
