// The last word on each wait comes from runs, since a rail that has not settled bends the program's straight lines.
import type { Values, Wait } from './program';

export interface Solution {
  readonly values: Values;
  /** Those of the waits that no rule bounds from below. */
  readonly loose: ReadonlySet<Wait>;
}

/** The way that a wait is wanted to go: down, or back up to what it was. */
export const wayOf = (wait: Wait, { values, loose }: Solution) =>
  loose.has(wait) && values.get(wait)! < wait.given ? 1 : -1;

/** Shortens the bounded waits, and brings the loose ones back, for as long as all holds. */
function pushed(start: Solution, allHold: (values: Values) => boolean): Solution {
  const { loose } = start;
  const values = new Map(start.values);
  for (let moved = true; moved;) {
    moved = false;
    for (const [wait, value] of values) {
      const way = wayOf(wait, { values, loose });
      const goal = !loose.has(wait) ? wait.floor : way > 0 ? Math.floor(wait.given) : Math.ceil(wait.given);
      let [good, bad] = [value, goal + way];
      for (let next = good + way; next !== good && next !== bad; next = Math.floor((good + bad) / 2)) {
        if (allHold(new Map(values).set(wait, next))) good = next;
        else bad = next;
      }
      values.set(wait, good);
      moved ||= good !== value;
    }
  }
  return { values, loose };
}

const shortenedOf = (solution: Solution) =>
  [...solution.values.keys()].filter((wait) => wayOf(wait, solution) > 0);

const shortening = (solution: Solution) =>
  shortenedOf(solution).reduce((sum, wait) => sum + wait.uses * (wait.given - solution.values.get(wait)!), 0);

export function settled(start: Solution, allHold: (values: Values) => boolean): Solution {
  let best = pushed(start, allHold);
  // An allowance that several waits share may be met by fewer of them, at no greater cost but for rounding.
  for (const spared of shortenedOf(best).sort((a, b) => a.given - b.given)) {
    const values = new Map([...best.values, ...shortenedOf(best).map((wait) => [wait, wait.floor] as const)]);
    values.delete(spared);
    if (!allHold(values)) continue;
    const fewer = pushed({ ...best, values }, allHold);
    if (shortening(fewer) <= shortening(best) + spared.uses) best = fewer;
  }
  return best;
}
