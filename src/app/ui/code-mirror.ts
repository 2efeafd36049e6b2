import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import {
  bracketMatching,
  foldKeymap,
  HighlightStyle,
  indentOnInput,
  syntaxHighlighting,
} from '@codemirror/language';
import { lintGutter, lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Transaction, type Extension, type Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { StyleModule } from 'style-mod';
import type { Place, Problem } from '../../core/problem';

// CodeMirror writes a <style> element, which the page's policy forbids. For a root without a head it adopts a sheet instead.
Object.defineProperty(document, 'head', { value: null, configurable: true });
StyleModule.mount(document, []);
Reflect.deleteProperty(document, 'head');

// The page's variables change with the colour scheme, so one theme serves both.
const THEME = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  // An outline on the editor itself would lie under its gutter, and cm-focused comes a moment after the focus.
  '&:has(.cm-content:focus)::after': {
    content: '""',
    position: 'absolute',
    inset: 0,
    zIndex: 300,
    outline: '2px solid var(--blue)',
    outlineOffset: '-2px',
    pointerEvents: 'none',
  },
  '.cm-scroller': { font: '12.5px/1.6 var(--mono)', fontVariantLigatures: 'none' },
  '.cm-content': { caretColor: 'var(--text)' },
  '.cm-gutters': { border: 'none', background: 'var(--panel)', color: 'var(--muted)' },
  '.cm-activeLine': { background: 'none' },
  '&.cm-focused .cm-activeLine': { background: 'color-mix(in srgb, var(--text) 5%, transparent)' },
  '.cm-tooltip, .cm-panels, .cm-foldPlaceholder, .cm-textfield, .cm-button': {
    border: '1px solid var(--border)',
    background: 'var(--raised)',
    color: 'var(--text)',
  },
  '.cm-diagnostic': { maxWidth: 'min(480px, 80vw)', fontSize: '12.5px' },
  '.cm-lint-marker': { width: '0.8em', height: '0.8em' },
});

const COLORS = HighlightStyle.define([
  { tag: [tags.propertyName, tags.standard(tags.variableName)], color: 'var(--blue)' },
  { tag: tags.definition(tags.variableName), color: 'var(--teal)' },
  { tag: tags.keyword, color: 'var(--pink)' },
  { tag: tags.string, color: 'var(--green)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--violet)' },
  { tag: [tags.punctuation, tags.comment, tags.meta], color: 'var(--muted)' },
]);

interface Options {
  label: string;
  /** The language, and whatever else this editor alone has. */
  extensions: Extension;
  onType: () => void;
  onBlur: () => void;
  onCursor: (line: number) => void;
}

export const createEditor = (parent: HTMLElement, { label, extensions, onType, onBlur, onCursor }: Options) =>
  new EditorView({
    parent,
    extensions: [
      [indentOnInput(), bracketMatching(), history()],
      [lintGutter(), lineNumbers(), highlightActiveLine(), THEME, syntaxHighlighting(COLORS)],
      extensions,
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...foldKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
      EditorView.domEventHandlers({ blur: onBlur }),
      EditorView.updateListener.of(({ transactions, state }) => {
        if (transactions.some((each) => each.selection && !each.isUserEvent('reveal')))
          onCursor(state.doc.lineAt(state.selection.main.head).number);
        if (transactions.some((each) => each.docChanged && !each.annotation(Transaction.remote))) onType();
      }),
    ],
  });

/** Replaces only what differs, so that the cursor, the folds and the scroll position stay. */
export function showText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  while (from < shorter && old[from] === text[from]) from++;
  let tail = 0;
  while (tail < shorter - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
    annotations: [
      Transaction.remote.of(true),
      Transaction.addToHistory.of(old !== ''),
      isolateHistory.of('full'),
    ],
  });
}

/** A key with its plain value, a text, or else one word or sign. */
const MARKED = /^"(?:[^"\\]|\\.)*"(?:\s*:\s*(?:"(?:[^"\\]|\\.)*"|[\w.+-]+))?|^[\w.+-]+|^./u;
const LONGEST_MARK = 200;

function rangeOf(doc: Text, { line = 1, column = 1 }: Place) {
  const row = doc.line(Math.min(line, doc.lines));
  const from = Math.min(row.from + column - 1, row.to);
  const rest = doc.sliceString(from, Math.min(row.to, from + LONGEST_MARK));
  return { from, to: from + (MARKED.exec(rest)?.[0].length ?? 0) };
}

export function showProblems(view: EditorView, problems: readonly Problem[]): void {
  const marks = problems.map(({ severity, message, why, remedy, errno, place }): Diagnostic => ({
    ...rangeOf(view.state.doc, place),
    severity: severity === 'note' ? 'info' : severity,
    message: [errno && !message.includes(errno) && `${errno}:`, `${message}.`, why, remedy]
      .filter(Boolean)
      .join(' '),
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}

export function goTo(view: EditorView, place: Place): void {
  const { from } = rangeOf(view.state.doc, place);
  view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
  view.focus();
}
