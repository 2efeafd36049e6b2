// Inputs that edit the value at a path.
import { useState } from 'react';
import { quote, type Path } from '../../../core/problem';
import type { Quantity } from '../../../core/units/parse';
import { Select } from '../../ui/Choice';
import { Field } from '../../ui/Field';
import { namesOf, useBoard, useValue, valueAt } from '../board';
import { renamed } from './rename';

interface Props {
  label: string;
  path: Path;
}

/** With a `fallback`, the value may be left out. */
export function Amount({
  label,
  path,
  quantity = 'time',
  fallback,
}: Props & { quantity?: Quantity; fallback?: string }) {
  const [value = '', set] = useValue<string>(path);
  return (
    <Field
      {...{ label, path, quantity, value }}
      placeholder={fallback}
      onChange={(text) => set(fallback && text === '' ? undefined : text)}
    />
  );
}

export function Flag({ label, path }: Props) {
  const [value = false, set] = useValue<boolean>(path);
  return (
    <label className="flag">
      <input type="checkbox" checked={value} onChange={({ target }) => set(target.checked || undefined)} />
      {label}
    </label>
  );
}

/** Names another part. */
export function Reference({ label, path, names }: Props & { names: readonly string[] }) {
  const [value, set] = useValue<string>(path);
  return <Select {...{ label, path, value }} options={names.map((name) => [name, name])} onChange={set} />;
}

/** The name of the part at `path`. One that is taken is refused, since the uses of the two could not be told apart again. */
export function Name({ path }: { path: Path }) {
  const { project, edit } = useBoard();
  const [value = ''] = useValue<string>([...path, 'name']);
  const [refusal, setRefusal] = useState<string>();
  function rename(name: string) {
    const isTaken =
      name !== value && namesOf(valueAt(project, path.slice(0, -1)) as { name: string }[]).includes(name);
    setRefusal(name === '' ? 'A name cannot be empty' : isTaken ? `${quote(name)} is taken` : undefined);
    if (name !== '' && !isTaken) edit((old) => renamed(old, path, name));
  }
  return (
    <>
      <Field label="Name" patient path={[...path, 'name']} value={value} onChange={rename} />
      {refusal && (
        <p className="problem-note warning" role="alert">
          {refusal}, so it stays {quote(value)}. Choose another.
        </p>
      )}
    </>
  );
}
