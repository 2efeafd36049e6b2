import { useEffect, useMemo, useRef } from 'react';
import type { Part, PowerRun } from '../../../core/power/run';
import { clamp } from '../../lists';
import { Select } from '../../ui/Choice';
import { useSize } from '../../ui/use-size';
import { Term } from '../../ui/Term';
import { keyOf, snapshotOf } from './conditions';
import { layOutGraph, linksOf, neighbourhood, NODE, type Link } from './graph';
import type { Moment } from './moments';
import { useMoment } from './use-playhead';

/** Smaller text is hard to read, so a larger graph scrolls. */
const LEAST_SCALE = 0.8;

interface Props {
  run: PowerRun;
  /** Without it, all parts are. */
  shown: ReadonlySet<Part> | undefined;
  resting: Moment;
  chosen: Part | undefined;
  onChoose: (part: Part) => void;
}

function Drawing({ run, resting, chosen, onChoose, parts }: Props & { parts: readonly Part[] }) {
  // As text, the structure is equal from run to run unless a part or a link has changed.
  const structure = useMemo(() => JSON.stringify(linksOf(parts)), [parts]);
  const links = useMemo(() => JSON.parse(structure) as Link[], [structure]);
  const { width, height, corners, paths } = useMemo(
    () => layOutGraph(parts.length, links),
    [parts.length, links],
  );
  const { time, count } = useMoment(run, resting);
  const { state, conditionOf } = useMemo(() => snapshotOf(run, count), [run, count]);

  const scroller = useRef<HTMLDivElement>(null);
  const room = useSize(scroller);
  const scale = clamp(Math.min(room.width / width, room.height / height), LEAST_SCALE, 1);
  const corner = chosen && corners[parts.indexOf(chosen)];
  useEffect(() => {
    // scrollIntoView would move the page as well, away from the scope that was clicked.
    if (!corner) return;
    const [left, top] = [corner.left * scale, corner.top * scale];
    const { scrollLeft, scrollTop } = scroller.current!;
    scroller.current!.scrollTo(
      clamp(scrollLeft, left + NODE.width + 12 - room.width, left - 12),
      clamp(scrollTop, top + NODE.height + 12 - room.height, top - 12),
    );
  }, [corner, scale, room]);

  return (
    <div className="graph" ref={scroller} role="group" aria-label="Parts">
      <div style={{ width: Math.floor(width * scale), height: Math.floor(height * scale) }}>
        <div style={{ width, height, scale }}>
          <svg width={width} height={height} aria-hidden="true">
            {links.map(([from, to], index) => (
              <path
                key={index}
                d={paths[index]}
                data-held={state.get(parts[from]!)!.holders.has(parts[to]!)}
              />
            ))}
          </svg>
          {parts.map((part, index) => {
            const { tone, text, count } = conditionOf(part, time);
            const label = `${part.name}, ${part.kind}: ${text}${count === undefined ? '' : `, count ${count}`}`;
            return (
              <button
                key={keyOf(part)}
                className="part"
                data-tone={tone}
                style={{ ...NODE, ...corners[index] }}
                aria-label={label}
                title={label}
                aria-pressed={part === chosen}
                onClick={() => onChoose(part)}
              >
                <span>
                  <strong>{part.name}</strong>
                  <small>{part.kind}</small>
                </span>
                <span>
                  <span>{text}</span>
                  {count !== undefined && <b>×{count}</b>}
                </span>
              </button>
            );
          })}
        </div>
      </div>
    </div>
  );
}

/** The board as a graph, in its state at the playhead. */
export default function PowerTree(props: Props) {
  const { run, shown, chosen, onChoose } = props;
  const all = useMemo(
    () =>
      run.parts.filter(
        (part) => (part.kind !== 'board' || part.needs.size > 0) && (shown?.has(part) ?? true),
      ),
    [run, shown],
  );
  const parts = useMemo(() => neighbourhood(all, chosen), [all, chosen]);
  if (all.length === 0) return <p className="empty">The board has no parts. Add a resource.</p>;
  return (
    <div className="power-tree">
      {parts.length < all.length && (
        <header>
          <Select
            label="Around"
            value={keyOf(chosen ?? all[0]!)}
            options={all.map((part) => [keyOf(part), `${part.name} (${part.kind})`])}
            onChange={(key) => onChoose(all.find((part) => keyOf(part) === key)!)}
          />
          <span className="hint">
            The nearest {parts.length} of {all.length} parts. Click one to move there.
          </span>
        </header>
      )}
      <Drawing {...props} parts={parts} />
      <p className="hint">
        A <Term word="rail" /> or a <Term word="domain" /> is on while something holds it. × gives the{' '}
        <Term word="use count" />.
      </p>
    </div>
  );
}
