import { StreamLanguage } from '@codemirror/language';
import { clike } from '@codemirror/legacy-modes/mode/clike';
import { EditorView, placeholder } from '@codemirror/view';
import { useEffect } from 'react';
import type { Place, Problem } from '../../core/problem';
import { goTo, showProblems } from '../ui/code-mirror';
import { useTextEditor } from '../ui/use-editor';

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
  const { host, view } = useTextEditor(text, {
    label: 'Device tree source',
    extensions: EXTENSIONS,
    onChange,
  });
  useEffect(() => showProblems(view.current!, problems), [view, problems]);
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
