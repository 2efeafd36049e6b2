// Regulators of every kind: fixed, GPIO, PWM, those of a PMIC, and stand-ins for those that are not in the input.
import type { ResourceSpec } from '../../../core/power/schema';
import { quote } from '../../../core/problem';
import { US } from '../../../core/trace/time';
import { compatiblesOf, gpiosOf, has, isEnabled, nameOf, numberOf, stringOf, targetOf } from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';
import { isWcnOutput } from './drivers/wcn-pmu';
import { cutLinks, cycleText, TOO_DEEP } from './links';
import { assumed, fromDriver, fromTree, timeText, type Origin } from './origins';
import { inputOf, pmicOf } from './pmic';
import { suppliesOf } from './properties';
import { levelOf, rangeOf, voltageText } from './voltage';

type Regulator = ResourceSpec & { type: 'regulator'; origins: Origin[] };

interface Feed {
  readonly supply: TreeNode;
  /** Where the link is written. */
  readonly node: TreeNode;
  readonly property: string;
  readonly origin: Origin;
}

const DEFAULT_MICROVOLTS = 3_300_000;

const UNMODELLED = new Map([
  ['regulator-ramp-delay', 'the slope of a change of voltage'],
  ['regulator-settling-time-us', 'settling after a change of voltage'],
  ['regulator-settling-time-up-us', 'settling after a change of voltage'],
  ['regulator-coupled-with', 'the coupling of voltages'],
  ['states', 'switching between voltages'],
]);

const isKind = (node: TreeNode, ...kinds: string[]) =>
  compatiblesOf(node).some((name) => kinds.includes(name));
export const isFixed = (node: TreeNode) => isKind(node, 'regulator-fixed');
export const isGpioRegulator = (node: TreeNode) => isKind(node, 'regulator-gpio');

/** Zephyr's binding, unlike that of Linux, has `enable-gpios` and obeys its flag. */
export const isZephyrFixed = (node: TreeNode) =>
  isFixed(node) && has(node, 'enable-gpios') && !has(node, 'gpio') && !has(node, 'gpios');

function isRegulator(node: TreeNode): boolean {
  if (isWcnOutput(node) || node.name.startsWith('regulator-state-')) return false;
  if (isKind(node, 'regulator-fixed', 'regulator-gpio', 'pwm-regulator')) return true;
  // All that a board may say of a regulator from a missing file.
  const additions = [
    'enable-active-high',
    'startup-delay-us',
    'off-on-delay-us',
    'regulator-enable-ramp-delay',
  ];
  if (node.isPlaceholder && additions.some((name) => has(node, name))) return true;
  return ['name', 'min-microvolt', 'max-microvolt', 'always-on', 'boot-on'].some((name) =>
    has(node, `regulator-${name}`),
  );
}

export class Regulators {
  readonly byNode = new Map<TreeNode, Regulator>();
  private readonly feeds = new Map<TreeNode, Feed>();
  private readonly inputs = new Map<TreeNode, string[]>();

  constructor(private readonly builder: Builder) {}

  /** In the order of the tree, which is the order in which they probe. */
  addAll(): void {
    const { enabled, consumers } = this.builder;
    for (const node of enabled)
      if (isRegulator(node) || (consumers.has(node) && !isWcnOutput(node))) this.of(node);
    // This also visits the stand-ins that it adds.
    for (const [node] of this.byNode) {
      const feed = this.feedOf(node);
      if (!feed) continue;
      this.feeds.set(node, feed);
      this.of(feed.supply);
    }
    this.link();
  }

  of(node: TreeNode): Regulator {
    const known = this.byNode.get(node);
    if (known) return known;
    const { builder } = this;
    const level = levelOf(node);
    const regulator: Regulator = {
      type: 'regulator',
      name: builder.name(stringOf(node, 'regulator-name') || nameOf(node)),
      voltage: voltageText(level?.microvolts ?? DEFAULT_MICROVOLTS),
      origins: [
        node.isPlaceholder
          ? assumed('name', `${node.path} is defined in a file that was not given.`)
          : fromTree('name', node),
        level?.origin ?? assumed('voltage', 'The tree gives no voltage.'),
      ],
    };
    this.byNode.set(node, regulator);
    builder.resources.push(regulator);
    builder.taken.add(node);
    if (!isEnabled(node)) {
      regulator.origins.push(
        assumed('switchless', 'It is disabled, and stands in so that its consumers run.'),
      );
      return regulator;
    }
    const flag = (key: 'alwaysOn' | 'bootOn', property: string) => {
      if (!has(node, property)) return;
      regulator[key] = true;
      regulator.origins.push(fromTree(key, node, property));
    };
    const delay = (key: 'startupDelay' | 'minOffTime', ...properties: string[]) => {
      const property = properties.find((name) => numberOf(node, name));
      if (!property) return;
      regulator[key] = timeText(numberOf(node, property)!, US);
      regulator.origins.push(fromTree(key, node, property));
    };
    flag('alwaysOn', 'regulator-always-on');
    flag('bootOn', 'regulator-boot-on');
    this.addSwitch(node, regulator);
    if (!regulator.switchless) {
      delay('startupDelay', 'regulator-enable-ramp-delay', 'startup-delay-us');
      delay('minOffTime', 'off-on-delay-us');
    } else if (numberOf(node, 'startup-delay-us')) {
      builder.notModelled(node, 'startup-delay-us: Linux never waits for a regulator without a GPIO');
    }
    this.listUnmodelled(node);
    return regulator;
  }

