import { lazy, useMemo, useState, type ReactNode } from 'react';
import { panelBacklight } from '../../content/panel-backlight';
import type { Part } from '../../core/power/run';
import { simulatePower } from '../../core/power/simulate';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { useProject } from '../use-project';
import { BoardContext } from './board';
import { BoardEditor } from './editor/BoardEditor';
import { keyOf } from './views/conditions';
import { Details } from './views/Details';
import { EventLog } from './views/EventLog';
import { PowerScope } from './views/PowerScope';
import { PowerTransport } from './views/PowerTransport';
import { usePlayhead } from './views/use-playhead';
import './views/views.css';
import { Why } from './views/Why';

const JsonText = lazy(() => import('./editor/JsonText'));
const PowerTree = lazy(() => import('./views/PowerTree'));

export default function PowerWorkspace() {
  const { project, edit, run, problems, stale } = useProject(panelBacklight, simulatePower);
  const playhead = usePlayhead(run);
  const { resting, selected, select } = playhead;
  const [tab, setTab] = useState('log');
  const [enlarged, setEnlarged] = useState(false);
  const [chosenKey, setChosenKey] = useState<string>();
  const chosen = useMemo(() => run?.parts.find((part) => keyOf(part) === chosenKey), [run, chosenKey]);

  function choose(part: Part | undefined) {
    setChosenKey(part && keyOf(part));
    if (tab !== 'log') setTab('tree');
  }
  const besideWhy = (view: ReactNode) => (
    <div className="beside-why">
      {view}
      {run && chosen && <Why {...{ run, resting }} part={chosen} onChoose={choose} />}
    </div>
  );
  const tabs = [
    { id: 'log', label: 'Event log', content: run && besideWhy(<EventLog {...{ run, playhead }} />) },
    {
      id: 'tree',
      label: 'Power tree',
      content: run && besideWhy(<PowerTree {...{ run, resting, chosen }} onChoose={choose} />),
    },
    { id: 'json', label: 'JSON', content: <JsonText /> },
    problemsPanel(problems, select),
  ];

  return (
    <ProblemsContext value={problems}>
      <BoardContext value={{ project, edit, selected, select }}>
        <div className="workspace power" data-enlarged={enlarged}>
          <div className="transport">{run && <PowerTransport {...{ run, playhead }} />}</div>
          {run && (
            <div className="instruments">
              <PowerScope {...{ run, stale, playhead }} onRail={choose} />
            </div>
          )}
          <Details
            {...{ tabs, enlarged }}
            value={run || tab === 'json' ? tab : 'problems'}
            onChange={setTab}
            onEnlarge={setEnlarged}
          />
          <BoardEditor />
        </div>
      </BoardContext>
    </ProblemsContext>
  );
}
