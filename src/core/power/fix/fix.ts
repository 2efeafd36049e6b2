// Sets the waits to the least total at which every rule holds at worst case.
import { fail, ok, type Path, type Result } from '../../problem';
import { US, type Time } from '../../trace/time';
import { valueAt, withValue } from '../../tree';
import { formatExactTime } from '../../units/format';
import { readTime } from '../../units/values';
import { placeLabel } from '../names';
import type { RuleResult } from '../rules/check';
import { holds } from '../rules/rule';
import { worstCase } from '../rules/worst-case';
import type { PowerRun } from '../run';
import type { DelaySpec, PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { demandsOf, Waits, type Demand, type ProjectWait } from './demands';
import type { Values, Wait } from './program';
import { diagnosis, explain, postponement, refusal, type NoFix } from './refusal';
import { search } from './search';
import { settled, wayOf, type Solution } from './settle';

/** The solver's table is dense, so its time grows fast. */
export const MAX_WAITS = 200;
/** A rail that has not settled makes a rule bend with the waits; each round starts from the last one's run. */
const ROUNDS = 8;
/** Lengths of the run by which each wait is stretched, to see an edge that it is too hasty for. */
const STRETCHES = [1, 30, 1000];

export interface WaitChange {
  /** Of the wait's time. */
  readonly path: Path;
  readonly label: string;
  readonly before: Time;
  readonly after: Time;
  /** No rule bounds it from below, so it is shortened only as far as a greatest time demands. */
  readonly isCapped: boolean;
  /** The indices of the rules that break if it is a microsecond shorter or, if it is capped, longer. */
  readonly rules: readonly number[];
}

export interface Fix {
  readonly project: PowerProject;
  readonly changes: readonly WaitChange[];
  /** How much less the scenario waits in all; negative where it waits longer. */
  readonly gained: Time;
}

export type { NoFix };

function shifted(spec: DelaySpec, by: Time): DelaySpec {
  const move = (text: string) => {
    const time = readTime(text);
    return time.ok ? formatExactTime(time.value + by) : text;
  };
  if (typeof spec === 'string') return move(spec);
  return Object.fromEntries(
    Object.entries(spec).flatMap(([key, text]) => (text === undefined ? [] : [[key, move(text)]])),
  ) as DelaySpec;
}

function changesOf(project: PowerProject, values: Values) {
  return [...(values as ReadonlyMap<ProjectWait, number>)]
    .map(([wait, value]) => ({
      wait,
      path: wait.path,
      label: placeLabel(project, wait.path.at(-1) === 'time' ? wait.path.slice(0, -1) : wait.path),
      before: wait.typical,
      after: BigInt(value) * US,
    }))
    .filter(({ before, after }) => before !== after);
}

const applied = (project: PowerProject, values: Values) =>
  changesOf(project, values).reduce(
    (next, { path, before, after }) =>
      withValue(next, path, shifted(valueAt(next, path) as DelaySpec, after - before)),
    project,
  );

/** The waits that a rule bounds from below: with all at their least, it fails for want of them. */
function boundedBelow(waits: Waits, demands: readonly Demand[]): Wait[] {
  const floors = new Map(waits.all.map((wait) => [wait, wait.floor]));
  const cuts = demands
    .filter(({ isPremise }) => !isPremise)
    .flatMap((demand) => [floors, new Map()].flatMap((values) => waits.unmet(demand, values) ?? []));
  const bounded = new Set(
    cuts.flatMap(({ factors }) => [...factors].flatMap(([wait, factor]) => (factor > 0 ? wait : []))),
  );
  return waits.all.filter((wait) => bounded.has(wait));
}

function solveAll(waits: Waits, demands: readonly Demand[]): Solution | undefined {
  const bounded = boundedBelow(waits, demands);
  const goals = ['total', 'change', 'greatest change'] as const;
  const first = search(waits, bounded, demands, goals);
  if (first) return { values: first, loose: new Set() };
  // Other waits move only if a rule cannot hold with them as they are: as little, and then as few, as will do.
  const others = waits.all.filter((one) => !bounded.includes(one)).sort((a, b) => a.given - b.given);
  const loose = new Set<Wait>(others);
  const attempt = (free: readonly Wait[]) => search(waits, free, demands, ['loose change', ...goals], loose);
  const cost = (values: Values) =>
    others.reduce(
      (sum, wait) => sum + wait.uses * Math.abs((values.get(wait) ?? wait.given) - wait.given),
      0,
    );
  let values = attempt(waits.all);
  if (!values) return undefined;
  for (const wait of others) {
    const rest: Map<Wait, number> = new Map(values);
    rest.delete(wait);
    const next: Values | undefined = values.get(wait) === wait.given ? rest : attempt([...rest.keys()]);
    if (next && cost(next) < cost(values) + 1) values = next;
  }
  return { values, loose };
}

const lacksEdge = ({ occurrences }: RuleResult) =>
  occurrences.some((one) => !holds(one) && !one.gap && !one.remedies?.().length);

/** The run's rules; one that lacks an edge is taken from a run with longer waits, if that has the edge. */
function withEdges(project: PowerProject, run: PowerRun, waits: Waits): readonly RuleResult[] {
  let { rules } = run;
  for (const stretch of STRETCHES) {
    if (!rules.some(lacksEdge)) break;
    const more = stretch * Number(run.trace.end / US);
    const outcome = simulatePower(
      applied(project, new Map(waits.all.map((wait) => [wait, Math.ceil(wait.given) + more]))),
    );
    if (!outcome.ok) break;
    rules = rules.map((rule, at) =>
      lacksEdge(rule) && outcome.value.rules[at]!.tightest ? outcome.value.rules[at]! : rule,
    );
  }
  return rules;
}

/** `run` is the project's run at typical timing. */
export function fixWaits(project: PowerProject, run: PowerRun): Result<Fix, NoFix> {
  const waits = new Waits(project, run);
  if (waits.all.length > MAX_WAITS) {
    return fail({
      message: `The scenario has more than ${MAX_WAITS} waits`,
      remedy: 'Fix one device at a time, with a shorter scenario.',
      rules: [],
      steps: [],
    });
  }
  const rules = withEdges(project, run, waits);
  const hopeless = rules.findIndex(lacksEdge);
  if (hopeless >= 0) return fail(diagnosis(run, hopeless));

  function tryOut(values: Values) {
    const next = applied(project, values);
    const outcome = simulatePower(next);
    const worst = outcome.ok ? worstCase(next, outcome.value) : [];
    const failing = run.rules.flatMap(({ verdict }, index) =>
      worst[index]?.verdict === 'holds' || (verdict === 'not exercised' && worst[index]?.verdict === verdict)
        ? []
        : index,
    );
    return { failing, run: outcome.ok ? outcome.value : run };
  }
  function fixOf(solution: Solution): Fix {
    const { values } = solution;
    const found = changesOf(project, values);
    const changes = found.map(({ wait, ...change }): WaitChange => {
      const way = wayOf(wait, solution);
      const beyond = values.get(wait)! + way;
      const rules = beyond < wait.floor ? [] : tryOut(new Map(values).set(wait, beyond)).failing;
      return { ...change, isCapped: way > 0, rules };
    });
    const lastOf = ({ events }: PowerRun) => events.at(-1)!.time;
    const gained = waits.hasOverlaps
      ? lastOf(run) - lastOf(tryOut(values).run)
      : found.reduce((sum, { wait, before, after }) => sum + BigInt(wait.uses) * (before - after), 0n);
    return { project: applied(project, values), changes, gained };
  }

  let demands = demandsOf({ ...run, rules });
  let failing: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const solution = solveAll(waits, demands);
    if (!solution) return fail(explain(project, run, waits, demands));
    const tried = tryOut(solution.values);
    if (tried.failing.length === 0) {
      const postponed = postponement(project, run, tried.run);
      if (postponed) return fail(postponed);
      return ok(fixOf(settled(solution, (values) => tryOut(values).failing.length === 0)));
    }
    failing = tried.failing;
    demands = [...demands, ...demandsOf(tried.run).filter(({ rule }) => failing.includes(rule))];
  }
  return fail(
    refusal(
      run,
      failing,
      'Changing the waits changes which edges occur.',
      'Let the rails settle between the steps, and try again.',
    ),
  );
}
