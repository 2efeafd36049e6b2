import { useMemo } from 'react';
import type { ScriptRun, Write } from '../../core/linux/run';
import { isWithin, quote } from '../../core/problem';
import { formatExactTime } from '../../core/units/format';
import { usePlayer } from '../audio/player';
import { Table } from '../ui/Table';
import { lastBy, lineOf, typedIndexOf, type Choice } from './moments';

const COLUMNS = [
  { title: 'Time', className: 'number' },
  { title: 'Line', className: 'number' },
  { title: 'Path' },
  { title: 'Value', className: 'number' },
  { title: 'Result', className: 'grow' },
];

/** Quoted where a space or a control character would go unseen. A file that did not open got no value. */
function shownValue({ value, errno }: Write): string {
  if (value === '' && (errno === 'ENOENT' || errno === 'EACCES')) return '–';
  return /^[!-~]{1,48}$/.test(value) ? value : quote(value);
}

/** The write that was chosen, else the chosen line's last by the chosen time, or its first. */
function writeFor({ writes }: ScriptRun, { write, cause, time }: Choice): number {
  if (write !== undefined && write < writes.length) return write;
  if (!cause) return time === undefined ? -1 : lastBy(writes, time);
  return time === undefined
    ? writes.findIndex((each) => isWithin(each.cause, cause))
    : writes.findLastIndex((each) => each.time <= time && isWithin(each.cause, cause));
}

interface Props {
  run: ScriptRun;
  choice: Choice;
  onChoose: (choice: Choice) => void;
}

export function Writes({ run, choice, onChoose }: Props) {
  const { writes } = run;
  const chosen = useMemo(() => writeFor(run, choice), [run, choice]);
  const selected = usePlayer(({ position }) => (position === undefined ? chosen : lastBy(writes, position)));
  if (writes.length === 0) return <p className="empty">Nothing was written to sysfs.</p>;

  function row(index: number) {
    const { time, cause, path, errno } = writes[index]!;
    const [, root, rest] = /^(\/sys\/class\/pwm\/)?(.*)/s.exec(path)!;
    const cells = [
      formatExactTime(time),
      lineOf(cause) ?? `typed ${typedIndexOf(cause)! + 1}`,
      <>
        <span className="extra root">{root}</span>
        {rest}
      </>,
      shownValue(writes[index]!),
      errno ?? 'ok',
    ];
    return { cells, className: errno && 'error' };
  }
  return (
    <Table
      label="Table of writes"
      columns={COLUMNS}
      count={writes.length}
      row={row}
      selected={selected < 0 ? undefined : selected}
      onSelect={(write) => onChoose({ write, time: writes[write]!.time, cause: writes[write]!.cause })}
    />
  );
}
