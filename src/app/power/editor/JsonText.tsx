import { json } from '@codemirror/lang-json';
import { foldGutter } from '@codemirror/language';
import type { EditorView } from '@codemirror/view';
import { use, useEffect, useMemo, useRef } from 'react';
import { isError } from '../../../core/problem';
import { locate } from '../../../formats/json';
import { goTo, showProblems, showText } from '../../ui/code-mirror';
import { ProblemsContext } from '../../ui/Problems';
import { useEditor } from '../../ui/use-editor';
import { useBoard } from '../board';
import { isInConflict, retyped, shownDraft, type Draft } from './draft';
import './json-text.css';
import { useTyped } from './use-typed';

const EXTENSIONS = [json(), foldGutter()];

export default function JsonText() {
  const { project, edit } = useBoard();
  const simulated = use(ProblemsContext);
  const [typed, setTyped] = useTyped(project);
  const draft = useMemo(() => shownDraft(typed, project), [typed, project]);
  const problems = useMemo(
    () => (draft.isApplied ? locate(draft.text.replace(/^\ufeff/, ' '), simulated) : draft.faults),
    [draft, simulated],
  );

  function take(text: string, from: Draft) {
    edit((current) => {
      const next = retyped(from, text, current);
      setTyped(next);
      return next.isApplied ? next.base : current;
    });
  }
  const { host, view } = useEditor({
    label: 'Project JSON',
    extensions: EXTENSIONS,
    // The board may have changed during the pause, which is a conflict like any other.
    onChange: (text) => take(text, { ...draft, isApplied: false }),
  });

  const filled = useRef<EditorView>(null);
  useEffect(() => {
    const editor = view.current!;
    // Typed text came from the editor, which may be a keystroke ahead by now.
    if (draft !== typed || filled.current !== editor) showText(editor, draft.text);
    filled.current = editor;
    showProblems(editor, problems);
  }, [view, draft, typed, problems]);

  const conflict = isInConflict(draft, project);
  const first = problems.find(isError) ?? problems[0];
  return (
    <div className="json-text">
      <div ref={host} />
      {first && (
        <p className={`problem-note ${first.severity}`} role="alert">
          <button className="link" onClick={() => goTo(view.current!, first.place)}>
            Line {first.place.line ?? 1}
          </button>{' '}
          <strong>{first.message}.</strong> {first.why} {first.remedy}
          {problems.length > 1 && ` ${problems.length - 1} more marked.`}
        </p>
      )}
      {!draft.isApplied && (
        <p className={conflict ? 'json-state warning' : 'json-state hint'} role="status">
          <span>
            {conflict
              ? 'The board has changed since this text was typed. Only one of the two can stay.'
              : 'This text is kept, and applies once it is mended.'}
          </span>
          {conflict && (
            <button onClick={() => take(draft.text, { ...draft, base: project })}>Keep this text</button>
          )}
          <button onClick={() => setTyped(undefined)}>Discard this text</button>
        </p>
      )}
    </div>
  );
}
