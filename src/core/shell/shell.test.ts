import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SECOND } from '../trace/time';
import recorded from './recorded.json';
import { mockShell, run } from './testing';

describe.each(Object.entries(recorded))('as recorded from bash 5.2, mawk and GNU tools: %s', (_, cases) => {
  test.each(cases)('$script', ({ script, stdout, exit }) => {
    expect(run(script)).toMatchObject({ out: stdout, exit });
  });
});

describe('on the virtual clock', () => {
  test('a filter passes each line on as it comes', () => {
    const script = `for i in 1 2; do echo "level $i"; sleep 0.5; done | grep l | sed s/level/l/ | tr l x |
      cut -d' ' -f2 | awk '{ print $1 * 10 }' | while read v; do echo $v > /sys/led/level; done`;
    expect(run(script).writes).toEqual([
      [0, '10', 2],
      [500_000, '20', 2],
    ]);
  });

  test('awk writes to a file and sleeps', () => {
    const script = `awk -v f=/sys/led/level 'BEGIN { for (i = 1; i < 3; i++) { print i > f; close(f); system("sleep 0.25") } }'`;
    expect(run(script).writes).toEqual([
      [0, '1', 1],
      [250_000, '2', 1],
    ]);
  });

  test('a job runs beside the script until it is killed', () => {
    const { writes, exit } = run('while :; do echo 1 > /sys/led/level; sleep 1; done &\nsleep 2.5; kill $!');
    expect([writes.map(([time]) => time), exit]).toEqual([[0, 1e6, 2e6], 0]);
  });

  test('an endless script is cut off, and runs no trap', () => {
    expect(run('trap "echo bye" EXIT; while :; do sleep 1; done', 3n * SECOND)).toMatchObject({
      reason: 'cut off',
      out: '',
      now: 3n * SECOND,
    });
  });

  test('a fan loop with awk and bc, ten times a second, lasts its minute', () => {
    const script = `while :; do t=$(echo 48312 | awk '{ print $1 / 1000 }')
      echo "scale=0; e(2.2 * l($t / 80)) + $t * 100 / 1" | bc -l | cut -d. -f1 > /sys/led/level; sleep 0.1; done`;
    expect(run(script).writes).toHaveLength(600);
  });
});

test('vcgencmd reads the thermal zone', () => {
  const { shell, seen } = mockShell({ '/sys/class/thermal/thermal_zone0/temp': '48312\n' });
  shell.runScript('vcgencmd measure_temp', [], SECOND);
  expect(seen.out).toBe("temp=48.3'C\n");
  expect(run('vcgencmd measure_temp').problems[0]?.remedy).toContain('thermal_zone0/temp');
});

test.each([
  ['python3 fan.py', 'python3: command not found'],
  ['select x in a; do :; done', '"select" is not supported'],
  ['echo a | grep -z a', '"-z" is not supported'],
  ["echo aa | grep '\\(a\\)\\1'", 'back-reference'],
  ["echo a | sed 'w out'", '"w" is not supported'],
  ["echo a | sed 's/a/\\U&/'", '\\U is not supported'],
  [`awk 'BEGIN { print gensub(/a/, "b", 1) }'`, 'gensub() is not supported'],
  [`awk 'BEGIN { OFMT = "%.2f" }'`, 'OFMT is not supported'],
  [`awk 'BEGIN { print 1 + }'`, 'awk: syntax error'],
  ['echo "2 * $unset" | bc', 'bc: syntax error'],
  ['echo "2 ^ 0.5" | bc -l', 'a fraction as an exponent'],
  ['echo "1 ^ 10 ^ 400" | bc', 'exponent too large'],
  ['echo "s(1)" | bc', 's() is not defined'],
  ['find / -exec ls', '"-exec ls" is not supported'],
])('%s is named with its line', (line, message) => {
  const [problem] = run(`:\n${line}`).problems;
  expect(problem).toMatchObject({ severity: 'error', line: 2 });
  expect(problem?.message).toContain(message);
});

test.each([
  ['#!/usr/bin/env python3\nprint', 'a program for python'],
  ['import time\ntime.sleep(1)', 'a program for python'],
  ['#include <stdio.h>\nint main(void) {}', 'a program in C'],
  ['cat <<E\nimport time\nE\nif', 'Syntax error'],
])('%j does not run: %s', (script, message) => {
  expect(run(script).problems.map((problem) => problem.message)).toEqual([expect.stringContaining(message)]);
});

test('damaged scripts end in an orderly way', { timeout: 30_000 }, () => {
  const scripts = Object.values(recorded)
    .flatMap((cases) => cases.map(({ script }) => script))
    .filter((script) => !/while|until|for ?\(|00000000|;ta/.test(script));
  const damage = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...`'"\\/(){}[]$;,-.^*%0 \n`));
  fc.assert(
    fc.property(
      fc.constantFrom(...scripts),
      fc.array(damage, { minLength: 1, maxLength: 2 }),
      (script, edits) => {
        for (const [place, length, text] of edits)
          script =
            script.slice(0, place % script.length) + text + script.slice((place % script.length) + length);
        const { exit, problems } = run(script);
        expect(exit !== null || problems.length > 0).toBe(true);
      },
    ),
    { seed: 1, numRuns: 600 },
  );
});
