import { useId } from 'react';
import type { Path } from '../../../core/problem';
import { moved } from '../../lists';
import { IconButton } from '../../ui/Icon';
import { ProblemNote } from '../../ui/Problems';
import { useBoard, useValue } from '../board';
import { offered, type Choosing } from './inputs';
import { usePage } from './Pages';
import { useProblemsAt } from './problem-index';

interface Props extends Choosing {
  label: string;
  path: Path;
  /** The list stays in the project when it is empty. */
  required?: boolean;
}

/** Names other parts, in order. */
export function NameList({ label, path, type, required }: Props) {
  const id = useId();
  const { project } = useBoard();
  const [names = [], set] = useValue<string[]>(path);
  const problems = useProblemsAt(path);
  const { shown, pager } = usePage(label, path, [...names.keys()], 12);
  const listed = new Set(names);
  const others = offered(project, [...path, 0], { type }).filter((name) => !listed.has(name));
  const remove = (index: number) => set(names.length > 1 || required ? names.toSpliced(index, 1) : undefined);

  return (
    <div className="field names">
      <label htmlFor={id}>{label}</label>
      <div>
        {shown.map((index) => {
          const problem = problems?.children.get(index)?.gravest;
          return (
            <div key={index} className="named" data-severity={problem?.severity}>
              <code>{names[index]}</code>
              {index > 0 && (
                <IconButton
                  icon="up"
                  label={`Move ${names[index]} up`}
                  onClick={() => set(moved(names, index, index - 1))}
                />
              )}
              <IconButton icon="minus" label={`Remove ${names[index]}`} onClick={() => remove(index)} />
              <ProblemNote problem={problem} />
            </div>
          );
        })}
        {pager}
        {(others.length > 0 || names.length === 0) && (
          <select
            id={id}
            value=""
            disabled={others.length === 0}
            onChange={({ target }) => set([...names, target.value])}
          >
            <option value="">{others.length === 0 ? 'none to choose' : 'add…'}</option>
            {others.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      <ProblemNote problem={problems?.own} />
    </div>
  );
}
