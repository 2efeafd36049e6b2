// Generic PM domains, and the runtime PM of the devices in them.
import { quote, type Path } from '../problem';
import { steady } from '../trace/pattern';
import type { Time } from '../trace/time';
import type { Board, Failed, Failure, Node } from './board';
import type { Context } from './context';
import { instanceOf } from './names';
import { Switched } from './resources/resource';
import type { DomainSpec } from './schema';
import { readCallback } from './steps';

/** Its count is that of its holders: child domains that are on or coming up, and active devices. */
export class Domain extends Switched {
  parents: Domain[] = [];
  private readonly onPowerOn;
  private readonly onPowerOff;

  constructor(
    context: Context,
    private readonly spec: DomainSpec,
    path: Path,
  ) {
    super(context.board, 'domain', spec.name, path);
    this.onPowerOn = readCallback(context, this, 'powerOn', spec.powerOn);
    this.onPowerOff = readCallback(context, this, 'powerOff', spec.powerOff);
    this.startsOn = spec.startsOn ?? false;
    this.keptBy = spec.alwaysOn ? 'always-on' : undefined;
  }

  link({ names, reader }: Context): void {
    this.parents = [
      ...new Set(names.findAll('domain', this.spec.parents, [...this.path, 'parents'], instanceOf(Domain))),
    ];
    for (const parent of this.parents) this.needs.add(parent);
    const refuse = (message: string, remedy: string) =>
      reader.report('error', [...this.path, 'startsOn'], { errno: 'EINVAL', message, remedy });
    const dark = this.parents.find((parent) => !parent.startsOn);
    if (this.spec.alwaysOn && !this.startsOn)
      refuse('An always-on domain starts off, which Linux refuses', 'Make it start on.');
    if (this.startsOn && dark)
      refuse(`It starts on under ${quote(dark.name)}, which starts off`, 'Make the parent start on too.');
  }

  /** One that starts on holds its parents and its resources from the start. */
  probe(): Failed {
    if (!this.startsOn) return undefined;
    this.board.log(this, 'on since boot');
    this.board.setStatus(this, 'on');
    for (const parent of this.parents) parent.addHolder(this, 1);
    return this.onPowerOn?.();
  }

  addHolder(holder: Node, change: number): void {
    this.board.log(this, `${change > 0 ? 'held' : 'released'} by ${holder.name}`);
    this.board.hold(this, holder, change);
    this.board.setCount(this, this.count + change);
  }

  /** Powers it on, parents first, and holds it. */
  take(holder: Node): Failed {
    if (this.isOn) return void this.addHolder(holder, 1);
    const failure = this.board.start(this, holder, () => this.powerOn());
    if (!failure) this.board.setCount(this, 1);
    return failure;
  }

  release(holder: Node): void {
    this.addHolder(holder, -1);
    this.tryPowerOff();
  }

  tryPowerOff(): void {
    if (!this.isOn || this.keptBy || this.count > 0) return;
    const failure = this.board.call(this, 'power_off', this.onPowerOff);
    if (failure)
      return this.board.dropped(
        failure,
        'The domain stays on and holds its parents, and Linux tells nobody.',
      );
    this.board.log(this, 'off');
    this.switchTo(false);
    // In listed order, unlike a rollback.
    for (const parent of this.parents) parent.release(this);
  }

  private powerOn(): Failed {
    const taken: Domain[] = [];
    let failure: Failed;
    for (const parent of this.parents) {
      failure = parent.take(this);
      if (failure) break;
      taken.push(parent);
    }
    failure ??= this.board.call(this, 'power_on', this.onPowerOn);
    if (failure) {
      for (const parent of taken.reverse()) parent.release(this);
      return failure;
    }
    this.board.log(this, 'on');
    return void this.switchTo(true);
  }

  signal(end: Time) {
    return this.record(end, { role: 'state', detail: 'domain' }, steady(0), steady(1));
  }
}

/** A device's runtime PM. Its usage count is the device's count. */
export class Runtime {
  isActive = false;
  /** A failed callback, which blocks every later call. */
  private error: Failed;

  constructor(
    private readonly board: Board,
    private readonly device: Node,
    readonly domains: readonly Domain[],
  ) {}

  /** `pm_runtime_get_sync`: it keeps its count even when it fails. */
  getSync(): Failure | 0 | 1 {
    this.use(1);
    if (this.error) return this.stuck(this.error);
    if (this.isActive) return 1;
    const taken: Domain[] = [];
    for (const domain of this.domains) {
      this.error = domain.take(this.device);
      if (this.error) break;
      taken.push(domain);
    }
    this.error ??= this.board.call(this.device, 'runtime_resume');
    if (this.error) for (const domain of taken.reverse()) domain.release(this.device);
    this.isActive = !this.error;
    return this.error ?? 0;
  }

  /** `pm_runtime_resume_and_get` */
  get(): Failed {
    const result = this.getSync();
    if (typeof result === 'number') return undefined;
    this.use(-1);
    return result;
  }

  /** `pm_runtime_put_sync` */
  put(): Failed {
    const { board, device } = this;
    if (device.count === 0)
      return this.refuse('EINVAL', 'is put more often than it was got', 'Get it first, or remove this put.');
    this.use(-1);
    if (device.count > 0) return undefined;
    if (this.error) return this.stuck(this.error);
    if (!this.isActive)
      return this.refuse(
        'EAGAIN',
        'is suspended already',
        'Its count came from a get that failed; nothing needs doing.',
      );
    const failure = board.call(device, 'runtime_suspend');
    // These two mean "not now", and are not held against the device.
    if (failure && failure.errno !== 'EBUSY' && failure.errno !== 'EAGAIN') this.error = failure;
    if (failure) return failure;
    this.isActive = false;
    for (const domain of this.domains.toReversed()) domain.release(device);
    return undefined;
  }

  setSuspended(): Failed {
    if (!this.error) return this.refuse('EAGAIN', 'has no error to clear', 'Remove this action.');
    // It only changes the books: no domain is asked to power off.
    if (this.isActive) for (const domain of this.domains) domain.addHolder(this.device, -1);
    this.error = undefined;
    this.isActive = false;
    return undefined;
  }

  private use(change: number): void {
    this.board.log(this.device, `usage count ${this.device.count + change}`);
    this.board.setCount(this.device, this.device.count + change);
  }

  private refuse(errno: string, what: string, remedy: string): Failure {
    return { errno, message: `${quote(this.device.name)} ${what}`, remedy };
  }

  private stuck({ errno }: Failure): Failure {
    const why = 'Linux remembers a failed runtime callback, even once its cause is gone.';
    return {
      ...this.refuse('EINVAL', `still has the runtime error ${errno}`, 'Clear it with set-suspended.'),
      why,
    };
  }
}
