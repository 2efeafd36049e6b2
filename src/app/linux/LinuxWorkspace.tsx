import { useMemo, useState } from 'react';
import { KERNELS, type Kernel, type ScriptProject } from '../../core/linux/schema';
import type { Path, Problem } from '../../core/problem';
import { pwmOutputs } from '../../core/trace/trace';
import { playWithin } from '../audio/player';
import { Elapsed, PlayButton, SilenceNotice, Volume } from '../audio/Transport';
import { useViewState } from '../share/view';
import { Boundary } from '../ui/Boundary';
import { ProblemsContext, problemsPanel } from '../ui/Problems';
import { Panels, TabList, type Panel } from '../ui/Tabs';
import { BoardSetup } from './BoardSetup';
import { ChannelCard } from './ChannelCard';
import { ChannelSpectrum } from './ChannelSpectrum';
import { FileTree } from './FileTree';
import { InputSetup } from './InputSetup';
import './linux.css';
import { lineOf, momentOf, type Choice } from './moments';
import { channelInView } from './outputs';
import { ScriptEditor } from './ScriptEditor';
import { ScriptScope } from './ScriptScope';
import { Terminal } from './Terminal';
import { useScript } from './use-script';
import { Writes } from './Writes';

/** The editor's pages, with the parts of the project that each has. */
const PAGES = [
  { id: 'script', label: 'Script', keys: ['script'] },
  { id: 'board', label: 'Board', keys: ['kernel', 'chips', 'lookup'] },
  { id: 'inputs', label: 'Inputs', keys: ['arguments', 'files', 'until'] },
];
const NO_LINES: readonly string[] = [];

const pageOf = (path: Path | undefined) => PAGES.find(({ keys }) => keys.includes(String(path?.[0])))?.id;

/** Gives a problem of the script the path of its line, as causes have it. */
function atItsLine(problem: Problem): Problem {
  const { path, line } = problem.place;
  return path?.[0] === 'script' && line
    ? { ...problem, place: { ...problem.place, path: ['script', line] } }
    : problem;
}

export default function LinuxWorkspace() {
  const { project, edit, cancel, ran, problems, stale, isSlow } = useScript();
  const run = ran?.run;
  const [page, setPage] = useState('script');
  const [tab, setTab] = useState('files');
  const [loop, setLoop] = useViewState('loop', false);
  const [choice, setChoice] = useState<Choice>({});
  const [outputName, setOutputName] = useState<string>();

  const programme = useMemo(
    () => run && { sound: { signals: pwmOutputs(run.trace), end: run.trace.end, loop } },
    [run, loop],
  );
  const channel = useMemo(() => run && channelInView(run, outputName), [run, outputName]);
  const end = run?.trace.end ?? 0n;
  const resting = choice.time !== undefined && choice.time <= end ? choice.time : undefined;
  const mark = useMemo(
    () => (run && choice.cause && choice.time === undefined ? momentOf(run, choice.cause) : undefined),
    [run, choice],
  );
  const time = resting ?? mark?.start ?? end;

  function choose(next: Choice) {
    setChoice(next);
    setPage(pageOf(next.cause) ?? page);
    if (next.time !== undefined) playWithin(next.time, next.time);
  }
  function change(part: Partial<ScriptProject>) {
    edit((old) => ({ ...old, ...part }));
    // Times and writes are those of the old run.
    setChoice((old) => (old.isCursor && !('terminal' in part) ? old : {}));
  }

  const panels: Panel[] = ran
    ? [
        {
          id: 'files',
          label: 'Files',
          content: <FileTree {...{ ran, resting }} onEnd={() => setChoice({})} />,
        },
        {
          id: 'writes',
          label: 'Writes',
          content: <Writes run={ran.run} choice={choice} onChoose={choose} />,
        },
        {
          id: 'spectrum',
          label: 'Spectrum',
          content: channel ? (
            <ChannelSpectrum {...{ channel, time }} />
          ) : (
            <p className="empty">No channel is driven.</p>
          ),
        },
      ]
    : [];
  const pages = PAGES.map((each) => ({
    ...each,
    badge: stale && each.id === pageOf(stale.place.path) && <span className="badge error">!</span>,
  }));

  return (
    <ProblemsContext value={problems}>
      <div className="workspace linux" data-slow={isSlow}>
        <div className="transport">
          <PlayButton programme={programme} from={resting === end ? 0n : resting} />
          <button aria-pressed={loop} onClick={() => setLoop(!loop)}>
            Loop
          </button>
          <Elapsed end={end} resting={resting} />
          <span className="working" role="status">
            {isSlow && (
              <>
                Running the script…{' '}
                <button className="link" onClick={cancel}>
                  Cancel
                </button>
              </>
            )}
          </span>
          <Volume />
          <SilenceNotice />
        </div>
        <div className="instruments">
          {ran && (
            <ScriptScope
              {...{ stale, channel, time, mark, resting }}
              run={ran.run}
              onChoose={choose}
              onOutput={setOutputName}
            />
          )}
          {ran && !channel && (
            <p className="card empty">
              No output is driven yet. Export a channel, give it a period and a duty, and enable it.
            </p>
          )}
          {ran && channel && (
            <ChannelCard {...ran} {...{ channel, time }} onOutput={setOutputName} onChoose={choose} />
          )}
        </div>
        <div className="editor" data-page={page}>
          <Boundary>
            <div className="pages">
              <TabList label="Editor" tabs={pages} value={page} onChange={setPage} />
              {page !== 'board' && (
                <select
                  aria-label="Kernel"
                  value={project.kernel}
                  onChange={({ target }) => change({ kernel: target.value as Kernel })}
                >
                  {KERNELS.map((id) => (
                    <option key={id} value={id}>
                      {id === '2013' ? '2013 proposal' : `Linux ${id}`}
                    </option>
                  ))}
                </select>
              )}
            </div>
            {/* The script stays mounted, to keep its undo history. */}
            <div className="page" role="tabpanel" aria-label="Script" hidden={page !== 'script'}>
              <ScriptEditor
                {...{ run, choice }}
                script={project.script}
                onChange={(script) => change({ script })}
                onFile={(name, script) => change({ name, script, terminal: undefined })}
                onCursor={(line) =>
                  setChoice((old) =>
                    old.isCursor && lineOf(old.cause) === line
                      ? old
                      : { cause: ['script', line], isCursor: true },
                  )
                }
              />
            </div>
            {page !== 'script' && (
              <div
                key={page}
                className="page"
                role="tabpanel"
                aria-label={PAGES.find(({ id }) => id === page)!.label}
              >
                {page === 'board' ? (
                  <BoardSetup {...{ project, edit }} />
                ) : (
                  <InputSetup {...{ project, edit }} />
                )}
              </div>
            )}
            <Terminal
              {...{ ran, stale, choice }}
              lines={project.terminal ?? NO_LINES}
              onChange={(lines) => change({ terminal: lines.length > 0 ? lines : undefined })}
              onChoose={choose}
            />
          </Boundary>
        </div>
        {(ran ?? stale) && (
          <Panels
            className="card details"
            label="Details"
            tabs={[...panels, problemsPanel(problems.map(atItsLine), (cause) => choose({ cause }))]}
            value={ran ? tab : 'problems'}
            onChange={setTab}
          />
        )}
      </div>
    </ProblemsContext>
  );
}
