import { StreamLanguage } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { EditorView, placeholder } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef } from 'react';
import type { Place, Problem } from '../../core/problem';
import { createEditor, goTo, showProblems, showText } from '../ui/code-mirror';

const PAUSE_MS = 250;

const EXTENSIONS = [
  StreamLanguage.define(clike({ name: 'dts', multiLineStrings: false })),
  placeholder('Paste a tree, or a few nodes.\nMissing includes are fine.'),
  // A dropped file is one more source, which the page takes, and not text for this one.
  EditorView.domEventHandlers({ drop: (event) => event.dataTransfer?.files.length !== 0 }),
];

interface Props {
  text: string;
  problems: readonly Problem[];
  /** Each new object moves the cursor there. */
  at: Place | undefined;
  onChange: (text: string) => void;
}

export function SourceText({ text, problems, at, onChange }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  /** What the editor last gave out. By the time that it comes back, the editor may be a keystroke ahead. */
  const sent = useRef<string>(undefined);
  const onTyped = useEffectEvent((typed: string) => onChange((sent.current = typed)));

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
    const editor = createEditor(host.current!, {
      label: 'Device tree source',
      extensions: EXTENSIONS,
      onType,
      onBlur: flush,
    });
    view.current = editor;
    return () => {
      flush();
      sent.current = undefined;
      editor.destroy();
    };
  }, []);
  useEffect(() => {
    if (text !== sent.current) showText(view.current!, text);
    sent.current = undefined;
  }, [text]);
  useEffect(() => showProblems(view.current!, problems), [problems]);
  useEffect(() => {
    // The dialog takes the focus when it opens, which is after this.
    const frame = requestAnimationFrame(() =>
      at ? goTo(view.current!, at) : text === '' && view.current!.focus(),
    );
    return () => cancelAnimationFrame(frame);
    // eslint-disable-next-line react-hooks/exhaustive-deps -- typing must not move the cursor
  }, [at]);
  return <div className="source-text" ref={host} />;
}
