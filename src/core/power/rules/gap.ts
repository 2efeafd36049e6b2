// The least time between two moments, over all values of the delays. What both have passed cancels.
import type { Path } from '../../problem';
import { earlier, later, nearestTime, type Time } from '../../trace/time';
import type { Draw, Moment, Range } from '../moment';

/** Past this many nested choices the two ends are taken as unrelated, which is safe. */
const MAX_NESTING = 400;
const MAX_FORMS = 16;

/** A moment and, on a rail, a share of the ramp or the decay that begins then. */
export interface Edge {
  readonly time: Time;
  readonly base: Moment;
  readonly draw?: Draw;
  /** The least and greatest share. They differ where it depends on how far the rail had got. */
  readonly shares?: () => readonly [number, number];
  readonly cause: Path | undefined;
}

/** What a rule wants: `to` at least `least` after `from`. */
export interface Gap {
  readonly from: Edge;
  readonly to: Edge;
  readonly least: Time;
}

/** The draws on the way: one with a positive sign lengthens the gap. */
export interface Term {
  readonly draw: Draw;
  readonly sign: 1 | -1;
  readonly next: Term | undefined;
}

/** A lower bound on the gap, which is a plain sum of its terms and of constants. */
export interface Form {
  readonly value: Time;
  readonly terms: Term | undefined;
}

export function* termsOf({ terms }: Form): Generator<Term, void> {
  for (let term = terms; term; term = term.next) yield term;
}

export interface Walk {
  readonly rangeOf: (draw: Draw) => Range;
  /** Whether those ranges lie within the project's own, so that a moment's range can be trusted. */
  readonly isWithin: boolean;
}

export const AS_GIVEN: Walk = { rangeOf: ({ delay }) => delay, isWithin: true };

const isFirm = ({ least, greatest }: Range) => least === greatest;

/** Stepping back from the younger of two moments makes them meet at the last that they share. */
const isYounger = (to: Moment, from: Moment) =>
  from.kind === 'fixed' || (to.kind !== 'fixed' && to.id > from.id);

/** The one of two moments that is the later at any timing, if either is. */
const dominant = ({ a, b }: Moment & { kind: 'latest' }) =>
  a.least >= b.greatest ? a : b.least >= a.greatest ? b : undefined;

/** Each form is a lower bound, the best first; there are several where `to` is the later of several moments. */
function formsBetween(
  from: Moment,
  to: Moment,
  walk: Walk,
  known = new Map<string, Form[]>(),
  nesting = 0,
): Form[] {
  const steps: [Draw, 1 | -1][] = [];
  let value = 0n;
  let rest: Form[] = [{ value: 0n, terms: undefined }];
  while (from !== to) {
    const isTo = isYounger(to, from);
    const moment = isTo ? to : from;
    if (moment.kind === 'fixed' || nesting > MAX_NESTING || (walk.isWithin && from.isFirm && to.isFirm)) {
      value += to.least - from.greatest;
      break;
    }
    const next = moment.kind === 'after' ? moment.from : walk.isWithin ? dominant(moment) : undefined;
    if (moment.kind === 'after') {
      const range = walk.rangeOf(moment.draw);
      value += isTo ? range.least : -range.greatest;
      steps.push([moment.draw, isTo ? 1 : -1]);
    } else if (!next) {
      const key = `${from.id} ${to.id}`;
      if (!known.has(key)) {
        const [a, b] = [moment.a, moment.b].map((branch) =>
          formsBetween(isTo ? from : branch, isTo ? branch : to, walk, known, nesting + 1),
        ) as [Form[], Form[]];
        const either = a[0]!.value <= b[0]!.value ? a : b;
        known.set(
          key,
          isTo ? [...a, ...b].sort((x, y) => Number(y.value - x.value)).slice(0, MAX_FORMS) : either,
        );
      }
      rest = known.get(key)!;
      break;
    }
    if (isTo) to = next!;
    else from = next!;
  }
  return rest.map((form) => ({
    value: form.value + value,
    terms: steps.reduce<Term | undefined>((next, [draw, sign]) => ({ draw, sign, next }), form.terms),
  }));
}

/** The usual case, which needs no forms: there is no choice on the way, and neither `own` draw lies on it. */
function plainBetween(from: Moment, to: Moment, ownFrom?: Draw, ownTo?: Draw): Time | undefined {
  const [start, end] = [from, to];
  const firstOwn = Math.min(ownFrom?.id ?? Infinity, ownTo?.id ?? Infinity);
  while (from !== to) {
    const isTo = isYounger(to, from);
    const moment = isTo ? to : from;
    if (moment.kind === 'fixed' || (from.isFirm && to.isFirm)) return end.least - start.greatest;
    if (
      moment.kind === 'after' &&
      (moment.draw === ownFrom || moment.draw === ownTo) &&
      !isFirm(moment.draw.delay)
    )
      return undefined;
    // Draws before this one have lower ids, so a leap cannot pass an own one.
    const mayLeap =
      moment.kind === 'after' && moment.draw.id < firstOwn && moment.leap.id >= (isTo ? from : to).id;
    const next = mayLeap ? moment.leap : moment.kind === 'after' ? moment.from : dominant(moment);
    if (!next) return undefined;
    if (isTo) to = next;
    else from = next;
  }
  return end.least - to.least - (start.greatest - to.greatest);
}

