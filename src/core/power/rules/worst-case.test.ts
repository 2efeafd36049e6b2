import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueOf } from '../../testing';
import { MS } from '../../trace/time';
import type { PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { board, gpio, on, regulator, runBoard, wait } from '../testing';
import { range, rises, ruledBoards } from './testing';
import { timingAt, worstCase } from './worst-case';

const worstOf = (parts: Partial<PowerProject>) => worstCase(board(parts), runBoard(parts))[0];

test('delays that both edges have passed cancel', () => {
  const worst = worstOf({
    resources: [gpio('x'), gpio('y')],
    scenario: [wait(range(0, 50, 900)), on('x'), wait(range(9, 10, 11)), on('y')],
    rules: [{ kind: 'delay', from: rises('x'), to: rises('y'), min: '8 ms' }],
  });
  expect(worst).toMatchObject({ verdict: 'holds', margin: MS, accuracy: 'exact' });
});

test("a supply's ramp cancels against the rail that waits for it", () => {
  const worst = worstOf({
    resources: [regulator('vin', { ramp: range(10, 20, 100) }), regulator('vcc', { supply: 'vin' })],
    scenario: [on('vcc')],
    rules: [{ kind: 'order', from: rises('vin', '90 %'), to: rises('vcc') }],
  });
  expect(worst).toMatchObject({ margin: MS, accuracy: 'exact' });
});

test('a rail never gets above the supply that it waits for, however that ramps', () => {
  const worst = worstOf({
    resources: [regulator('vin', { ramp: range(1, 2, 9) }), regulator('vcc', { supply: 'vin' })],
    scenario: [on('vcc')],
    rules: [{ kind: 'difference', signal: 'vcc', minus: 'vin', limit: '1 V' }],
  });
  expect(worst).toMatchObject({ verdict: 'holds', margin: 1 });
});

test('a sleep that runs long breaks a greatest time', () => {
  const worst = worstOf({
    resources: [gpio('x'), gpio('y')],
    sleepOverrun: '2 ms',
    scenario: [on('x'), wait(4), wait(4), on('y')],
    rules: [{ kind: 'delay', from: rises('x'), to: rises('y'), max: '11 ms' }],
  });
  expect(worst).toMatchObject({ verdict: 'broken', margin: -MS });
});

test('no corner of a small board does worse than the result, and an exact one is reached', () => {
  const seen = { exact: 0, bound: 0, partial: 0 };
  fc.assert(
    fc.property(ruledBoards, (project) => {
      const run = runBoard(project);
      fc.pre(run.varying.length > 0 && run.varying.length <= 7);
      const marginsAt = (corner: ReadonlyMap<number, bigint>) =>
        valueOf(simulatePower(project, { timing: timingAt(corner) })).rules.map(({ tightest }) =>
          Number(tightest?.margin ?? Infinity),
        );
      const corners = Array.from({ length: 2 ** run.varying.length }, (_, bits) =>
        marginsAt(
          new Map(
            run.varying.map(({ id, delay }, at) => [id, bits & (1 << at) ? delay.least : delay.greatest]),
          ),
        ),
      );
      worstCase(project, run).forEach(({ margin, accuracy, corner }, rule) => {
        if (margin === undefined) return;
        seen[accuracy]++;
        const rounding = typeof margin === 'bigint' ? 3 : 1e-6;
        const least = Math.min(...corners.map((margins) => margins[rule]!));
        if (accuracy !== 'partial') expect(Number(margin)).toBeLessThanOrEqual(least + rounding);
        if (accuracy === 'exact')
          expect(Math.abs(marginsAt(corner)[rule]! - Number(margin))).toBeLessThanOrEqual(rounding);
      });
    }),
    { numRuns: Number(process.env.RUNS ?? 80) },
  );
  expect(seen.exact).toBeGreaterThan(4 * (seen.bound + seen.partial));
});
