import type { Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { useEffect, useEffectEvent, useRef } from 'react';
import { createEditor, showText } from './code-mirror';

const PAUSE_MS = 300;

interface Options {
  label: string;
  /** The same object at each render. */
  extensions: Extension;
  onChange: (text: string) => void;
  onCursor?: (line: number) => void;
}

/** An editor in `host`, which gives out its text after a pause in typing, on losing the focus and when it goes. */
export function useEditor({ label, extensions, onChange, onCursor }: Options) {
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const onTyped = useEffectEvent(onChange);
  const onMoved = useEffectEvent((line: number) => onCursor?.(line));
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
      label,
      extensions,
      onType,
      onBlur: flush,
      onCursor: (line) => onMoved(line),
    });
    view.current = editor;
    return () => {
      flush();
      editor.destroy();
    };
  }, [label, extensions]);
  return { host, view };
}

/** The same, showing `text`. */
export function useTextEditor(text: string, options: Options) {
  /** What an editor last gave out. By the time that it comes back, that editor may be a keystroke ahead. */
  const sent = useRef<{ text: string; from: EditorView | null }>(undefined);
  const { host, view } = useEditor({
    ...options,
    onChange(typed) {
      sent.current = { text: typed, from: view.current };
      options.onChange(typed);
    },
  });
  useEffect(() => {
    if (text !== sent.current?.text || view.current !== sent.current.from) showText(view.current!, text);
    sent.current = undefined;
  }, [text, view]);
  return { host, view };
}