export const leastBetween = (from: Moment, to: Moment) =>
  plainBetween(from, to) ?? formsBetween(from, to, AS_GIVEN)[0]!.value;

/** The value that each draw takes in a corner; the others are typical. */
export type Corner = ReadonlyMap<number, Time>;

const pinned = (corner: Corner, walk: Walk): Walk => ({
  isWithin: walk.isWithin,
  rangeOf(draw) {
    const value = corner.get(draw.id);
    return value === undefined ? walk.rangeOf(draw) : { least: value, greatest: value };
  },
});

const offsetOf = ({ draw, shares }: Edge, value: Time | undefined, end: 0 | 1) =>
  draw && shares ? nearestTime(Number(value ?? draw.delay.typical) * shares()[end]) : 0n;

/** What the edges' own ramps and decays add to the gap at the least, with those draws at these values. */
function shareAt(from: Edge, to: Edge, fromValue: Time | undefined, toValue: Time | undefined): Time {
  const least = offsetOf(to, toValue, 0);
  const greatest = offsetOf(from, fromValue, 1);
  if (!from.draw || from.draw !== to.draw) return least - greatest;
  // On one ramp both crossings move together with the level that it starts from.
  return earlier(least - offsetOf(from, fromValue, 0), offsetOf(to, toValue, 1) - greatest);
}

const ownShare = ({ from, to }: Pick<Gap, 'from' | 'to'>, own: Corner) =>
  shareAt(from, to, from.draw && own.get(from.draw.id), to.draw && own.get(to.draw.id));

/** The gap's lower bounds, best first, with the edges' own draws at their worst. */
export function formsOf(gap: Pick<Gap, 'from' | 'to'>, walk: Walk): { forms: Form[]; own: Corner } {
  // An edge's own ramp may also lie on the way to the other edge, so each of its ends is tried.
  let corners: Corner[] = [new Map()];
  for (const draw of new Set([gap.from.draw, gap.to.draw])) {
    if (!draw || isFirm(draw.delay)) continue;
    corners = corners.flatMap((corner) =>
      [draw.delay.least, draw.delay.greatest].map((value) => new Map(corner).set(draw.id, value)),
    );
  }
  return corners
    .map((own) => {
      const share = ownShare(gap, own);
      const forms = formsBetween(gap.from.base, gap.to.base, own.size > 0 ? pinned(own, walk) : walk);
      return { own, forms: forms.map(({ value, terms }) => ({ value: value + share, terms })) };
    })
    .reduce((a, b) => (b.forms[0]!.value < a.forms[0]!.value ? b : a));
}

export function leastGap(from: Edge, to: Edge): Time {
  const between = plainBetween(from.base, to.base, from.draw, to.draw);
  if (between === undefined) return formsOf({ from, to }, AS_GIVEN).forms[0]!.value;
  const [first, second] = [from.draw?.delay, to.draw?.delay];
  if (!first || from.draw !== to.draw) return between + shareAt(from, to, first?.greatest, second?.least);
  return (
    between +
    earlier(shareAt(from, to, first.least, first.least), shareAt(from, to, first.greatest, first.greatest))
  );
}

/** A quick and loose bound, as if the two edges shared nothing. */
export const looseGap = (from: Edge, to: Edge) =>
  to.base.least - from.base.greatest - offsetOf(from, from.draw?.delay.greatest, 1);

/** Whether `to` is never before `from`. */
export const neverBefore = (from: Edge, to: Edge) =>
  from === to || looseGap(from, to) >= 0n || leastGap(from, to) >= 0n;

const TYPICAL: Walk = {
  isWithin: true,
  rangeOf: ({ delay }) => ({ least: delay.typical, greatest: delay.typical }),
};

/** The gap with these values, and all other delays typical. */
export const gapAt = (gap: Pick<Gap, 'from' | 'to'>, corner: Corner) =>
  formsBetween(gap.from.base, gap.to.base, pinned(corner, TYPICAL))[0]!.value + ownShare(gap, corner);

/** The corner that makes a gap least, and whether the bound is really reached there. */
export function cornerOf(gap: Pick<Gap, 'from' | 'to'>): { corner: Corner; isExact: boolean } {
  const { forms, own } = formsOf(gap, AS_GIVEN);
  const corner = new Map(own);
  for (const { draw, sign } of forms.flatMap((form) => [...termsOf(form)])) {
    if (!corner.has(draw.id) && !isFirm(draw.delay))
      corner.set(draw.id, sign > 0 ? draw.delay.least : draw.delay.greatest);
  }
  const reached = gapAt(gap, corner);
  const spread = [gap.from, gap.to].map(
    (edge) => offsetOf(edge, edge.draw?.delay.greatest, 1) - offsetOf(edge, edge.draw?.delay.greatest, 0),
  );
  return { corner, isExact: reached === forms[0]!.value && later(spread[0]!, spread[1]!) <= 1n };
}
