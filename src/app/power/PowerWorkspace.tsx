import { lazy, useCallback, useMemo, useState, type ReactNode } from 'react';
import { panelBacklight } from '../../content/panel-backlight';
import { withoutEditedOrigins } from '../../core/power/imported';
import type { Part } from '../../core/power/run';
import type { PowerProject } from '../../core/power/schema';
import { Segmented } from '../ui/Choice';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { useProject, type Edit } from '../use-project';
import { BoardContext, simulateBoard } from './board';
import { BoardEditor } from './editor/BoardEditor';
import { FaultSweep } from './rules/FaultSweep';
import { rulesPanel } from './rules/RuleResults';
import './rules/rules.css';
import { RunBanner } from './rules/RunBanner';
import { useFix } from './rules/use-fix';
import { useReview } from './rules/use-review';
import { useSweep } from './rules/use-sweep';
import { sentencesOf } from './rules/words';
import { BoardBar } from './tree/BoardBar';
import { treePanel } from './tree/TreeReport';
import { useFocus } from './tree/use-focus';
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

const TIMINGS = [
  ['typical', 'Typical'],
  ['worst', 'Worst case'],
] as const;

export default function PowerWorkspace() {
  const {
    project,
    edit: store,
    run: typical,
    problems: own,
    stale,
  } = useProject(panelBacklight, simulateBoard);
  const edit: Edit<PowerProject> = useCallback(
    (change) => store((old) => withoutEditedOrigins(old, change(old))),
    [store],
  );
  const isStale = stale !== undefined;
  const review = useReview(project, typical);
  const { findings, failure } = review;
  const focus = useFocus(project, edit, review.run);
  const { run, shown } = focus;
  const fixing = useFix(project, edit);
  const sweep = useSweep(project, typical?.operations.length ?? 0);
  const sentenceOf = useMemo(() => sentencesOf(typical?.rules), [typical]);
  const problems = useMemo(() => {
    if (failure) return run!.problems;
    return isStale || !findings ? own : [...own, ...findings.flatMap(({ problem }) => problem ?? [])];
  }, [run, failure, isStale, own, findings]);

  const playhead = usePlayhead(run);
  const { resting, selected, select } = playhead;
  const [followed, setFollowed] = useState(selected);
  if (selected !== followed) {
    // A rule that is opened in the editor is the selected rule, until it is closed.
    setFollowed(selected);
    if (selected?.[0] === 'rules') review.chooseRule(selected[1] as number | undefined);
    else if (followed?.[0] === 'rules' && selected?.length === 0) review.chooseRule(undefined);
  }

  const [wanted, setTab] = useState(project.imported ? 'import' : 'rules');
  const rules = rulesPanel({ review, fixing, isStale });
  const report = treePanel(project, { run, shown });
  const isGone = (wanted === 'rules' && rules.length === 0) || (wanted === 'import' && report.length === 0);
  const tab = isGone ? 'log' : wanted;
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
    ...report,
    ...rules,
    { id: 'log', label: 'Event log', content: run && besideWhy(<EventLog {...{ run, playhead }} />) },
    {
      id: 'tree',
      label: 'Power tree',
      content: run && besideWhy(<PowerTree {...{ run, shown, resting, chosen }} onChoose={choose} />),
    },
    {
      id: 'sweep',
      label: 'Fault sweep',
      content: run && <FaultSweep {...{ sweep, review, isStale }} onSeek={playhead.seek} />,
    },
    { id: 'json', label: 'JSON', content: <JsonText /> },
    problemsPanel(problems, select),
  ];

  return (
    <ProblemsContext value={problems}>
      <BoardContext value={{ project, edit, selected, select, sentenceOf }}>
        <div className="workspace power" data-enlarged={enlarged} data-imported={Boolean(project.imported)}>
          <div className="transport">
            {run && <PowerTransport {...{ run, shown, playhead }} />}
            {rules.length > 0 && (
              <Segmented label="Timing" value={review.timing} options={TIMINGS} onChange={review.setTiming} />
            )}
          </div>
          {run && (
            <div className="instruments">
              <RunBanner review={review} />
              <PowerScope
                {...{ run, shown, stale, playhead }}
                rule={run.rules[review.rule ?? -1]}
                showings={review.showings}
                onRail={choose}
              />
            </div>
          )}
          <Details
            {...{ tabs, enlarged }}
            value={run || tab === 'json' ? tab : 'problems'}
            onChange={setTab}
            onEnlarge={setEnlarged}
          />
          <div className="power-side">
            <BoardBar
              focus={focus}
              onChosen={() => {
                playhead.rewind();
                setChosenKey(undefined);
              }}
            />
            <BoardEditor />
          </div>
        </div>
      </BoardContext>
    </ProblemsContext>
  );
}
