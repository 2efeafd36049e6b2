// Which parts the power tree shows, and where.
import { Graph, layout } from '@dagrejs/dagre';
import type { Part } from '../../../core/power/run';

export const NODE = { width: 178, height: 40 };
/** The time that a layout takes grows faster than either. */
export const MOST_PARTS = 60;
const MOST_LINKS = 120;

/** From what is needed to what needs it, by index. */
export type Link = readonly [from: number, to: number];

export function linksOf(parts: readonly Part[]): Link[] {
  const indices = new Map(parts.map((part, index) => [part, index]));
  return parts.flatMap(({ needs }, to) =>
    [...needs].flatMap((need): Link[] => (indices.has(need) ? [[indices.get(need)!, to]] : [])),
  );
}

/** All the parts of a small board; of a large one, those nearest to `centre`. They keep their order. */
export function neighbourhood(parts: readonly Part[], centre: Part | undefined): readonly Part[] {
  const links = linksOf(parts);
  if (parts.length <= MOST_PARTS && links.length <= MOST_LINKS) return parts;
  const neighbours = parts.map((): number[] => []);
  for (const [from, to] of links) neighbours[to]!.push(from);
  for (const [from, to] of links) neighbours[from]!.push(to);
  const queue = new Set([centre ? Math.max(0, parts.indexOf(centre)) : 0]);
  const near = new Set<number>();
  let linked = 0;
  for (const index of queue) {
    linked += neighbours[index]!.filter((other) => near.has(other)).length;
    if (near.size === MOST_PARTS || linked > MOST_LINKS) break;
    near.add(index);
    for (const other of neighbours[index]!) queue.add(other);
  }
  return parts.filter((_, index) => near.has(index));
}

interface Point {
  x: number;
  y: number;
}

/** A curve that leaves and arrives level. */
const curve = (points: Point[]) =>
  points
    .map(({ x, y }, index) => {
      const last = points[index - 1];
      return last ? `C${(last.x + x) / 2} ${last.y} ${(last.x + x) / 2} ${y} ${x} ${y}` : `M${x} ${y}`;
    })
    .join('');

/** Supplies stand to the left of what they feed. */
export function layOutGraph(count: number, links: readonly Link[]) {
  const graph = new Graph();
  const size = {
    rankdir: 'LR' as const,
    nodesep: 8,
    edgesep: 6,
    ranksep: 30,
    marginx: 12,
    marginy: 12,
    width: 0,
    height: 0,
  };
  graph.setGraph(size);
  const nodes = Array.from({ length: count }, () => ({ ...NODE, x: 0, y: 0 }));
  const edges = links.map(() => ({ points: [] as Point[] }));
  // Where it has the choice, dagre puts what comes last at the top.
  for (const [index, node] of [...nodes.entries()].reverse()) graph.setNode(String(index), node);
  for (const [index, [from, to]] of [...links.entries()].reverse())
    graph.setEdge(String(from), String(to), edges[index]);
  layout(graph);
  const side = (index: number, sign: number) => ({
    x: nodes[index]!.x + (sign * NODE.width) / 2,
    y: nodes[index]!.y,
  });
  return {
    width: size.width,
    height: size.height,
    corners: nodes.map(({ x, y }) => ({ left: x - NODE.width / 2, top: y - NODE.height / 2 })),
    paths: links.map(([from, to], index) => {
      // dagre gives a point in every gap between columns, and one in every column that is passed.
      const passes = edges[index]!.points.slice(1, -1).filter((_, at) => at % 2 === 1);
      const level = passes.flatMap(({ x, y }) =>
        [-1, 1].map((sign) => ({ x: x + (sign * NODE.width) / 2, y })),
      );
      return curve([side(from, 1), ...level, side(to, -1)]);
    }),
  };
}
