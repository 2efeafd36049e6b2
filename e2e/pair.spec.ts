import { amplitudeAt, pitchOf } from '../src/core/sound/testing';
import { button, choose, enter, expect, field, openTab, test } from './app';
import { installRecorder, listen } from './recorder';

/** The scale's first note: 3816 ticks on and as many off, at 2 MHz. */
const HERTZ = 2e6 / 7632;

test('push-pull sounds an octave below complementary', async ({ page }) => {
  await installRecorder(page);
  await page.goto('/');
  await button(page, 'Two outputs…').click();
  await page.getByLabel('Outputs').selectOption('complementary');
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  expect(pitchOf(await listen(page)) / HERTZ).toBeCloseTo(1, 3);

  await page.getByLabel('Outputs').selectOption('push-pull');
  for (const hear of ['Real', 'Asked for']) {
    await choose(page, hear);
    const samples = await listen(page);
    // H alone would repeat as slowly, but only H − L has nothing left at the old pitch.
    expect(amplitudeAt(samples, HERTZ / 2)).toBeGreaterThan(0.02);
    expect(amplitudeAt(samples, HERTZ)).toBeLessThan(0.001);
  }
  await choose(page, 'Real');
  await page.getByLabel('Model').selectOption('none');
  await openTab(page, 'Spectrum');
  // 2·sin(π/4)/π of the swing, and no even harmonics.
  await expect(page.getByLabel(/^Harmonics of 131.03 Hz: -6.9 dB, none/)).toBeVisible();
});

test('a dead time is rounded up, explained, and reaches the load', async ({ page }) => {
  await page.goto('/');
  await expect(field(page, 'Dead time')).toHaveCount(0);
  await button(page, 'Two outputs…').click();
  await page.getByLabel('Outputs').selectOption('complementary');
  await expect(page.getByText('The MT3620 has no such mode')).toBeVisible();
  await expect(page.locator('.lane-name span:visible')).toHaveText(['clock', 'pwm0_h', 'pwm0_l']);
  await enter(page, 'Dead time', '100.1');
  await expect(page.getByLabel('Asked for and given')).toContainText(/Dead time100.50* µsasked 100.10* µs/);
  await openTab(page, 'Working');
  await expect(page.getByText('3816 − 201 = 3615 ticks')).toHaveCount(2);

  await choose(page, 'RC filter');
  await enter(page, 'Duty', '25');
  await expect(page.getByLabel('Load readings')).toContainText(/mean [-−]1.650* V/);
  await enter(page, 'Dead time', '1 ms');
  await expect(page.getByText('The dead time swallows the pulses of H').first()).toBeVisible();

  await page.getByLabel('Outputs').selectOption('single');
  await expect(page.locator('.lane-name span:visible')).toHaveText(['clock', 'pwm0', 'pwm0 RC']);
});
