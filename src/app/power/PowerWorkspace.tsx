import { lazy, useMemo, useState } from 'react';
import { panelBacklight } from '../../content/panel-backlight';
import { simulatePower } from '../../core/power/simulate';
import { isWithin, type Path } from '../../core/problem';
import type { Span, Time } from '../../core/trace/time';
import { indexAt } from '../../core/trace/trace';
import { formatExactTime } from '../../core/units/format';
import type { Shown } from '../scope/layout';
import { Scope } from '../scope/Scope';
import { fit, lengthOf, placed, showing } from '../scope/view';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { Table } from '../ui/Table';
import { Panels } from '../ui/Tabs';
import { signalColor } from '../ui/theme';
import { useProject } from '../use-project';
import { BoardContext } from './board';
import { BoardEditor } from './editor/BoardEditor';

const JsonText = lazy(() => import('./editor/JsonText'));

const COLUMNS = [
  { title: 'Time', className: 'number' },
  { title: 'Source' },
  { title: 'Event', className: 'grow' },
];

export default function PowerWorkspace() {
  const { project, edit, run, problems, stale } = useProject(panelBacklight, simulatePower);
  const [selected, setSelected] = useState<Path>();
  const [tab, setTab] = useState('log');
  const [ownView, setOwnView] = useState<Span>();
  const end = run?.trace.end ?? 0n;
  const view = useMemo(
    () => (ownView ? placed(ownView.start, lengthOf(ownView), end) : fit(end)),
    [ownView, end],
  );
  const lanes = useMemo(
    () => run?.trace.signals.map((signal, index) => ({ signal, color: signalColor(index) })),
    [run],
  );

  const eventOf = (path: Path | undefined) =>
    path && run ? run.events.findIndex(({ cause }) => isWithin(path, cause)) : -1;
  const event = eventOf(selected);
  const time = run?.events[event]?.time;

  function select(path: Path | undefined) {
    setSelected(path);
    const moment = run?.events[eventOf(path)]?.time;
    if (ownView && moment !== undefined) setOwnView(showing(view, moment, end));
  }
  function pick(at: Time, signal: Shown) {
    if (signal.kind === 'filtered') return;
    const spans = signal.kind === 'digital' ? signal.segments : signal.pieces;
    select(spans[indexAt(spans, at)]?.cause);
  }

  const log = run && (
    <Table
      label="Events"
      columns={COLUMNS}
      count={run.events.length}
      row={(index) => {
        const { time, source, text } = run.events[index]!;
        return { cells: [formatExactTime(time, end), source, text] };
      }}
      selected={event < 0 ? undefined : event}
      onSelect={(index) => select(run.events[index]!.cause)}
    />
  );

  return (
    <ProblemsContext value={problems}>
      <BoardContext value={{ project, edit, selected, select }}>
        <div className="workspace">
          <div className="transport" />
          {run && lanes && (
            <div className="instruments">
              <Scope
                {...{ lanes, view, stale }}
                trace={run.trace}
                mark={time === undefined ? undefined : { start: time, end: time }}
                onView={(next) => setOwnView(lengthOf(next) < lengthOf(fit(end)) ? next : undefined)}
                onPick={pick}
              />
            </div>
          )}
          <BoardEditor />
          <Panels
            className="card details"
            label="Details"
            tabs={[
              { id: 'log', label: 'Event log', content: log },
              { id: 'json', label: 'JSON', content: <JsonText /> },
              problemsPanel(problems, select),
            ]}
            value={run || tab === 'json' ? tab : 'problems'}
            onChange={setTab}
          />
        </div>
      </BoardContext>
    </ProblemsContext>
  );
}
