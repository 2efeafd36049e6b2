import { useState } from 'react';
import { earlier, later, type Span } from '../../core/trace/time';
import type { Trace } from '../../core/trace/trace';
import { plural } from '../../core/units/format';
import { describe, describeSections, spanIn } from './describe';
import './in-words.css';
import type { Dimension, Lane } from './layout';

const PAGE = 40;
const MOST_MARKS = 6;

interface Props {
  trace: Trace;
  lanes: readonly Lane[];
  dimensions: readonly Dimension[];
  view: Span;
}

const Entry = ({ name, detail, lines }: { name: string; detail?: string; lines: readonly string[] }) => (
  <div>
    <h3>
      {name} <small>{detail}</small>
    </h3>
    <ul>
      {lines.map((line, index) => (
        <li key={index}>{line}</li>
      ))}
    </ul>
  </div>
);

/** The text equivalent of the plot. It exists only while it is read, so it costs a drag nothing. */
export default function InWords({ trace, lanes, dimensions, view }: Props) {
  const [count, setCount] = useState(PAGE);
  const window = { start: later(view.start, 0n), end: earlier(view.end, trace.end) };
  if (window.start >= window.end) return <p>Nothing of the run is in view. Press Fit to see all of it.</p>;

  function marksOn(name: string) {
    const marks = dimensions.filter(
      ({ lane, start, end }) => lane === name && end >= window.start && start <= window.end,
    );
    const lines = marks.slice(0, MOST_MARKS).map((mark) => `${spanIn(window, mark)}, marked: ${mark.label}.`);
    return marks.length > MOST_MARKS
      ? [...lines, `${plural(marks.length - MOST_MARKS, 'more mark')}.`]
      : lines;
  }
  const sections = describeSections(trace.sections, window);
  return (
    <div className="in-words" role="group" aria-label="The view" tabIndex={0}>
      <p>
        {spanIn(window, window)}, with {plural(lanes.length, 'signal')} shown. Zoom or pan the scope to read
        another stretch.
      </p>
      {lanes.slice(0, count).map(({ signal }) => (
        <Entry
          key={signal.name}
          name={signal.name}
          detail={signal.detail}
          lines={[...describe(signal, window), ...marksOn(signal.name)]}
        />
      ))}
      {lanes.length > count && <button onClick={() => setCount(count + PAGE)}>More signals</button>}
      {sections.length > 0 && <Entry name="What runs" lines={sections} />}
    </div>
  );
}
