// The integer program of a fix. All of it is in whole microseconds.
import { solve, type Constraint } from 'yalps';

export interface Wait {
  readonly given: number;
  /** Under this, its least value would be negative. */
  readonly floor: number;
  /** How often the scenario passes it. */
  readonly uses: number;
}

/** The sum of the waits, each times its factor, is at least `least`. */
export interface Cut {
  readonly factors: ReadonlyMap<Wait, number>;
  readonly least: number;
}

export type Values = ReadonlyMap<Wait, number>;

/** What to make least, in order of rank. */
export type Goal = 'loose change' | 'total' | 'change' | 'greatest change';

/** Values for `free` that meet the cuts, the others staying as given; nothing if there are none. No rule bounds the `loose` from below. */
export function solveWaits(
  free: readonly Wait[],
  cuts: readonly Cut[],
  goals: readonly Goal[],
  loose?: ReadonlySet<Wait>,
): { values: Values; scores: number[] } | undefined {
  const constraints = new Map<unknown, Constraint>();
  const columns = new Map<unknown, Map<unknown, number>>();
  const put = (column: unknown, row: unknown, factor: number) =>
    columns.set(column, (columns.get(column) ?? new Map<unknown, number>()).set(row, factor));
  const isFree = new Set(free);
  // A column is a wait's excess over its floor.
  for (const cut of cuts) {
    let least = cut.least;
    for (const [wait, factor] of cut.factors) {
      least -= factor * (isFree.has(wait) ? wait.floor : wait.given);
      if (isFree.has(wait)) put(wait, cut, factor);
    }
    constraints.set(cut, { min: Math.ceil(least - 1e-7) });
  }
  for (const wait of free) {
    put(wait, 'total', wait.uses);
    if (!goals.includes('change')) continue;
    const [change, up, down, cap] = [{}, {}, {}, {}];
    const given = Math.round(wait.given) - wait.floor;
    constraints.set(up, { min: -given }).set(down, { min: given }).set(cap, { min: 0 });
    for (const row of [up, down, 'change']) put(change, row, 1);
    if (loose?.has(wait)) put(change, 'loose change', wait.uses);
    put(wait, up, -1);
    put(wait, down, 1);
    put(change, cap, -1);
    put('cap', cap, 1);
    put('cap', 'greatest change', 1);
  }

  let values: Values | undefined;
  const scores: number[] = [];
  for (const objective of goals) {
    const solution = solve(
      { direction: 'minimize', objective, constraints, variables: columns, integers: free },
      { maxIterations: 200, precision: 1e-7 },
    );
    if (!Number.isFinite(solution.result) || solution.status === 'infeasible') break;
    const found = new Map(solution.variables);
    values = new Map(free.map((wait) => [wait, wait.floor + Math.round(found.get(wait) ?? 0)]));
    scores.push(Math.round(solution.result));
    constraints.set(objective, { max: Math.round(solution.result) });
  }
  return values && { values, scores };
}
