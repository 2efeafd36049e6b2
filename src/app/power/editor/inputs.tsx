// Inputs that edit the value at a path.
import { useState } from 'react';
import type { DelaySpec, PowerProject, ResourceSpec } from '../../../core/power/schema';
import { isWithin, quote, type Path } from '../../../core/problem';
import type { Quantity } from '../../../core/units/parse';
import { Select } from '../../ui/Choice';
import { Field } from '../../ui/Field';
import { ProblemNote } from '../../ui/Problems';
import { valueAt } from '../../../core/tree';
import { namesOf, useBoard, useValue } from '../board';
import { OriginNote } from '../tree/OriginTag';
import { useProblemsAt } from './problem-index';
import { choicesAt } from './references';
import { renamed } from './rename';

interface Props {
  label: string;
  path: Path;
  /** What holds when the value is left out. Without one, it may not be. */
  fallback?: string;
}

export function Text({ label, path, quantity, fallback }: Props & { quantity?: Quantity }) {
  const [value = '', set] = useValue<string>(path);
  return (
    <>
      <Field
        {...{ label, path, quantity, value }}
        placeholder={fallback}
        onChange={(text) => set(fallback && text === '' ? undefined : text)}
      />
      <OriginNote path={path} />
    </>
  );
}

const BOUNDS = [
  ['least', 'Least'],
  ['greatest', 'Greatest'],
] as const;

/** A time, whose least and greatest unfold on request. */
export function Delay({ label, path, fallback }: Props) {
  const [value = '', set] = useValue<DelaySpec>(path);
  const isPlain = typeof value === 'string';
  const spec = isPlain ? { typical: value } : value;
  const { selected } = useBoard();
  const [wish, setWish] = useState<boolean>();
  const problems = useProblemsAt(path);
  const isNeeded = BOUNDS.some(([key]) => problems?.children.has(key) || isWithin(selected, [...path, key]));
  if (wish === undefined && !isPlain) setWish(true);
  const isUnfolded = isNeeded || wish === true;

  function change(part: Partial<typeof spec>) {
    const { typical, least, greatest } = { ...spec, ...part };
    if (!least && !greatest) return set(fallback && typical === '' ? undefined : typical);
    set({
      typical: typical || (fallback ? '0 ms' : ''),
      ...(least && { least }),
      ...(greatest && { greatest }),
    });
  }
  return (
    <div className="delay" role="group" aria-label={`${label} and its range`}>
      <Field
        label={label}
        quantity="time"
        path={isPlain ? path : [...path, 'typical']}
        value={spec.typical}
        placeholder={fallback}
        onChange={(typical) => change({ typical })}
      >
        <button
          className="icon-button"
          aria-label={`Range of ${label}`}
          title="Least and greatest"
          aria-expanded={isUnfolded}
          data-set={!isPlain}
          onClick={() => setWish(!isUnfolded)}
        >
          ±
        </button>
      </Field>
      {isUnfolded &&
        BOUNDS.map(([key, bound]) => (
          <Field
            key={key}
            label={bound}
            quantity="time"
            path={[...path, key]}
            value={spec[key] ?? ''}
            placeholder={spec.typical || fallback}
            onChange={(text) => change({ [key]: text })}
          />
        ))}
      {!isPlain && <ProblemNote problem={problems?.own} />}
      <OriginNote path={path} />
    </div>
  );
}

export function Flag({ label, path, onTick }: Omit<Props, 'fallback'> & { onTick?: () => void }) {
  const [value = false, set] = useValue<boolean>(path);
  const problem = useProblemsAt(path)?.gravest;
  return (
    <>
      <label className="flag">
        <input
          type="checkbox"
          checked={value}
          aria-invalid={problem?.severity === 'error'}
          onChange={({ target }) => (target.checked && onTick ? onTick() : set(target.checked || undefined))}
        />
        {label}
      </label>
      <ProblemNote problem={problem} />
      <OriginNote path={path} />
    </>
  );
}

export interface Choosing {
  /** Only resources of this type. */
  type?: ResourceSpec['type'];
}

/** What may be named at `path`, without the part that names it. */
export function offered(project: PowerProject, path: Path, { type }: Choosing): string[] {
  const names = type
    ? namesOf(project.resources.filter((each) => each.type === type))
    : choicesAt(project, path);
  const key = path.findLastIndex((each) => typeof each === 'string');
  if (!['supply', 'dependencies', 'parents'].includes(path[key] as string)) return names;
  const own = valueAt(project, [...path.slice(0, key), 'name']);
  return names.filter((name) => name !== own);
}

interface ReferenceProps extends Props, Choosing {
  /** In place of what the table of references offers. */
  names?: readonly string[];
  /** In place of setting the value, where other keys must follow it. */
  onChange?: (name: string | undefined) => void;
}

/** Names another part. */
export function Reference({ label, path, fallback, type, names, onChange }: ReferenceProps) {
  const { project } = useBoard();
  const [value = '', set] = useValue<string>(path);
  const options = (names ?? offered(project, path, { type })).map((name) => [name, name] as const);
  return (
    <>
      <Select
        {...{ label, path, value }}
        options={fallback ? [['', fallback], ...options] : options}
        onChange={(name) => (onChange ?? set)(fallback && name === '' ? undefined : name)}
      />
      <OriginNote path={path} />
    </>
  );
}

/** The name at `path`. One that is taken is refused, since the uses of the two could not be told apart again. */
export function Name({ path }: { path: Path }) {
  const { edit } = useBoard();
  const [value = ''] = useValue<string>(path);
  const [refusal, setRefusal] = useState<string>();
  // Then its row shows the problem.
  const isWholeItem = typeof path.at(-1) === 'number';
  const rename = (name: string) =>
    edit((old) => {
      const result = renamed(old, path, name);
      setRefusal(result.ok ? undefined : result.fault);
      return result.ok ? result.value : old;
    });
  return (
    <>
      <Field label="Name" patient path={isWholeItem ? undefined : path} value={value} onChange={rename} />
      <OriginNote path={path} />
      {refusal && (
        <p className="problem-note warning" role="alert">
          {refusal}, so it stays {quote(value)}. Choose another.
        </p>
      )}
    </>
  );
}
