// A negative bound is only a suspicion, until a run is found that breaks the rule.
import { nearestTime, type Time } from '../../trace/time';
import type { Draw } from '../moment';
import type { PowerRun } from '../run';
import type { PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { isTighter, type RuleResult } from './check';
import type { Corner } from './gap';
import { ENUMERATION_BUDGET, timingAt } from './worst-case';

const LEAST_RUNS = 4;
const INSIDE_RUNS = 60;
/** Of the way from the typical run to the corner. */
const SHARES = [4, 6, 2, 7, 5, 3, 1].map((eighths) => eighths / 8);

const between = (from: Time, to: Time, share: number) => from + nearestTime(Number(to - from) * share);

/** The suspected corner, the way to it, every corner if they are few, and points spread over the ranges. */
function* timings(varying: readonly Draw[], suspect: Corner, runs: number): Generator<Corner, void> {
  const each = (value: (draw: Draw, at: number) => Time) =>
    new Map(varying.map((draw, at) => [draw.id, value(draw, at)]));
  yield suspect;
  for (const share of suspect.size > 0 ? SHARES : [])
    yield each(({ id, delay }) => between(delay.typical, suspect.get(id) ?? delay.typical, share));
  for (let bits = 0; 2 ** varying.length <= runs && bits < 2 ** varying.length; bits++)
    yield each(({ delay }, at) => ((bits >> at) & 1 ? delay.greatest : delay.least));
  // Lehmer's generator, so that a board always gets the same answer.
  let seed = 1;
  const random = () => ((seed = (seed * 48271) % 0x7fffffff) % 21) / 20;
  for (let tries = 0; tries < INSIDE_RUNS; tries++)
    yield each(({ delay }) => between(delay.least, delay.greatest, random()));
}

export interface Witness {
  readonly corner: Corner;
  /** The rule at that timing. */
  readonly result: RuleResult;
}

/** The first timing that breaks the rule, no less than the typical one does; else the tightest that was tried. */
export function witnessOf(project: PowerProject, run: PowerRun, index: number, suspect: Corner): Witness {
  const typical = run.rules[index]!;
  const alone = { ...project, rules: [typical.spec] };
  const runs = Math.floor(ENUMERATION_BUDGET / (run.events.length + 20));
  let left = Math.max(LEAST_RUNS, 2 * runs);
  let best: Witness = { corner: new Map(), result: typical };
  for (const corner of timings(run.varying, suspect, runs)) {
    if (left-- === 0) break;
    const outcome = simulatePower(alone, { timing: timingAt(corner) });
    const result = outcome.ok ? outcome.value.rules[0] : undefined;
    if (!result?.tightest || (best.result.tightest && isTighter(best.result.tightest, result.tightest)))
      continue;
    best = { corner, result };
    if (result.verdict === 'broken') break;
  }
  return best;
}
