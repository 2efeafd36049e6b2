// Boots the board and runs its actions, one after another.
import type { Path } from '../problem';
import type { Section } from '../trace/trace';
import { formatTime } from '../units/format';
import { readVoltage } from '../units/values';
import type { Failed, Failure, Node } from './board';
import { Bus } from './bus';
import { readDelay, type Context } from './context';
import { Device } from './device';
import { readDriverAction } from './drivers/actions';
import { readFault } from './faults';
import { instanceOf } from './names';
import type { Parts } from './parts';
import { Descriptor, Provider } from './pwrseq';
import { Pwm } from './resources/pwm';
import { Regulator } from './resources/regulator';
import type { ActionResult } from './run';
import type { ActionSpec } from './schema';
import { readStep } from './steps';

interface Action {
  readonly run: () => Failed | 0 | 1;
  /** What it acts on, and its name over the scope. Without them it is a bare step. */
  readonly part?: Node;
  readonly label?: string;
}

const METHODS = {
  'power-on': 'powerOn',
  'power-off': 'powerOff',
  suspend: 'suspend',
  resume: 'resume',
} as const;
const WITHDRAWING = ['power-off', 'target-off', 'target-put'];

export class Scenario {
  readonly results: ActionResult[] = [];
  readonly sections: Section[] = [];
  private readonly actions;
  /** What each consumer asked for while its provider was absent. */
  private readonly deferred = new Map<Node, { action: Action; failure: Failure }>();

  constructor(
    private readonly context: Context,
    private readonly parts: Parts,
    specs: readonly ActionSpec[],
  ) {
    this.actions = specs.map((spec, index) => {
      const path = ['scenario', index];
      return {
        spec,
        path,
        at: readDelay(context, spec.at, path, 'at')?.typical,
        action: this.read(spec, path),
      };
    });
  }

  run(): void {
    const { board } = this.context;
    this.boot();
    for (const { spec, path, at, action } of this.actions) {
      board.cause = path;
      if (at !== undefined && at < board.now.time) {
        const message = `This starts at ${formatTime(board.now.time)}, not at ${formatTime(at)}`;
        board.report('note', {
          message,
          why: 'Actions run one after another.',
          remedy: 'Set a later time, or move it up.',
          path: [...path, 'at'],
        });
      }
      if (at) board.notBefore(board.timeline.at(at));
      if (board.isCutOff) return;
      const [first, start] = [board.events.length, board.now.time];
      const { part, label } = action;
      if (label) board.log(part ?? this.parts.root, label, 'info', 'scenario');
      if (part && WITHDRAWING.includes(spec.action)) this.undefer(part);
      const result = this.perform(action);
      this.results.push({ result, first, end: board.events.length });
      if (label) this.sections.push({ start, end: board.now.time, label, cause: path });
    }
    for (const { failure } of this.deferred.values())
      board.report('warning', { ...failure, message: `${failure.message}, and is still waiting at the end` });
  }

  private boot(): void {
    const { board } = this.context;
    const { resources, regulators, domains, providers, devices } = this.parts;
    const each = <T extends Node>(parts: readonly T[], run: (part: T) => Failed) => {
      for (const part of parts) {
        board.cause = part.path;
        this.perform({ run: () => run(part) });
      }
    };
    each(
      resources.filter((part) => part.kind === 'gpio' && part.startsOn),
      (line) => {
        board.log(line, 'active since boot');
        return void board.setStatus(line, 'on');
      },
    );
    each(resources.filter(instanceOf(Pwm)), (pwm) => pwm.boot());
    each(regulators, (regulator) => regulator.probe());
    each(domains, (domain) => domain.probe());
    each(
      providers.filter(({ spec }) => !spec.late),
      (provider) => provider.register(),
    );
    each(
      devices.filter(({ builtIn }) => builtIn),
      (device) => device.bind(),
    );
  }

  private perform(action: Action): ActionResult['result'] {
    const { board } = this.context;
    const result = action.run() ?? 0;
    if (typeof result === 'number') return result;
    const { part } = action;
    if (part && result.errno === 'EPROBE_DEFER' && !result.path) {
      this.deferred.set(part, { action, failure: { ...result, path: board.cause } });
      board.log(part, 'deferred: it will be tried again when a provider registers', 'warning');
      if (part.status === 'off') board.setStatus(part, 'deferred');
    } else {
      if (part) board.log(part, `${action.label} failed: ${result.errno}`, 'error', 'scenario');
      board.report('error', result);
    }
    return result.errno;
  }

