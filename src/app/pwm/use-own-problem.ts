import { use } from 'react';
import type { Path } from '../../core/problem';
import { problemAt, ProblemsContext } from '../ui/Problems';

/** The gravest problem of the part at `path` as a whole, which none of its fields shows. */
export function useOwnProblem(path: Path) {
  const asDeep = use(ProblemsContext).filter(({ place }) => place.path?.length === path.length);
  return problemAt(asDeep, path);
}
