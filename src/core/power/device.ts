import { quote, type Path } from '../problem';
import { steady } from '../trace/pattern';
import type { Time } from '../trace/time';
import type { Failed, Node } from './board';
import type { Bus } from './bus';
import { DEVICE_CALLBACKS } from './callbacks';
import type { Context } from './context';
import type { BuiltIn } from './drivers/built-in';
import { readBuiltIn } from './drivers';
import { readGeneric } from './generic';
import { Domain, Runtime } from './genpd';
import { instanceOf, type Names } from './names';
import { Descriptor, type Provider } from './pwrseq';
import { Switched } from './resources/resource';
import type { DeviceSpec } from './schema';
import { readSequences, type Sequence } from './steps';

type Callback = (typeof DEVICE_CALLBACKS)[number];

/** The sequences that are registered for a `compatible`. */
export interface Driver {
  readonly sequences: Names<Sequence>;
  readonly needs: Node['needs'];
}

const BUILT_IN = {
  'power-up': 'powerUp',
  'power-down': 'powerDown',
  suspend: 'suspend',
  resume: 'resume',
} as const;

const UNDOING = 'It happened while undoing a failed power-on, so something stays on.';

/** Powering on takes its domains, then its pwrseq target, then runs its sequence. Powering off is the mirror. */
export class Device extends Switched {
  readonly runtime: Runtime;
  readonly provider: Provider | undefined;
  readonly sequences: Names<Sequence>;
  /** How far its sequences have run. Its status is also on while runtime PM alone holds it active. */
  power: 'on' | 'off' | 'suspended' = 'off';
  /** With one, the status is what the driver shows, whatever `power` is: a backlight can be lit by its probe. */
  readonly builtIn: BuiltIn | undefined;
  bus: Bus | undefined;
  /** While a step of another device powers it: how many such steps are running. */
  depth = 0;
  private isBound = false;
  /** Why its last probe failed, if it did. */
  private probeFailure: Failed;
  private readonly generic;
  private descriptor: Descriptor | undefined;

  constructor(
    context: Context,
    readonly spec: DeviceSpec,
    path: Path,
    private readonly driver: Driver | undefined,
    outputs: Names<Provider>,
  ) {
    super(context.board, 'device', spec.name, path);
    const domains = context.names.findAll('domain', spec.domains, [...path, 'domains'], instanceOf(Domain));
    this.runtime = new Runtime(context.board, this, domains);
    [this.provider] = (spec.supplies ?? []).flatMap((name, index) => {
      const at = [...path, 'supplies', index];
      if (outputs.get(name) || context.names.get(name)?.kind !== 'regulator')
        return outputs.find('provider output', name, at) ?? [];
      const why = "A device's supplies only match it to a pwrseq provider; naming one switches nothing.";
      context.reader.report('error', at, {
        message: `${quote(name)} is a regulator, not a provider's output`,
        why,
        remedy: 'Enable it in a power-up sequence of the device.',
      });
      return [];
    });
    this.sequences = readSequences(context, spec.sequences, path, this.needs);
    const generic = readGeneric(context, spec, this);
    this.builtIn = spec.driver && readBuiltIn(context, this, spec.driver);
    for (const name of this.builtIn ? DEVICE_CALLBACKS : []) {
      const unused = this.sequences.get(name);
      if (!unused) continue;
      context.reader.report('warning', unused.path, {
        message: `The built-in driver takes the place of ${name}`,
        remedy: 'Remove one of the two, or rename the sequence.',
      });
    }
    this.generic = this.builtIn || this.sequence('power-up') ? undefined : generic;
    if (!this.generic && (spec.resetLine ?? spec.clocks?.[0]) !== undefined) {
      const fault = {
        message: 'The generic sequence is not used',
        why: `The device has a ${this.builtIn ? 'built-in driver' : 'power-up sequence'}, which takes its place.`,
      };
      context.reader.report('note', [...path, spec.resetLine ? 'resetLine' : 'clocks'], {
        ...fault,
        remedy: 'Switch the clocks and the reset line in that sequence.',
      });
    }
    const unit = spec.target === undefined ? undefined : this.provider?.targets.get(spec.target)?.unit;
    for (const need of [...domains, ...(driver?.needs ?? []), this.provider, unit])
      if (need) this.needs.add(need);
  }

  sequence(name: string): Sequence | undefined {
    return this.sequences.get(name) ?? this.driver?.sequences.get(name);
  }

  /** `pwrseq_get`, unless it has that target already. */
  getTarget(name = this.spec.target): Descriptor | Failed {
    if (this.descriptor && (name === undefined || name === this.descriptor.target.name))
      return this.descriptor;
    if (name === undefined)
      return {
        errno: 'ENOENT',
        message: `${quote(this.name)} names no target`,
        remedy: 'Give the device or the action one.',
      };
    this.putTarget();
    const got = Descriptor.get(this.board, this, this.provider, name);
    if (got instanceof Descriptor) this.needs.add((this.descriptor = got).target.unit);
    return got;
  }

  targetOn(name?: string): Failed {
    const got = this.getTarget(name);
    return got instanceof Descriptor ? got.powerOn() : got;
  }

  targetOff(): Failed {
    return this.descriptor?.powerOff();
  }

  putTarget(): undefined {
    this.descriptor?.put();
    this.descriptor = undefined;
  }

  bind(): Failed {
    if (this.isBound) return this.needless('bound');
    const failure = this.board.call(this, 'probe', () => this.builtIn!.probe());
    this.isBound = !failure;
    this.probeFailure = failure;
    return failure;
  }

