import { MAX_DEPTH } from '../../../core/power/names';

/**
 * Finds the links to drop so that the rest has no cycle and no chain that is too deep to run.
 * `cut` is given the link, and the cycle that it closes, from `to` round to `from`, if it closes one.
 */
export function cutLinks<T>(
  parts: Iterable<T>,
  linksOf: (part: T) => readonly T[],
  cut: (from: T, to: T, cycle: T[] | undefined) => void,
): void {
  const depths = new Map<T, number>();
  const places = new Map<T, number>();
  // A stack of its own, since a chain may be longer than the call stack is deep.
  const open: { part: T; links: readonly T[]; next: number; depth: number }[] = [];
  const enter = (part: T) => {
    places.set(part, open.length);
    open.push({ part, links: linksOf(part), next: 0, depth: 1 });
  };
  for (const start of parts) {
    if (!depths.has(start)) enter(start);
    for (let top = open.at(-1); top; top = open.at(-1)) {
      const to = top.links[top.next];
      if (to === undefined) {
        depths.set(top.part, top.depth);
        open.pop();
        continue;
      }
      const [depth, place] = [depths.get(to), places.get(to)];
      if (place === undefined) {
        enter(to);
        continue;
      }
      top.next++;
      if (depth === undefined)
        cut(
          top.part,
          to,
          open.slice(place, place + MAX_DEPTH).map(({ part }) => part),
        );
      else if (depth >= MAX_DEPTH) cut(top.part, to, undefined);
      else top.depth = Math.max(top.depth, depth + 1);
    }
  }
}

export const TOO_DEEP = {
  message: `The chain is more than ${MAX_DEPTH} deep`,
  why: 'It is simulated without this link.',
  remedy: 'Shorten it.',
};

export const cycleText = (names: readonly string[], verb: string) =>
  [...(names.length > 8 ? [...names.slice(0, 7), '…'] : names), names[0]].join(` ${verb} `);
