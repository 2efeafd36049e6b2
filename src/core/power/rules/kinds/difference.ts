import { memoize } from '../../../memo';
import { quote, type Path } from '../../../problem';
import { toNumber } from '../../../ratio';
import { countWhile } from '../../../search';
import { excessOf, NOISE_VOLTS, type Excess } from '../../../trace/excess';
import { later, nearestTime, type Time } from '../../../trace/time';
import type { Piece, RailSignal } from '../../../trace/trace';
import { formatExactTime, formatVolts } from '../../../units/format';
import { MAX_TIME } from '../../../units/values';
import type { Draw, Moment } from '../../moment';
import type { Regulator } from '../../resources/regulator';
import { cornerOf, leastGap, type Edge, type Gap } from '../gap';
import { actualLevels, levelRanges, type Levels } from '../levels';
import { readVolts, type Probes } from '../probes';
import type { Amount, Bound, Check, Occurrence, Rule } from '../rule';
import type { RuleSpec } from '../schema';

interface Limit {
  readonly volts: number;
  readonly allowance: Time | undefined;
}

/** One rail in one cycle, at the levels that are worst for the rule. */
interface Side extends Levels {
  readonly volts: number;
}

/** The rise, or the fall, of both rails, with the upper one as high and the lower as low as they can be. */
interface Phase {
  /** The longer this gap, the less the excess. */
  readonly from: Edge;
  readonly to: Edge;
  readonly excessAt: (gap: Time) => Excess;
  readonly corner: [Draw | undefined, 'least' | 'greatest'][];
}

const WINDOW = { start: -4n * MAX_TIME, end: 4n * MAX_TIME };
const edgeAt = (base: Moment, cause: Path | undefined): Edge => ({ time: base.time, base, cause });
const railOf = (...pieces: Piece[]): RailSignal => ({
  kind: 'rail',
  name: '',
  nominal: 1,
  initial: 0,
  pieces,
});

function rising({ volts, atRise, episode }: Side, start: Time, side: 'least' | 'greatest'): RailSignal {
  const end = start + nearestTime(Number(episode.ramp?.delay[side] ?? 0n) * (1 - atRise));
  return railOf(
    { start: WINDOW.start, end: start, from: 0, to: 0 },
    { start, end, from: atRise * volts, to: volts },
    { start: end, end: WINDOW.end, from: volts, to: volts },
  );
}

function falling({ volts, episode }: Side, start: Time, side: 'least' | 'greatest'): RailSignal {
  const tau = episode.decay?.delay[side] ?? 0n;
  return railOf(
    { start: WINDOW.start, end: start, from: volts, to: volts },
    { start, end: WINDOW.end, ...(tau > 0n ? { from: volts, to: 0, tau } : { from: 0, to: 0 }) },
  );
}

function phasesOf(upper: Side, lower: Side, volts: number, isFed: boolean): Phase[] {
  const [a, b] = [upper.episode, lower.episode];
  const up: Phase = {
    // A rail that is fed by the other waits for the end of its ramp, however long that is.
    from: edgeAt(isFed ? b.good : b.rise, b.from?.cause),
    to: edgeAt(a.rise, a.from?.cause),
    excessAt: (gap) =>
      excessOf(
        rising(upper, gap, 'least'),
        rising(lower, isFed ? -(b.ramp?.delay.greatest ?? 0n) : 0n, 'greatest'),
        volts,
        { ...WINDOW, start: gap },
      ),
    corner: [
      [a.ramp, 'least'],
      [isFed ? undefined : b.ramp, 'greatest'],
    ],
  };
  if (!a.cut || !b.cut) return [up];
  const down: Phase = {
    from: edgeAt(a.cut.at, a.cut.cause),
    to: edgeAt(b.cut.at, b.cut.cause),
    excessAt: (gap) => excessOf(falling(upper, 0n, 'greatest'), falling(lower, gap, 'least'), volts, WINDOW),
    corner: [
      [a.decay, 'greatest'],
      [b.decay, 'least'],
    ],
  };
  return [up, down];
}

function marginOf({ volts, allowance }: Limit, excesses: readonly Excess[]): Amount {
  if (allowance !== undefined) return excesses.reduce((left, { total }) => left - total, allowance);
  const margin = volts - Math.max(...excesses.map(({ peak }) => peak));
  return Math.abs(margin) <= NOISE_VOLTS ? 0 : margin;
}

const worstExcess = (phase: Phase) => phase.excessAt(leastGap(phase.from, phase.to));

function locate(phases: readonly Phase[], isExact: boolean): ReturnType<Bound['locate']> {
  const corner = new Map<number, Time>();
  const set = (id: number, value: Time) => {
    isExact &&= (corner.get(id) ?? value) === value;
    corner.set(id, value);
  };
  for (const phase of phases) {
    const own = cornerOf(phase);
    isExact &&= own.isExact;
    own.corner.forEach((value, id) => set(id, value));
    for (const [draw, side] of phase.corner)
      if (draw && draw.delay.least < draw.delay.greatest) set(draw.id, draw.delay[side]);
  }
  return { corner, isExact };
}

