import type { Page } from '@playwright/test';
import { button, choose, enter, expect, field, openTab, test } from './app';

const slider = (page: Page, name: string) => page.getByRole('slider', { name, exact: true });
const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name });
const readings = (page: Page) => page.getByRole('group', { name: 'Readings', exact: true });
const challenge = (page: Page) => page.getByRole('region', { name: 'Challenge' });
const turnTo = (page: Page, number: number) => page.getByRole('button', { name: `Page ${number}:` }).click();

async function press(page: Page, ...names: string[]) {
  for (const name of names) await button(page, name).click();
}

/** Raises the frequency by keyboard. */
async function raiseTo(page: Page, text: string) {
  const control = slider(page, 'Frequency');
  for (let count = 0; count < 50 && (await control.getAttribute('aria-valuetext')) !== text; count++)
    await control.press('ArrowRight');
}

async function check(page: Page, words: string | RegExp, passes = false) {
  await press(page, 'Check');
  const status = challenge(page).getByRole('status');
  await expect(status).toContainText(passes ? 'Solved.' : 'Not yet.');
  await expect(status).toContainText(words);
  await expect(challenge(page).getByText('✓ Solved')).toHaveCount(Number(passes));
}

type Act = (page: Page) => Promise<unknown>;
const inTurn =
  (...acts: Act[]): Act =>
  async (page) => {
    for (const act of acts) await act(page);
  };
const slide = (name: string, value: number) => (page: Page) => slider(page, name).fill(String(value));
const type = (name: string, text: string) => (page: Page) => enter(page, name, text);
const pick = (name: string) => (page: Page) => choose(page, name);
const raise = (text: string) => (page: Page) => raiseTo(page, text);
const tap =
  (...names: string[]) =>
  (page: Page) =>
    press(page, ...names);

/** The lesson, its page, a plausible wrong answer, what is said of it, and a right one. */
const CHALLENGES: [string, number, Act, string, Act][] = [
  ['blink', 3, raise('30 Hz'), 'still sees flicker', raise('70 Hz')],
  ['period', 3, type('Period', '400'), 'not the length of one', type('Period', '2500 us')],
  ['duty', 4, slide('Duty', 33), '1.09 V', slide('Duty', 67)],
  [
    'ticks',
    3,
    inTurn(type('On ticks', '74'), type('Off ticks', '74')),
    'half of the goal',
    inTurn(type('On ticks', '36'), type('Off ticks', '38')),
  ],
  ['clocks', 3, inTurn(pick('26 MHz'), pick('Nearest')), 'too small for 5 notes', pick('2 MHz')],
  ['outputs', 4, slide('Dead time', 1.2), 'short circuit', pick('Normal')],
  ['loads', 2, slide('Duty', 5.25), 'gives 9°', slide('Duty', 6.25)],
  ['loads', 4, slide('Duty', 61), 'ripple', raise('20 kHz')],
  [
    'linux',
    4,
    type('Command', 'echo 250000 > period'),
    'refused',
    inTurn(type('Command', 'echo 50000 > duty_cycle'), type('Command', 'echo 250000 > period')),
  ],
  [
    'order',
    3,
    tap('Backlight later', 'Backlight later'),
    '30 ms before the picture',
    slide('Wait after step 2', 50),
  ],
  ['sharing', 4, tap('camera put', 'display put'), 'camera has 1 get', tap('camera put')],
];

test('every challenge refuses its start and a wrong answer, takes a right one, and stays solved', async ({
  page,
}) => {
  test.slow();
  for (const [id, number, wrong, words, right] of CHALLENGES)
    await test.step(`${id}, page ${number}`, async () => {
      await page.goto(`/#learn/${id}`);
      await turnTo(page, number);
      await check(page, /\w/);
      await wrong(page);
      await check(page, words);
      await right(page);
      await check(page, /\w/, true);
      // No lesson starts sound by itself.
      await expect(button(page, 'Stop')).toHaveCount(0);
    });
  await link(page, 'Finish').click();
  await page.reload();
  await expect(page.getByText('10 of 10 done')).toBeVisible();
  await press(page, 'Reset progress', 'Forget them');
  await page.reload();
  await expect(page.getByText('0 of 10 done')).toBeVisible();
});

