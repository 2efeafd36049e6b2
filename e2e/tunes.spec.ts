import type { Page } from '@playwright/test';
import { TWO_TRACKS } from '../src/formats/tunes/testing';
import { button, choose, enter, expect, field, test } from './app';

const tune = (page: Page) => page.getByRole('region', { name: 'Tune' });
const steps = (page: Page) => page.getByRole('tabpanel', { name: 'Steps' });

test('typed notes become steps, with their mistakes marked, and are transposed, slowed and tuned', async ({
  page,
}) => {
  await page.goto('/');
  await expect(field(page, 'Notes')).toBeHidden();
  await button(page, 'Tune').click();
  await field(page, 'Notes').fill('C5 E5\nG5:2 X5');
  await expect(tune(page).getByRole('alert')).toContainText('Line 2, column 6 "X5" is not a note');
  await expect(tune(page).locator('.cm-lintRange-error')).toHaveText('X5');
  await field(page, 'Notes').fill('C5 E5\nG5:2 rest');
  await expect(tune(page)).toContainText('Read as notes: 4 steps');

  await page.getByLabel('Transpose').selectOption('-3');
  await expect(steps(page)).toContainText(/A4.*C#5.*E5.*rest/);
  await enter(page, 'Tempo', '60');
  await expect(page.locator('.transport')).toContainText('5.0');
  await enter(page, 'Gap', '1500');
  await expect(tune(page)).toContainText('A gap of 1.5 s leaves nothing of 2 notes');
  await enter(page, 'Gap', '');

  await choose(page, '32.768 kHz');
  await button(page, 'Find best tuning').click();
  await expect(tune(page)).toContainText(
    /MHz clock, the worst note is 0\.\d\d cents off; before, \d+\.\d+ cents/,
  );
  await expect(page.getByRole('radio', { name: '32.768 kHz' })).not.toBeChecked();
  await button(page, 'Change back').click();
  await expect(page.getByRole('radio', { name: '32.768 kHz' })).toBeChecked();

  await field(page, 'Notes').fill('F1000D100 d50 f');
  await expect(tune(page)).toContainText('Read as pwm-tool: 3 steps');
});

test('a MIDI file offers its tracks and tells of overlaps, and a ringtone keeps the chosen clock', async ({
  page,
}) => {
  await page.goto('/');
  const mimeType = 'application/octet-stream';
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'song', mimeType, buffer: Buffer.from(TWO_TRACKS) });
  await expect(steps(page)).toContainText(/A4.*B4.*rest.*C5/);
  await page.getByLabel('Track').selectOption('2');
  await expect(steps(page)).toContainText(/E3.*D3/);
  await expect(tune(page)).toContainText('Notes overlap in track 2');

  await choose(page, '32.768 kHz');
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Load a file').click();
  const buffer = Buffer.from('\ufeff<b>Beep</b>:o=4,b=125,d=8:a,h,', 'utf16le');
  await (await chooser).setFiles({ name: 'beep.mid', mimeType, buffer });
  await expect(page.getByRole('banner')).toContainText('<b>Beep</b>');
  await expect(tune(page)).toContainText('Read as RTTTL: 2 steps');
  await expect(page.getByLabel('Track')).toBeHidden();
  await expect(page.getByRole('radio', { name: '32.768 kHz' })).toBeChecked();
});
