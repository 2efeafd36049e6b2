// Cuts are added only as they are missed. Where an edge is the later of two moments, either may meet one.
import type { Demand, Waits } from './demands';
import { solveWaits, type Cut, type Goal, type Values, type Wait } from './program';

/** Programs solved in one search. */
const BUDGET = 200;

const isLess = (a: readonly number[], b: readonly number[]) => {
  const at = a.findIndex((score, index) => score !== b[index]);
  return at >= 0 && a[at]! < b[at]!;
};

/** The best values for `free` that meet all the demands. */
export function search(
  waits: Waits,
  free: readonly Wait[],
  demands: readonly Demand[],
  goals: readonly Goal[],
  loose?: ReadonlySet<Wait>,
): Values | undefined {
  let best: ReturnType<typeof solveWaits>;
  let solved = 0;
  const numbers = new Map<Wait, number>(waits.all.map((wait, index) => [wait, index]));
  const shapeOf = ({ factors }: Cut) =>
    [...factors]
      .map(([wait, factor]) => `${numbers.get(wait)}:${factor}`)
      .sort()
      .join();
  /** Of cuts on the same sum only the strongest matters. */
  function strongest(cuts: readonly Cut[]): Cut[] {
    return [
      ...new Map(cuts.toSorted((a, b) => a.least - b.least).map((cut) => [shapeOf(cut), cut])).values(),
    ];
  }
  function explore(cuts: readonly Cut[]): void {
    const found = solved++ < BUDGET ? solveWaits(free, cuts, goals, loose) : undefined;
    if (!found || (best && !isLess(found.scores, best.scores))) return;
    const choices = demands
      .map((demand) => waits.unmet(demand, found.values)?.filter(({ factors }) => factors.size > 0))
      .filter((cut) => cut !== undefined);
    if (choices.some(({ length }) => length === 0)) return;
    const forced = choices.filter(({ length }) => length === 1).flat();
    if (forced.length > 0) explore(strongest([...cuts, ...forced]));
    else if (choices[0]) for (const cut of choices[0]) explore([...cuts, cut]);
    else best = found;
  }
  explore([]);
  return best?.values;
}
