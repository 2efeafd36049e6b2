import { closestCenter, DndContext, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import { SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { isWithin, type Path } from '../../../core/problem';
import { moved } from '../../lists';
import { Icon, IconButton } from '../../ui/Icon';
import { ProblemNote, useProblem } from '../../ui/Problems';
import { cssColor, type Color } from '../../ui/theme';
import { useBoard, useValue } from '../board';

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
  onMove: (to: number) => void;
  onRemove: () => void;
  children: () => ReactNode;
}

function Item({ path, index, count, summary: { kind, text, color }, onMove, onRemove, children }: ItemProps) {
  const { selected, select } = useBoard();
  const problem = useProblem(path);
  const isOpen = isWithin(selected, path);
  // Items are known by position, so after a drop they are already in place and must not slide.
  const { setNodeRef, listeners, transform, isDragging } = useSortable({ id: index + 1, transition: null });
  const head = useRef<HTMLDivElement>(null);
  const isSelected = isOpen && selected?.length === path.length;
  useEffect(() => {
    // On a phone the page itself would scroll, away from the scope that was tapped.
    if (isSelected && matchMedia('(width >= 960px)').matches)
      head.current?.scrollIntoView({ block: 'nearest' });
  }, [isSelected]);

  function onGripKey(event: KeyboardEvent) {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    if (index + step < 0 || index + step >= count) return;
    onMove(index + step);
    event.currentTarget.closest('ol')!.children[index + step]!.querySelector('button')!.focus();
  }

  return (
    <li
      ref={setNodeRef}
      className="item"
      data-open={isOpen}
      data-severity={problem?.severity}
      style={{
        transform: CSS.Translate.toString(transform && { ...transform, x: 0 }),
        zIndex: isDragging ? 1 : undefined,
      }}
    >
      <div className="item-head" ref={head}>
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
          aria-expanded={isOpen}
          onClick={() => select(isOpen ? path.slice(0, -2) : path)}
        >
          <i style={{ background: cssColor(color ?? 'muted'), opacity: color ? 1 : 0.5 }} />
          <span>{kind}</span> <code>{text}</code>
        </button>
      </div>
      {(!isOpen || problem?.place.path?.length === path.length) && <ProblemNote problem={problem} />}
      {isOpen && (
        <div className="item-body">
          {children()}
          <div className="item-tools">
            <IconButton icon="up" label="Move up" disabled={index === 0} onClick={() => onMove(index - 1)} />
            <IconButton
              icon="down"
              label="Move down"
              disabled={index === count - 1}
              onClick={() => onMove(index + 1)}
            />
            <IconButton icon="remove" label="Remove" onClick={onRemove} />
          </div>
        </div>
      )}
    </li>
  );
}

interface Props<T> {
  label: string;
  path: Path;
  summary: (item: T) => Summary;
  form: (item: T, path: Path) => ReactNode;
  /** A button for each: its label, and the item that it adds. */
  add: Record<string, () => T>;
}

/** The parts at a path, one a row. A row opens into its form, and is moved by pointer or keyboard. */
export function List<T>({ label, path, summary, form, add }: Props<T>) {
  const { selected, select } = useBoard();
  const [items = [], set] = useValue<T[]>(path);
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 3 } }));
  const open = isWithin(selected, path) ? (selected![path.length] as number | undefined) : undefined;

  function move(from: number, to: number) {
    set(moved(items, from, to));
    if (open !== undefined) select([...path, moved([...items.keys()], from, to).indexOf(open)]);
  }
  function remove(index: number) {
    set(items.toSpliced(index, 1));
    select(path.slice(0, -1));
  }
  function insert(item: T) {
    const index = open === undefined ? items.length : open + 1;
    set(items.toSpliced(index, 0, item));
    select([...path, index]);
  }

  return (
    <div className="list">
      <DndContext
        sensors={sensors}
        collisionDetection={closestCenter}
        onDragEnd={({ active, over }) => over && move(Number(active.id) - 1, Number(over.id) - 1)}
      >
        <SortableContext items={items.map((_, index) => index + 1)} strategy={verticalListSortingStrategy}>
          <ol aria-label={label}>
            {items.map((item, index) => (
              <Item
                key={index}
                path={[...path, index]}
                index={index}
                count={items.length}
                summary={summary(item)}
                onMove={(to) => move(index, to)}
                onRemove={() => remove(index)}
              >
                {() => form(item, [...path, index])}
              </Item>
            ))}
          </ol>
        </SortableContext>
      </DndContext>
      <div className="adders">
        {Object.entries(add).map(([name, make]) => (
          <button key={name} className="link" aria-label={`Add ${name}`} onClick={() => insert(make())}>
            + {name}
          </button>
        ))}
      </div>
    </div>
  );
}
