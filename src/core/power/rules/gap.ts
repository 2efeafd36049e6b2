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

const best = (forms: readonly Form[]) => forms.reduce((a, b) => (b.value > a.value ? b : a));
const isFirm = ({ least, greatest }: Range) => least === greatest;

/** Each form is a lower bound; there are several where `end` is the later of several moments. */
function formsBetween(start: Moment, end: Moment, { rangeOf, isWithin }: Walk): Form[] {
  let known: Map<string, Form[]> | undefined;
  function walk(from: Moment, to: Moment, nesting: number): Form[] {
    const steps: [Draw, 1 | -1][] = [];
    let value = 0n;
    let rest: Form[] = [{ value: 0n, terms: undefined }];
    // Stepping back from the younger of the two makes them meet at the last moment that they share.
    while (from !== to) {
      const isTo = from.kind === 'fixed' || (to.kind !== 'fixed' && to.id > from.id);
      const moment = isTo ? to : from;
      if (moment.kind === 'fixed' || nesting > MAX_NESTING || (isWithin && isFirm(from) && isFirm(to))) {
        value += to.least - from.greatest;
        break;
      }
      let next: Moment;
      if (moment.kind === 'after') {
        const range = rangeOf(moment.draw);
        value += isTo ? range.least : -range.greatest;
        steps.push([moment.draw, isTo ? 1 : -1]);
        next = moment.from;
      } else if (isWithin && moment.a.least >= moment.b.greatest) next = moment.a;
      else if (isWithin && moment.b.least >= moment.a.greatest) next = moment.b;
      else {
        const key = `${from.id} ${to.id}`;
        rest = (known ??= new Map<string, Form[]>()).get(key) ?? choose(from, to, moment, nesting + 1);
        known.set(key, rest);
        break;
      }
      if (isTo) to = next;
      else from = next;
    }
    return rest.map((form) => ({
      value: form.value + value,
      terms: steps.reduce<Term | undefined>((next, [draw, sign]) => ({ draw, sign, next }), form.terms),
    }));
  }
  function choose(from: Moment, to: Moment, moment: Moment & { kind: 'latest' }, nesting: number): Form[] {
    const [a, b] = [moment.a, moment.b].map((branch) =>
      moment === to ? walk(from, branch, nesting) : walk(branch, to, nesting),
    ) as [Form[], Form[]];
    if (moment !== to) return best(a).value <= best(b).value ? a : b;
    return [...a, ...b].sort((x, y) => Number(y.value - x.value)).slice(0, MAX_FORMS);
  }
  return walk(start, end, 0);
}

export const leastBetween = (from: Moment, to: Moment) => best(formsBetween(from, to, AS_GIVEN)).value;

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

/** What the edges' own ramps and decays add to the gap, at the least. */
function ownShare({ from, to }: Pick<Gap, 'from' | 'to'>, own: Corner): Time {
  const at = (edge: Edge, end: 0 | 1) => offsetOf(edge, edge.draw && own.get(edge.draw.id), end);
  // On one ramp both crossings move together with the level that it starts from.
  return from.draw && from.draw === to.draw
    ? earlier(at(to, 0) - at(from, 0), at(to, 1) - at(from, 1))
    : at(to, 0) - at(from, 1);
}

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

/** A quick and loose bound, as if the two edges shared nothing. */
export function looseGap({ from, to }: Pick<Gap, 'from' | 'to'>): Time {
  return (
    to.base.least +
    offsetOf(to, to.draw?.delay.least, 0) -
    from.base.greatest -
    offsetOf(from, from.draw?.delay.greatest, 1)
  );
}

export const leastGap = (from: Edge, to: Edge) => formsOf({ from, to }, AS_GIVEN).forms[0]!.value;

/** Whether `to` is never before `from`. */
export const neverBefore = (from: Edge, to: Edge) =>
  from === to || looseGap({ from, to }) >= 0n || leastGap(from, to) >= 0n;

/** The corner that makes a gap least, and whether the bound is really reached there. */
export function cornerOf(gap: Pick<Gap, 'from' | 'to'>): { corner: Corner; isExact: boolean } {
  const { forms, own } = formsOf(gap, AS_GIVEN);
  const corner = new Map(own);
  for (const { draw, sign } of forms.flatMap((form) => [...termsOf(form)])) {
    if (!corner.has(draw.id) && !isFirm(draw.delay))
      corner.set(draw.id, sign > 0 ? draw.delay.least : draw.delay.greatest);
  }
  const typical: Walk = {
    isWithin: true,
    rangeOf: ({ delay }) => ({ least: delay.typical, greatest: delay.typical }),
  };
  const reached =
    best(formsBetween(gap.from.base, gap.to.base, pinned(corner, typical))).value + ownShare(gap, own);
  const spread = [gap.from, gap.to].map(
    (edge) => offsetOf(edge, edge.draw?.delay.greatest, 1) - offsetOf(edge, edge.draw?.delay.greatest, 0),
  );
  return { corner, isExact: reached === forms[0]!.value && later(spread[0]!, spread[1]!) <= 1n };
}
