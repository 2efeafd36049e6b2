// What the rules of a run demand of its waits.
import type { Path } from '../../problem';
import { nearestTime, US, type Time } from '../../trace/time';
import { valueAt } from '../../tree';
import { readTime } from '../../units/values';
import type { Delay } from '../moment';
import { formsOf, termsOf, type Gap, type Walk } from '../rules/gap';
import type { PowerRun } from '../run';
import type { ActionSpec, PowerProject } from '../schema';
import type { Cut, Values, Wait } from './program';

const micros = (time: Time) => Number(time) / Number(US);

export interface ProjectWait extends Wait {
  readonly path: Path;
  readonly typical: Time;
}

/** A gap that must hold at worst case. */
export interface Demand extends Gap {
  readonly rule: number;
  /** It only keeps an edge in existence, and is no reason to touch a wait. */
  readonly isPremise: boolean;
}

export function demandsOf({ rules }: PowerRun): Demand[] {
  return rules.flatMap(({ occurrences, premises }, rule) => [
    ...occurrences
      .flatMap(({ gap, isStrict, remedies }) =>
        gap ? { ...gap, least: gap.least + (isStrict ? 1n : 0n) } : (remedies?.() ?? []),
      )
      .map((gap) => ({ ...gap, rule, isPremise: false })),
    ...(premises?.() ?? []).map((gap) => ({ ...gap, rule, isPremise: true })),
  ]);
}

/** Each passing of a `wait-since`, which logs one event however many resources it waits for. */
function waitsSince(project: PowerProject, { events }: PowerRun) {
  return events.flatMap(({ cause }) => {
    const step = valueAt(project, cause) as ActionSpec | undefined;
    if (step?.action !== 'wait-since') return [];
    const spec = typeof step.time === 'string' ? { typical: step.time, least: step.time } : step.time;
    const [typical, least] = [readTime(spec.typical), readTime(spec.least ?? spec.typical)];
    return typical.ok && least.ok
      ? { path: [...cause, 'time'], typical: typical.value, least: least.value }
      : [];
  });
}

/** The waits of a project, found by their path in any run of it. */
export class Waits {
  private readonly byPath = new Map<string, ProjectWait>();

  /** A `wait-since` takes only what is left of its time. */
  readonly hasOverlaps: boolean;

  constructor(project: PowerProject, run: PowerRun) {
    const since = waitsSince(project, run);
    this.hasOverlaps = since.length > 0;
    for (const { path, typical, least } of [...run.waits, ...since]) {
      const uses = (this.byPath.get(path.join())?.uses ?? 0) + 1;
      this.byPath.set(path.join(), {
        path,
        typical,
        given: micros(typical),
        floor: Math.ceil(micros(typical - least)),
        uses,
      });
    }
  }

  get all(): ProjectWait[] {
    return [...this.byPath.values()];
  }

  private of(delay: Delay): ProjectWait | undefined {
    return delay.isWait || this.hasOverlaps ? this.byPath.get(delay.path.join()) : undefined;
  }

  /** Nothing if the demand is met with these values; else cuts, of which one must be met. */
  unmet(demand: Demand, values: Values): Cut[] | undefined {
    const valueOf = (wait: Wait) => values.get(wait) ?? wait.given;
    const walk: Walk = {
      isWithin: false,
      rangeOf: ({ delay }) => {
        const wait = this.of(delay);
        // A wait keeps its tolerance as it moves.
        const shift = wait ? nearestTime(valueOf(wait) * Number(US)) - delay.typical : 0n;
        return { least: delay.least + shift, greatest: delay.greatest + shift };
      },
    };
    const { forms } = formsOf(demand, walk);
    if (forms[0]!.value >= demand.least) return undefined;
    return forms.map((form) => {
      const factors = new Map<Wait, number>();
      let least = micros(demand.least - form.value);
      for (const { draw, sign } of termsOf(form)) {
        const wait = this.of(draw.delay);
        if (!wait) continue;
        factors.set(wait, (factors.get(wait) ?? 0) + sign);
        least += sign * valueOf(wait);
      }
      return { factors, least };
    });
  }
}
