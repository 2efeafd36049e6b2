// One resource for each GPIO line, PWM channel and clock, however many nodes name it.
import type { ResourceSpec, StepSpec } from '../../../core/power/schema';
import { formatHertz } from '../../../core/units/format';
import {
  compatiblesOf,
  nameOf,
  numberOf,
  specifiersOf,
  stringsOf,
  type Gpio,
  type Pwm,
  type Specifier,
} from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';
import { placePwm } from './chips';
import { assumed, cellText, frequencyText, fromDriver, fromTree, type Origin } from './origins';
import { checkProvider } from './provider';

type Resource<Type> = ResourceSpec & { type: Type };

export interface Line {
  readonly name: string;
  /** These make it active and inactive for this consumer, even if an earlier one gave it the other polarity. */
  readonly on: StepSpec;
  readonly off: StepSpec;
}

export interface LineOptions {
  /** For a new resource, in place of one made of the node's and the property's. */
  readonly name?: string;
  /** For a driver that does not go by the flag cell. */
  readonly polarity?: { readonly activeLow: boolean; readonly origin: Origin };
  /** The driver asserts it as it claims it. */
  readonly startsActive?: boolean;
}

export interface PwmChannel {
  readonly name: string;
  readonly periodNs: number;
  /** The driver may set its duty, frequency and load, and add their origins. */
  readonly resource: Resource<'pwm'> & { origins: Origin[] };
}

const [ACTIVE_LOW, INVERTED, PUSH_PULL] = [1, 1, 2];
const ASSUMED_PERIOD_NS = 1_000_000;
/** The ChromeOS EC has no period to set: its driver reports the range of its duty as one. */
const EC_PERIOD_NS = 65_535;
const TWO_OUTPUTS = ['atmel,sama5d2-pwm', 'atmel,sama5d3-pwm'];

export const lineText = ({ provider, bank, line }: Pick<Gpio, 'provider' | 'bank' | 'line'>) =>
  `${nameOf(provider)} ${bank === undefined ? '' : `bank ${cellText(bank)} `}line ${cellText(line)}`;
export const lineKey = (gpio: Pick<Gpio, 'provider' | 'bank' | 'line'>) =>
  `${gpio.provider.path} ${lineText(gpio)}`;
export const channelText = ({ provider, channel }: Pwm) => `${nameOf(provider)} channel ${cellText(channel)}`;
export const channelKey = (pwm: Pwm) => `${pwm.provider.path} ${channelText(pwm)}`;

/** Without a unit address, which only lengthens the names made from it. */
const stemOf = (node: TreeNode) => nameOf(node).replace(/@.*/, '');

export class Signals {
  private readonly gpios = new Map<string, Resource<'gpio'>>();
  private readonly pwms = new Map<string, PwmChannel['resource']>();
  private readonly clockNames = new Map<string, string>();
  private readonly lineNames = new Map<TreeNode, string[]>();

  constructor(private readonly builder: Builder) {}

  gpio(node: TreeNode, property: string, gpio: Gpio, options: LineOptions): Line {
    const { flags } = gpio;
    const { activeLow, origin } = options.polarity ?? {
      activeLow: typeof flags === 'number' && (flags & ACTIVE_LOW) !== 0,
      origin:
        typeof flags === 'number'
          ? fromTree('activeLow', node, property, 'bit 0 of the flags')
          : assumed('activeLow', `Active high, since the value of ${flags.unknown} is not known.`),
    };
    let resource = this.gpios.get(lineKey(gpio));
    if (!resource) {
      const role = property.replace(/^.*,|-?gpios?$/g, '').replaceAll('-', '_') || 'gpio';
      resource = {
        type: 'gpio',
        name: this.builder.name(this.lineName(gpio) || (options.name ?? `${stemOf(node)}_${role}`)),
        ...(activeLow && { activeLow }),
        ...(options.startsActive && { startsActive: true }),
        origins: [fromTree('name', node, property, lineText(gpio)), origin],
      };
      this.gpios.set(lineKey(gpio), resource);
      this.builder.resources.push(resource);
    }
    const { name } = resource;
    const step = (active: boolean): StepSpec => ({ action: active ? 'enable' : 'disable', resource: name });
    const agrees = activeLow === Boolean(resource.activeLow);
    return { name, on: step(agrees), off: step(!agrees) };
  }

  private lineName({ provider, bank, line }: Gpio): string | undefined {
    if (!this.lineNames.has(provider)) this.lineNames.set(provider, stringsOf(provider, 'gpio-line-names'));
    const name = bank === undefined && typeof line === 'number' && this.lineNames.get(provider)![line];
    return name && !/^(nc|\W*)$/i.test(name) && !this.builder.isNamed(name) ? name : undefined;
  }

