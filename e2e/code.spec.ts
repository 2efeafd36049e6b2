import { readFile } from 'node:fs/promises';
import { button, choose, expect, openProject, openTab, test } from './app';

test('the code follows the project, says what it lacks, and can be copied and saved', async ({
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto('/');
  await openTab(page, 'Registers and code');
  const code = page.getByRole('region', { name: 'Code', exact: true });
  const listing = code.locator('pre');
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect(listing).toContainText('PWM_ConfigurePin');
  await choose(page, '32.768 kHz');
  await expect(listing).toContainText('32768,');
  await button(page, 'Copy').click();
  await expect(code.getByRole('status')).toHaveText('Copied');
  expect(await clipboard()).toBe(`${await listing.textContent()}\n`);

  const steps = [{ frequency: 'A4', duty: '25 %', duration: '500 ms' }];
  const settings = { kind: 'pwm', rounding: 'nearest', polarity: 'normal', steps };
  await openProject(page, { ...settings, name: 'Opened <b>*/', chip: 'atmega328p', clock: '16 MHz' });
  await openTab(page, 'Registers and code');
  await expect(listing).toContainText('"Opened <b>* /"');
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  expect(download.suggestedFilename()).toMatch(/\.ino$/);
  expect(await readFile(await download.path(), 'utf8')).toContain('ICR1 = step->icr;');

  await choose(page, 'pwm-tool');
  await expect(listing).toContainText('-s "f440d500"');
  await expect(code.getByRole('listitem').first()).toContainText('pwm-tool has no duty');

  // As over plain http, where the clipboard cannot be written this way.
  await page.evaluate(() => Object.assign(navigator.clipboard, { writeText: undefined }));
  await choose(page, 'RTTTL');
  await button(page, 'Copy').click();
  await expect(code.getByRole('status')).toHaveText('Copied');
  expect(await clipboard()).toBe('OpenedB:d=4,o=4,b=120:a\n');

  await openProject(page, { ...settings, chip: 'ideal', clock: '1 GHz' });
  await openTab(page, 'Registers and code');
  await choose(page, 'C');
  await expect(code.getByRole('alert')).toContainText('Choose a real chip');
});
