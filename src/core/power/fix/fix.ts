// Sets the waits to the least total at which every rule holds at worst case.
import { fail, listOf, ok, type Fault, type Path, type Result } from '../../problem';
import { US, type Time } from '../../trace/time';
import { valueAt, withValue } from '../../tree';
import { formatExactTime } from '../../units/format';
import { readTime } from '../../units/values';
import { placeLabel } from '../names';
import { holds } from '../rules/rule';
import { worstCase } from '../rules/worst-case';
import type { PowerRun } from '../run';
import type { DelaySpec, PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { demandsOf, Waits, type Demand, type ProjectWait } from './demands';
import type { Values, Wait } from './program';
import { search } from './search';

/** The solver's table is dense, so its time grows fast. */
export const MAX_WAITS = 200;
/** A rail that has not settled makes a rule bend with the waits; each round starts from the last one's run. */
const ROUNDS = 8;

export interface WaitChange {
  /** Of the wait's time. */
  readonly path: Path;
  readonly label: string;
  readonly before: Time;
  readonly after: Time;
}

export interface Fix {
  readonly project: PowerProject;
  readonly changes: readonly WaitChange[];
  /** How much less the scenario waits in all; negative where it waits longer. */
  readonly gained: Time;
}

export interface NoFix extends Fault {
  /** The indices of the rules that cannot hold together. */
  readonly rules: readonly number[];
  /** The steps that are out of order, if that is the cause. */
  readonly steps: readonly Path[];
}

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

function changesOf(project: PowerProject, values: Values): WaitChange[] {
  return [...(values as ReadonlyMap<ProjectWait, number>)]
    .map(([{ path, typical }, value]) => ({
      path,
      label: placeLabel(project, path.at(-1) === 'time' ? path.slice(0, -1) : path),
      before: typical,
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

function solveAll(waits: Waits, demands: readonly Demand[]): Values | undefined {
  const bounded = boundedBelow(waits, demands);
  const attempt = (free: readonly Wait[]) =>
    search(waits, free, demands, ['total', 'change', 'greatest change']);
  const first = attempt(bounded);
  if (first) return first;
  // Another wait is touched only if a rule cannot hold with it as it is.
  let free = waits.all as readonly Wait[];
  const works = (some: readonly Wait[]) => search(waits, some, demands, ['total']);
  if (!works(free)) return undefined;
  for (const wait of waits.all.filter((one) => !bounded.includes(one)).sort((a, b) => a.given - b.given)) {
    const fewer = free.filter((other) => other !== wait);
    if (works(fewer)) free = fewer;
  }
  return attempt(free);
}

function refusal(
  run: PowerRun,
  rules: readonly number[],
  why: string,
  remedy: string,
  steps: readonly Path[] = [],
): NoFix {
  const sentences = listOf(
    rules.map((index) => `“${run.rules[index]!.sentence}”`),
    'and',
  );
  return {
    message:
      rules.length > 1
        ? `No waits satisfy both ${sentences}`.replace('both ', rules.length > 2 ? 'all of ' : 'both ')
        : `No waits satisfy ${sentences}`,
    why,
    remedy,
    rules,
    steps,
  };
}

/** Drops rules for as long as the rest still conflict. */
function explain(project: PowerProject, run: PowerRun, waits: Waits, demands: readonly Demand[]): NoFix {
  let rules = [...new Set(demands.map(({ rule }) => rule))];
  const conflict = (some: readonly number[]) =>
    !search(
      waits,
      waits.all,
      demands.filter(({ rule }) => some.includes(rule)),
      ['total'],
    );
  const alone = rules.find((rule) => conflict([rule]));
  if (alone === undefined) {
    for (const rule of rules)
      if (conflict(rules.filter((other) => other !== rule))) rules = rules.filter((other) => other !== rule);
    return refusal(
      run,
      rules,
      'They pull the same waits in opposite ways.',
      'Relax one of them, tighten a tolerance, or reorder the steps.',
    );
  }
  const stuck = demands.find(
    (demand) => demand.rule === alone && demand.least >= 0n && !search(waits, waits.all, [demand], ['total']),
  );
  const [first, second] = [stuck?.from.cause, stuck?.to.cause];
  if (!stuck || !first || !second || first.join() === second.join()) {
    return refusal(
      run,
      [alone],
      "The parts' own delays and tolerances already break it.",
      'Change the part, or relax the rule.',
    );
  }
  const [a, b] = [placeLabel(project, first), placeLabel(project, second)];
  const order = [first, second].map((path) =>
    run.events.findLastIndex(
      ({ cause, time }) =>
        cause.join() === path.join() && time <= (path === first ? stuck.from : stuck.to).time,
    ),
  );
  return order[0]! > order[1]!
    ? refusal(
        run,
        [alone],
        `The steps are out of order: ${b} comes before ${a}.`,
        'Swap them, or check which way an active-low line is driven.',
        [second, first],
      )
    : refusal(run, [alone], `There is no wait between ${a} and ${b}.`, 'Add one between them.', [
        first,
        second,
      ]);
}

/** A supply that goes away under its user is not cured by a wait that holds up the timed action which takes it. */
function postponement(project: PowerProject, before: PowerRun, after: PowerRun): NoFix | undefined {
  const rule = before.rules.findIndex(
    ({ spec, verdict }) => spec.kind === 'requires' && verdict === 'broken',
  );
  const lateOnes = ({ problems }: PowerRun) =>
    problems.flatMap(({ place: { path } }) => (path?.at(-1) === 'at' ? Number(path[1]) : []));
  const late = lateOnes(after).find((action) => !lateOnes(before).includes(action));
  if (rule < 0 || late === undefined) return undefined;
  const why = `Waits could only hide it, by holding ${placeLabel(project, ['scenario', late])} up past its time.`;
  return refusal(before, [rule], why, 'Make the user hold what it needs.', [['scenario', late]]);
}

/** `run` is the project's run at typical timing. */
export function fixWaits(project: PowerProject, run: PowerRun): Result<Fix, NoFix> {
  const waits = new Waits(run);
  const hopeless = run.rules.findIndex(({ occurrences }) =>
    occurrences.some((one) => !holds(one) && !one.gap && !one.remedies?.().length),
  );
  if (hopeless >= 0)
    return fail(
      refusal(
        run,
        [hopeless],
        'An edge that it needs is missing, or a level is wrong for a whole cycle.',
        'Add, move or invert the step that makes it.',
      ),
    );
  if (waits.all.length > MAX_WAITS) {
    return fail({
      message: `The scenario has more than ${MAX_WAITS} waits`,
      remedy: 'Fix one device at a time, with a shorter scenario.',
      rules: [],
      steps: [],
    });
  }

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
  /** Shortens each wait for as long as all holds, where a bend has left it longer than it need be. */
  function tightened(start: Values): Values {
    const values = new Map(start);
    for (let moved = true; moved;) {
      moved = false;
      for (const [wait, value] of values) {
        let [low, high] = [wait.floor - 1, value];
        for (let next = high - 1; next > low; next = Math.floor((low + high) / 2)) {
          if (tryOut(new Map(values).set(wait, next)).failing.length === 0) high = next;
          else low = next;
        }
        values.set(wait, high);
        moved ||= high < value;
      }
    }
    return values;
  }

  let demands = demandsOf(run);
  let failing: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const values = solveAll(waits, demands);
    if (!values) return fail(explain(project, run, waits, demands));
    const tried = tryOut(values);
    if (tried.failing.length === 0) {
      const postponed = postponement(project, run, tried.run);
      if (postponed) return fail(postponed);
      const least = tightened(values);
      const changes = changesOf(project, least);
      const gained = changes.reduce(
        (sum, { path, before, after }) =>
          sum + BigInt(waits.all.find((wait) => wait.path === path)!.uses) * (before - after),
        0n,
      );
      return ok({ project: applied(project, least), changes, gained });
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
