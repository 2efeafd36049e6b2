// Each rule's worst case, and the problems that only it shows, as plain data that a worker can send.
import { placeLabel } from '../names';
import type { RuleResult } from './check';
import { formatAmount } from './rule';
import { timingAt, worstCase, type WorstCase } from './worst-case';
import type { PowerRun } from '../run';
import type { PowerProject } from '../schema';
import { simulatePower } from '../simulate';
import { listOf, type Path, type Problem } from '../../problem';
import type { Time } from '../../trace/time';
import { formatTime } from '../../units/format';

/** One passing of a delay, at another value than its typical one. */
interface MovedDelay {
  readonly label: string;
  readonly path: Path;
  /** Counts from 1. */
  readonly passing: number;
  readonly typical: Time;
  readonly value: Time;
}

export interface Finding extends WorstCase {
  readonly delays: readonly MovedDelay[];
  /** It breaks by the bound alone: the run with these delays holds. */
  readonly isUnproven: boolean;
  /** The run itself reports what is broken at typical timing. */
  readonly problem: Problem | undefined;
}

export const breaksOnlyAtWorst = (rule: RuleResult, worst: WorstCase) =>
  worst.verdict === 'broken' && rule.verdict !== 'broken';

export function findingsOf(project: PowerProject, run: PowerRun): Finding[] {
  const passings = new Map<string, number>();
  const draws = new Map(
    run.varying.map(({ id, delay }) => {
      const key = delay.path.join();
      const passing = (passings.get(key) ?? 0) + 1;
      passings.set(key, passing);
      return [id, { delay, passing }];
    }),
  );
  function moved([id, value]: [number, Time]): MovedDelay[] {
    const { delay, passing } = draws.get(id)!;
    const { path, typical } = delay;
    if (value === typical) return [];
    const passes = passings.get(path.join())!;
    const label = placeLabel(project, path) + (passes > 1 ? ` (${passing} of ${passes})` : '');
    return [{ label, path, passing, typical, value }];
  }
  const placeAt = (path: Path) => ({ label: placeLabel(project, path), path });

  return worstCase(project, run).map((worst, at): Finding => {
    const rule = run.rules[at]!;
    const delays = [...worst.corner].sort(([a], [b]) => a - b).flatMap(moved);
    if (!breaksOnlyAtWorst(rule, worst)) {
      const isPartial = worst.accuracy === 'partial' && rule.verdict !== 'broken';
      return {
        ...worst,
        delays,
        isUnproven: false,
        problem: isPartial ? { ...partlyChecked(rule), place: placeAt(rule.path) } : undefined,
      };
    }
    const outcome = simulatePower(project, { timing: timingAt(worst.corner) });
    const there = outcome.ok ? outcome.value.rules[at] : undefined;
    const isUnproven = there?.verdict !== 'broken';
    const margin = formatAmount(worst.margin!);
    const values = listOf(
      delays.map(({ label, value }) => `${label} at ${formatTime(value)}`),
      'and',
    );
    const problem: Problem = {
      severity: rule.isRequired ? 'error' : 'warning',
      message: `${isUnproven ? 'May break' : 'Broken'} at worst case: ${rule.sentence}`,
      why: isUnproven
        ? `No timing was found that breaks it, but its margin is bounded only by ${margin}.`
        : `It breaks with ${values}. Its worst margin is ${worst.accuracy === 'exact' ? '' : 'put at '}${margin}.`,
      remedy: 'Change the waits, or tighten a tolerance.',
      place: placeAt(there?.culprit ?? rule.path),
    };
    return { ...worst, delays, isUnproven, problem };
  });
}

const partlyChecked = ({ sentence }: RuleResult): Omit<Problem, 'place'> => ({
  severity: 'warning',
  message: `Only partly checked at worst case: ${sentence}`,
  why: 'Some timings give other edges than the typical run, and there are too many corners to try.',
  remedy: 'Let the rails settle between the steps, narrow the ranges, or shorten the scenario.',
});