test('a prediction comes before the answer, and the lesson opens in the workspace as it stands', async ({
  page,
}) => {
  await page.goto('/');
  await openTab(page, 'Learn');
  await link(page, /Period and frequency/).click();
  await expect(page).toHaveURL(/#learn\/period$/);
  await press(page, 'Next');
  await expect(page.getByRole('heading', { name: 'Easy to mix up' })).toBeFocused();
  await expect(slider(page, 'Frequency')).toHaveCount(0);
  await expect(readings(page)).toContainText('period 50 ms');
  await press(page, '50 ms');
  await expect(page.getByRole('region', { name: 'Predict' })).toContainText('Not quite');
  await expect(readings(page)).toContainText('period 20 ms');

  await press(page, 'Next', 'Hint');
  await enter(page, 'Period', 'soon');
  await expect(page.getByRole('alert')).toContainText('"soon"');
  await check(page, 'refused');
  await enter(page, 'Period', '8 ms');
  await page.reload();
  await expect(readings(page)).toContainText('frequency 125 Hz');
  await expect(challenge(page)).toContainText('Hint 1');

  await press(page, 'Play', 'Open in the workspace');
  await expect(field(page, 'Period')).toHaveValue('8 ms');
  await expect(page.getByRole('tab', { name: 'PWM' })).toHaveAttribute('aria-selected', 'true');
  await expect(button(page, 'Play')).toBeVisible();
  await page.goBack();
  await expect(readings(page)).toContainText('frequency 125 Hz');

  for (const [id, tab, text] of [
    ['linux', 'Linux', 'cd /sys/class/pwm/pwmchip0'],
    ['order', 'Power', 'backlight'],
  ] as const) {
    await page.goto(`/#learn/${id}`);
    await press(page, 'Open in the workspace');
    await expect(page.getByRole('tab', { name: tab, exact: true })).toHaveAttribute('aria-selected', 'true');
    await expect(page.locator('.workspace:visible')).toContainText(text);
  }
  await press(page, 'Examples');
  await expect(page.locator('.gallery').first()).toHaveAccessibleName('Power');
  await press(page, 'Close');
  await page.goto('/#learn/nothing');
  await expect(page.getByRole('alert')).toContainText('There is no lesson "nothing"');
});

test('the LED blinks while it plays, but not under reduced motion', async ({ page }) => {
  const swing = () =>
    page.locator('.die').evaluate(async (die) => {
      const seen = new Set<string | null>();
      for (
        const end = performance.now() + 1200;
        performance.now() < end;
        await new Promise(requestAnimationFrame)
      )
        seen.add(die.getAttribute('opacity'));
      return seen.size;
    });
  await page.goto('/#learn/blink');
  await press(page, 'Play');
  await expect.poll(swing).toBeGreaterThan(1);
  expect((await page.locator('.die').boundingBox())!.width).toBeLessThan(42);
  await press(page, 'Stop');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await press(page, 'Play');
  expect(await swing()).toBe(1);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true });

  test('the figure stays in view, and nothing is wider than the screen', async ({ page }) => {
    for (const [id, number] of CHALLENGES) {
      await page.goto(`/#learn/${id}`);
      await turnTo(page, number);
      await button(page, 'Hint').tap();
      await button(page, 'Check').tap();
      await expect(challenge(page).getByRole('status')).toBeInViewport();
      await expect(page.getByRole('region', { name: 'Figure' })).toBeInViewport({ ratio: 0.99 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });
});

test('a term explains itself by keyboard and by pointer, and leads to its lesson', async ({ page }) => {
  await page.goto('/');
  await field(page, 'Duty').focus();
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByText('The share of each period')).toBeInViewport({ ratio: 1 });
  await page.keyboard.press('Escape');
  await expect(link(page, 'Go to the lesson')).toHaveCount(0);
  await page.keyboard.press('Space');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { name: '3. Duty' })).toBeVisible();

  await openTab(page, 'Linux');
  await enter(page, 'Command', 'echo x > /sys/class/pwm/pwmchip0/export');
  await page.getByRole('region', { name: 'Terminal' }).getByTitle('Explain “EINVAL”').click();
  await link(page, 'Go to the lesson').click();
  await expect(page).toHaveURL(/#learn\/linux$/);

  await openTab(page, 'Power');
  await openTab(page, 'Power tree');
  await press(page, 'Explain “use count”');
  await link(page, 'Go to the lesson').click();
  await expect(page).toHaveURL(/#learn\/sharing$/);
});

test('the scope measures the channel that is chosen', async ({ page }) => {
  await page.goto('/#learn/ticks');
  await turnTo(page, 4);
  await press(page, 'One note that throbs', 'Open in the workspace');
  const measured = page.getByRole('group', { name: 'In view' });
  await expect(measured).toContainText('pwm0');
  await press(page, 'pwm4');
  await expect(measured).toContainText('pwm4');
  await press(page, 'pwm0');
  await expect(measured).toContainText('pwm0');
});
