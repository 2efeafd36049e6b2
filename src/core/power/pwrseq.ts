// The power sequencing core. A consumer asks a provider for a target, a target names a unit,
// and units are counted and depend on other units.
import { quote, type Path } from '../problem';
import { Node, type Board, type Failed, type Failure } from './board';
import type { Context } from './context';
import { MAX_DEPTH, Names } from './names';
import type { ProviderSpec } from './schema';
import { readCallback } from './steps';

const ROLLBACK =
  'It happened while undoing another failure, where Linux drops errors, so the counts no longer match the hardware.';

export class Unit extends Node {
  dependencies: Unit[] = [];
  private readonly onEnable;
  private readonly onDisable;
  private readonly board: Board;

  constructor(context: Context, spec: ProviderSpec['units'][number], path: Path) {
    super('unit', spec.name, path);
    this.board = context.board;
    this.onEnable = readCallback(context, this, 'enable', spec.enable);
    this.onDisable = readCallback(context, this, 'disable', spec.disable);
  }

  enable(holder: Node): Failed {
    if (this.count > 0) return this.step(1, holder);
    const bringUp = () => {
      const unmet = this.switchDependencies(true);
      const failure = unmet ? undefined : this.callEnable();
      if (failure) this.board.dropped(this.switchDependencies(false), ROLLBACK);
      return unmet ?? failure;
    };
    return this.board.start(this, holder, bringUp) ?? this.step(1);
  }

  disable(holder: Node): Failed {
    if (this.count === 0) {
      this.board.log(this, 'unmatched disable', 'error');
      const why = 'An earlier rollback failed, and left it counted off under a unit that is counted on.';
      return {
        errno: 'EBUSY',
        message: `The unit ${quote(this.name)} is disabled at count 0`,
        why,
        remedy: 'Linux cannot recover: prevent the earlier failure.',
      };
    }
    if (this.count === 1) {
      const refusal = this.onDisable && this.board.call(this, 'disable', this.onDisable);
      if (refusal) return refusal;
      const failure = this.switchDependencies(false);
      if (failure) {
        this.board.dropped(this.callEnable(), ROLLBACK);
        return failure;
      }
    }
    return this.step(-1, holder);
  }

  private callEnable(): Failed {
    return this.onEnable && this.board.call(this, 'enable', this.onEnable);
  }

  /** On in order or off in reverse; a failure undoes those before it, last first. */
  private switchDependencies(on: boolean): Failed {
    const units = on ? this.dependencies : this.dependencies.toReversed();
    for (const [index, unit] of units.entries()) {
      const failure = on ? unit.enable(this) : unit.disable(this);
      if (!failure) continue;
      for (const done of units.slice(0, index).reverse())
        this.board.dropped(on ? done.disable(this) : done.enable(this), ROLLBACK);
      return failure;
    }
    return undefined;
  }

  private step(change: number, holder?: Node): undefined {
    const { board } = this;
    board.log(this, `count ${this.count + change}`);
    board.setCount(this, this.count + change);
    board.setStatus(this, this.count > 0 ? 'on' : 'off');
    if (holder) board.hold(this, holder, change);
  }
}

/** It is no node of the power tree: its steps act for its unit, and only its callback can fail. */
export class Target extends Node {
  readonly postEnable;

  constructor(
    context: Context,
    spec: ProviderSpec['targets'][number],
    path: Path,
    readonly unit: Unit,
  ) {
    super('target', spec.name, path);
    const steps = readCallback(context, this, 'postEnable', spec.postEnable);
    for (const need of this.needs) unit?.needs.add(need);
    this.postEnable = steps && (() => context.board.call(this, 'post_enable', () => steps(unit)));
  }
}

/** The kernel walks down from a unit and refuses to meet any twice, though only a cycle does harm. */
function checkWalk(root: Unit): Failed {
  const [seen, open] = [new Set<Unit>(), [] as Unit[]];
  function visit(unit: Unit): Failed {
    seen.add(unit);
    open.push(unit);
    for (const [index, next] of unit.dependencies.entries()) {
      const place = { errno: 'EINVAL', path: [...unit.path, 'dependencies', index] };
      if (open.length >= MAX_DEPTH)
        return { ...place, message: `The chain is more than ${MAX_DEPTH} deep`, remedy: 'Shorten it.' };
      if (open.includes(next)) {
        const cycle = [...open.slice(open.indexOf(next)), next].map(({ name }) => quote(name));
        return {
          ...place,
          message: `There is a cycle: ${cycle.join(' needs ')}`,
          remedy: 'Remove one of these dependencies.',
        };
      }
      if (seen.has(next)) {
        const why =
          'Linux takes that for a cycle and refuses the provider, though a diamond or a repeat is harmless.';
        return {
          ...place,
          message: `${quote(root.name)} reaches ${quote(next.name)} twice`,
          why,
          remedy: 'Keep only one of the ways to it.',
        };
      }
      const failure = visit(next);
      if (failure) return failure;
    }
    open.pop();
    return undefined;
  }
  return visit(root);
}

