// Steps, compiled once so that every mistake in them is found before anything runs.
import { quote, type Path } from '../problem';
import { formatExactTime } from '../units/format';
import type { Board, Failed, Node } from './board';
import { readDelay, type Context } from './context';
import type { Device } from './device';
import { instanceOf, MAX_DEPTH, Names } from './names';
import { Pwm } from './resources/pwm';
import { Resource } from './resources/resource';
import type { SequenceSpec, StepSpec } from './schema';

/** Runs on behalf of a consumer. `source` is its name in the log. */
export type Step = (holder: Node, source: string) => Failed;

const isResource = instanceOf(Resource);

function bulkEnable(board: Board, resources: readonly Resource[], holder: Node): Failed {
  const failures = board.together(resources.map((resource) => () => resource.enable(holder)));
  const failure = failures.find(Boolean);
  if (!failure) return undefined;
  for (const resource of resources.filter((_, index) => !failures[index])) {
    board.dropped(
      resource.disable(holder),
      'It was being stopped because another of the group failed, and stays on.',
    );
  }
  return failure;
}

function bulkDisable(board: Board, resources: readonly Resource[], holder: Node): Failed {
  for (let index = resources.length - 1; index >= 0; index--) {
    const failure = resources[index]!.disable(holder);
    if (!failure) continue;
    for (const resource of resources.slice(index + 1)) {
      board.dropped(
        resource.enable(holder),
        'It was being started again because another of the group failed, and stays off.',
      );
    }
    return failure;
  }
  return undefined;
}

const isDevice = (part: Node): part is Device => part.kind === 'device';

/** Whoever powers a device on holds it, until anyone powers it off. */
function readPowerStep(
  context: Context,
  spec: StepSpec & { part: string },
  path: Path,
  needs: Node['needs'],
): Step {
  const { board, names, reader } = context;
  let device: Device | undefined;
  names.later(() => {
    device = names.find('device', spec.part, [...path, 'part'], isDevice);
    if (device) needs.add(device);
  });
  if (path.at(-2) !== 'steps') {
    reader.report('error', [...path, 'action'], {
      message: 'Only a sequence can power a device',
      why: 'Units and domains serve devices, not the other way round.',
      remedy: 'Move the step to a sequence.',
    });
  }
  const isOn = spec.action === 'power-on';
  return (holder, source) => {
    const part = device!;
    board.log(holder, `power ${isOn ? 'on' : 'off'} ${part.name}`, 'info', source);
    const depth = isDevice(holder) ? holder.depth + 1 : 1;
    if (part.depth > 0 || depth > MAX_DEPTH) {
      const message =
        part.depth > 0
          ? `${quote(part.name)} is itself waiting for this step`
          : `Devices power one another more than ${MAX_DEPTH} deep`;
      return { errno: 'EDEADLK', message, remedy: 'Remove one of the steps that power a device.' };
    }
    if (isOn) board.hold(part, holder, 1 - part.heldBy(holder));
    part.depth = depth;
    const failure = part.request(isOn ? 'powerOn' : 'powerOff');
    part.depth = 0;
    if (isOn && failure) board.hold(part, holder, -1);
    return failure;
  };
}

/** What it switches is added to `needs`. */
export function readStep(context: Context, spec: StepSpec, path: Path, needs: Node['needs']): Step {
  const { board, names } = context;
  const say = (holder: Node, source: string, text: string) => board.log(holder, text, 'info', source);
  if (spec.action === 'wait') {
    const delay = readDelay(context, spec.time, path, 'time', true);
    return (holder, source) => {
      say(holder, source, `wait ${formatExactTime(delay!.typical)}`);
      return void board.wait(delay);
    };
  }
  if ('part' in spec) return readPowerStep(context, spec, path, needs);
  if ('resource' in spec) {
    const resource = names.find('resource', spec.resource, [...path, 'resource'], isResource)!;
    const before = readDelay(context, spec.delayBefore, path, 'delayBefore', true);
    const after = readDelay(context, spec.delayAfter, path, 'delayAfter', true);
    const isTuned = resource instanceof Pwm && spec.action === 'enable';
    const setting = isTuned ? resource.read(spec, path) : undefined;
    if (resource) needs.add(resource);
    if (!isTuned && (spec.frequency ?? spec.duty) !== undefined) {
      const fault = {
        message: 'Only the enabling of a PWM takes a frequency or a duty',
        remedy: 'Leave them out.',
      };
      context.reader.report('warning', path, fault);
    }
    return (holder, source) => {
      board.wait(before);
      say(holder, source, `${spec.action} ${resource.name}`);
      const failure = isTuned ? resource.enable(holder, setting) : resource[spec.action](holder);
      if (!failure) board.wait(after);
      return failure;
    };
  }
  const resources = names.findAll('resource', spec.resources, [...path, 'resources'], isResource);
  const list = spec.resources.join(', ');
  if (spec.action === 'wait-since') {
    const delay = readDelay(context, spec.time, path, 'time')!;
    return (holder, source) => {
      say(
        holder,
        source,
        `wait until ${formatExactTime(delay.typical)} after ${list} last went ${spec.since}`,
      );
      for (const resource of resources) {
        const moment = resource.lastWent(spec.since === 'on');
        if (moment) board.waitSince(moment, delay);
      }
      return undefined;
    };
  }
  for (const resource of resources) needs.add(resource);
  return (holder, source) => {
    say(
      holder,
      source,
      spec.action === 'bulk-enable' ? `enable together: ${list}` : `disable in reverse: ${list}`,
    );
    return (spec.action === 'bulk-enable' ? bulkEnable : bulkDisable)(board, resources, holder);
  };
}

/** The steps in the list at `path`. The first failure ends them, and nothing is undone. */
export function readSteps(
  context: Context,
  specs: readonly StepSpec[],
  path: Path,
  title: string,
  needs: Node['needs'],
): Step {
  const { board } = context;
  const steps = specs.map((spec, index) => {
    const own = [...path, index];
    return { own, run: readStep(context, spec, own, needs) };
  });
  return (holder, source) => {
    const outer = board.cause;
    for (const { own, run } of steps) {
      board.cause = own;
      const failure = run(holder, source);
      board.cause = outer;
      if (failure)
        return {
          path: own,
          ...failure,
          message: `${title} stopped at step ${Number(own.at(-1)) + 1}: ${failure.message}`,
        };
    }
    return undefined;
  };
}

/** An optional callback of a part, made of steps. */
export function readCallback(
  context: Context,
  owner: Node,
  key: string,
  specs: readonly StepSpec[] | undefined,
) {
  if (!specs) return undefined;
  const run = readSteps(
    context,
    specs,
    [...owner.path, key],
    `The ${key} steps of ${quote(owner.name)}`,
    owner.needs,
  );
  return (holder = owner) => run(holder, owner.name);
}

export interface Sequence {
  readonly path: Path;
  readonly run: (holder: Node) => Failed;
}

export function readSequences(
  context: Context,
  specs: readonly SequenceSpec[] = [],
  owner: Path,
  needs: Node['needs'],
): Names<Sequence> {
  const sequences = new Names<Sequence>(context.reader);
  specs.forEach(({ name, steps }, index) => {
    const path = [...owner, 'sequences', index];
    const run = readSteps(context, steps, [...path, 'steps'], `Sequence ${quote(name)}`, needs);
    sequences.declare(name, [...path, 'name'], {
      path,
      run: (holder) => run(holder, holder.kind === 'board' ? name : `${holder.name} ${name}`),
    });
  });
  return sequences;
}
