import type { ActionSpec, StepSpec } from '../../../core/power/schema';
import { isWithin, type Path } from '../../../core/problem';
import { Segmented } from '../../ui/Choice';
import { IconButton } from '../../ui/Icon';
import { ProblemNote, useProblem } from '../../ui/Problems';
import { signalColor } from '../../ui/theme';
import { freshName, namesOf, useBoard, useValue } from '../board';
import { Amount, Name, Reference } from './inputs';
import { List, type Summary } from './List';

function StepFields({ step, path }: { step: StepSpec; path: Path }) {
  const { resources } = useBoard().project;
  const [, setAction] = useValue<string>([...path, 'action']);
  if (step.action === 'wait') return <Amount label="Time" path={[...path, 'time']} />;
  return (
    <>
      <Segmented
        label="Action"
        value={step.action}
        options={[
          ['enable', 'Enable'],
          ['disable', 'Disable'],
        ]}
        onChange={setAction}
      />
      <Reference label="Resource" path={[...path, 'resource']} names={namesOf(resources)} />
      <Amount label="Delay before" fallback="none" path={[...path, 'delayBefore']} />
      <Amount label="Delay after" fallback="none" path={[...path, 'delayAfter']} />
    </>
  );
}

function Sequence({ index }: { index: number }) {
  const { project, edit, selected, select } = useBoard();
  const path = ['sequences', index];
  const { name } = project.sequences[index]!;
  const isRenaming = isWithin(selected, [...path, 'name']);
  const problem = useProblem([...path, 'name']);
  const names = namesOf(project.resources);

  function summary(step: StepSpec): Summary {
    if (step.action === 'wait') return { kind: 'Wait', text: step.time };
    const { resource, delayBefore, delayAfter } = step;
    const text = [resource, delayBefore && `${delayBefore} before`, delayAfter && `${delayAfter} after`]
      .filter(Boolean)
      .join(' · ');
    const color = names.includes(resource) ? signalColor(names.indexOf(resource)) : undefined;
    return { kind: step.action === 'enable' ? 'Enable' : 'Disable', text, color };
  }
  function remove() {
    edit((old) => ({
      ...old,
      sequences: old.sequences.toSpliced(index, 1),
      scenario: old.scenario.filter((action) => action.action !== 'run' || action.sequence !== name),
    }));
    select(undefined);
  }

  return (
    <section aria-label={name}>
      <header className="heading">
        <h2>{name}</h2>
        <button
          className="link"
          aria-label={`Edit ${name}`}
          aria-expanded={isRenaming}
          onClick={() => select(isRenaming ? undefined : [...path, 'name'])}
        >
          Edit
        </button>
      </header>
      {isRenaming ? (
        <div className="item-body">
          <Name path={path} />
          <div className="item-tools">
            <IconButton icon="remove" label={`Remove ${name}`} onClick={remove} />
          </div>
        </div>
      ) : (
        <ProblemNote problem={problem} />
      )}
      <List<StepSpec>
        label={`Steps of ${name}`}
        path={[...path, 'steps']}
        summary={summary}
        form={(step, at) => <StepFields step={step} path={at} />}
        add={{
          enable: () => ({ action: 'enable', resource: names[0] ?? '' }),
          disable: () => ({ action: 'disable', resource: names[0] ?? '' }),
          wait: () => ({ action: 'wait', time: '10 ms' }),
        }}
      />
    </section>
  );
}

export function Sequences() {
  const { project, edit } = useBoard();
  function add() {
    const name = freshName('sequence', namesOf(project.sequences));
    edit((old) => ({
      ...old,
      sequences: [...old.sequences, { name, steps: [] }],
      scenario: [...old.scenario, { action: 'run', sequence: name }],
    }));
  }
  return (
    <>
      {project.sequences.map((_, index) => (
        <Sequence key={index} index={index} />
      ))}
      <button onClick={add}>Add sequence</button>
    </>
  );
}

export function Scenario() {
  const names = namesOf(useBoard().project.sequences);
  return (
    <>
      <p className="hint">What happens to the board, one action after another.</p>
      <List<ActionSpec>
        label="Scenario"
        path={['scenario']}
        summary={(action) => ({
          kind: action.action === 'run' ? 'Run' : 'Wait',
          text: `${action.action === 'run' ? action.sequence : action.time}${action.at ? ` · at ${action.at}` : ''}`,
        })}
        form={(action, path) => (
          <>
            {action.action === 'run' ? (
              <Reference label="Sequence" path={[...path, 'sequence']} names={names} />
            ) : (
              <Amount label="Time" path={[...path, 'time']} />
            )}
            <Amount label="Not before" fallback="when the last has ended" path={[...path, 'at']} />
          </>
        )}
        add={{
          run: () => ({ action: 'run', sequence: names[0] ?? '' }),
          wait: () => ({ action: 'wait', time: '10 ms' }),
        }}
      />
    </>
  );
}
