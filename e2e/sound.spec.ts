import { amplitudeAt, pitchOf } from '../src/core/sound/testing';
import { button, choose, enter, expect, openTab, test } from './app';
import { installRecorder, listen, peakOf, RATE, recording, trimmed } from './recorder';

const cents = (hertz: number, reference: number) => Math.abs(1200 * Math.log2(hertz / reference));

// Half periods in ticks, as recorded from the sample firmware.
const SCALES = [
  { clock: '2 MHz', hertz: 2e6, ticks: [3816, 3401, 3030, 2857, 2551, 2272, 2024, 1912] },
  { clock: '32.768 kHz', hertz: 32768, ticks: [63, 56, 50, 47, 42, 37, 33, 31] },
];

test.beforeEach(({ page }) => installRecorder(page));

for (const { clock, hertz, ticks } of SCALES) {
  test(`Play gives the sixteen pitches of the scale on the ${clock} clock`, async ({ page }) => {
    await page.goto('/');
    await choose(page, clock);
    expect(await page.evaluate(() => window.contexts)).toBe(0);
    await button(page, 'Play').click();
    await expect(button(page, 'Stop')).toBeVisible();
    await expect(button(page, 'Play')).toBeVisible({ timeout: 20_000 });
    const samples = trimmed(await recording(page));
    expect(samples.length / RATE).toBeCloseTo(8, 1);
    [...ticks, ...ticks.toReversed()].forEach((half, step) => {
      const note = samples.slice((step * 0.5 + 0.1) * RATE, (step * 0.5 + 0.4) * RATE);
      expect(cents(pitchOf(note), hertz / (2 * half)), `step ${step + 1}`).toBeLessThan(1);
    });
    expect(peakOf(samples)).toBeGreaterThan(0.05);
    expect(peakOf(samples)).toBeLessThan(0.5);
    expect(await page.evaluate(() => window.contexts)).toBe(1);
  });
}

test('a change of duty is heard while it plays, and 0 and 100 % are silent', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  const harmonics = async () => {
    const samples = await listen(page);
    const [first, ...rest] = [1, 2, 4].map((n) => amplitudeAt(samples, (n * 2e6) / 7632));
    return rest.map((amplitude) => amplitude / first!);
  };
  expect((await harmonics())[0]).toBeLessThan(0.001);
  await page.getByRole('slider', { name: 'Duty slider' }).fill('25');
  const [second, fourth] = await harmonics();
  // sin(2π/4) / 2 over sin(π/4), and sin(4π/4) = 0.
  expect(second).toBeCloseTo(Math.SQRT1_2, 1);
  expect(fourth).toBeLessThan(0.001);
  for (const duty of ['0', '100']) {
    await enter(page, 'Duty', duty);
    expect(peakOf(await listen(page))).toBeLessThan(1e-4);
  }
});

test('one switch compares the real pitch with the one asked for', async ({ page }) => {
  await page.goto('/');
  await choose(page, '32.768 kHz');
  await page.getByRole('cell', { name: 'A4' }).first().click();
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  expect(cents(pitchOf(await listen(page)), 442.81)).toBeLessThan(0.5);
  await choose(page, 'Asked for');
  expect(cents(pitchOf(await listen(page)), 440)).toBeLessThan(0.5);
});

test('sound fades in and out, and the chunks between join without a seam', async ({ page }) => {
  await page.goto('/');
  await enter(page, 'Frequency', '1000');
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  await page.waitForTimeout(2000);
  await button(page, 'Stop').click();
  const all = await recording(page);
  const samples = trimmed(all);
  const peak = peakOf(samples);
  expect(peakOf(samples.slice(0, 48))).toBeLessThan(peak / 4);
  expect(peakOf(samples.slice(-48))).toBeLessThan(peak / 4);
  expect(peakOf(all.slice(-RATE / 10))).toBe(0);
  // 1 kHz repeats every 48 samples.
  const steady = samples.slice(RATE / 2, -RATE / 10);
  expect(peakOf(steady.slice(48).map((sample, at) => sample - steady[at]!))).toBeLessThan(peak / 100);
});

test('the picture follows the note that sounds, and Loop starts over', async ({ page }) => {
  await page.goto('/');
  await button(page, 'Loop').click();
  await button(page, 'Play').click();
  const figures = page.getByRole('region', { name: 'Asked for and given' });
  const shows = (text: string) =>
    expect.poll(() => figures.textContent(), { intervals: [50] }).toContain(text);
  await shows('asked 330.00 Hz');
  await expect(page.getByRole('heading', { name: /^Step/ })).not.toContainText('Step 1 of');
  await page.getByRole('row').last().click();
  await shows('asked 262.00 Hz');
  await shows('asked 294.00 Hz');
  await expect(button(page, 'Stop')).toBeVisible();
});

test('a key sounds while it is down, and leaving the workspace ends play', async ({ page }) => {
  await page.goto('/');
  await button(page, 'A4').hover({ position: { x: 18, y: 70 } });
  await page.mouse.down();
  expect(cents(pitchOf(await listen(page)), 2e6 / 4544)).toBeLessThan(0.5);
  await page.mouse.move(900, 20);
  await page.mouse.up();
  expect(peakOf(await listen(page))).toBe(0);
  await button(page, 'Play').click();
  expect(peakOf(await listen(page))).toBeGreaterThan(0.05);
  await openTab(page, 'Power');
  expect(peakOf(await listen(page))).toBe(0);
});

test('it sounds over plain http, where there is no AudioWorklet', async ({ page, site }) => {
  await page.goto(site.replace('127.0.0.1', 'classroom.test'));
  expect(await page.evaluate(() => 'audioWorklet' in AudioContext.prototype)).toBe(false);
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  expect(cents(pitchOf(await listen(page)), 2e6 / 7632)).toBeLessThan(1);
});

test('it sounds in the dev server', async ({ page }) => {
  const { createServer } = await import('vite');
  const server = await (await createServer({ server: { host: '127.0.0.1' }, logLevel: 'error' })).listen();
  try {
    await page.goto(server.resolvedUrls!.local[0]!);
    await button(page, 'Hold step').click();
    await button(page, 'Play').click();
    expect(cents(pitchOf(await listen(page)), 2e6 / 7632)).toBeLessThan(1);
    await page.close();
  } finally {
    await server.close();
  }
});

test('without Web Audio the page says so, and the playhead still runs', async ({ page }) => {
  await page.goto('/');
  await page.evaluate(() => Reflect.deleteProperty(window, 'AudioContext'));
  await button(page, 'Play').click();
  await expect(page.getByRole('alert')).toContainText('There is no sound');
  await expect(page.getByRole('timer')).toHaveText(/^[1-7]\./);
});
