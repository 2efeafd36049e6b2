import type { StepSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { Segmented } from '../../ui/Choice';
import { IconButton } from '../../ui/Icon';
import { useBoard, useValue } from '../board';
import { Delay, Reference, Text } from './inputs';
import { List } from './List';
import { stepMakers } from './makers';
import { More } from './More';
import { NameList } from './NameList';
import { ACTION_NAMES, summaryOf } from './summaries';

function SwitchFields({ step, path }: { step: Extract<StepSpec, { resource: string }>; path: Path }) {
  const { resources } = useBoard().project;
  const [, set] = useValue<StepSpec>(path);
  const startsPwm = ({ action, resource }: typeof step) =>
    action === 'enable' && resources.some(({ name, type }) => name === resource && type === 'pwm');
  function change(part: Partial<typeof step>) {
    const next = { ...step, ...part };
    set(startsPwm(next) ? next : { ...next, frequency: undefined, duty: undefined });
  }
  return (
    <>
      <Segmented
        label="Action"
        value={step.action}
        options={(['enable', 'disable'] as const).map((action) => [action, ACTION_NAMES[action]])}
        onChange={(action) => change({ action })}
      />
      <Reference
        label="Resource"
        path={[...path, 'resource']}
        onChange={(resource) => change({ resource })}
      />
      <Delay label="Delay before" fallback="none" path={[...path, 'delayBefore']} />
      <Delay label="Delay after" fallback="none" path={[...path, 'delayAfter']} />
      {(startsPwm(step) || step.frequency !== undefined || step.duty !== undefined) && (
        <More
          path={path}
          fields={{
            frequency: {
              hint: 'Sets the period of this pwm_state alone.',
              input: (at) => (
                <Text label="Frequency" quantity="frequency" fallback="the PWM's own" path={at} />
              ),
            },
            duty: {
              hint: 'Sets its duty_cycle.',
              input: (at) => <Text label="Duty" quantity="duty" fallback="the PWM's own" path={at} />,
            },
          }}
        />
      )}
    </>
  );
}

export function StepFields({ step, path }: { step: StepSpec; path: Path }) {
  const [, set] = useValue<StepSpec>(path);
  switch (step.action) {
    case 'enable':
    case 'disable':
      return <SwitchFields step={step} path={path} />;
    case 'wait':
      return <Delay label="Time" path={[...path, 'time']} />;
    case 'bulk-enable':
    case 'bulk-disable':
      return (
        <>
          <Segmented
            label="Action"
            value={step.action}
            options={[
              ['bulk-enable', 'Enable'],
              ['bulk-disable', 'Disable'],
            ]}
            onChange={(action) => set({ ...step, action })}
          />
          <NameList required label="Resources" path={[...path, 'resources']} />
          <p className="hint">As regulator_bulk_enable: they start together, and stop in reverse.</p>
        </>
      );
    case 'power-on':
    case 'power-off':
      return (
        <>
          <Segmented
            label="Action"
            value={step.action}
            options={(['power-on', 'power-off'] as const).map((action) => [action, ACTION_NAMES[action]])}
            onChange={(action) => set({ ...step, action })}
          />
          <Reference label="Device" path={[...path, 'part']} />
        </>
      );
    case 'wait-since':
      return (
        <>
          <Text label="Time" quantity="time" path={[...path, 'time']} />
          <Segmented
            label="Since"
            value={step.since}
            options={[
              ['on', 'Last on'],
              ['off', 'Last off'],
            ]}
            onChange={(since) => set({ ...step, since })}
          />
          <NameList required label="Of any of" path={[...path, 'resources']} />
          <p className="hint">Only what is left of the time is slept.</p>
        </>
      );
  }
}

export function Steps({ label, path }: { label: string; path: Path }) {
  const { project } = useBoard();
  return (
    <List<StepSpec>
      label={`Steps of ${label}`}
      path={path}
      summary={(step) => summaryOf(step, project.resources)}
      form={(step, at) => <StepFields step={step} path={at} />}
      {...stepMakers(project, path)}
    />
  );
}

/** Steps that may be left out altogether, which is not the same as having none. */
export function Callback({ name, path }: { name: string; path: Path }) {
  const [steps, set] = useValue<StepSpec[]>(path);
  if (!steps) {
    return (
      <button className="link more" aria-label={`Add ${name} callback`} onClick={() => set([])}>
        + {name} callback
      </button>
    );
  }
  return (
    <section aria-label={name}>
      <header className="heading">
        <h2>{name}</h2>
        {steps.length === 0 && (
          <IconButton icon="minus" label={`Remove ${name} callback`} onClick={() => set(undefined)} />
        )}
      </header>
      <Steps label={name} path={path} />
    </section>
  );
}
