import { useMemo, useState } from 'react';
import { figuresOf, type Figure } from '../../../core/power/imported';
import type { Part } from '../../../core/power/run';
import type { ActionSpec, PowerProject } from '../../../core/power/schema';
import { isWithin } from '../../../core/problem';
import { valueAt } from '../../../core/tree';
import { Table } from '../../ui/Table';
import { useBoard } from '../board';
import { summaryOf } from '../editor/summaries';
import { OriginTag } from './OriginTag';

const COLUMNS = [
  { title: 'From' },
  { title: 'Part' },
  { title: 'Figure' },
  { title: 'Value' },
  { title: 'Source', className: 'grow' },
];

const LONGEST = 22;

const inWords = (key: string) => key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function valueText(value: unknown): string {
  if (value === undefined) return 'none';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'object') return `${value as string | number}`;
  const values = value as Record<string, unknown>;
  return 'typical' in values
    ? `${valueText(values.typical)} ±`
    : Object.values(values).map(valueText).join(', ');
}

const shortened = (text: string) =>
  text.length > LONGEST ? <span title={text}>{text.slice(0, LONGEST)}…</span> : text;

function cellsOf(project: PowerProject, { path, key, value, from, note }: Figure) {
  const owners = path.map((_, depth) => valueAt(project, path.slice(0, depth)) as Record<string, string>);
  const names = owners.slice(1).flatMap(({ name }) => name ?? []);
  const step =
    'action' in owners.at(-1)! && summaryOf(owners.at(-1) as unknown as ActionSpec, project.resources);
  const figure = step && key === 'time' ? step.kind.toLowerCase() : inWords(key);
  return [<OriginTag from={from} />, names.join(' · '), figure, shortened(valueText(value)), note];
}

/** Every imported figure of the parts on show, and where it came from. */
export function Figures({ shown }: { shown: ReadonlySet<Part> | undefined }) {
  const { project, select } = useBoard();
  const figures = useMemo(() => {
    const paths = shown && [...shown].map(({ path }) => path);
    return figuresOf(project).filter(
      ({ key, path }) => key !== 'name' && (paths?.some((outer) => isWithin(path, outer)) ?? true),
    );
  }, [project, shown]);
  const [selected, setSelected] = useState<number>();
  if (figures.length === 0) return <p className="empty">No figure here came from the tree.</p>;
  return (
    <Table
      label="Figures"
      columns={COLUMNS}
      count={figures.length}
      row={(index) => ({ cells: cellsOf(project, figures[index]!) })}
      selected={selected !== undefined && selected < figures.length ? selected : undefined}
      onSelect={(index) => {
        setSelected(index);
        select(figures[index]!.path);
      }}
    />
  );
}
