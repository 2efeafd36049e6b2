import { use, useEffect, useMemo, type DragEvent } from 'react';
import type { ScriptRun } from '../../core/linux/run';
import { isError, isWithin } from '../../core/problem';
import { usePlayer } from '../audio/player';
import { goTo, showProblems } from '../ui/code-mirror';
import { ProblemsContext } from '../ui/Problems';
import { useTextEditor } from '../ui/use-editor';
import { Explanation } from './Explanation';
import { lineAt, lineOf, type Choice } from './moments';
import { chosenLine, currentLine, SCRIPT_EXTENSIONS, scrollToLine, selectLine } from './script-view';

interface Props {
  script: string;
  run: ScriptRun | undefined;
  choice: Choice;
  onChange: (script: string) => void;
  onFile: (name: string, script: string) => void;
  onCursor: (line: number) => void;
}

export function ScriptEditor({ script, run, choice, onChange, onFile, onCursor }: Props) {
  const all = use(ProblemsContext);
  const problems = useMemo(() => all.filter(({ place }) => isWithin(place.path, ['script'])), [all]);
  const current = usePlayer(({ position }) =>
    run && position !== undefined ? lineAt(run, position) : undefined,
  );
  const { host, view } = useTextEditor(script, {
    label: 'Script',
    extensions: SCRIPT_EXTENSIONS,
    onCursor,
    onChange: (text) => text !== script && onChange(text),
  });

  useEffect(() => showProblems(view.current!, problems), [view, problems]);
  useEffect(() => {
    const line = lineOf(choice.cause);
    chosenLine.show(view.current!, line);
    if (line && !choice.isCursor) selectLine(view.current!, line);
  }, [view, choice]);
  useEffect(() => {
    const editor = view.current!;
    currentLine.show(editor, current);
    if (current && !editor.hasFocus) scrollToLine(editor, current);
  }, [view, current]);

  async function onDrop(event: DragEvent) {
    const [file, another] = event.dataTransfer.files;
    if (!file || another) return;
    event.preventDefault();
    const text = await (await import('../import/opening')).scriptOf(file);
    if (text !== undefined) onFile(file.name, text);
  }

  const here = problems.filter(({ place }) => place.line === lineOf(choice.cause));
  const shown = here.find(isError) ?? here[0] ?? problems.find(isError) ?? problems[0];
  return (
    <div
      className="script"
      onDragOver={(event) => event.dataTransfer.types.includes('Files') && event.preventDefault()}
      onDrop={(event) => void onDrop(event)}
    >
      <div ref={host} />
      {shown && (
        <Explanation problem={shown} more={problems.length - 1}>
          {shown.place.line && (
            <button className="link" onClick={() => goTo(view.current!, shown.place)}>
              Line {shown.place.line}
            </button>
          )}
        </Explanation>
      )}
      {script.includes('\r\n') && (
        <button className="link" onClick={() => onChange(script.replaceAll('\r\n', '\n'))}>
          Change the line ends from CRLF to LF
        </button>
      )}
    </div>
  );
}