  private addSwitch(node: TreeNode, regulator: Regulator): void {
    const { builder } = this;
    // What a board adds to a regulator of a missing file is all that says that it is a fixed one.
    const asFixed = (isFixed(node) && !isZephyrFixed(node)) || (node.isPlaceholder && has(node, 'gpio'));
    const property = (asFixed ? ['gpios', 'gpio'] : ['enable-gpios', 'enable-gpio']).find((name) =>
      has(node, name),
    );
    const [gpio] = property ? gpiosOf(builder.tree, node, property) : [];
    if (!property || !gpio) {
      if (!isFixed(node) && !isGpioRegulator(node)) return;
      regulator.switchless = true;
      regulator.origins.push(fromTree('switchless', node, undefined, 'it has no enable line'));
      return;
    }
    const isHigh = has(node, 'enable-active-high');
    const origin = isHigh
      ? fromTree('activeLow', node, 'enable-active-high')
      : fromDriver('activeLow', 'Without enable-active-high the line is active low, whatever its flags say.');
    const ignoresFlag = (asFixed || isGpioRegulator(node)) && (isHigh || !node.isPlaceholder);
    regulator.enableLine = builder.gpio(node, property, gpio, {
      name: `${regulator.name}_en`,
      polarity: ignoresFlag ? { activeLow: !isHigh, origin } : undefined,
    }).name;
    const dialect = isZephyrFixed(node) ? 'as Zephyr reads it; Linux wants "gpio"' : '';
    regulator.origins.push(fromTree('enableLine', node, property, dialect));
  }

  private listUnmodelled(node: TreeNode): void {
    const { builder } = this;
    for (const [property, what] of UNMODELLED)
      if (has(node, property)) builder.notModelled(node, `${property}: ${what}`);
    if ([...node.children.keys()].some((name) => name.startsWith('regulator-state-')))
      builder.notModelled(node, 'its state while the system sleeps');
    const [least, greatest] = rangeOf(node);
    if (isFixed(node) && least && greatest && least !== greatest) {
      builder.report('warning', node, 'regulator-max-microvolt', {
        message: `The fixed regulator ${quote(nameOf(node))} has a range of voltages`,
        why: 'Linux refuses it, and its consumers wait for ever. Here it runs all the same.',
        remedy: 'Make regulator-min-microvolt and regulator-max-microvolt equal.',
      });
    }
  }

  private feedOf(node: TreeNode): Feed | undefined {
    const { builder } = this;
    if (!isEnabled(node)) return undefined;
    const feed = (holder: TreeNode, property: string, origin: Origin) => {
      const supply = targetOf(builder.tree, holder, property);
      return supply && { supply, node: holder, property, origin };
    };
    const own = suppliesOf(node);
    const property =
      isFixed(node) || own.includes('vin-supply') ? own.find((name) => name === 'vin-supply') : own[0];
    for (const other of own)
      if (other !== property) builder.notModelled(node, `${other}: a regulator has one supply`);
    if (property) return feed(node, property, fromTree('supply', node, property));
    const pmic = has(node, 'compatible') ? undefined : pmicOf(node);
    if (!pmic) return undefined;
    if (!this.inputs.has(pmic)) this.inputs.set(pmic, suppliesOf(pmic));
    const inputs = this.inputs.get(pmic)!;
    if (inputs.length === 0) return undefined;
    builder.taken.add(pmic);
    const input = inputOf(pmic, inputs, node);
    if (!input) builder.notModelled(node, 'which input of its PMIC feeds it');
    return input && feed(pmic, input.property, input.origin);
  }

  private link(): void {
    const { builder, byNode, feeds } = this;
    const suppliesFor = (node: TreeNode) => (feeds.has(node) ? [feeds.get(node)!.supply] : []);
    cutLinks(byNode.keys(), suppliesFor, (from, _, cycle) => {
      // A cycle through a link that is only assumed says that the assumption is wrong.
      const doubtful = cycle?.find((node) => feeds.get(node)?.origin.from === 'assumption');
      const { node, property } = feeds.get(from)!;
      feeds.delete(doubtful ?? from);
      if (doubtful) return builder.notModelled(doubtful, 'which input of its PMIC feeds it');
      if (!cycle) return builder.report('warning', node, property, TOO_DEEP);
      const names = cycle.map((each) => quote(this.of(each).name));
      builder.report('warning', node, property, {
        message: `There is a supply cycle: ${cycleText(names, 'is fed by')}`,
        why: 'None of them can come up first. It is simulated without this link.',
        remedy: `Point ${property} at the rail that really feeds it.`,
      });
    });
    for (const [node, { supply, origin }] of feeds) {
      const [regulator, source] = [this.of(node), this.of(supply)];
      regulator.supply = source.name;
      regulator.origins.push(origin);
      if (!levelOf(node) && isFixed(node) && levelOf(supply)) {
        regulator.voltage = source.voltage;
        regulator.origins[1] = assumed('voltage', 'That of its supply, since the tree gives none.');
      }
      const isUnknown = supply.isPlaceholder || !isEnabled(supply);
      if (regulator.switchless && regulator.alwaysOn && isUnknown && !source.alwaysOn) {
        source.alwaysOn = true;
        source.origins.push(assumed('alwaysOn', `It feeds ${regulator.name}, which is always on.`));
      }
    }
  }
}
