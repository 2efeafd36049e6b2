import { useMemo, useState } from 'react';
import type { Part } from '../../../core/power/run';
import { markedOutline } from '../../../formats/devicetree/outline';
import { Table } from '../../ui/Table';
import { useBoard, type BoardRun } from '../board';

const COLUMNS = [
  { title: 'Part' },
  { title: 'Kind', className: 'extra' },
  { title: 'Detail', className: 'grow' },
];
const DEEPEST = 12;

/** The whole power tree as an indented list. */
export function Outline({ run, shown }: { run: BoardRun; shown: ReadonlySet<Part> | undefined }) {
  const { select } = useBoard();
  const branches = useMemo(
    () =>
      markedOutline(
        run.project,
        run.parts.filter((part) => shown?.has(part) ?? true),
      ),
    [run, shown],
  );
  const [selected, setSelected] = useState<number>();
  if (branches.length === 0) return <p className="empty">The tree has no supplies, domains or devices.</p>;
  function row(index: number) {
    const { part, depth, detail } = branches[index]!;
    const name = (
      <span
        className="branch"
        data-kind={part.kind}
        data-root={depth === 0}
        style={{ marginLeft: 16 * Math.min(Math.max(0, depth - 1), DEEPEST) }}
      >
        {part.name}
      </span>
    );
    return { cells: [name, part.kind, detail] };
  }
  return (
    <Table
      label="Outline"
      columns={COLUMNS}
      count={branches.length}
      row={row}
      selected={selected !== undefined && selected < branches.length ? selected : undefined}
      onSelect={(index) => {
        setSelected(index);
        select(branches[index]!.part.path);
      }}
    />
  );
}