  unbind(): Failed {
    const failure = this.unbound() ?? (this.power === 'off' ? undefined : this.request('powerOff'));
    if (failure) return failure;
    this.isBound = false;
    return this.board.call(this, 'remove', () => this.builtIn!.remove());
  }

  unbound(): Failed {
    if (this.isBound) return undefined;
    if (this.probeFailure)
      return {
        errno: 'ENODEV',
        message: `${quote(this.name)} has no driver, because its probe failed with ${this.probeFailure.errno}`,
        why: `${this.probeFailure.message}.`,
        remedy: 'Mend what made the probe fail, or bind the device again later.',
      };
    return {
      errno: 'ENODEV',
      message: `The driver of ${quote(this.name)} is not bound`,
      remedy: 'Bind it first.',
    };
  }

  /** How its built-in driver says that it is lit, sounding or running. */
  show(on: boolean): undefined {
    if (on === this.isOn) return;
    this.board.log(this, on ? 'on' : 'off');
    this.switchTo(on);
  }

  /** From anyone but its bus, which has to be told. */
  request(method: 'powerOn' | 'powerOff' | 'suspend' | 'resume'): Failed {
    const failure = this[method]();
    this.bus?.notice(this);
    if (method === 'powerOff' && !failure)
      for (const holder of this.holders?.keys() ?? []) this.board.hold(this, holder, -1);
    return failure;
  }

  powerOn(): Failed {
    if (this.power === 'suspended') return this.resume();
    if (this.power === 'on') return this.builtIn ? this.run('power-up') : this.needless('on');
    // A driver gets its descriptor at probe, before it powers anything.
    const got = this.spec.target === undefined ? undefined : this.getTarget();
    if (got && !(got instanceof Descriptor)) return got;
    const dark = this.takeDomains();
    if (dark) return dark;
    const failure = got?.powerOn() ?? this.run('power-up');
    if (!failure) return this.become('on');
    this.board.dropped(got?.powerOff(), UNDOING);
    this.board.dropped(this.releaseDomains(), UNDOING);
    return failure;
  }

  powerOff(): Failed {
    if (this.power === 'off') return this.builtIn ? this.run('power-down') : this.needless('off');
    const wasOn = this.power === 'on';
    const failure = this.run('power-down');
    if (failure) return failure;
    this.become('off');
    const stuck = this.targetOff();
    return (wasOn ? this.releaseDomains() : undefined) ?? stuck;
  }

  suspend(): Failed {
    const wasOn = this.power === 'on';
    if (!wasOn && !(this.builtIn && this.isOn)) return this.needless(this.power);
    return this.run('suspend') ?? this.become('suspended') ?? (wasOn ? this.releaseDomains() : undefined);
  }

  resume(): Failed {
    if (this.power !== 'suspended') return this.needless(this.power);
    const dark = this.takeDomains();
    if (dark) return dark;
    // A built-in driver holds its outputs off for as long as the device is suspended.
    this.power = 'on';
    const failure = this.run('resume');
    if (!failure) return this.become('on');
    this.power = 'suspended';
    this.board.dropped(this.releaseDomains(), UNDOING);
    return failure;
  }

  followRuntime(): void {
    const { isActive } = this.runtime;
    if (this.builtIn || this.power !== 'off' || isActive === this.isOn) return;
    this.board.log(this, isActive ? 'runtime active' : 'runtime suspended');
    this.switchTo(isActive);
  }

  private takeDomains(): Failed {
    return this.runtime.domains.length > 0 ? this.runtime.get() : undefined;
  }

  private releaseDomains(): Failed {
    return this.runtime.domains.length > 0 ? this.runtime.put() : undefined;
  }

  private run(callback: Callback): Failed {
    const { builtIn } = this;
    if (builtIn)
      return this.unbound() ?? this.board.call(this, callback, () => builtIn[BUILT_IN[callback]]());
    const sequence = this.sequence(callback);
    if (!sequence) this.explainAbsence(callback);
    return this.board.call(this, callback, sequence ? () => sequence.run(this) : this.generic?.[callback]);
  }

  private explainAbsence(callback: Callback): void {
    const { board, spec, generic, name } = this;
    const isPower = callback === 'power-up' || callback === 'power-down';
    if (
      isPower &&
      (!generic || spec.sequences?.some((sequence) => /^(power|on$|off$)/i.test(sequence.name)))
    ) {
      const why = generic
        ? 'Its other sequences run only when the scenario names them.'
        : 'What its power-up switched on stays on.';
      board.report('warning', {
        message: `${quote(name)} has no sequence called ${callback}`,
        why,
        remedy: 'Add one, or give one that name.',
      });
    } else if (
      callback === 'power-up' &&
      spec.target === undefined &&
      (spec.compatible ?? spec.resetLine ?? spec.clocks) !== undefined
    ) {
      board.log(
        this,
        `${spec.compatible === undefined ? '' : `no driver for ${spec.compatible}: `}the generic sequence runs`,
      );
    }
  }

  private become(status: 'on' | 'off' | 'suspended'): undefined {
    this.power = status;
    if (!this.builtIn || status === 'suspended') this.board.log(this, status);
    this.switchTo(this.builtIn ? this.isOn : status === 'on');
    if (status === 'suspended') this.board.setStatus(this, status);
  }

  private needless(status: string): undefined {
    this.board.report('warning', {
      message: `${quote(this.name)} is ${status}, so this does nothing`,
      remedy: 'Remove or move the action.',
    });
  }

  signal(end: Time) {
    return this.record(end, { role: 'state', detail: 'device' }, steady(0), steady(1));
  }
}
