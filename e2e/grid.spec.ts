import { button, expect, test } from './app';

test('the grid follows the view', async ({ page }) => {
  await page.goto('/');
  /** The columns of the grid's lines, in a row of pixels that holds nothing else. */
  const lines = () =>
    page.locator('.scope canvas').evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d')!.getImageData(0, 1, canvas.width, 1);
      return [...Array(canvas.width).keys()].filter((x) => data[4 * x + 3]! > 0);
    });
  await expect.poll(async () => (await lines()).length).toBeGreaterThan(2);
  const before = await lines();
  await button(page, 'Fit').click();
  await expect.poll(lines).not.toEqual(before);
});
