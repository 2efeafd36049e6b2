// What CodeMirror needs beyond the shared set-up to edit a shell script.
import { StreamLanguage } from '@codemirror/language';
import { shell } from '@codemirror/legacy-modes/mode/shell';
import { EditorState, StateEffect, StateField, type Extension } from '@codemirror/state';
import { Decoration, EditorView, highlightSpecialChars, placeholder } from '@codemirror/view';

function lineMark(className: string) {
  const move = StateEffect.define<number | undefined>();
  const decoration = Decoration.line({ class: className });
  const field = StateField.define({
    create: () => Decoration.none,
    update(marks, { effects, changes, newDoc }) {
      const moved = effects.findLast((effect) => effect.is(move));
      if (!moved) return marks.map(changes);
      const line = moved.value;
      return line && line <= newDoc.lines
        ? Decoration.set(decoration.range(newDoc.line(line).from))
        : Decoration.none;
    },
    provide: (own) => EditorView.decorations.from(own),
  });
  return {
    field,
    show: (view: EditorView, line: number | undefined) => view.dispatch({ effects: move.of(line) }),
  };
}

export const chosenLine = lineMark('chosen-line');
export const currentLine = lineMark('current-line');

export const SCRIPT_EXTENSIONS: Extension = [
  StreamLanguage.define(shell),
  // A carriage return stays in the text, and in sight: on a board it would break the script.
  EditorState.lineSeparator.of('\n'),
  highlightSpecialChars(),
  EditorView.lineWrapping,
  placeholder('Paste a shell script or a pwm-tool tune, or drop a file here.'),
  [chosenLine.field, currentLine.field],
  // The workspace reads a dropped file itself, whole and in the right encoding.
  EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
];

const startOf = ({ state: { doc } }: EditorView, line: number) => doc.line(Math.min(line, doc.lines)).from;

/** Scrolls the editor alone. CodeMirror's own way moves the page too, which on a phone hides the scope. */
export function scrollToLine(view: EditorView, line: number): void {
  const { top, bottom } = view.lineBlockAt(startOf(view, line));
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
}

export function selectLine(view: EditorView, line: number): void {
  view.dispatch({ selection: { anchor: startOf(view, line) }, userEvent: 'reveal' });
  scrollToLine(view, line);
}
