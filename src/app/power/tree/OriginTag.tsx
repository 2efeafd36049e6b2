import type { Origin } from '../../../core/power/imported';
import type { Path } from '../../../core/problem';
import { valueAt } from '../../../core/tree';
import { useBoard } from '../board';

export const OriginTag = ({ from }: Pick<Origin, 'from'>) => (
  <span className="badge origin" data-from={from}>
    {from}
  </span>
);

/** Where the figure at `path` came from, to stand under its field. */
export function OriginNote({ path }: { path: Path }) {
  const origins = valueAt(useBoard().project, [...path.slice(0, -1), 'origins']) as Origin[] | undefined;
  const origin = origins?.find(({ key }) => key === path.at(-1));
  if (!origin) return null;
  return (
    <p className="origin-note hint" title={origin.note}>
      <OriginTag from={origin.from} /> {origin.note}
    </p>
  );
}
