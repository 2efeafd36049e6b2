// Gathers the settings of a built-in driver from a node, each with its origin.
import type { BuiltInSpec } from '../../../../core/power/drivers/schema';
import { quote } from '../../../../core/problem';
import type { Time } from '../../../../core/trace/time';
import { has, nameOf, numberOf, numbersOf, pwmsOf } from '../../query';
import type { TreeNode } from '../../tree';
import type { Builder } from '../builder';
import { fromDriver, fromTree, timeText, type Origin } from '../origins';

export class Settings {
  readonly origins: Origin[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly node: TreeNode,
    private readonly driver: string,
  ) {
    builder.taken.add(node);
  }

  /** Notes that `value`, if there is one, is what the property says. */
  from<T>(key: string, property: string, value: T | undefined, holder = this.node): T | undefined {
    if (value !== undefined) this.origins.push(fromTree(key, holder, property));
    return value;
  }

  number(key: string, property: string, holder = this.node): string | undefined {
    return this.from(key, property, numberOf(holder, property)?.toString(), holder);
  }

  table(key: string, property: string): string | undefined {
    return this.from(key, property, numbersOf(this.node, property).join(' ') || undefined);
  }

  time(key: string, property: string, unit: Time): string | undefined {
    const count = numberOf(this.node, property);
    return this.from(key, property, count === undefined ? undefined : timeText(count, unit));
  }

  flag(key: string, property: string): true | undefined {
    return this.from(key, property, has(this.node, property) || undefined);
  }

  supply(key: string, property: string): string | undefined {
    return this.from(key, property, this.builder.supply(this.node, property));
  }

  /** The driver's own figure, for want of a property. */
  usual(key: string, note: string): undefined {
    this.origins.push(fromDriver(key, `${this.driver}: ${note}`));
  }

  /** The first of `pwms`, without which no driver binds. */
  pwm() {
    const [pwm] = pwmsOf(this.builder.tree, this.node);
    if (!pwm) return this.refuse(undefined, 'It has no pwms.', 'Add pwms = <&controller channel period>.');
    const channel = this.builder.pwm(this.node, pwm);
    channel.resource.origins.push(fromDriver('duty', `Not used: ${this.driver} sets the duty itself.`));
    return this.from('pwm', 'pwms', channel);
  }

  /** The node gives no device. */
  refuse(property: string | undefined, why: string, remedy: string): undefined {
    const message = `The ${this.driver} driver cannot take ${quote(nameOf(this.node))}`;
    this.builder.report('warning', this.node, property, { message, why, remedy });
  }

  /** Adds the device. Settings that are undefined are left out. */
  device(spec: BuiltInSpec, name?: string): void {
    const given = Object.entries(spec).filter(([, value]) => value !== undefined);
    const driver = { ...(Object.fromEntries(given) as BuiltInSpec), origins: this.origins };
    this.builder.device(this.node, { name, driver });
  }
}
