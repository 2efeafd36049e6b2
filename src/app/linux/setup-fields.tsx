import type { ReactNode } from 'react';
import type { Path } from '../../core/problem';
import { Select } from '../ui/Choice';
import { IconButton } from '../ui/Icon';

interface Control<T> {
  label: string;
  value: T;
  onChange: (value: T) => void;
}

/** A flag that is left out of the project while it is off. */
export const Flag = ({ label, value, onChange }: Control<boolean | undefined>) => (
  <label className="flag">
    <input
      type="checkbox"
      checked={value ?? false}
      onChange={({ target }) => onChange(target.checked || undefined)}
    />
    {label}
  </label>
);

/** One of `count` whole numbers, from `first` on. */
export function NumberSelect({
  first = 0,
  count,
  value,
  onChange,
  ...rest
}: Control<number> & { first?: number; count: number; path: Path }) {
  const options = Array.from({ length: count }, (_, at) => [String(first + at), String(first + at)] as const);
  return (
    <Select {...rest} value={String(value)} options={options} onChange={(text) => onChange(Number(text))} />
  );
}

interface ItemProps {
  title: string;
  /** Why it cannot be removed, if it cannot. */
  kept?: string;
  onRemove: () => void;
  children: ReactNode;
}

export const Item = ({ title, kept, onRemove, children }: ItemProps) => (
  <section className="setup-item" aria-label={title}>
    <div className="heading" title={kept}>
      <h2 className="as-is">{title}</h2>
      <IconButton icon="remove" label={`Remove ${title}`} disabled={kept !== undefined} onClick={onRemove} />
    </div>
    {children}
  </section>
);
