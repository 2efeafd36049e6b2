import { use } from 'react';
import type { Path } from '../../core/problem';
import { readout } from '../../core/pwm/readout';
import type { ChannelRun } from '../../core/pwm/simulate';
import {
  formatHertz,
  formatMeasuredHertz,
  formatPercent,
  formatSigned,
  formatTime,
} from '../../core/units/format';
import { problemAt, ProblemsContext } from '../ui/Problems';
import { Table } from '../ui/Table';

const COLUMNS = [
  { title: 'Step', className: 'number extra' },
  { title: 'Name' },
  { title: 'Asked for', className: 'number' },
  { title: 'The pin gives', className: 'number' },
  { title: 'On', className: 'number extra' },
  { title: 'Off', className: 'number extra' },
  { title: 'Duty', className: 'number extra' },
  { title: 'Duration', className: 'number extra' },
  { title: 'Error', className: 'number' },
  { title: 'Flat or sharp', className: 'grow extra centre' },
];
const WITH_DIVIDER = COLUMNS.toSpliced(6, 0, { title: 'Divider', className: 'number extra' });

/** The error that fills half the bar. */
const FULL_CENTS = 25;

function ErrorBar({ cents }: { cents: number }) {
  const size = Math.min(1, Math.abs(cents) / FULL_CENTS) * 50;
  return (
    <span className="error-bar">
      <i style={{ left: `${cents < 0 ? 50 - size : 50}%`, width: `${size}%` }} />
    </span>
  );
}

interface Props {
  track: ChannelRun;
  /** Of the channel in the project. */
  path: Path;
  /** Of the project's steps, which a stale run may not match. */
  count: number;
  selected: number;
  onSelect: (index: number) => void;
}

export function StepsTable({ track, path, ...table }: Props) {
  const problems = use(ProblemsContext);
  const isDivided = track.channel.chip.hasDivider;
  function row(index: number) {
    const step = track.steps[index];
    const className = problemAt(problems, [...path, 'steps', index])?.severity;
    if (!step) return { cells: [index + 1, '–'], className };
    const { asked, actual } = readout(track.channel, step);
    // A rest has no pitch to be wrong.
    const sounding = asked.duty > 0 ? actual : undefined;
    const cells = [
      index + 1,
      step.label,
      formatHertz(asked.frequencyHz, 6),
      sounding ? formatMeasuredHertz(sounding.frequencyHz) : actual ? 'no pulses' : 'out of range',
      actual?.onTicks,
      actual?.offTicks,
      ...(isDivided ? [actual && Number(actual.divider.toFixed(4))] : []),
      actual && formatPercent(actual.duty, 1),
      formatTime(step.end - step.start),
      sounding && `${formatSigned(sounding.errorCents, 1)} ¢`,
      sounding && <ErrorBar cents={sounding.errorCents} />,
    ];
    return { cells, className };
  }
  return <Table label="Table of steps" columns={isDivided ? WITH_DIVIDER : COLUMNS} row={row} {...table} />;
}
