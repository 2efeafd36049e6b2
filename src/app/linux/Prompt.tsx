import { useLayoutEffect, useRef, useState, type KeyboardEvent, type RefObject } from 'react';
import { clamp } from '../lists';
import { IconButton } from '../ui/Icon';
import { complete, type Surroundings } from './completion';

export const PromptSign = ({ directory }: { directory: string }) => (
  <span className="prompt-sign">{directory.replace(/^\/root(?=\/|$)/, '~')} #</span>
);

interface Props {
  input: RefObject<HTMLTextAreaElement | null>;
  shell: Surroundings;
  /** Oldest first. */
  history: readonly string[];
  onEnter: (line: string) => void;
}

/** A text area, so that pasted lines keep their ends. */
export function Prompt({ input, shell, history, onEnter }: Props) {
  const [text, setText] = useState('');
  const [choices, setChoices] = useState<readonly string[]>([]);
  /** How far back in the history the text is from, and what was being typed before. */
  const [recalled, setRecalled] = useState({ back: 0, draft: '' });
  const caret = useRef<number>(undefined);
  const whole = useRef<HTMLDivElement>(null);
  const isLeaving = useRef(false);
  useLayoutEffect(() => {
    // It grows with its text. Firefox has no `field-sizing` to do that.
    const { style } = input.current!;
    style.height = '';
    if (text) style.height = `${input.current!.scrollHeight}px`;
    if (caret.current !== undefined) input.current!.setSelectionRange(caret.current, caret.current);
    caret.current = undefined;
    if (choices.length > 0) whole.current!.scrollIntoView({ block: 'nearest' });
  }, [input, text, choices]);

  function show(next: string, listed: readonly string[] = []) {
    setText(next);
    setChoices(listed);
  }
  function startAfresh() {
    show('');
    setRecalled({ back: 0, draft: '' });
  }
  function recall(step: number) {
    const back = clamp(recalled.back + step, 0, history.length);
    const draft = recalled.back === 0 ? text : recalled.draft;
    setRecalled({ back, draft });
    show(back === 0 ? draft : history.at(-back)!);
  }
  function completeWord() {
    const at = input.current!.selectionStart;
    const completion = complete(text.slice(0, at), shell);
    if (completion.text.length > at) caret.current = completion.text.length;
    show(completion.text + text.slice(at), completion.choices);
  }
  function enter() {
    if (text.trim()) onEnter(text.trim());
    startAfresh();
  }

  function actionFor({ key, shiftKey, ctrlKey, currentTarget }: KeyboardEvent<HTMLTextAreaElement>) {
    const { selectionStart, selectionEnd } = currentTarget;
    const wasLeaving = isLeaving.current;
    isLeaving.current = key === 'Escape';
    if (shiftKey) return undefined;
    if (ctrlKey && key === 'l') return () => onEnter('clear');
    if (ctrlKey && key === 'c' && selectionStart === selectionEnd) return startAfresh;
    if (key === 'Enter') return enter;
    // On an empty line, after Escape and with Shift, Tab moves the focus as usual.
    if (key === 'Tab' && text !== '' && !wasLeaving) return completeWord;
    if (key === 'ArrowUp' && !text.slice(0, selectionStart).includes('\n')) return () => recall(1);
    if (key === 'ArrowDown' && !text.slice(selectionEnd).includes('\n')) return () => recall(-1);
    return undefined;
  }

  return (
    <div ref={whole}>
      <div className="prompt">
        <PromptSign directory={shell.directory} />
        <textarea
          ref={input}
          aria-label="Command"
          value={text}
          placeholder={history.length === 0 ? 'Type a command' : undefined}
          title="Tab completes a command or a path, and the up arrow recalls. Escape, then Tab, leaves."
          rows={1}
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          autoCorrect="off"
          enterKeyHint="send"
          onChange={({ target }) => show(target.value)}
          onKeyDown={(event) => {
            const action = event.nativeEvent.isComposing ? undefined : actionFor(event);
            if (!action) return;
            event.preventDefault();
            action();
          }}
        />
        {/* A press on these must not take the focus, or a phone puts its keyboard away. */}
        <span className="touch-keys" onMouseDown={(event) => event.preventDefault()}>
          <button onClick={completeWord}>Tab</button>
          <IconButton icon="up" label="Earlier command" onClick={() => recall(1)} />
        </span>
      </div>
      {choices.length > 0 && (
        <ul className="completions" aria-label="Completions">
          {choices.map((choice) => (
            <li key={choice}>{choice}</li>
          ))}
        </ul>
      )}
    </div>
  );
}