export class Provider extends Node {
  readonly units: Unit[];
  readonly unitNames: Names<Unit>;
  readonly targets = new Map<string, Target>();
  private readonly roots: Unit[] = [];
  private readonly board: Board;

  constructor(
    context: Context,
    readonly spec: ProviderSpec,
    path: Path,
  ) {
    super('provider', spec.name, path);
    this.board = context.board;
    const names = (this.unitNames = new Names<Unit>(context.reader));
    this.units = spec.units.map((unit, index) => {
      const own = [...path, 'units', index];
      return names.declare(unit.name, [...own, 'name'], new Unit(context, unit, own));
    });
    this.units.forEach((unit, index) => {
      unit.dependencies = names.findAll('unit', spec.units[index]!.dependencies, [
        ...unit.path,
        'dependencies',
      ]);
      for (const dependency of unit.dependencies) unit.needs.add(dependency);
    });
    spec.targets.forEach((target, index) => {
      const own = [...path, 'targets', index];
      const unit = names.find('unit', target.unit, [...own, 'unit'])!;
      if (this.targets.has(target.name)) {
        const fault = {
          message: `The name ${quote(target.name)} is used twice`,
          why: 'Linux takes the last, without a word.',
        };
        context.reader.report('warning', [...own, 'name'], {
          ...fault,
          remedy: 'Give it a name of its own.',
        });
      }
      this.targets.set(target.name, new Target(context, target, own, unit));
      this.roots.push(unit);
    });
  }

  register(): Failed {
    const { board, roots } = this;
    let failure: Failed;
    if (roots.length === 0) {
      failure = {
        errno: 'EINVAL',
        message: `${quote(this.name)} has no targets`,
        remedy: 'Add one.',
        path: [...this.path, 'targets'],
      };
    }
    for (const root of new Set(roots)) failure ??= checkWalk(root);
    board.log(this, failure ? `refused: ${failure.errno}` : 'registered', failure ? 'error' : 'info');
    board.setStatus(this, failure ? 'failed' : 'on');
    if (!failure) this.warnOfUnreached();
    return failure;
  }

  private warnOfUnreached(): void {
    const reached = new Set(this.roots);
    for (const unit of reached) for (const next of unit.dependencies) reached.add(next);
    for (const { name, path } of this.units.filter((unit) => !reached.has(unit))) {
      const why = 'Linux ignores it, and any cycle that it is part of.';
      this.board.report('warning', {
        message: `No target reaches the unit ${quote(name)}`,
        why,
        remedy: 'Depend on it, or remove it.',
        path,
      });
    }
  }
}

/** A consumer's handle on a target. It is on or off, not counted. */
export class Descriptor {
  private isOn = false;

  private constructor(
    private readonly board: Board,
    private readonly consumer: Node,
    readonly target: Target,
  ) {}

  static get(
    board: Board,
    consumer: Node,
    provider: Provider | undefined,
    name: string,
  ): Descriptor | Failure {
    if (provider?.status !== 'on') {
      const why = provider
        ? `Its provider ${quote(provider.name)} has not been registered.`
        : 'It has no supply that leads to a provider.';
      const remedy = provider
        ? 'Register the provider, or mend what Linux refuses in it.'
        : "Add one of a provider's outputs to its supplies.";
      return { errno: 'EPROBE_DEFER', message: `${quote(consumer.name)} is deferred`, why, remedy };
    }
    const target = provider.targets.get(name);
    if (target) return new Descriptor(board, consumer, target);
    const remedy = `Ask for one of ${[...provider.targets.keys()].map(quote).join(', ')}.`;
    return { errno: 'ENOENT', message: `${quote(provider.name)} has no target ${quote(name)}`, remedy };
  }

  powerOn(): Failed {
    const { board, consumer, target } = this;
    if (this.isOn) return undefined;
    const refusal = target.unit.enable(consumer);
    if (refusal) return refusal;
    // It runs for every consumer, even when the unit was up already.
    const failure = target.postEnable?.();
    if (failure) board.dropped(target.unit.disable(consumer), ROLLBACK);
    else board.log(consumer, `target ${target.name} is ready`);
    this.isOn = !failure;
    return failure;
  }

  powerOff(): Failed {
    const failure = this.isOn ? this.target.unit.disable(this.consumer) : undefined;
    this.isOn = Boolean(failure);
    return failure;
  }

  put(): void {
    const { board, consumer, target } = this;
    const failure = this.powerOff();
    if (!failure) return;
    board.log(target.unit, `the count of ${consumer.name} has leaked`, 'warning');
    board.hold(target.unit, consumer, -1);
    board.dropped(
      failure,
      `pwrseq_put() returns nothing and frees the descriptor, so the count of ${quote(target.unit.name)} leaks for good.`,
    );
  }
}
