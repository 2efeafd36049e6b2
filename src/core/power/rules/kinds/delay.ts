// Order and delay: each second edge is held against the first edge of its own cycle.
import type { Path } from '../../../problem';
import { countWhile } from '../../../search';
import { leastGap, neverBefore, type Edge } from '../gap';
import { missing, probed, type Probe, type Probes, type Recording } from '../probes';
import {
  atLeast,
  atMost,
  failed,
  needsOf,
  wordsOf,
  type Check,
  type Limits,
  type Occurrence,
  type Rule,
} from '../rule';
import type { RuleSpec } from '../schema';

function check(
  first: Probe,
  second: Probe,
  { min, max }: Limits,
  isStrict: boolean,
  { end: runEnd, until }: Recording,
): Check {
  // The second edge sets the rule off; with a greatest time, so does the first.
  const idle = max === undefined ? missing(second, first) : missing(first, second);
  const base = {
    ...probed(first, second),
    idle: idle ?? `${second.edgeWords} only before the first cycle of ${first.name}`,
  };
  const [causes, effects] = [first.stretches(), second.stretches()];
  const occurrences: Occurrence[] = [];
  const answered = new Set<Edge>();
  /** Pairs of edges whose order decided a pairing. */
  const deciding: [Edge | undefined, Edge | undefined][] = [];
  let previous: Edge | undefined;
  for (const { start: edge, end: undone } of effects) {
    if (!edge) continue;
    const at = countWhile(causes.length, (index) => (causes[index]!.start?.time ?? -1n) <= edge.time) - 1;
    const [last, next] = [causes[at], causes[at + 1]?.start];
    const stillHolds = last && (!last.end || last.end.time >= edge.time);
    const isFresh = last?.start && (!previous || last.start.time > previous.time);
    // The first edge has not been undone; or it comes late, within this cycle; or it was a pulse since the last.
    const isLate = !stillHolds && next && (!undone || next.time <= undone.time || !isFresh);
    const partner = isLate ? next : stillHolds || isFresh ? last.start : undefined;
    if (stillHolds && (next || !isFresh)) deciding.push([edge, last.end]);
    if (!stillHolds && !isLate) deciding.push([undone, next], [previous, last?.start]);
    previous = edge;
    if (!partner) {
      if (!stillHolds)
        occurrences.push(
          failed(
            second.name,
            edge,
            edge.time,
            -(min ?? 0n),
            `${second.edgeWords}, but ${missing(first) ?? `not after ${first.edgeWords}`}`,
            `Switch ${first.name} first, and leave it time to get there.`,
          ),
        );
      continue;
    }
    const order = atLeast(second.name, partner, edge, min ?? 0n, isStrict);
    // With only a greatest time, the order is still wanted, but its margin is of no interest while it holds.
    if (min !== undefined || !neverBefore(partner, edge)) occurrences.push(order);
    if (max !== undefined && !answered.has(partner))
      occurrences.push(atMost(second.name, partner, edge, max));
    answered.add(partner);
  }
  for (const { start, end } of max === undefined ? [] : causes) {
    if (!start || answered.has(start)) continue;
    const at = countWhile(effects.length, (index) => (effects[index]!.start?.time ?? -1n) <= start.time) - 1;
    const isMet = at >= 0 && (effects[at]!.end?.time ?? runEnd) > start.time;
    const note = `${first.edgeWords}, and then ${second.name} does not follow`;
    // A level that is never left lasts for ever, unless the run was cut off.
    const stop = end?.time ?? until;
    if (!isMet && (stop === undefined || stop - start.time > max!))
      occurrences.push(
        failed(
          second.name,
          start,
          stop ?? runEnd,
          stop === undefined ? -max! : max! - (stop - start.time),
          note,
          `Add the step that switches ${second.name}, or make it faster.`,
        ),
      );
    else if (end)
      deciding.push(...(isMet || -leastGap(end, start) > max! ? [[end, start] as [Edge, Edge]] : []));
  }
  return {
    ...base,
    occurrences,
    isFirm: () => base.isFirm() && deciding.every(([a, b]) => !a || !b || neverBefore(a, b)),
  };
}

export function delay(probes: Probes, spec: RuleSpec & { kind: 'delay' }, path: Path): Rule | undefined {
  const [first, second] = [probes.edge(spec.from, [...path, 'from']), probes.edge(spec.to, [...path, 'to'])];
  const limits = probes.limits(spec, path);
  if (!first || !second) return undefined;
  probes.distinct(first, second, [...path, 'to']);
  return {
    sentence: `${second.edgeWords} ${wordsOf(limits)} after ${first.edgeWords}`,
    needs: needsOf(limits),
    check: () => check(first, second, limits, false, probes.recording),
  };
}

export function order(probes: Probes, spec: RuleSpec & { kind: 'order' }, path: Path): Rule | undefined {
  const [first, second] = [probes.edge(spec.from, [...path, 'from']), probes.edge(spec.to, [...path, 'to'])];
  if (!first || !second) return undefined;
  probes.distinct(first, second, [...path, 'to']);
  return {
    sentence: `${first.edgeWords} ${spec.allowTies ? 'no later than' : 'before'} ${second.edgeWords}`,
    needs: spec.allowTies ? '≥ 0 s' : '> 0 s',
    check: () => check(first, second, { min: 0n, max: undefined }, !spec.allowTies, probes.recording),
  };
}
