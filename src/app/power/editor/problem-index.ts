import { use } from 'react';
import { isError, type Path, type Problem } from '../../../core/problem';
import { ProblemsContext } from '../../ui/Problems';

interface Node {
  /** The gravest problem of exactly this path. */
  own?: Problem;
  /** The gravest at or under it. */
  gravest?: Problem;
  children: Map<string | number, Node>;
}

const graver = (old: Problem | undefined, next: Problem) =>
  !old || (isError(next) && !isError(old)) ? next : old;

function indexOf(problems: readonly Problem[]): Node {
  const root: Node = { children: new Map() };
  for (const problem of problems) {
    let node = root;
    for (const key of problem.place.path ?? []) {
      if (!node.children.has(key)) node.children.set(key, { children: new Map() });
      node = node.children.get(key)!;
      node.gravest = graver(node.gravest, problem);
    }
    node.own = graver(node.own, problem);
  }
  return root;
}

const indexes = new WeakMap<readonly Problem[], Node>();

/** The problems of a path, at a cost that does not grow with their number. */
export function useProblemsAt(path: Path): Node | undefined {
  const problems = use(ProblemsContext);
  if (!indexes.has(problems)) indexes.set(problems, indexOf(problems));
  return path.reduce((node, key) => node?.children.get(key), indexes.get(problems));
}
