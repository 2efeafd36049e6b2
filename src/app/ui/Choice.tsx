import { useId } from 'react';
import type { Path } from '../../core/problem';
import { ProblemNote, useProblem } from './Problems';
import { Term } from './Term';

export type Options<T extends string> = readonly (readonly [value: T, label: string])[];

interface Props<T extends string> {
  label: string;
  value: T | undefined;
  options: Options<T>;
  onChange: (value: T) => void;
}

/** A few options side by side, as radio buttons. */
export function Segmented<T extends string>({
  label,
  value,
  options,
  onChange,
  wide,
}: Props<T> & { wide?: boolean }) {
  const id = useId();
  const name = (
    <span id={id} hidden={wide}>
      {label}
    </span>
  );
  return (
    <div className={wide ? 'field wide' : 'field'} data-label={label}>
      {wide ? name : <Term word={label}>{name}</Term>}
      <div className="segmented" role="radiogroup" aria-labelledby={id}>
        {options.map(([option, text]) => (
          <label key={option}>
            <input type="radio" name={id} checked={option === value} onChange={() => onChange(option)} />
            {text}
          </label>
        ))}
      </div>
    </div>
  );
}

/** A value that is not among the options, as from a file, is shown as it is. */
export function Select<T extends string>({
  label,
  value,
  options,
  onChange,
  path,
}: Props<T> & { path?: Path }) {
  const id = useId();
  const problem = useProblem(path);
  return (
    <div className="field" data-label={label}>
      <Term word={label}>
        <label htmlFor={id}>{label}</label>
      </Term>
      <select
        id={id}
        value={value}
        aria-invalid={problem?.severity === 'error'}
        onChange={({ target }) => onChange(target.value as T)}
      >
        {!options.some(([option]) => option === value) && <option value={value}>{value}</option>}
        {options.map(([option, text], index) => (
          <option key={index} value={option}>
            {text}
          </option>
        ))}
      </select>
      <ProblemNote problem={problem} />
    </div>
  );
}
