import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { ScriptRun } from '../../core/linux/run';
import { sysAt } from '../../core/linux/snapshot';
import { isWithin, type Problem } from '../../core/problem';
import { formatTime } from '../../core/units/format';
import { play, stop, usePlayer } from '../audio/player';
import { IconButton } from '../ui/Icon';
import { Explanation } from './Explanation';
import { typedAt, typedIndexOf, typedSpan, type Choice } from './moments';
import { Prompt, PromptSign } from './Prompt';
import './terminal.css';
import { transcriptOf, type Output } from './transcript';
import type { Ran } from './use-script';

export const NO_SHELL = { directory: '/root', paths: [], commands: [] };
const SUGGESTIONS = ['ls /sys/class/pwm', 'pwm -f 440', 'pwm_help'];

export function Printout({ output }: { output: Output | undefined }) {
  if (!output) return null;
  return (
    <>
      {output.omitted > 0 && <p className="hint">{output.omitted} earlier characters are not shown.</p>}
      <pre>
        {output.parts.map(({ stream, text }, index) => (
          <span key={index} className={stream === 'err' ? 'error' : undefined}>
            {text}
          </span>
        ))}
      </pre>
    </>
  );
}

function endingOf({ ending: { reason, exit, time } }: ScriptRun): string {
  if (reason === 'ended') return `The script ended at ${formatTime(time)} with status ${exit}.`;
  return `The script was ${reason === 'cut off' ? 'cut off' : 'stopped'} at ${formatTime(time)}.`;
}

interface Props {
  lines: readonly string[];
  ran: Ran | undefined;
  stale: Problem | undefined;
  choice: Choice;
  onChange: (lines: string[]) => void;
  onChoose: (choice: Choice) => void;
}

/** What the script printed, then the typed lines, which run after it on the same board. */
export function Terminal({ lines, ran, stale, choice, onChange, onChoose }: Props) {
  const run = ran?.run;
  const transcript = useMemo(() => transcriptOf(run?.printed ?? []), [run]);
  const shell = useMemo(
    () => (ran ? { ...ran.run.shell, sys: sysAt(ran.project, ran.run, ran.run.trace.end) } : NO_SHELL),
    [ran],
  );
  const [history, setHistory] = useState(lines);
  /** The script and the number of typed lines that `clear` took off the screen. */
  const [cleared, setCleared] = useState<{ script: string | undefined; count: number }>();
  const current = usePlayer(({ position }) =>
    run && position !== undefined ? typedAt(run, position) : undefined,
  );
  const chosen = typedIndexOf(choice.cause);
  const screen = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);

  useLayoutEffect(() => void (screen.current!.scrollTop = screen.current!.scrollHeight), [run, lines, stale]);
  useEffect(() => {
    // The terminal is shorter beside some tabs, and the prompt is to stay in sight.
    const element = screen.current!;
    let height = element.clientHeight;
    const observer = new ResizeObserver(() => {
      element.scrollTop += Math.max(0, height - element.clientHeight);
      height = element.clientHeight;
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const entry = screen.current!.querySelector<HTMLElement>('[aria-current=true]');
    if (entry) screen.current!.scrollTop = entry.offsetTop - screen.current!.clientHeight / 3;
  }, [choice]);

  function reset() {
    setCleared(undefined);
    onChange([]);
  }
  function enter(line: string) {
    if (line !== history.at(-1)) setHistory([...history, line]);
    if (line === 'clear') setCleared({ script: ran?.project.script, count: lines.length });
    else if (line === 'reset') reset();
    else onChange([...lines, line]);
  }

  function entry(line: string, index: number) {
    if (cleared && index < cleared.count && index !== chosen) return null;
    const typed = ran?.project.terminal?.[index] === line ? run?.typed[index] : undefined;
    const cause = ['terminal', index];
    const span = typed && typedSpan(run!, index);
    return (
      <div key={index} className="typed" aria-current={index === chosen} data-current={index === current}>
        <div className="prompt">
          <PromptSign directory={(typed ?? shell).directory} />
          <kbd onClick={() => typed && onChoose({ cause, time: typed.start })}>{line}</kbd>
          <span className="line-actions">
            <IconButton
              icon="play"
              label={`Hear typed line ${index + 1}`}
              disabled={!span || span.end === span.start}
              onClick={() => {
                stop();
                void play(typed!.start);
              }}
            />
            <IconButton
              icon="remove"
              label={`Take back typed line ${index + 1}`}
              onClick={() => onChange(lines.toSpliced(index, 1))}
            />
          </span>
        </div>
        {typed && <Printout output={transcript.get(index)} />}
        {typed &&
          run?.problems
            .filter(({ place }) => isWithin(place.path, cause))
            .map((problem, at) => <Explanation key={at} problem={problem} />)}
        {!typed && stale && <p className="hint">This runs once {stale.place.label} is mended.</p>}
      </div>
    );
  }

  return (
    <section className="terminal" aria-label="Terminal">
      <div className="heading">
        <h2>Terminal</h2>
        <button
          className="link"
          title="Take back every typed line, leaving the board as the script left it"
          disabled={lines.length === 0 && !cleared}
          onClick={reset}
        >
          Reset
        </button>
      </div>
      <div
        className="screen"
        ref={screen}
        onClick={({ target, currentTarget }) => target === currentTarget && input.current!.focus()}
      >
        <div role="log" aria-label="Output">
          {run && cleared?.script !== ran.project.script && (
            <>
              <Printout output={transcript.get(undefined)} />
              <p className="hint">{endingOf(run)}</p>
            </>
          )}
          {lines.map(entry)}
        </div>
        <Prompt {...{ input, history, shell }} onEnter={enter} />
      </div>
      <p className="suggestions hint">
        Try
        {SUGGESTIONS.map((line) => (
          <button key={line} onClick={() => enter(line)}>
            {line}
          </button>
        ))}
      </p>
    </section>
  );
}
