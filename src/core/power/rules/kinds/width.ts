import type { Path } from '../../../problem';
import { later } from '../../../trace/time';
import { formatTime } from '../../../units/format';
import { probed, type Probes } from '../probes';
import { atLeast, type Rule } from '../rule';
import type { RuleSpec } from '../schema';

export function width(probes: Probes, spec: RuleSpec & { kind: 'width' }, path: Path): Rule | undefined {
  const probe = probes.level(spec.of, [...path, 'of']);
  const min = probes.time(spec.min, path, 'min');
  if (!probe || min === undefined) return undefined;
  const { name, levelWords } = probe;
  const isLow = spec.of.level === 'low';
  return {
    sentence: `${name} stays ${levelWords} for at least ${formatTime(min)}`,
    needs: `≥ ${formatTime(min)}`,
    check: () => ({
      ...probed(probe),
      ...(isLow && { isFirm: () => probe.wave().isFirm('dips') }),
      idle: `${name} is never ${levelWords} between two edges`,
      // A power cycle that leaves the rail above the threshold is the worst of cycles, not none.
      occurrences: probe.wave()[isLow ? 'dips' : 'high'].flatMap(({ start, end }) => {
        if (!start || !end) return [];
        const measured = later(0n, end.time - start.time);
        const missed = end.time < start.time && {
          note: `${name} never gets ${levelWords}`,
          start: start.base.time,
          end: end.time,
        };
        return {
          ...atLeast(name, start, end, min),
          measured,
          margin: measured - min,
          floor: -min,
          ...missed,
        };
      }),
    }),
  };
}