  pwm(node: TreeNode, pwm: Pwm): PwmChannel {
    const { builder } = this;
    const [periodNs, period] = this.periodOf(node, pwm);
    const known = this.pwms.get(channelKey(pwm));
    if (known) return { name: known.name, periodNs, resource: known };
    const compatibles = compatiblesOf(pwm.provider);
    const flags = typeof pwm.flags === 'number' ? pwm.flags : 0;
    const { settings, origins } = placePwm(builder, node, pwm, (flags & INVERTED) !== 0);
    const hasTwo = compatibles.some((name) => TWO_OUTPUTS.includes(name));
    const resource: PwmChannel['resource'] = {
      type: 'pwm',
      name: builder.name(`${stemOf(node)}_pwm`),
      ...settings,
      polarity: flags & INVERTED ? 'inversed' : 'normal',
      ...(flags & PUSH_PULL ? { mode: 'push-pull' } : hasTwo && { mode: 'complementary' }),
      frequency: frequencyText(periodNs),
      duty: '50 %',
      origins: [
        fromTree('name', node, 'pwms', channelText(pwm)),
        period,
        typeof pwm.flags === 'number'
          ? fromTree('polarity', node, 'pwms', pwm.cells.length > 2 ? 'bit 0 of the flags' : 'no flags')
          : assumed('polarity', `Normal, since the value of ${pwm.flags.unknown} is not known.`),
        ...(flags & PUSH_PULL || hasTwo ? [fromTree('mode', node, 'pwms', 'bit 1 of the flags')] : []),
        ...origins,
      ],
    };
    if (flags & PUSH_PULL) {
      builder.report('note', node, 'pwms', {
        message: `Bit 1 of the flags puts ${channelText(pwm)} in push-pull mode`,
        why: 'That needs a chip with two outputs a channel. Mainline Linux ignores the bit.',
        remedy: 'If the chip has one output, clear the bit.',
      });
    }
    this.pwms.set(channelKey(pwm), resource);
    builder.resources.push(resource);
    return { name: resource.name, periodNs, resource };
  }

  private periodOf(node: TreeNode, { periodNs, provider }: Pwm): [number, Origin] {
    if (typeof periodNs === 'number' && periodNs > 0)
      return [periodNs, fromTree('frequency', node, 'pwms', `a period of ${periodNs} ns`)];
    if (periodNs === undefined && /cros.ec/.test([...compatiblesOf(provider), nameOf(provider)].join()))
      return [
        EC_PERIOD_NS,
        fromDriver('frequency', `pwm-cros-ec reports ${EC_PERIOD_NS} ns for every channel.`),
      ];
    const why = periodNs ? `the value of ${cellText(periodNs)} is not known` : 'the tree gives no period';
    return [ASSUMED_PERIOD_NS, assumed('frequency', `A period of 1 ms, since ${why}.`)];
  }

  clocks(node: TreeNode, id?: string): string[] {
    const ids = stringsOf(node, 'clock-names');
    return specifiersOf(this.builder.tree, node, 'clocks', '#clock-cells')
      .filter(({ index }) => id === undefined || ids[index] === id)
      .map((clock) => this.clock(node, clock));
  }

  private clock(node: TreeNode, { provider, cells }: Specifier): string {
    checkProvider(this.builder, { node, property: 'clocks' }, provider);
    const key = [provider.path, ...cells.map(cellText)].join(' ');
    const known = this.clockNames.get(key);
    if (known) return known;
    const [index = 0] = cells;
    const output =
      typeof index === 'number' ? stringsOf(provider, 'clock-output-names')[index] : index.unknown;
    const name = this.builder.name(output ?? [stemOf(provider), ...cells.map(cellText)].join('_'));
    // On a bus controller with cells, clock-frequency is the rate of the bus.
    const given = cells.length === 0 ? numberOf(provider, 'clock-frequency') : undefined;
    const hertz = given && given <= 1e9 ? given : undefined;
    const isSleep = /32k|rtc|sleep|lpo|ext_clock/i.test([name, ...stringsOf(node, 'clock-names')].join());
    this.builder.resources.push({
      type: 'clock',
      name,
      frequency: formatHertz(hertz ?? (isSleep ? 32_768 : 24e6), 10),
      origins: [
        fromTree('name', node, 'clocks'),
        hertz
          ? fromTree('frequency', provider, 'clock-frequency')
          : assumed('frequency', `The usual rate of ${isSleep ? 'a sleep clock' : 'a crystal'}.`),
      ],
    });
    this.clockNames.set(key, name);
    return name;
  }
}
