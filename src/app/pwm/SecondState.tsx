import { useState } from 'react';
import { MAX_STAY } from '../../core/chips/mt3620';
import type { Path } from '../../core/problem';
import type { PwmStep } from '../../core/pwm/schema';
import { formatHertz, plural } from '../../core/units/format';
import { clamp } from '../lists';
import { Segmented } from '../ui/Choice';
import { Field } from '../ui/Field';
import { IconButton } from '../ui/Icon';
import { ProblemNote } from '../ui/Problems';
import { useOwnProblem } from './use-own-problem';

type Second = NonNullable<Extract<PwmStep, { on: string }>['second']>;

/** A fifth higher, by turns of about a tenth of a second: a trill, which is heard at once. */
export function usualSecond(hertz: number, duty: string): Second {
  const periods = (rate: number) => clamp(Math.round(rate / 10), 1, MAX_STAY);
  return { after: periods(hertz), frequency: formatHertz(1.5 * hertz, 4), duty, stay: periods(1.5 * hertz) };
}

interface PeriodsProps {
  label: string;
  value: number;
  path: Path;
  onChange: (periods: number) => void;
}

/** The project holds a number, so text that is none stays here. */
function Periods({ value, onChange, ...field }: PeriodsProps) {
  const [refused, setRefused] = useState<string>();
  function take(text: string) {
    const digits = /^(\d{1,9})\s*(?:periods?)?$/i.exec(text)?.[1];
    setRefused(digits ? undefined : text);
    if (digits) onChange(Number(digits));
  }
  return (
    <>
      <Field {...field} value={refused ?? plural(value, 'period')} onChange={take} />
      {refused !== undefined && (
        <p className="problem-note error" role="alert">
          <strong>This is not a number of periods.</strong> Give a whole number from 1 to {MAX_STAY}.
        </p>
      )}
    </>
  );
}

interface Props {
  second: Second;
  path: Path;
  onChange: (second: Second | undefined) => void;
}

/** The MT3620's two-state mode: other counts that take over without the processor. */
export function SecondState({ second, path, onChange }: Props) {
  const bind = <Key extends keyof Second>(key: Key) => ({
    path: [...path, key],
    onChange: (value: Second[Key]) => onChange({ ...second, [key]: value }),
  });
  return (
    <section aria-label="Second state">
      <header className="heading">
        <h2>Second state</h2>
        <IconButton icon="remove" label="Remove the second state" onClick={() => onChange(undefined)} />
      </header>
      <ProblemNote problem={useOwnProblem(path)} />
      <Periods label="After" value={second.after} {...bind('after')} />
      <Field label="Its frequency" quantity="frequency" value={second.frequency} {...bind('frequency')} />
      <Field label="Its duty" quantity="duty" value={second.duty} {...bind('duty')} />
      <Segmented
        label="Then"
        value={second.stay === undefined ? 'stay' : 'replay'}
        options={[
          ['replay', 'Take turns'],
          ['stay', 'Stay in it'],
        ]}
        onChange={(then) => onChange({ ...second, stay: then === 'replay' ? second.after : undefined })}
      />
      {second.stay !== undefined && <Periods label="Back after" value={second.stay} {...bind('stay')} />}
    </section>
  );
}
