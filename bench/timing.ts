// Times two pieces of work against each other, in Node or in a page.
import type { Figures } from './row';

/** It may return a promise. */
export type Work = () => unknown;

/** A batch is long beside the clock's step, and as long as the slower side, so both meet as much noise. */
const BATCH_MS = { least: 40, most: 3000 };
const ROUNDS = { least: 3, most: 25 };
const BUDGET_MS = 4000;

/** Milliseconds a call, over as many calls as fill `ms`. */
async function batch(work: Work, ms: number): Promise<number> {
  const start = performance.now();
  for (let calls = 1; ; calls++) {
    const result = work();
    if (result instanceof Promise) await result;
    const spent = performance.now() - start;
    if (spent >= ms) return spent / calls;
  }
}

/** The two sides take turns after a warm-up, and each gives its best batch: noise only ever adds time. */
export async function race(ours: Work, baseline: Work): Promise<Figures> {
  const slower = Math.max(await batch(ours, BATCH_MS.least), await batch(baseline, BATCH_MS.least));
  const ms = Math.min(BATCH_MS.most, Math.max(BATCH_MS.least, slower));
  const deadline = performance.now() + BUDGET_MS;
  let best: Figures = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS.most && (round < ROUNDS.least || performance.now() < deadline); round++)
    best = [Math.min(best[0], await batch(ours, ms)), Math.min(best[1], await batch(baseline, ms))];
  return best;
}

/** The value that `share` of the values do not exceed. */
export const quantile = (values: readonly number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
