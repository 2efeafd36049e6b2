// New steps and actions, which start out valid wherever the board allows.
import { CALLBACKS } from '../../../core/power/callbacks';
import { CONTROLS, type BuiltInSpec } from '../../../core/power/drivers/schema';
import type { ActionSpec, DeviceSpec, PowerProject, StepSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { valueAt } from '../../../core/tree';
import { freshName, namesOf } from '../board';
import { choicesAt, matches, NAMES, namesIn, STEP_LISTS, takenAt } from './references';

/** An unused name for a new part of the list at `path`. */
export const newName = (project: PowerProject, path: Path, stem: string) =>
  freshName(stem, takenAt(project, [...path, 0, 'name']));

const switched = (steps: readonly ActionSpec[], way: 'enable' | 'disable') =>
  steps.flatMap((step) => {
    if (!step.action.endsWith(way)) return [];
    return 'resource' in step ? [step.resource] : 'resources' in step ? step.resources : [];
  });

/** The resources that the steps at `path` may switch next, likeliest first. */
function candidates(project: PowerProject, path: Path, way: 'enable' | 'disable'): string[] {
  const own = (valueAt(project, path) ?? []) as ActionSpec[];
  const all = namesOf(project.resources);
  let names = all;
  if (way === 'disable') {
    // Off goes in the reverse order of on, among the steps that switch for the same consumer.
    const consumer = (list: Path) => list.slice(0, list.at(-1) === 'steps' ? -3 : -1).join();
    const lists = STEP_LISTS.flatMap((pattern) => matches<ActionSpec[]>(project, pattern));
    const steps = lists.flatMap((list) => (consumer(list.path) === consumer(path) ? list.value : []));
    names = [...new Set(switched([...steps, ...own], 'enable').reverse())];
  }
  const done = new Set(switched(own, way));
  const left = names.filter((name) => !done.has(name));
  return left.length > 0 ? left : all;
}

export function stepMakers(project: PowerProject, path: Path) {
  const hasAny = project.resources.length > 0;
  const one = (action: 'enable' | 'disable') =>
    hasAny && ((): StepSpec => ({ action, resource: candidates(project, path, action)[0]! }));
  const bulk = (way: 'enable' | 'disable') => {
    const regulators = () => new Set(namesOf(project.resources.filter(({ type }) => type === 'regulator')));
    return (
      project.resources.some(({ type }) => type === 'regulator') &&
      ((): StepSpec => {
        const all = regulators();
        const likely = candidates(project, path, way).filter((name) => all.has(name));
        return { action: `bulk-${way}`, resources: (likely.length > 0 ? likely : [...all]).slice(0, 2) };
      })
    );
  };
  // A backlight is the likeliest, and no device can power itself.
  const others = (path.at(-1) === 'steps' ? (project.devices ?? []) : []).filter(
    (_, index) => path[0] !== 'devices' || index !== path[1],
  );
  const other = others.find(({ driver }) => driver?.type.endsWith('backlight')) ?? others[0];
  const power = (action: 'power-on' | 'power-off') =>
    other !== undefined && ((): StepSpec => ({ action, part: other.name }));
  return {
    add: {
      enable: one('enable'),
      disable: one('disable'),
      wait: (): StepSpec => ({ action: 'wait', time: '10 ms' }),
    },
    rare: {
      'bulk enable': bulk('enable'),
      'bulk disable': bulk('disable'),
      'wait out':
        hasAny &&
        ((): StepSpec => ({
          action: 'wait-since',
          time: '100 ms',
          since: 'on',
          resources: [candidates(project, path, 'disable')[0]!],
        })),
      ...(other && { 'power on': power('power-on'), 'power off': power('power-off') }),
    },
  };
}

/** What can be made to fail in the part with this name. */
export function callbacksOf(project: PowerProject, part: string): { member?: string; callback: string }[] {
  const provider = project.providers?.find(({ name }) => name === part);
  if (provider) {
    return [
      ...provider.units.flatMap((unit) =>
        CALLBACKS.unit
          .filter((callback) => unit[callback])
          .map((callback) => ({ member: unit.name, callback })),
      ),
      ...provider.targets.flatMap(({ name, postEnable }) =>
        postEnable ? CALLBACKS.target.map((callback) => ({ member: name, callback })) : [],
      ),
    ];
  }
  const kind = (['resource', 'device', 'domain'] as const).find((each) =>
    namesIn(project, NAMES[each]).includes(part),
  );
  return kind ? CALLBACKS[kind].map((callback) => ({ callback })) : [];
}

export const fallibleParts = (project: PowerProject) => [
  ...namesIn(project, NAMES.resource, NAMES.device, NAMES.domain),
  ...namesOf(project.providers).filter((name) => callbacksOf(project, name).length > 0),
];

/** What may stand under `key` if `action` were in the scenario. */
export const choicesFor = (project: PowerProject, action: object, key: string) =>
  choicesAt({ ...project, scenario: [action as ActionSpec] }, ['scenario', 0, key]);

/** The devices that have a sequence to run, their own or their driver's. */
export function runners({ devices = [], drivers = [] }: PowerProject): string[] {
  const driven = new Set(drivers.filter((each) => each.sequences.length > 0).map((each) => each.compatible));
  return namesOf(devices.filter(({ sequences, compatible }) => sequences?.length || driven.has(compatible!)));
}

type Driven = DeviceSpec & { driver: BuiltInSpec };

/** The devices whose built-in driver has something to set. */
export const settable = ({ devices = [] }: PowerProject) =>
  devices.filter(
    (device): device is Driven => device.driver !== undefined && CONTROLS[device.driver.type].length > 0,
  );

const FIRST_VALUES: Record<string, string> = { tone: '440 Hz', pwm1: '128', cur_state: '0', bl_power: '0' };

export const settingOf = ({ name, driver }: Driven, control: string = CONTROLS[driver.type][0]!) => ({
  device: name,
  control,
  value: FIRST_VALUES[control] ?? '1',
});

export function actionMakers(project: PowerProject) {
  const { devices = [], buses = [], providers = [], scenario } = project;
  const steps = stepMakers(project, ['scenario']);
  /** Offered only if its subject exists. */
  const given = <T>(subject: T | undefined, make: (subject: T) => ActionSpec) =>
    subject !== undefined && (() => make(subject));

  const part = (devices[0] ?? buses[0])?.name;
  const power = (action: 'power-on' | 'power-off' | 'suspend' | 'resume') =>
    given(part, (first) => {
      // Anything but switching on is likeliest meant for what was last switched on.
      const last = scenario.findLast((each) => each.action === 'power-on');
      return { action, part: action !== 'power-on' && last && 'part' in last ? last.part : first };
    });
  const consumer =
    devices.find(({ target }) => target !== undefined) ?? devices.find(({ supplies }) => supplies?.length);
  const runner = project.sequences.length > 0 ? {} : runners(project).map((device) => ({ device }))[0];
  const fault = (action: 'fail' | 'heal') =>
    given(fallibleParts(project)[0], (first) => {
      const last = scenario.findLast((each) => each.action === 'fail');
      if (action === 'fail' || !last) return { action, part: first, ...callbacksOf(project, first)[0]! };
      return {
        action,
        part: last.part,
        ...(last.member && { member: last.member }),
        callback: last.callback,
      };
    });

  return {
    add: {
      run: given(runner, (who) => ({
        action: 'run',
        ...who,
        sequence: choicesFor(project, who, 'sequence')[0]!,
      })),
      'power on': power('power-on'),
      'power off': power('power-off'),
      wait: steps.add.wait,
      set: given(settable(project)[0], (device) => ({ action: 'set', ...settingOf(device) })),
    },
    rare: {
      suspend: power('suspend'),
      resume: power('resume'),
      fail: fault('fail'),
      heal: fault('heal'),
      'pwrseq target': given(consumer, ({ name: device, target }) => ({
        action: 'target-on',
        device,
        ...(target === undefined && { target: choicesFor(project, { device }, 'target')[0] }),
      })),
      'runtime PM': given(devices.find(({ domains }) => domains?.length) ?? devices[0], ({ name }) => ({
        action: 'runtime-get',
        device: name,
      })),
      register: given(
        providers.find(({ late }) => late),
        ({ name }) => ({ action: 'register', provider: name }),
      ),
      unbind: given(
        devices.find(({ driver }) => driver),
        ({ name }) => ({ action: 'unbind', device: name }),
      ),
      'set voltage': given(
        project.resources.find((each) => each.type === 'regulator'),
        ({ name, voltage }) => ({
          action: 'set-voltage',
          regulator: name,
          least: voltage,
          greatest: voltage,
        }),
      ),
      'unused off': (): ActionSpec => ({ action: 'unused-regulators-off' }),
      enable: steps.add.enable,
      disable: steps.add.disable,
      ...steps.rare,
    },
  };
}
