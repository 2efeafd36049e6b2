import { EditorView, placeholder } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef } from 'react';
import type { Problem } from '../../core/problem';
import { createEditor, goTo, showProblems, showText } from '../ui/code-mirror';

const PAUSE_MS = 250;

interface Props {
  text: string;
  problems: readonly Problem[];
  onChange: (text: string) => void;
  onFile: (file: File) => void;
}

export function TuneBox({ text, problems, onChange, onFile }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const pause = useRef<ReturnType<typeof setTimeout>>(undefined);
  const onTyped = useEffectEvent(onChange);
  const onDropped = useEffectEvent(onFile);

  useEffect(() => {
    function flush() {
      if (pause.current === undefined) return;
      clearTimeout(pause.current);
      pause.current = undefined;
      onTyped(editor.state.doc.toString());
    }
    const editor = createEditor(host.current!, {
      label: 'Notes',
      extensions: [
        EditorView.lineWrapping,
        placeholder('tempo 120  C4 E4 G4:2 rest'),
        EditorView.domEventHandlers({
          // A file may be MIDI, or text in another encoding.
          drop({ dataTransfer }) {
            const file = dataTransfer?.files.length === 1 ? dataTransfer.files[0] : undefined;
            if (file) onDropped(file);
            return Boolean(dataTransfer?.files.length);
          },
        }),
      ],
      onType() {
        clearTimeout(pause.current);
        pause.current = setTimeout(flush, PAUSE_MS);
      },
      onBlur: flush,
    });
    view.current = editor;
    return () => {
      flush();
      editor.destroy();
    };
  }, []);

  useEffect(() => {
    // During a pause the editor is a keystroke ahead.
    if (pause.current !== undefined) return;
    showText(view.current!, text);
    showProblems(view.current!, problems);
  }, [text, problems]);

  const [first] = problems;
  return (
    <>
      <div ref={host} className="tune-box" data-invalid={first !== undefined} />
      {first && (
        <p className="problem-note error" role="alert">
          <button className="link" onClick={() => goTo(view.current!, first.place)}>
            Line {first.place.line}, column {first.place.column}
          </button>{' '}
          <strong>{first.message}.</strong> {first.why} {first.remedy}
          {problems.length > 1 && ` ${problems.length - 1} more marked.`}
        </p>
      )}
    </>
  );
}
