// How far a rail has got at the start and the end of each of its episodes, from 0 to 1.
import { memoize } from '../../memo';
import { later, type Time } from '../../trace/time';
import type { Moment } from '../moment';
import type { Episode } from '../resources/rail';
import { leastBetween } from './gap';

/** After this many time constants, what is left moves no crossing by a picosecond. */
const GONE = 40n;

export interface Levels {
  readonly episode: Episode;
  readonly atRise: number;
  readonly atCut: number;
}

export const doesRise = ({ from, rise, cut }: Episode) => !from || !cut || rise.time < cut.at.time;

/** `side` picks the least or the greatest level that any timing gives; without it, this run's. */
function levelsOf(episodes: readonly Episode[], side?: 'least' | 'greatest'): Levels[] {
  const other = side && (side === 'least' ? 'greatest' : 'least');
  /** Past `enough` the exact figure does not matter, which spares the long walks. */
  function between(from: Moment, to: Moment, end: typeof side, enough: Time): number {
    if (!end) return Number(to.time - from.time);
    if (to.least - from.greatest > enough) return Infinity;
    return Number(later(0n, end === 'least' ? leastBetween(from, to) : -leastBetween(to, from)));
  }
  let last: Levels | undefined;
  return episodes.filter(doesRise).map((episode) => {
    const { rise, ramp, cut } = episode;
    const decay = last?.episode.decay;
    const tau = Number(side ? decay?.delay[side] : decay?.value) || 0;
    const atRise =
      tau > 0
        ? last!.atCut *
          Math.exp(-between(last!.episode.cut!.at, rise, other, GONE * decay!.delay.greatest) / tau)
        : 0;
    const length = Number(other ? ramp?.delay[other] : ramp?.value) || 0;
    const atCut =
      cut && length > 0
        ? Math.min(1, atRise + between(rise, cut.at, side, ramp!.delay.greatest) / length)
        : 1;
    return (last = { episode, atRise, atCut });
  });
}

export const actualLevels = memoize((episodes: readonly Episode[]) => levelsOf(episodes));

export const levelRanges = memoize((episodes: readonly Episode[]) => ({
  least: levelsOf(episodes, 'least'),
  greatest: levelsOf(episodes, 'greatest'),
  /** Whether the same episodes rise at any timing. */
  isFirm: episodes.every((episode) => {
    const { from, rise, cut } = episode;
    if (!from || !cut || cut.at.least > rise.greatest) return true;
    return doesRise(episode) ? leastBetween(rise, cut.at) > 0n : leastBetween(cut.at, rise) >= 0n;
  }),
}));
