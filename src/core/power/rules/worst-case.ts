// Each rule's least margin over all values of the delays.
import { later } from '../../trace/time';
import type { Draw, Timing } from '../moment';
import type { PowerRun } from '../run';
import type { PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { isTighter, type RuleResult, type Verdict } from './check';
import { cornerOf, leastGap, looseGap, type Corner } from './gap';
import { meetingOf } from './meeting';
import { holds, type Amount, type Bound, type Occurrence } from './rule';

/** Corners times events: what can be simulated between two keystrokes. */
export const ENUMERATION_BUDGET = 20_000;

export interface WorstCase {
  readonly verdict: Verdict;
  readonly margin: Amount | undefined;
  /** The timing that comes closest to it; `timingAt` runs it. */
  readonly corner: Corner;
  /**
   * `exact`: the corner reaches the margin. `bound`: no timing does worse, though perhaps none does so badly.
   * `partial`: some timings give other edges than the typical run, and the margin does not cover those.
   */
  readonly accuracy: 'exact' | 'bound' | 'partial';
}

export const timingAt =
  (corner: Corner): Timing =>
  (delay, id) =>
    corner.get(id) ?? delay.typical;

const TYPICAL: Corner = new Map();

type Found = Pick<Occurrence, 'margin' | 'isStrict'> & ReturnType<Bound['locate']>;

function leastOf({ occurrences, tightest }: RuleResult, varying: readonly Draw[]): Found {
  let worst: Bound & Pick<Occurrence, 'isStrict'> = {
    margin: tightest!.margin,
    isStrict: tightest!.isStrict,
    locate: () => ({ corner: TYPICAL, isExact: true }),
  };
  for (const { gap, bound, floor, isStrict } of occurrences) {
    const found = bound?.();
    if (found && isTighter(found, worst)) worst = found;
    if (!gap || looseGap(gap.from, gap.to) - gap.least > worst.margin) continue;
    const least = leastGap(gap.from, gap.to) - gap.least;
    const margin = later(least, floor ?? least);
    if (!isTighter({ margin, isStrict }, worst)) continue;
    worst = {
      margin,
      isStrict,
      locate: () => (margin > least ? meetingOf(gap, varying) : cornerOf(gap)),
    };
  }
  return { margin: worst.margin, isStrict: worst.isStrict, ...worst.locate() };
}

/** The run at every corner, if there are few enough. */
function everyCorner(project: PowerProject, { varying, events }: PowerRun) {
  if (2 ** varying.length * (events.length + 20) > ENUMERATION_BUDGET) return undefined;
  return Array.from({ length: 2 ** varying.length }, (_, bits) => {
    const corner = new Map(
      varying.map(({ id, delay }, at) => [id, (bits >> at) & 1 ? delay.greatest : delay.least]),
    );
    const outcome = simulatePower(project, { timing: timingAt(corner) });
    return { corner, rules: outcome.ok ? outcome.value.rules : [] };
  });
}

/** For each rule of a run at typical timing. */
export function worstCase(project: PowerProject, run: PowerRun): WorstCase[] {
  let corners: ReturnType<typeof everyCorner>;
  return run.rules.map((rule, index): WorstCase => {
    const { tightest, verdict } = rule;
    if (run.varying.length === 0)
      return { verdict, margin: tightest?.margin, corner: TYPICAL, accuracy: 'exact' };
    let worst = tightest && leastOf(rule, run.varying);
    // A missing edge has no formula, so how much worse it can get is not known.
    const isFirm = rule.occurrences.every((one) => one.gap ?? one.bound ?? holds(one)) && rule.isFirm();
    // The typical run's edges may not exist at the corner that the formula points to.
    if (worst && !isFirm) worst = { ...worst, isExact: false };
    const others = isFirm ? [] : (corners ??= everyCorner(project, run));
    for (const { corner, rules } of others ?? []) {
      const found = rules[index]?.tightest;
      if (found && (!worst || !isTighter(worst, found)))
        worst = { margin: found.margin, isStrict: found.isStrict, corner, isExact: true };
    }
    const accuracy = !others ? 'partial' : worst?.isExact === false ? 'bound' : 'exact';
    // What only some timings exercise can break, but cannot be said to hold.
    if (!worst || (!tightest && holds(worst)))
      return { verdict, margin: undefined, corner: TYPICAL, accuracy };
    return {
      verdict: holds(worst) ? 'holds' : 'broken',
      margin: worst.margin,
      corner: worst.corner,
      accuracy,
    };
  });
}
