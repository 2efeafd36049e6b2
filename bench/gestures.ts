import type { Page } from '@playwright/test';

/** Holds a slider's thumb and sweeps it between 30 and 70 % of its track, 2 % and at least a frame a move. */
export async function drag(page: Page, name: string, moves: number): Promise<void> {
  const { x, y, width, height } = (await page.getByRole('slider', { name }).boundingBox())!;
  const moveTo = (share: number) => page.mouse.move(x + width * share, y + height / 2);
  await moveTo(0.5);
  await page.mouse.down();
  for (let move = 1; move <= moves; move++) await moveTo(0.3 + 0.02 * Math.abs(((move + 10) % 40) - 20));
  await page.mouse.up();
}