/** The least gap of each phase that keeps it within its part of the allowance. */
function remediesOf(phases: readonly Phase[], limit: Limit): Gap[] {
  const used = phases.map((phase) => worstExcess(phase).total);
  const sum = used.reduce((a, b) => a + b);
  return phases.map(({ from, to, excessAt }, at) => {
    const allowance =
      limit.allowance === undefined
        ? undefined
        : sum > 0n
          ? (limit.allowance * used[at]!) / sum
          : limit.allowance / 2n;
    let [low, high] = [-MAX_TIME, MAX_TIME];
    while (high - low > 1n) {
      const middle = (low + high) / 2n;
      if (marginOf({ ...limit, allowance }, [excessAt(middle)]) >= 0) high = middle;
      else low = middle;
    }
    return { from, to, least: high };
  });
}

const feeds = (source: Regulator, { supply }: Regulator): boolean =>
  supply !== undefined && (supply === source || feeds(source, supply));

/** A cycle is one powering of the upper rail, up to the next. */
function check({ recording }: Probes, upper: Regulator, lower: Regulator, limit: Limit): Check {
  const [ups, downs] = [recording.rails.get(upper)!, recording.rails.get(lower)!];
  const cycles = actualLevels(ups).filter(({ episode }) => episode.rise.time < recording.end);
  const indices = new Map(cycles.map((cycle, at) => [cycle, at]));
  const others = actualLevels(downs);
  const cutTime = ({ episode }: Levels) => episode.cut?.at.time ?? recording.end + 1n;

  /** The cycle's phases, where it is plain: the lower rail is powered once in it, and both ramp fully. */
  const plain = memoize((cycle: Levels): { phases: Phase[]; isExact: boolean } | undefined => {
    const at = indices.get(cycle)!;
    const other = countWhile(others.length, (index) => cutTime(others[index]!) < cycle.episode.rise.time);
    const [highs, lows] = [levelRanges(ups), levelRanges(downs)];
    const [a, b] = [highs.greatest[at]!, lows.least[other]];
    if (
      !b ||
      !highs.isFirm ||
      !lows.isFirm ||
      highs.least[at]!.atCut < 1 ||
      b.atCut < 1 ||
      upper.volts - lower.volts > limit.volts
    )
      return undefined;
    if (
      (others[other + 1]?.episode.rise.time ?? recording.end + 1n) < cutTime(cycle) ||
      (b.episode.cut && !a.episode.cut)
    )
      return undefined;
    const isExact = at === 0 && other === 0 && cycles.length === 1;
    return {
      phases: phasesOf(
        { ...a, volts: upper.volts },
        { ...b, volts: lower.volts },
        limit.volts,
        feeds(lower, upper),
      ),
      isExact,
    };
  });

  const occurrences = cycles.map((cycle, at): Occurrence => {
    const { episode } = cycle;
    const window = {
      start: episode.rise.time,
      end: later(episode.rise.time + 1n, cycles[at + 1]?.episode.rise.time ?? recording.end),
    };
    const excess = excessOf(recording.railSignal(upper), recording.railSignal(lower), limit.volts, window);
    const margin = marginOf(limit, [excess]);
    const span = excess.span ?? { start: excess.peakAt, end: excess.peakAt };
    return {
      ...span,
      signal: upper.name,
      measured: limit.allowance === undefined ? excess.peak : excess.total,
      margin,
      cause: (span.start < episode.good.time || !episode.cut ? episode.from : episode.cut)?.cause,
      bound() {
        const found = plain(cycle);
        const worst = found ? marginOf(limit, found.phases.map(worstExcess)) : margin;
        return { margin: worst, locate: () => locate(found?.phases ?? [], found?.isExact ?? true) };
      },
      remedies() {
        const found = plain(cycle);
        return found ? remediesOf(found.phases, limit) : [];
      },
    };
  });
  return {
    occurrences,
    idle: `${upper.name} never rises`,
    isFirm: () => levelRanges(ups).isFirm && cycles.every(plain),
  };
}

export function difference(
  probes: Probes,
  spec: RuleSpec & { kind: 'difference' },
  path: Path,
): Rule | undefined {
  const [upper, lower] = [
    probes.rail(spec.signal, [...path, 'signal']),
    probes.rail(spec.minus, [...path, 'minus']),
  ];
  const exact = probes.context.reader.read(readVolts, spec.limit, path, 'limit');
  const allowance = probes.time(spec.allowance, path, 'allowance');
  if (!upper || !lower || !exact) return undefined;
  if (upper === lower)
    probes.context.reader.report('error', [...path, 'minus'], {
      message: `${quote(upper.name)} less itself is always 0 V`,
      remedy: 'Name two different rails.',
    });
  const volts = toNumber(exact);
  const by = volts > 0 ? ` by more than ${formatVolts(volts, 9)}` : '';
  return {
    sentence:
      allowance === undefined
        ? `${upper.name} never exceeds ${lower.name}${by}`
        : `${upper.name} exceeds ${lower.name}${by} for at most ${formatExactTime(allowance)} a cycle`,
    needs: `≤ ${allowance === undefined ? formatVolts(volts, 9) : formatExactTime(allowance)}`,
    check: () => check(probes, upper, lower, { volts, allowance }),
  };
}
