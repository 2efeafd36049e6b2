import { useLayoutEffect, useMemo, useRef } from 'react';
import { linesOf } from '../../content/lessons/lesson';
import { sysAt } from '../../core/linux/snapshot';
import { isWithin } from '../../core/problem';
import { Explanation } from '../linux/Explanation';
import { Prompt } from '../linux/Prompt';
import { NO_SHELL, Printout } from '../linux/Terminal';
import { transcriptOf } from '../linux/transcript';
import type { Ran } from './use-run';

interface Props {
  label: string;
  value: string;
  commands: readonly string[] | undefined;
  ran: Ran | undefined;
  onChange: (value: string) => void;
}

/** The Linux workspace's prompt, without its script and its playhead. */
export function SmallTerminal({ label, value, commands = [], ran, onChange }: Props) {
  const lines = linesOf(value);
  const run = ran?.run.kind === 'script' ? ran.run : undefined;
  const project = ran?.project.kind === 'script' ? ran.project : undefined;
  const transcript = useMemo(() => transcriptOf(run?.printed ?? []), [run]);
  const shell = useMemo(() => {
    return run && project ? { ...run.shell, sys: sysAt(project, run, run.trace.end) } : NO_SHELL;
  }, [run, project]);
  const screen = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => void (screen.current!.scrollTop = screen.current!.scrollHeight), [run, value]);
  const enter = (line: string) => onChange([...lines, line].join('\n'));

  return (
    <section className="terminal" aria-label={label}>
      <div className="screen" ref={screen}>
        <div role="log" aria-label="Output">
          {lines.map((line, index) => (
            <div key={index}>
              <span className="prompt-sign"># </span>
              <kbd>{line}</kbd>
              {project?.terminal?.[index] === line && (
                <>
                  <Printout output={transcript.get(index)} />
                  {run?.problems
                    .filter(({ place }) => isWithin(place.path, ['terminal', index]))
                    .map((problem, at) => (
                      <Explanation key={at} problem={problem} />
                    ))}
                </>
              )}
            </div>
          ))}
        </div>
        <Prompt {...{ input, shell }} history={lines} onEnter={enter} />
      </div>
      {commands.length > 0 && (
        <p className="buttons">
          {commands.map((line) => (
            <button key={line} onClick={() => enter(line)}>
              {line}
            </button>
          ))}
        </p>
      )}
    </section>
  );
}
