import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';

const ROW_HEIGHT = 30;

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
  const rows = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 20,
    scrollPaddingEnd: ROW_HEIGHT + 4,
    useFlushSync: false,
  });
  useEffect(() => {
    if (selected !== undefined) rows.scrollToIndex(selected);
  }, [rows, selected]);

  function onKeyDown(event: KeyboardEvent) {
    const at = selected ?? -1;
    const to = { ArrowUp: at - 1, ArrowDown: at + 1, Home: 0, End: count - 1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    if (to >= 0 && to < count) onSelect(to);
  }

  const items = rows.getVirtualItems();
  return (
    <div className="table" ref={scroller} tabIndex={0} role="group" aria-label={label} onKeyDown={onKeyDown}>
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
          <tr aria-hidden="true" style={{ height: items[0]?.start ?? 0 }} />
          {items.map(({ index }) => {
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
          <tr aria-hidden="true" style={{ height: rows.getTotalSize() - (items.at(-1)?.end ?? 0) }} />
        </tbody>
      </table>
    </div>
  );
}
