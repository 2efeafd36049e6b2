import { EditorView, placeholder } from '@codemirror/view';
import { useEffect } from 'react';
import type { Problem } from '../../core/problem';
import { goTo, showProblems } from '../ui/code-mirror';
import { useTextEditor } from '../ui/use-editor';

const EXTENSIONS = [
  EditorView.lineWrapping,
  placeholder('tempo 120  C4 E4 G4:2 rest'),
  // A file may be MIDI, or text in another encoding, so the editor does not read it.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
];

interface Props {
  text: string;
  problems: readonly Problem[];
  onChange: (text: string) => void;
  onFile: (file: File) => void;
}

export function TuneBox({ text, problems, onChange, onFile }: Props) {
  const { host, view } = useTextEditor(text, { label: 'Notes', extensions: EXTENSIONS, onChange });
  useEffect(() => showProblems(view.current!, problems), [view, problems]);

  const [first] = problems;
  return (
    <>
      <div
        ref={host}
        className="tune-box"
        data-invalid={first !== undefined}
        onDrop={({ dataTransfer: { files } }) => files.length === 1 && onFile(files[0]!)}
      />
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
