import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { TWO_TRACKS } from '../formats/tunes/testing';
import { scratchFolder, tickscope } from './testing';

async function played(args: string, stdin?: string) {
  const { out } = await tickscope(`run ${args} --json`, { stdin });
  const { run } = JSON.parse(out) as { run: { steps: { label: string; durationSeconds: number }[] } };
  return run.steps.map(({ label, durationSeconds }) => `${label} ${durationSeconds}`).join(', ');
}

test('the settings are saved, and can be taken back without loss', async () => {
  const saved = join(scratchFolder(), 'tune.json');
  expect(await played(`- --transpose -2 --tempo 250 --out ${saved}`, 'x:o=4,b=125,d=8:a')).toBe('G4 0.12');
  expect(await played(saved)).toBe('G4 0.12');
  expect(await played(`${saved} --transpose 0 --tempo 100%`)).toBe('A4 0.24');
});

test('a MIDI file is known by its content, and tells of its tracks and overlaps', async () => {
  const file = join(scratchFolder(), 'song.txt');
  writeFileSync(file, TWO_TRACKS);
  expect((await tickscope(`run ${file}`)).err).toContain('1: Lead (3 notes) or 2: channel 2');
  expect(await played(`${file} --track 2`)).toBe('E3 0.25, D3 0.25');
  expect(await played(`${file} --track lead`)).toContain('A4 0.5');
  expect((await tickscope(`run ${file} --track 2`)).err).toContain('Notes overlap');
  expect((await tickscope(`run ${file} --track 3`)).status).toBe(2);
});

test('the best tuning says what it gained', async () => {
  const { status, err } = await tickscope('run example:greensleeves --transpose best');
  expect(status).toBe(0);
  expect(err).toMatch(/26 MHz clock, the worst note is 0\.0\d cents off; before, \d\d\.\d\d cents/);
});

test.each(['--transpose 0.5', '--tempo 0', '--gap 20', '--gap 100%'])('%s is refused', async (option) => {
  const { status, err } = await tickscope(`run example:ode-to-joy ${option}`);
  expect([status, err]).toEqual([2, expect.stringContaining(`error: ${option.split(' ')[0]}: `)]);
});
