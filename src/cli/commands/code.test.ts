import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, tickscope } from '../testing';

test('code goes to standard output, and what it cannot express to standard error', async () => {
  const { status, out, err } = await tickscope('code example:c-major-scale --target rtttl --until 1s');
  expect([status, out]).toEqual([0, expect.stringMatching(/^\w+:d=4,o=4,b=120:c,d\n$/)]);
  expect(err).toContain('note: RTTTL has only the notes of the scale');
  expect((await tickscope('code example:c-major-scale --chip rp2040')).out).toContain('hardware/pwm.h');
});

test('--out writes the same code, and the files run again', async () => {
  const folder = scratchFolder();
  for (const [file, target] of Object.entries({ 'a.c': 'c', 'a.sh': 'sysfs', 'a.rtttl': 'rtttl' })) {
    const path = join(folder, file);
    expect((await tickscope(['run', 'example:c-major-scale', '--out', path])).status).toBe(0);
    expect(readFileSync(path, 'utf8')).toBe(
      (await tickscope(`code example:c-major-scale --target ${target}`)).out,
    );
    if (target === 'c') continue;
    const { out } = await tickscope(['run', path, '--json']);
    expect(JSON.parse(out)).toMatchObject({ ok: true, run: { durationSeconds: 8 } });
  }
});

test.each([
  ['example:c-major-scale --target sysf', 'Did you mean sysfs?'],
  ['example:panel-backlight', 'this is a power project'],
  ['example:c-major-scale --chip ideal', 'no SDK'],
])('code %s is refused', async (args, reason) => {
  expect(await tickscope(`code ${args}`)).toEqual({
    status: 2,
    out: '',
    err: expect.stringContaining(reason) as string,
  });
});
