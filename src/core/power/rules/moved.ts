// The delays that a timing moves, in words.
import { listOf, quote, type Path } from '../../problem';
import type { Time } from '../../trace/time';
import { valueAt } from '../../tree';
import { formatTime } from '../../units/format';
import { readTime } from '../../units/values';
import type { Delay, Draw } from '../moment';
import { placeLabel } from '../names';
import type { DelaySpec, PowerProject } from '../schema';
import type { Corner } from './gap';

const MOST_TOLD = 5;
const NOUNS: Record<string, string> = {
  ramp: 'ramp',
  decay: 'decay',
  startupDelay: 'start-up',
  minOffTime: 'off time',
};

/** One passing of a delay, at another value than its typical one. */
export interface MovedDelay {
  readonly label: string;
  /** "the ramp of vdd" */
  readonly words: string;
  readonly path: Path;
  /** Counts from 1. */
  readonly passing: number;
  readonly typical: Time;
  readonly value: Time;
}

function wordsAt(project: PowerProject, path: Path): string {
  const key = String(path.at(-1));
  const nameAt = (owner: Path) => (valueAt(project, owner) as { name: string }).name;
  if (path[0] === 'resources' && NOUNS[key]) return `the ${NOUNS[key]} of ${nameAt(path.slice(0, 2))}`;
  const noun = { time: 'the wait at', delayBefore: 'the delay before', delayAfter: 'the delay after' }[key];
  if (!noun) return placeLabel(project, path);
  return path[0] === 'sequences'
    ? `${noun} step ${Number(path[3]) + 1} of ${quote(nameAt(path.slice(0, 2)))}`
    : `${noun} ${placeLabel(project, path.slice(0, -1))}`;
}

function isRange(spec: DelaySpec): boolean {
  if (typeof spec === 'string') return false;
  const [least, greatest] = [spec.least, spec.greatest].map((text) => readTime(text ?? spec.typical));
  return least!.ok && greatest!.ok && least!.value < greatest!.value;
}

/** `varying` are the draws of the project's run. */
export function movedDelays(
  project: PowerProject,
  varying: readonly Draw[],
): (corner: Corner) => MovedDelay[] {
  // A driver's sleep for a start-up has the path of the start-up itself, which is drawn after the whole scenario.
  const last = new Map(varying.map(({ delay }) => [delay.path.join(), delay]));
  const isSleep = (delay: Delay) =>
    delay.path.at(-1) === 'startupDelay' &&
    !(last.get(delay.path.join()) === delay && isRange(valueAt(project, delay.path) as DelaySpec));
  const passings = new Map<string, number>();
  const draws = new Map(
    varying.map(({ id, delay }) => {
      const key = `${isSleep(delay)} ${delay.path.join()}`;
      const passing = (passings.get(key) ?? 0) + 1;
      passings.set(key, passing);
      return [id, { delay, key, passing }];
    }),
  );
  function moved([id, value]: [number, Time]): MovedDelay[] {
    const { delay, key, passing } = draws.get(id)!;
    const { path, typical } = delay;
    if (value === typical) return [];
    const passes = passings.get(key)!;
    const which = passes > 1 ? ` (${passing} of ${passes})` : '';
    const [before, after] = isSleep(delay) ? ["the driver's sleep for ", ", the driver's sleep"] : ['', ''];
    const label = placeLabel(project, path) + after + which;
    return [{ label, words: before + wordsAt(project, path) + which, path, passing, typical, value }];
  }
  return (corner) => [...corner].sort(([a], [b]) => a - b).flatMap(moved);
}

/** "the ramp of vdd takes 3 ms and the decay of io takes 1 ms" */
export function toldDelays(delays: readonly MovedDelay[]): string {
  const told = delays.slice(0, MOST_TOLD).map(({ words, value }) => `${words} takes ${formatTime(value)}`);
  const rest = delays.length - told.length;
  return listOf(rest > 0 ? [...told, `${rest} more ${rest > 1 ? 'are' : 'is'} not typical`] : told, 'and');
}
