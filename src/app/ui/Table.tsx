import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { useSize } from './use-size';

const ROW_HEIGHT = 30;
/** The rows kept on either side of those in sight. */
const SPARE = 20;

export interface Column {
  title: string;
  /** `number` aligns right, `extra` is left out on a phone, and `grow` takes the spare width. */
  className?: string;
}

interface Props {
  label: string;
  columns: readonly Column[];
  count: number;
  row: (index: number) => { cells: ReactNode[]; className?: string };
  selected: number | undefined;
  onSelect: (index: number) => void;
}

/** A table of any length with one selected row. Only the rows in sight exist. */
export function Table({ label, columns, count, row, selected, onSelect }: Props) {
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const [top, setTop] = useState(0);
  const first = Math.max(0, Math.min(top, count) - SPARE);
  const end = Math.min(count, top + Math.ceil(height / ROW_HEIGHT) + SPARE);
  useEffect(() => {
    if (selected === undefined) return;
    const element = scroller.current!;
    // The heading stays in place, and takes a row and a little more.
    const least = (selected + 2) * ROW_HEIGHT + 4 - element.clientHeight;
    element.scrollTop = Math.min(selected * ROW_HEIGHT, Math.max(least, element.scrollTop));
  }, [selected]);

  function onKeyDown(event: KeyboardEvent) {
    const at = selected ?? -1;
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: count - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to >= 0 && to < count) onSelect(to);
  }

  return (
    <div
      className="table"
      ref={scroller}
      tabIndex={0}
      role="group"
      aria-label={label}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setTop(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
    >
      <table aria-rowcount={count + 1}>
        <thead>
          <tr>
            {columns.map(({ title, className }) => (
              <th key={title} className={className}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr aria-hidden="true" style={{ height: first * ROW_HEIGHT }} />
          {Array.from({ length: end - first }, (_, at) => {
            const index = first + at;
            const { cells, className } = row(index);
            return (
              <tr
                key={index}
                className={className}
                aria-rowindex={index + 2}
                aria-current={index === selected}
                onClick={() => onSelect(index)}
              >
                {cells.map((cell, column) => (
                  <td key={column} className={columns[column]?.className}>
                    {cell}
                  </td>
                ))}
              </tr>
            );
          })}
          <tr aria-hidden="true" style={{ height: (count - end) * ROW_HEIGHT }} />
        </tbody>
      </table>
    </div>
  );
}
