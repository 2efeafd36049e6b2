import { placeLabel } from '../../../core/power/names';
import type { Path } from '../../../core/problem';
import { useBoard } from '../board';

/** Opens a part of the project in the editor. */
export function PlaceLink({ path, children }: { path: Path; children?: string }) {
  const { project, select } = useBoard();
  return (
    <button className="link" onClick={() => select(path)}>
      {children ?? placeLabel(project, path.at(-1) === 'time' ? path.slice(0, -1) : path)}
    </button>
  );
}
