import type { EditorView } from '@codemirror/view';
import { use, useEffect, useEffectEvent, useMemo, useRef, type DragEvent } from 'react';
import type { ScriptRun } from '../../core/linux/run';
import { isError, isWithin } from '../../core/problem';
import { usePlayer } from '../audio/player';
import { createEditor, goTo, showProblems, showText } from '../ui/code-mirror';
import { ProblemsContext } from '../ui/Problems';
import { Explanation } from './Explanation';
import { lineAt, lineOf, type Choice } from './moments';
import { chosenLine, currentLine, scriptExtensions, scrollToLine, selectLine } from './script-view';

const PAUSE_MS = 300;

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
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  /** What the editor last gave out. By the time that it comes back, the editor may be a keystroke ahead. */
  const sent = useRef<string>(undefined);

  const onTyped = useEffectEvent((text: string) => {
    sent.current = text;
    if (text !== script) onChange(text);
  });
  const onMoved = useEffectEvent(onCursor);
  useEffect(() => {
    let pause: ReturnType<typeof setTimeout> | undefined;
    function flush() {
      if (pause === undefined) return;
      clearTimeout(pause);
      pause = undefined;
      onTyped(editor.state.doc.toString());
    }
    function onType() {
      clearTimeout(pause);
      pause = setTimeout(flush, PAUSE_MS);
    }
    const extensions = scriptExtensions((line) => onMoved(line));
    const editor = createEditor(host.current!, { label: 'Script', extensions, onType, onBlur: flush });
    view.current = editor;
    return () => {
      flush();
      sent.current = undefined;
      editor.destroy();
    };
  }, []);

  useEffect(() => {
    if (script !== sent.current) showText(view.current!, script);
    sent.current = undefined;
  }, [script]);
  useEffect(() => showProblems(view.current!, problems), [problems]);
  useEffect(() => {
    const line = lineOf(choice.cause);
    chosenLine.show(view.current!, line);
    if (line && !choice.isCursor) selectLine(view.current!, line);
  }, [choice]);
  useEffect(() => {
    const editor = view.current!;
    currentLine.show(editor, current);
    if (current && !editor.hasFocus) scrollToLine(editor, current);
  }, [current]);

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
