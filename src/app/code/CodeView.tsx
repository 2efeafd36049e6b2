// Code for the whole project, to copy or save.
import { useDeferredValue, useMemo, useState } from 'react';
import { create } from 'zustand';
import type { PwmProject } from '../../core/pwm/schema';
import type { PwmRun } from '../../core/pwm/simulate';
import { plural } from '../../core/units/format';
import { TARGETS } from '../../formats/code';
import { downloadText } from '../files';
import { Segmented } from '../ui/Choice';
import './code.css';
import { copyText } from './copy';
import { highlighted } from './highlight';

/** More would make each edit slow. */
const MOST_LINES = 600;

/** Kept while another tab is open. */
const useTarget = create(() => ({ id: TARGETS[0]!.id }));

export default function CodeView({ project, run: latest }: { project: PwmProject; run: PwmRun }) {
  const { id } = useTarget();
  const target = TARGETS.find((each) => each.id === id)!;
  const run = useDeferredValue(latest);
  const code = useMemo(() => target.write(project.name, run), [target, project.name, run]);
  const listing = useMemo(() => {
    const lines = code.ok ? code.value.text.trimEnd().split('\n') : [];
    return {
      shown: highlighted(lines.slice(0, MOST_LINES).join('\n'), target.language),
      more: lines.length - MOST_LINES,
    };
  }, [code, target]);
  const [copied, setCopied] = useState<{ code: typeof code; isDone: boolean }>();

  return (
    <section className="prose code" aria-label="Code">
      <header>
        <h2>Code</h2>
        <Segmented
          wide
          label="Code for"
          value={id}
          options={TARGETS.map((each) => [each.id, each.name])}
          onChange={(chosen) => useTarget.setState({ id: chosen })}
        />
        {code.ok && (
          <div className="code-actions">
            <span className="hint" role="status">
              {copied?.code === code &&
                (copied.isDone ? 'Copied' : 'The browser refused. Download it instead.')}
            </span>
            <button
              onClick={() => void copyText(code.value.text).then((isDone) => setCopied({ code, isDone }))}
            >
              Copy
            </button>
            <button
              onClick={() =>
                downloadText(project, code.value.extension ?? target.extension, 'text/plain', code.value.text)
              }
            >
              Download
            </button>
          </div>
        )}
      </header>
      {code.ok ? (
        <>
          {code.value.notes.length > 0 && (
            <ul className="problem-note warning" aria-label="Where the code differs from the project">
              {code.value.notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          )}
          <pre className={target.language} role="group" aria-label={`${target.name} code`} tabIndex={0}>
            {listing.shown}
          </pre>
          {listing.more > 0 && (
            <p className="hint">Copy and Download also hold the last {plural(listing.more, 'line')}.</p>
          )}
        </>
      ) : (
        <p className="problem-note error" role="alert">
          <strong>{code.fault.message}.</strong> {code.fault.remedy}
        </p>
      )}
    </section>
  );
}
