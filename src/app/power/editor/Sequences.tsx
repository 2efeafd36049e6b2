import { DEVICE_CALLBACKS } from '../../../core/power/callbacks';
import type { ActionSpec, SequenceSpec } from '../../../core/power/schema';
import { isWithin, type Path } from '../../../core/problem';
import { IconButton } from '../../ui/Icon';
import { ProblemNote } from '../../ui/Problems';
import { namesOf, useBoard, useValue } from '../board';
import { Name } from './inputs';
import { Adders } from './List';
import { newName } from './makers';
import { usePage } from './Pages';
import { useProblemsAt } from './problem-index';
import { Steps } from './Steps';

function Sequence({ name, path, onRemove }: { name: string; path: Path; onRemove: () => void }) {
  const { selected, select } = useBoard();
  const isRenaming = isWithin(selected, [...path, 'name']);
  const problems = useProblemsAt(path);
  return (
    <section aria-label={name} data-open={isWithin(selected, path)}>
      <header className="heading">
        <h2>{name}</h2>
        <button
          className="link"
          aria-label={`Edit ${name}`}
          aria-expanded={isRenaming}
          onClick={() => select(isRenaming ? path.slice(0, -2) : [...path, 'name'])}
        >
          Edit
        </button>
      </header>
      <ProblemNote problem={problems?.own} />
      {isRenaming ? (
        <div className="item-body">
          <Name path={[...path, 'name']} />
          <div className="item-tools">
            <IconButton icon="remove" label={`Remove ${name}`} onClick={onRemove} />
          </div>
        </div>
      ) : (
        <ProblemNote problem={problems?.children.get('name')?.gravest} />
      )}
      <Steps label={name} path={[...path, 'steps']} />
    </section>
  );
}

function useSequences(path: Path, onRemove?: (name: string) => void) {
  const { select } = useBoard();
  const [sequences = [], set] = useValue<SequenceSpec[]>(path);
  const { shown, pager } = usePage('sequences', path, [...sequences.keys()], 6);
  function add(name: string) {
    set([...sequences, { name, steps: [] }]);
    select([...path, sequences.length]);
  }
  function remove(index: number) {
    set(sequences.toSpliced(index, 1));
    onRemove?.(sequences[index]!.name);
    select(path.slice(0, -1));
  }
  const list = (
    <>
      {pager}
      {shown.map((index) => (
        <Sequence
          key={index}
          name={sequences[index]!.name}
          path={[...path, index]}
          onRemove={() => remove(index)}
        />
      ))}
    </>
  );
  return { names: namesOf(sequences), list, add };
}

/** Those of a device or a driver. */
export function OwnSequences({ path }: { path: Path }) {
  const { project } = useBoard();
  const { names, list, add } = useSequences(path);
  const missing = DEVICE_CALLBACKS.map((name) => [name, !names.includes(name) && (() => name)] as const);
  return (
    <>
      {list}
      <Adders<string>
        add={Object.fromEntries(missing.slice(0, 2))}
        rare={{ ...Object.fromEntries(missing.slice(2)), sequence: () => newName(project, path, 'sequence') }}
        onAdd={add}
      />
    </>
  );
}

/** The board's own, which come and go with the actions that run them. */
export function BoardSequences() {
  const { project, edit } = useBoard();
  const editScenario = (change: (actions: ActionSpec[]) => ActionSpec[]) =>
    edit((old) => ({ ...old, scenario: change(old.scenario) }));
  const { names, list, add } = useSequences(['sequences'], (name) => {
    const runsIt = (each: ActionSpec) =>
      each.action === 'run' && each.device === undefined && each.sequence === name;
    const hasTwin = project.sequences.filter((each) => each.name === name).length > 1;
    if (!hasTwin) editScenario((actions) => actions.filter((each) => !runsIt(each)));
  });
  function addAndRun() {
    const sequence = newName(project, ['sequences'], 'sequence');
    add(sequence);
    editScenario((actions) => [...actions, { action: 'run', sequence }]);
  }
  return (
    <>
      {names.length === 0 && (
        <p className="hint">The board has no sequence of its own. A device keeps its steps under Devices.</p>
      )}
      {list}
      <button onClick={addAndRun}>Add sequence</button>
    </>
  );
}
