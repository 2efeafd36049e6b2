import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../src/cli/testing';
import { runConformance } from './runner';

const RECORDED = readFileSync(join(import.meta.dirname, '../../conformance/mt3620.json'), 'utf8');

function run(text: string, name = 'mt3620.json') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  const lines: string[] = [];
  return { status: runConformance([path], (line) => lines.push(line)), lines };
}

test('the recorded cases pass', () => {
  expect(run(RECORDED)).toEqual({ status: 0, lines: ['234 passed, 0 failed'] });
});

test.each([
  ['"offTicks":3816', '"offTicks":3817', 'offTicks: recorded 3817, got 3816'],
  ['"CTRL":277', '"CTRL":273', 'registers.CTRL: recorded 273, got 277'],
  ['"block":0,', '', 'registers.block: recorded nothing, got 0'],
  ['"code":-258', '"code":-1', 'code: recorded -1, got -258'],
  ['"code":0', '"code":0,"extra":1', 'extra: recorded 1, got nothing'],
  ['"call":"set_pwm0"', '"call":"other"', 'could not be run'],
])('a case with %s doctored to %s fails', (from, to, difference) => {
  expect(run(RECORDED.replace(from, to))).toEqual({
    status: 1,
    lines: [expect.stringContaining(difference), '233 passed, 1 failed'],
  });
});

test.each([
  ['other.json', RECORDED, 'unknown set "other"'],
  ['mt3620.json', '{"cases":[]}', 'no cases'],
  ['mt3620.json', '{', 'JSON'],
])('%s that cannot be run is a failure (%#)', (name, text, reason) => {
  expect(run(text, name)).toEqual({ status: 1, lines: [expect.stringContaining(reason), '0 passed, 1 failed'] });
});
