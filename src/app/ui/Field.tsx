import { useEffect, useEffectEvent, useId, useState, type ReactNode } from 'react';
import type { Path } from '../../core/problem';
import { withUnit, type Quantity } from '../../core/units/parse';
import { ProblemNote, useProblem } from './Problems';
import { Term } from './Term';

/** Long enough that "4" and "44" are not simulated on the way to "440". */
const PAUSE_MS = 400;

interface Props {
  label: string;
  value: string;
  onChange: (text: string) => void;
  /** Where the value stands in the project, to show its problems. */
  path?: Path;
  quantity?: Quantity;
  /** The unit of a bare number, where the quantity's own would be a poor guess. */
  unit?: string;
  placeholder?: string;
  /** Waits for Enter or for the focus to leave, where half-typed text would do harm. */
  patient?: boolean;
  /** Stands under the input, as a slider does. */
  children?: ReactNode;
}

/** A bare number in a time field keeps the unit that the field showed. */
const timeUnitOf = (text: string) => /(?:\d|\s)([pnuµm]?s|min|h)$/.exec(text.trim())?.[1] ?? 'ms';

/** A labelled text input that takes values as people type them. */
export function Field({
  label,
  value,
  onChange,
  path,
  quantity,
  unit,
  placeholder,
  patient,
  children,
}: Props) {
  const id = useId();
  const problem = useProblem(path);
  const [draft, setDraft] = useState<{ text: string; unit: string; sent: boolean }>();

  function send() {
    if (!draft || draft.sent) return;
    setDraft({ ...draft, sent: true });
    onChange(
      quantity ? withUnit(quantity, draft.text, quantity === 'time' ? draft.unit : unit) : draft.text.trim(),
    );
  }
  function finish() {
    send();
    setDraft(undefined);
  }
  const onPause = useEffectEvent(send);
  useEffect(() => {
    if (!draft || patient) return;
    const timer = setTimeout(onPause, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [draft, patient]);

  return (
    <div className="field" data-label={label} data-key={path?.at(-1)}>
      <Term word={label}>
        <label htmlFor={id}>{label}</label>
      </Term>
      <input
        id={id}
        type="text"
        value={draft?.text ?? value}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        autoCapitalize="off"
        aria-invalid={problem?.severity === 'error'}
        aria-describedby={problem && `${id}-note`}
        onChange={({ target }) =>
          setDraft({ text: target.value, unit: draft?.unit ?? timeUnitOf(value), sent: false })
        }
        onBlur={finish}
        onKeyDown={({ key }) => {
          if (key === 'Enter') finish();
          if (key === 'Escape') setDraft(undefined);
        }}
      />
      {children}
      <ProblemNote problem={problem} id={`${id}-note`} onChoose={onChange} />
    </div>
  );
}
