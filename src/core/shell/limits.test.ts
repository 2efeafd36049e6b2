import { expect, test } from 'vitest';
import { SECOND } from '../trace/time';
import { mockShell, run } from './testing';

const nest = (open: string, middle: string, close: string, depth: number) =>
  open.repeat(depth) + middle + close.repeat(depth);

test.each([
  ['a loop', 'while :; do :; done', 'budget'],
  ['a loop in awk', "awk 'BEGIN { while (1) x++ }'", 'budget'],
  ['a loop in bc', "echo 'while (1) x += 1' | bc", 'budget'],
  ['a loop in sed', 'echo a | sed ":a;ba"', 'budget'],
  ['recursion', 'f() { f; }; f', 'nested more than 500'],
  ['recursion by eval', `x='eval "$x"'; eval "$x"`, 'nested more than 500'],
  ['recursion in arithmetic', 'x=x; echo $((x))', 'nested more than 500'],
  ['recursion in awk', "awk 'function f() { f() } BEGIN { f() }'", 'nested more than 500'],
  ['recursion in bc', "echo 'define f(x) { return f(x) }; f(1)' | bc", 'nested more than 500'],
  ['jobs that start jobs', 'f() { f | f & }; f', 'More than 200 jobs'],
  ['a doubling text', 'x=a; while :; do x=$x$x; done', 'longer than 4,000,000'],
  ['a doubling text in awk', `awk 'BEGIN { x = "a"; while (1) x = x x }'`, 'longer than 4,000,000'],
  ['a wide field', 'printf %999999999s', 'longer than 4,000,000'],
  ['a far field in awk', "awk 'BEGIN { $1e9 = 1 }'", 'more than 500,000 items'],
  ['a long range', 'echo {1..99999999999}', 'more than 500,000 items'],
  ['many braces', `echo ${'{a,b}'.repeat(40)}`, /500,000 items|budget/],
  ['a huge power', "echo '9^9^9' | bc", 'more than 10,000 digits'],
  ['a huge exponential', "echo 'e(10^400)' | bc -l", 'more than 10,000 digits'],
  ['deep brackets', `echo $((${nest('(', '1', ')', 900)}))`, /nested|nesting/],
  ['deep brackets in awk', `awk 'BEGIN { print ${nest('(', '1', ')', 9000)} }'`, 'nested more than 100'],
  ['deep brackets in bc', `echo '${nest('(', '1', ')', 9000)}' | bc`, 'nested more than 100'],
  ['deep groups', nest('{ ', ':', '; }', 20_000), /nested|nesting/],
  ['deep substitutions', nest('echo $(', ':', ')', 5000), /nested|nesting/],
])('%s ends with a clear error', { timeout: 30_000 }, (_, script, message) => {
  const { exit, problems } = run(script);
  expect(exit).toBeNull();
  expect(problems.at(-1)?.message).toMatch(message);
});

test('a pattern that would backtrack without end simply fails to match', () => {
  expect(run(`echo ${'a'.repeat(200)} | grep -E '(a+)+b'`)).toMatchObject({ exit: 1, problems: [] });
});

test('the terminal works again after a limit', () => {
  const { shell, seen } = mockShell();
  expect(shell.runLine('x=1; f() { local x=2; f; }; f', SECOND).reason).toBe('budget');
  shell.runLine('echo $x', SECOND);
  expect(seen.out).toBe('1\n');
});
