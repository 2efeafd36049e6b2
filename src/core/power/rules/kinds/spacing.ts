import type { Path } from '../../../problem';
import { formatExactTime } from '../../../units/format';
import { edgesOf, missing, probed, type Probes } from '../probes';
import { lasting, type Rule } from '../rule';
import type { RuleSpec } from '../schema';

export function spacing(probes: Probes, spec: RuleSpec & { kind: 'spacing' }, path: Path): Rule | undefined {
  const [a, b] = [probes.edge(spec.from, [...path, 'from']), probes.edge(spec.to, [...path, 'to'])];
  const min = probes.time(spec.min, path, 'min');
  if (!a || !b || min === undefined) return undefined;
  const isSame = a.edgeWords === b.edgeWords;
  function occurrences(sides: NonNullable<typeof a>[]) {
    const edges = sides
      .flatMap((probe) => edgesOf(probe).map((edge) => ({ probe, edge })))
      .sort((x, y) => Number(x.edge.time - y.edge.time) || x.edge.base.id - y.edge.base.id);
    // If neighbours are far enough apart, all are.
    return edges
      .slice(1)
      .flatMap(({ probe, edge }, at) =>
        isSame || probe !== edges[at]!.probe ? lasting(probe.name, edges[at]!.edge, edge, min!) : [],
      );
  }
  return {
    sentence: isSame
      ? `${a.edgeWords} at intervals of at least ${formatExactTime(min)}`
      : `${a.edgeWords} at least ${formatExactTime(min)} before or after ${b.edgeWords}`,
    needs: `≥ ${formatExactTime(min)}`,
    check: () => ({
      ...probed(a, b),
      idle: missing(a, b) ?? `${a.edgeWords} only once`,
      occurrences: occurrences(isSame ? [a] : [a, b]),
    }),
  };
}
