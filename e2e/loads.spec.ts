import type { Page } from '@playwright/test';
import { button, choose, enter, expect, openTab, picture, test } from './app';

const readings = (page: Page) => page.getByRole('group', { name: 'Load readings' });

async function openExample(page: Page, name: string) {
  await button(page, 'Examples').click();
  await page.getByRole('button', { name }).click();
}

test.beforeEach(({ page }) => page.goto('/'));

test('the spectrum follows the duty, and the live output peaks where it is computed to', async ({ page }) => {
  await expect(page.getByText('illustrative models')).toBeVisible();
  await page.getByLabel('Model').selectOption('none');
  await openTab(page, 'Spectrum');
  const chart = page.getByRole('img', { name: /^Harmonics/ });
  // 2/π, nothing, 2/3π; then √2/π and 1/π.
  await expect(chart).toHaveAccessibleName(/: -3\.9 dB, none, -13\.5 dB/);
  await enter(page, 'Duty', '25');
  await expect(chart).toHaveAccessibleName(/: -6\.9 dB, -9\.9 dB/);
  const topOf = (channel: number) =>
    chart.locator('canvas').evaluate((canvas: HTMLCanvasElement, strong) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
      const found = data.findIndex(
        (value, at) => at % 4 === strong && value > 200 && data[at + 2 - 2 * strong]! < 150,
      );
      return Math.floor(found / 4 / canvas.width);
    }, channel);
  const computed = await topOf(0);
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  await expect.poll(async () => Math.abs((await topOf(2)) - computed)).toBeLessThan(5);
});

test('the error plot has every clock', async ({ page }) => {
  await openTab(page, 'Error by frequency');
  await expect(page.getByRole('figure')).toContainText(/32\.768 kHz.*2 MHz.*26 MHz/);
});

test('an RC filter gets a trace and figures that follow its parts', async ({ page }) => {
  await openExample(page, 'RC filter as a DAC');
  await expect(readings(page)).toContainText(/mean 825 mV.*settling 2\.164 ms/);
  const before = await picture(page);
  await enter(page, 'Resistor', '2k');
  await expect(readings(page)).toContainText('settling 4.329 ms');
  expect(await picture(page)).not.toBe(before);
});

test('a servo shows its angle and the step of one tick', async ({ page }) => {
  await openExample(page, 'Servo positions');
  await expect(readings(page)).toContainText('per tick 5.49°');
  await choose(page, '2 MHz');
  await expect(readings(page)).toContainText('angle 90.0°');
});

for (const [reducedMotion, levels] of [
  ['no-preference', 2],
  ['reduce', 1],
] as const) {
  test(`an LED at 1 Hz shows ${levels} levels of light with motion set to ${reducedMotion}`, async ({
    page,
  }) => {
    await page.emulateMedia({ reducedMotion });
    await openExample(page, 'Blink to glow');
    await button(page, 'Play').click();
    await expect(page.getByRole('timer')).not.toHaveText(/^0\.00/);
    const seen = new Set<string | null>();
    while (parseFloat((await page.getByRole('timer').textContent())!) < 1.6)
      seen.add(await page.locator('.die').getAttribute('opacity'));
    expect(seen.size).toBe(levels);
    expect((await page.locator('.die').boundingBox())!.width).toBeLessThan(25);
  });
}
