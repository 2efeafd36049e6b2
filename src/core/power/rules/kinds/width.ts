import type { Path } from '../../../problem';
import { formatExactTime } from '../../../units/format';
import { probed, type Probes } from '../probes';
import { lasting, type Rule } from '../rule';
import type { RuleSpec } from '../schema';

export function width(probes: Probes, spec: RuleSpec & { kind: 'width' }, path: Path): Rule | undefined {
  const probe = probes.level(spec.of, [...path, 'of']);
  const min = probes.time(spec.min, path, 'min');
  if (!probe || min === undefined) return undefined;
  const { name, levelWords } = probe;
  const isLow = spec.of.level === 'low';
  return {
    sentence: `${name} stays ${levelWords} for at least ${formatExactTime(min)}`,
    needs: `≥ ${formatExactTime(min)}`,
    check: () => ({
      ...probed(probe),
      ...(isLow && { isFirm: () => probe.wave().isFirm('dips') }),
      idle: `${name} is never ${levelWords} between two edges`,
      // A power cycle that leaves the rail above the threshold is the worst of cycles, not none.
      occurrences: probe.wave()[isLow ? 'dips' : 'high'].flatMap(({ start, end }) => {
        if (!start || !end) return [];
        const found = lasting(name, start, end, min);
        if (end.time >= start.time) return found;
        return {
          ...found,
          measured: 0n,
          margin: -min,
          note: `${name} never gets ${levelWords}`,
          start: start.base.time,
          end: end.time,
        };
      }),
    }),
  };
}
