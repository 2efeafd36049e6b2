import { closestCenter, DndContext, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import { SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { isWithin, type Path } from '../../../core/problem';
import { moved } from '../../lists';
import { Icon, IconButton } from '../../ui/Icon';
import { ProblemNote } from '../../ui/Problems';
import { cssColor, type Color } from '../../ui/theme';
import { Term } from '../../ui/Term';
import { useBoard, useValue } from '../board';
import { useOpenIndex, usePage } from './Pages';
import { useProblemsAt } from './problem-index';

const PAGE = 40;

export interface Summary {
  kind: string;
  text: string;
  color?: Color;
}

interface ItemProps {
  path: Path;
  index: number;
  count: number;
  summary: Summary;
  /** `control` selects what has the focus afterwards, in the row's new place. */
  onMove: (to: number, control: string) => void;
  onRemove: () => void;
  children: () => ReactNode;
}

const tool = (label: string) => `:scope > .item-body > .item-tools > [aria-label="${label}"]:enabled`;

function Item({ path, index, count, summary: { kind, text, color }, onMove, onRemove, children }: ItemProps) {
  const { selected, select } = useBoard();
  const problems = useProblemsAt(path);
  const isOpen = isWithin(selected, path);
  // Items are known by position, so after a drop they are already in place and must not slide.
  const { setNodeRef, listeners, transform, isDragging } = useSortable({ id: index + 1, transition: null });

  function onGripKey(event: KeyboardEvent) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (index + step >= 0 && index + step < count) onMove(index + step, '.grip');
  }

  return (
    <li
      ref={setNodeRef}
      className="item"
      data-index={index}
      data-open={isOpen}
      data-severity={problems?.gravest?.severity}
      style={{
        transform: CSS.Translate.toString(transform && { ...transform, x: 0 }),
        zIndex: isDragging ? 1 : undefined,
      }}
    >
      <div className="item-head">
        <button
          className="icon-button grip"
          data-own-keys
          aria-label={`Move ${kind} ${text}`}
          title="Drag, or press the up and down arrows"
          onKeyDown={onGripKey}
          {...listeners}
        >
          <Icon name="grip" />
        </button>
        <button
          className="item-summary"
          data-number={index + 1}
          aria-expanded={isOpen}
          onClick={() => select(isOpen ? path.slice(0, -2) : path)}
        >
          <i style={{ background: cssColor(color ?? 'muted'), opacity: color ? 1 : 0.5 }} />
          <span>{kind}</span> <code>{text}</code>
        </button>
      </div>
      <ProblemNote problem={isOpen ? problems?.own : problems?.gravest} />
      {isOpen && (
        <div className="item-body">
          {children()}
          <div className="item-tools">
            <IconButton
              icon="up"
              label="Move up"
              disabled={index === 0}
              onClick={() => onMove(index - 1, tool('Move up'))}
            />
            <IconButton
              icon="down"
              label="Move down"
              disabled={index === count - 1}
              onClick={() => onMove(index + 1, tool('Move down'))}
            />
            <IconButton icon="remove" label="Remove" onClick={onRemove} />
          </div>
        </div>
      )}
    </li>
  );
}

/** A button for each: its label, and the item that it adds. What cannot be made yet is not offered. */
export type Makers<T> = Record<string, (() => T) | false>;

interface AddersProps<T> {
  add: Makers<T>;
  /** These unfold on request. */
  rare?: Makers<T>;
  onAdd: (item: T) => void;
}

export function Adders<T>({ add, rare = {}, onAdd }: AddersProps<T>) {
  const [isUnfolded, setUnfolded] = useState(false);
  return (
    <div className="adders">
      {Object.entries(isUnfolded ? { ...add, ...rare } : add).map(
        ([name, make]) =>
          make && (
            <button key={name} className="link" aria-label={`Add ${name}`} onClick={() => onAdd(make())}>
              + {name}
            </button>
          ),
      )}
      {Object.values(rare).some(Boolean) && (
        <button className="link quiet" aria-expanded={isUnfolded} onClick={() => setUnfolded(!isUnfolded)}>
          {isUnfolded ? 'fewer' : 'others…'}
        </button>
      )}
    </div>
  );
}

interface Props<T> extends Omit<AddersProps<T>, 'onAdd'> {
  label: string;
  path: Path;
  summary: (item: T) => Summary;
  form: (item: T, path: Path) => ReactNode;
}

/** The parts at a path, one a row. A row opens into its form, and is moved by pointer or keyboard. */
export function List<T>({ label, path, summary, form, add, rare }: Props<T>) {
  const { select } = useBoard();
  const [items = [], set] = useValue<T[]>(path);
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 3 } }));
  const open = useOpenIndex(path);
  const rows = useRef<HTMLOListElement>(null);
  const [query, setQuery] = useState('');
  const isLong = items.length > PAGE;
  const sought = isLong ? query.trim().toLowerCase() : '';
  const isFound = (index: number) => {
    const { kind, text } = summary(items[index]!);
    return index === open || `${kind} ${text}`.toLowerCase().includes(sought);
  };
  const indexes = sought ? [...items.keys()].filter(isFound) : [...items.keys()];
  const { shown, pager, turnTo } = usePage(label, path, indexes, PAGE);

  function move(from: number, to: number) {
    set(moved(items, from, to));
    if (open !== undefined) select([...path, moved([...items.keys()], from, to).indexOf(open)]);
  }
  /** Rows are known by position, so the focus does not follow one by itself. */
  function focus(index: number, control = '.item-summary') {
    const row = rows.current?.querySelector(`:scope > [data-index="${index}"]`);
    (row?.querySelector<HTMLElement>(control) ?? row?.querySelector<HTMLElement>('.item-summary'))?.focus();
  }
  function step(from: number, to: number, control: string) {
    flushSync(() => move(from, to));
    flushSync(() => turnTo(to));
    focus(to, control);
  }
  function remove(index: number) {
    flushSync(() => {
      set(items.toSpliced(index, 1));
      select(path.slice(0, -1));
    });
    focus(Math.min(index, items.length - 2));
  }
  function insert(item: T) {
    const index = open === undefined ? items.length : Math.min(open + 1, items.length);
    set(items.toSpliced(index, 0, item));
    select([...path, index]);
  }

  return (
    <div className="list">
      {isLong && (
        <div className="list-tools">
          <input
            type="text"
            aria-label={`Find in ${label}`}
            placeholder="Find"
            value={query}
            onChange={({ target }) => setQuery(target.value)}
          />
          {pager || <span className="hint">{indexes.length} found</span>}
        </div>
      )}
      {shown.length > 0 && (
        <DndContext
          sensors={sensors}
          collisionDetection={closestCenter}
          onDragEnd={({ active, over }) => over && move(Number(active.id) - 1, Number(over.id) - 1)}
        >
          <SortableContext items={shown.map((index) => index + 1)} strategy={verticalListSortingStrategy}>
            <ol aria-label={label} ref={rows}>
              {shown.map((index) => (
                <Item
                  key={index}
                  path={[...path, index]}
                  index={index}
                  count={items.length}
                  summary={summary(items[index]!)}
                  onMove={(to, control) => step(index, to, control)}
                  onRemove={() => remove(index)}
                >
                  {() => form(items[index]!, [...path, index])}
                </Item>
              ))}
            </ol>
          </SortableContext>
        </DndContext>
      )}
      <ProblemNote problem={useProblemsAt(path)?.own} />
      <Adders add={add} rare={rare} onAdd={insert} />
    </div>
  );
}

/** A list under its heading. While it is empty, a hint says what it is for instead. */
export function Section<T>({ hint, ...list }: Props<T> & { hint: string }) {
  const [items = []] = useValue<T[]>(list.path);
  return (
    <section data-empty={items.length === 0}>
      {items.length === 0 ? (
        <p className="hint">{hint}</p>
      ) : (
        <h2>
          <Term word={list.label} />
        </h2>
      )}
      <List {...list} />
    </section>
  );
}
