// A signal as a rule sees it: high or low, with edges that come from its formula.
import { nearestTime, type Time } from '../../trace/time';
import { START, type Draw } from '../moment';
import type { Episode } from '../resources/rail';
import type { Switched } from '../resources/resource';
import type { Edge } from './gap';
import { actualLevels, levelRanges } from './levels';

/** An edge that is absent lies outside the run. */
export interface Stretch {
  readonly start: Edge | undefined;
  readonly end: Edge | undefined;
}

export interface Wave {
  readonly high: readonly Stretch[];
  readonly low: readonly Stretch[];
  /** Each time it was switched off and on again, even if the rail never got under the threshold. */
  readonly dips: readonly Stretch[];
  /** Whether every timing gives the same edges, and the same dips. */
  readonly isFirm: (part: 'edges' | 'dips') => boolean;
}

export const RUN_START: Edge = { time: 0n, base: START, cause: undefined };

function stretches(startsHigh: boolean, all: readonly Edge[], until: Time | undefined) {
  const edges = until === undefined ? all : all.filter(({ time }) => time < until);
  const [high, low]: [Stretch[], Stretch[]] = [[], []];
  for (let at = 0; at <= edges.length; at++)
    (at % 2 === Number(startsHigh) ? low : high).push({ start: edges[at - 1], end: edges[at] });
  return { high, low };
}

export function pinWave({ startsOn, switchings }: Switched, isInverted: boolean, until?: Time): Wave {
  const edges = switchings.map(({ at, cause }) => ({ time: at.time, base: at, cause }));
  const { high, low } = stretches(startsOn !== isInverted, edges, until);
  return { high, low, dips: low, isFirm: () => true };
}

/** `threshold` is a share of the full voltage. At 0 the edges are the start of the ramp and the cut. */
export function railWave(episodes: readonly Episode[], threshold: number, until?: Time): Wave {
  const levels = actualLevels(episodes);
  const reaches = ({ atCut }: { atCut: number }) => atCut >= threshold;
  const isUnder = ({ atRise }: { atRise: number }) => threshold === 0 || atRise < threshold;
  const upShare = (level: number) => Math.max(0, threshold - level);
  const downShare = (level: number) => (threshold > 0 ? Math.max(0, Math.log(level / threshold)) : 0);
  const edge = (
    base: Edge['base'],
    draw: Draw | undefined,
    share: number,
    shares: Edge['shares'],
    cause: Edge['cause'],
  ): Edge => ({
    time: base.time + nearestTime(Number(draw?.value ?? 0n) * share),
    base,
    draw,
    shares,
    cause,
  });

  const edges: Edge[] = [];
  const dips: Stretch[] = [];
  let down: Edge | undefined;
  levels.forEach((level, at) => {
    if (!reaches(level)) return;
    const { from, rise, ramp, cut, decay } = level.episode;
    const range = (side: 'least' | 'greatest') => levelRanges(episodes)[side][at]!;
    if (from) {
      const up = edge(
        rise,
        ramp,
        upShare(level.atRise),
        () => [upShare(range('greatest').atRise), upShare(range('least').atRise)],
        from.cause,
      );
      if (down && (until === undefined || up.time < until)) dips.push({ start: down, end: up });
      if (isUnder(level)) edges.push(...(down ? [down] : []), up);
    }
    down =
      cut &&
      edge(
        cut.at,
        decay,
        downShare(level.atCut),
        () => [downShare(range('least').atCut), downShare(range('greatest').atCut)],
        cut.cause,
      );
  });
  if (down) edges.push(down);

  function isFirm(part: 'edges' | 'dips'): boolean {
    const { least, greatest, isFirm } = levelRanges(episodes);
    return (
      isFirm &&
      least.every(
        (low, at) =>
          reaches(low) === reaches(greatest[at]!) &&
          (part === 'dips' || isUnder(low) === isUnder(greatest[at]!)),
      )
    );
  }
  return { ...stretches(levels.length > 0 && !levels[0]!.episode.from, edges, until), dips, isFirm };
}