  private undefer(part: Node): void {
    this.deferred.delete(part);
    if (part.status === 'deferred') this.context.board.setStatus(part, 'off');
  }

  private register(provider: Provider): Failed {
    const failure = provider.register();
    for (const [part, { action }] of failure ? [] : [...this.deferred]) {
      this.context.board.log(part, `trying again: ${action.label}`);
      this.undefer(part);
      this.perform(action);
    }
    return failure;
  }

  private read(spec: ActionSpec, path: Path): Action {
    const { context, parts } = this;
    const { names } = context;
    const findDevice = (name: string) => names.find('device', name, [...path, 'device'], instanceOf(Device));
    switch (spec.action) {
      case 'run': {
        const device = spec.device === undefined ? undefined : findDevice(spec.device);
        const own = spec.device === undefined ? parts.sequences : device?.sequences;
        const sequence =
          device?.sequence(spec.sequence) ?? own?.find('sequence', spec.sequence, [...path, 'sequence']);
        const part = device ?? parts.root;
        return {
          part,
          label: `${device ? `${device.name} ` : ''}${spec.sequence}`,
          run: () => sequence!.run(part),
        };
      }
      case 'power-on':
      case 'power-off':
      case 'suspend':
      case 'resume': {
        const part = names.find('device or bus', spec.part, [...path, 'part'], instanceOf(Device, Bus))!;
        const method = METHODS[spec.action];
        const run = () => (part instanceof Device ? part.request(method) : part[method]());
        return { part, label: `${spec.part} ${spec.action}`, run };
      }
      case 'set':
      case 'bind':
      case 'unbind': {
        const part = findDevice(spec.device);
        const what = spec.action === 'set' ? `${spec.control} ${spec.value}` : spec.action;
        return {
          part,
          label: `${spec.device} ${what}`,
          run: (part && readDriverAction(context, part, spec, path))!,
        };
      }
      case 'set-voltage': {
        const part = names.find('regulator', spec.regulator, [...path, 'regulator'], instanceOf(Regulator))!;
        const [least, greatest] = (['least', 'greatest'] as const).map((key) =>
          context.reader.read(readVoltage, spec[key], path, key),
        );
        return {
          part,
          label: `${spec.regulator} set voltage`,
          run: () => part.setVoltage(least!, greatest!),
        };
      }
      case 'register': {
        const part = names.find('provider', spec.provider, [...path, 'provider'], instanceOf(Provider))!;
        return { part, label: `${spec.provider} registers`, run: () => this.register(part) };
      }
      case 'unused-domains-off':
        return {
          label: 'unused domains off',
          run: () => void parts.domains.toReversed().forEach((domain) => domain.tryPowerOff()),
        };
      case 'unused-regulators-off':
        return {
          label: 'unused regulators off',
          run: () => void parts.regulators.forEach((regulator) => regulator.switchOffIfUnused()),
        };
      case 'fail':
      case 'heal':
        return { run: readFault(context, spec, path) };
      default: {
        if ('device' in spec) {
          const part = findDevice(spec.device)!;
          const run = () => {
            const result = deviceCall(part, spec);
            part.followRuntime();
            return result;
          };
          return { part, label: `${spec.device} ${spec.action}`, run };
        }
        const step = readStep(context, spec, path, parts.root.needs);
        return { run: () => step(parts.root, 'scenario') };
      }
    }
  }
}

/** The kernel calls that a driver makes for its device. */
function deviceCall(
  device: Device,
  spec: ActionSpec & { action: `${'target' | 'runtime'}-${string}` | 'set-suspended' },
): Failed | 0 | 1 {
  switch (spec.action) {
    case 'target-get': {
      const got = device.getTarget(spec.target);
      return got instanceof Descriptor ? 0 : got;
    }
    case 'target-on':
      return device.targetOn(spec.target);
    case 'target-off':
      return device.targetOff();
    case 'target-put':
      return device.putTarget();
    case 'runtime-get':
      return device.runtime.get();
    case 'runtime-get-sync':
      return device.runtime.getSync();
    case 'runtime-put':
      return device.runtime.put();
    case 'set-suspended':
      return device.runtime.setSuspended();
  }
}
