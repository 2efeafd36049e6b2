import type { Path } from '../../../problem';
import { countWhile } from '../../../search';
import type { Time } from '../../../trace/time';
import { edgesOf, missing, probed, type Probe, type Probes } from '../probes';
import { atLeast, atMost, failed, needsOf, wordsOf, type Limits, type Occurrence, type Rule } from '../rule';
import type { RuleSpec } from '../schema';

function ramps(
  first: Probe,
  last: Probe,
  { min, max }: Limits,
  monotonic: boolean,
  until?: Time,
): Occurrence[] {
  const { name } = first;
  const arrivals = edgesOf(last);
  return first.stretches().flatMap(({ start, end }) => {
    if (!start) return [];
    const next = arrivals[countWhile(arrivals.length, (index) => arrivals[index]!.time < start.time)];
    const arrival = next && (!end || next.time <= end.time) ? next : undefined;
    // Two crossings of one ramp, or of one decay, count from the same moment.
    if (monotonic && (arrival ? arrival.base !== start.base : end))
      return failed(
        name,
        start,
        (arrival ?? end)!.time,
        0n,
        `${name} turns back on the way`,
        'Let it finish its ramp before it is switched again.',
      );
    if (!arrival) {
      // It had until it was switched back, which is where the closing edge counts from.
      const stop = end?.base.time ?? until;
      if (max === undefined || stop === undefined || stop - start.time <= max) return [];
      return failed(
        name,
        start,
        stop,
        max - (stop - start.time),
        `${name} does not get to ${last.thresholdWords} in time`,
      );
    }
    const least = min ?? (max === undefined ? 0n : undefined);
    return [
      ...(least === undefined ? [] : [atLeast(name, start, arrival, least)]),
      ...(max === undefined ? [] : [atMost(name, start, arrival, max)]),
    ];
  });
}

export function ramp(probes: Probes, spec: RuleSpec & { kind: 'ramp' }, path: Path): Rule | undefined {
  const limits = probes.limits(spec, path);
  if (!probes.rail(spec.signal, [...path, 'signal'])) return undefined;
  const ends = (level: 'high' | 'low') =>
    (['start', 'end'] as const).map((key) =>
      probes.level({ signal: spec.signal, level, threshold: spec[key] }, path, key),
    );
  const [low, high] = ends('high');
  if (!low || !high) return undefined;
  const rises = low.threshold < high.threshold;
  const [first, last] = (rises ? [low, high] : ends('low')) as [Probe, Probe];
  if (low.threshold === high.threshold || last.threshold === 0) {
    const message =
      low.threshold === high.threshold ? 'The two thresholds are the same' : 'A decay never reaches 0';
    probes.context.reader.report('error', [...path, 'end'], {
      message,
      remedy: 'Use two such as 10 % and 90 %.',
    });
  }
  const isTimed = (limits.min ?? limits.max) !== undefined;
  return {
    sentence: `${spec.signal} ${rises ? 'rises' : 'falls'} from ${first.thresholdWords} to ${last.thresholdWords}${isTimed ? ` in ${wordsOf(limits)}` : ''}${spec.monotonic ? ', without turning back' : ''}`,
    needs: isTimed ? needsOf(limits) : 'no turn',
    check: () => ({
      ...probed(first, last),
      // Whether a passage that is given up has outlasted `max` depends on the timing.
      isFirm: () =>
        probed(first, last).isFirm() &&
        (limits.max === undefined || edgesOf(first).length <= edgesOf(last).length),
      idle: missing(first, last) ?? `${spec.signal} never goes the whole way`,
      occurrences: ramps(first, last, limits, spec.monotonic ?? false, probes.recording.until),
    }),
  };
}
