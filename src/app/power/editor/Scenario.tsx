import type { ActionSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { Select } from '../../ui/Choice';
import { useBoard, useValue } from '../board';
import { SetFields } from './BuiltIn';
import { Reference, Text } from './inputs';
import { List } from './List';
import { actionMakers, callbacksOf, choicesFor, fallibleParts, runners } from './makers';
import { StepFields } from './Steps';
import { ACTION_NAMES, summaryOf } from './summaries';

type Kind = ActionSpec['action'];

/** Actions that can turn into one another, each with what Linux calls it. */
const FAMILIES: Partial<Record<Kind, string>>[] = [
  {
    'power-on': 'Its domains, its pwrseq target, then power-up. A bus takes each of its devices.',
    'power-off': 'Undoes power-on. A bus goes newest first.',
    suspend: 'Runs suspend. The generic sequence stops its clocks.',
    resume: 'Runs resume. The generic sequence starts its clocks.',
  },
  {
    'target-get': 'pwrseq_get: finds the provider, or defers.',
    'target-on': 'pwrseq_power_on: takes the unit and its dependencies.',
    'target-off': 'pwrseq_power_off: releases them in reverse.',
    'target-put': 'pwrseq_put: powers off, and drops the descriptor.',
  },
  {
    'runtime-get': 'pm_runtime_resume_and_get: no count is kept on failure.',
    'runtime-get-sync': 'pm_runtime_get_sync: the count stays on failure.',
    'runtime-put': 'pm_runtime_put_sync: the last one suspends it.',
    'set-suspended': 'pm_runtime_set_suspended: clears a runtime error.',
  },
  {
    'unused-regulators-off': 'regulator_init_complete, some time after boot.',
    'unused-domains-off': 'genpd_power_off_unused, at the end of boot.',
  },
  { unbind: 'The built-in driver switches off, and lets go.', bind: 'It probes again, as at boot.' },
  { fail: 'The callback returns the errno until it is healed.', heal: 'The callback works again.' },
];

const ERRNOS = ['EINVAL', 'EBUSY', 'EAGAIN', 'ETIMEDOUT', 'ENODEV', 'ENOMEM', 'EPERM'];

interface Props<A = ActionSpec> {
  action: A;
  path: Path;
}

function KindField({ action, path }: Props) {
  const [, set] = useValue<object>(path);
  const family = FAMILIES.find((each) => action.action in each);
  if (!family) return null;
  function turnInto(kind: Kind) {
    const next: Record<string, unknown> = { ...action, action: kind };
    if (kind === 'heal') delete next.errno;
    if (kind === 'target-off' || kind === 'target-put') delete next.target;
    set(next);
  }
  return (
    <>
      <Select
        label="Action"
        path={[...path, 'action']}
        value={action.action}
        options={(Object.keys(family) as Kind[]).map((kind) => [kind, ACTION_NAMES[kind]])}
        onChange={turnInto}
      />
      <p className="hint">{family[action.action]}</p>
    </>
  );
}

function FaultFields({ action, path }: Props<Extract<ActionSpec, { callback: string }>>) {
  const { project } = useBoard();
  const [, set] = useValue<ActionSpec>(path);
  const all = callbacksOf(project, action.part);
  const members = [...new Set(all.flatMap(({ member }) => member ?? []))];
  const ofMember = (name: string | undefined) => all.filter(({ member }) => member === name);
  function aim(part: string, among: typeof all) {
    const found = among.find(({ callback }) => callback === action.callback) ?? among[0];
    set({ ...action, part, member: undefined, ...found });
  }
  return (
    <>
      <Reference
        label="Part"
        path={[...path, 'part']}
        names={fallibleParts(project)}
        onChange={(part) => aim(part!, callbacksOf(project, part!))}
      />
      {(members.length > 0 || action.member !== undefined) && (
        <Reference
          label="Member"
          path={[...path, 'member']}
          names={members}
          fallback={members.length > 0 ? undefined : 'none'}
          onChange={(member) => aim(action.part, ofMember(member))}
        />
      )}
      <Reference
        label="Callback"
        path={[...path, 'callback']}
        names={ofMember(action.member).map(({ callback }) => callback)}
      />
      {action.action === 'fail' && (
        <Reference label="Errno" path={[...path, 'errno']} names={ERRNOS} fallback="EIO" />
      )}
    </>
  );
}

function Subject({ action, path }: Props) {
  const { project } = useBoard();
  const [, set] = useValue<object>(path);
  const at = (key: string) => [...path, key];
  if ('resource' in action || 'resources' in action || 'time' in action)
    return <StepFields step={action} path={path} />;
  if ('callback' in action) return <FaultFields action={action} path={path} />;
  if ('part' in action) return <Reference label="Device or bus" path={at('part')} />;
  if ('control' in action) return <SetFields action={action} path={path} />;
  if ('regulator' in action) {
    return (
      <>
        <Reference label="Regulator" type="regulator" path={at('regulator')} />
        <Text label="Least" quantity="voltage" path={at('least')} />
        <Text label="Greatest" quantity="voltage" path={at('greatest')} />
        <p className="hint">regulator_set_voltage: EINVAL unless its own voltage is in the range.</p>
      </>
    );
  }
  if ('provider' in action) return <Reference label="Provider" path={at('provider')} />;
  if (action.action === 'run') {
    const devices = runners(project);
    const runOn = (device: string | undefined) => {
      const names = choicesFor(project, { device }, 'sequence');
      const sequence = names.includes(action.sequence) ? action.sequence : (names[0] ?? action.sequence);
      set({ ...action, device, sequence });
    };
    return (
      <>
        {(devices.length > 0 || action.device !== undefined) && (
          <Reference
            label="Device"
            path={at('device')}
            names={devices}
            fallback="the board"
            onChange={runOn}
          />
        )}
        <Reference label="Sequence" path={at('sequence')} />
      </>
    );
  }
  if (!('device' in action)) return null;
  return (
    <>
      <Reference label="Device" path={at('device')} />
      {(action.action === 'target-get' || action.action === 'target-on') && (
        <Reference label="Target" path={at('target')} fallback="the device's own" />
      )}
    </>
  );
}

export function Scenario() {
  const { project } = useBoard();
  return (
    <>
      <Text label="Title" path={['name']} />
      <p className="hint">What happens to the board, one action after another.</p>
      <List<ActionSpec>
        label="Scenario"
        path={['scenario']}
        summary={(action) => summaryOf(action, project.resources)}
        form={(action, path) => (
          <>
            <KindField action={action} path={path} />
            <Subject action={action} path={path} />
            <Text
              label="Not before"
              quantity="time"
              fallback="when the last has ended"
              path={[...path, 'at']}
            />
          </>
        )}
        {...actionMakers(project)}
      />
    </>
  );
}
