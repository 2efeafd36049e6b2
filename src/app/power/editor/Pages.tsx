import { useState } from 'react';
import { isWithin, type Path } from '../../../core/problem';
import { IconButton } from '../../ui/Icon';
import { useBoard } from '../board';

/** The item of the list at `path` that holds the selection. */
export function useOpenIndex(path: Path): number | undefined {
  const { selected } = useBoard();
  return isWithin(selected, path) ? (selected![path.length] as number | undefined) : undefined;
}

/** One page of `indexes` into the list at `path`. It turns to the item that gets selected. */
export function usePage(label: string, path: Path, indexes: readonly number[], size: number) {
  const { selected } = useBoard();
  const open = useOpenIndex(path);
  const [wanted, setWanted] = useState(0);
  const [followed, setFollowed] = useState<Path>();
  const turnTo = (index: number) => {
    if (indexes.includes(index)) setWanted(Math.floor(indexes.indexOf(index) / size));
  };
  if (open !== undefined && selected !== followed) {
    setFollowed(selected);
    turnTo(open);
  }

  const last = Math.max(0, Math.ceil(indexes.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = indexes.slice(page * size, (page + 1) * size);
  const pager = last > 0 && (
    <div className="pager hint" role="group" aria-label={`Pages of ${label}`}>
      <IconButton
        icon="left"
        label="Previous page"
        disabled={page === 0}
        onClick={() => setWanted(page - 1)}
      />
      {page * size + 1}–{page * size + shown.length} of {indexes.length}
      <IconButton
        icon="right"
        label="Next page"
        disabled={page === last}
        onClick={() => setWanted(page + 1)}
      />
    </div>
  );
  return { shown, pager, turnTo };
}
