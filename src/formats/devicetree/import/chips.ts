// Which chip a PWM is on: the one that its provider's compatible names, the user's choice, or else an ideal one.
import { CHIPS } from '../../../core/chips';
import { bcm2835 } from '../../../core/chips/bcm2835';
import type { Chip } from '../../../core/chips/chip';
import { ideal } from '../../../core/chips/ideal';
import { pca9685 } from '../../../core/chips/pca9685';
import { stm32 } from '../../../core/chips/stm32';
import { quote } from '../../../core/problem';
import { defaultSettings, findChip, findSource } from '../../../core/pwm/channel';
import type { ChannelSettings } from '../../../core/pwm/schema';
import { ratio } from '../../../core/ratio';
import { formatHertz } from '../../../core/units/format';
import { compatiblesOf, has, nameOf, numberOf, numbersOf, specifiersOf, type Pwm } from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';
import { assumed, fromDriver, fromTree, type Origin } from './origins';

interface Placement {
  readonly settings: ChannelSettings & { controller?: string };
  readonly origins: Origin[];
}

const chipOf = (provider: TreeNode) =>
  CHIPS.find(({ id }) => compatiblesOf(provider).some((name) => name.endsWith(`,${id}-pwm`)));

/** Zephyr uses the same compatibles for drivers of its own. */
function isZephyr({ tree }: Builder, provider: TreeNode): boolean {
  const chosen = [...(tree.root.children.get('chosen')?.properties.keys() ?? [])];
  return (
    chosen.some((name) => name.startsWith('zephyr,')) ||
    [provider, provider.parent].some((node) => node && has(node, 'st,prescaler'))
  );
}

/** The rate that the tree gives the provider's clock, and where. */
function treeRate({ tree }: Builder, chip: Chip, provider: TreeNode) {
  // An STM32's PWM is a child of the timer, which has the clock.
  const holder = (chip === stm32 && provider.parent) || provider;
  const [assigned] = numbersOf(holder, 'assigned-clock-rates');
  if (assigned) return { hertz: assigned, node: holder, property: 'assigned-clock-rates' };
  const [clock] = specifiersOf(tree, holder, 'clocks', '#clock-cells');
  const hertz = clock?.cells.length === 0 && numberOf(clock.provider, 'clock-frequency');
  return hertz ? { hertz, node: clock.provider, property: 'clock-frequency' } : undefined;
}

function clockOf(builder: Builder, chip: Chip, provider: TreeNode): [string, Origin] {
  const usual = chip.defaultClock.name;
  if (chip === pca9685) return [usual, fromDriver('clock', `The internal oscillator counts as ${usual}.`)];
  const rate = treeRate(builder, chip, provider);
  if (!rate) {
    const hint = chip === bcm2835 ? "Raspberry Pi's own trees set this, and mainline's 10 MHz" : 'Check it';
    return [usual, assumed('clock', `The tree gives no rate. ${hint}.`)];
  }
  const clock = formatHertz(rate.hertz, 10);
  const source = findSource(chip, ratio(rate.hertz));
  if (source.ok) return [clock, fromTree('clock', rate.node, rate.property)];
  builder.report('warning', rate.node, rate.property, { ...source.fault, why: `Here it runs on ${usual}.` });
  return [usual, assumed('clock', `The chip cannot take the tree's ${clock}.`)];
}

/** Nothing for a channel that is not known, or that the chip lacks. */
function indexOf(builder: Builder, node: TreeNode, chip: Chip, { provider, channel }: Pwm) {
  if (typeof channel !== 'number') return undefined;
  const first = chip === stm32 && isZephyr(builder, provider) ? 1 : 0;
  const count = chip.channels.length;
  if (channel >= first && channel < first + count) return channel - first;
  if (chip === pca9685 && channel === count)
    builder.notModelled(node, `that channel ${count} of a PCA9685 drives all of its outputs`);
  else {
    builder.report('warning', node, 'pwms', {
      message: `The ${chip.name} has no channel ${channel}`,
      why: 'The driver that asks for it fails to probe. Here it runs on a controller of its own.',
      remedy: `Give ${first} to ${first + count - 1}.`,
    });
  }
  return undefined;
}

export function placePwm(builder: Builder, node: TreeNode, pwm: Pwm, isInverted: boolean): Placement {
  const { provider } = pwm;
  const chosen = builder.channel;
  const chip = chipOf(provider);
  const standIn = (settings: ChannelSettings): Placement => ({
    settings,
    origins: [assumed('chip', `It stands in for ${compatiblesOf(provider)[0] ?? nameOf(provider)}.`)],
  });
  const other = chosen && findChip(chosen.chip);
  if (!chip || (other && !(other.ok && other.value === chip)))
    return standIn(chosen ?? defaultSettings(ideal));
  if (isInverted && chip.cannotInvert) {
    builder.report('warning', node, 'pwms', {
      message: `The ${chip.name} cannot invert the output of ${quote(nameOf(node))}`,
      why: 'Its Linux driver refuses that with EINVAL. Here an ideal chip stands in.',
      remedy: 'Clear bit 0 of the flags. For an LED, add active-low instead.',
    });
    return standIn(defaultSettings(ideal));
  }
  const settings: Placement['settings'] = { ...(chosen ?? defaultSettings(chip)) };
  const origins = [fromTree('chip', provider, 'compatible')];
  if (!chosen) {
    const [clock, origin] = clockOf(builder, chip, provider);
    settings.clock = clock;
    origins.push(origin);
    if (chip.roundings.some(({ id }) => id === 'linux') && !isZephyr(builder, provider)) {
      settings.rounding = 'linux';
      origins.push(fromDriver('rounding', `As pwm-${chip.id} rounds.`));
    }
  }
  const channel = indexOf(builder, node, chip, pwm);
  if (channel === undefined) return { settings, origins };
  // Nodes without a label often share a name, such as "pwm".
  const controller = provider.labels[0] ?? provider.path;
  return {
    settings: { ...settings, channel, controller },
    origins: [...origins, fromTree('channel', node, 'pwms'), fromTree('controller', provider)],
  };
}
