// Mistakes that the tree shows by itself. Cycles and periods are found where those parts are made.
import { quote } from '../../../core/problem';
import {
  cellsOf,
  compatiblesOf,
  gpiosOf,
  has,
  nameOf,
  numberOf,
  pwmsOf,
  specifiersOf,
  targetOf,
  type Argument,
  type Gpio,
} from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';
import { gpioPropertiesOf, suppliesOf } from './properties';
import { checkProvider } from './provider';
import { isFixed, isGpioRegulator, isZephyrFixed } from './regulators';
import { channelKey, channelText, lineKey, lineText } from './signals';

interface Claim {
  readonly node: TreeNode;
  readonly property: string;
}

const isEnableLine = ({ node, property }: Claim) =>
  isFixed(node)
    ? !isZephyrFixed(node) && /^gpios?$/.test(property)
    : isGpioRegulator(node) && /^enable-gpios?$/.test(property);

function checkPolarity(builder: Builder, { node, property }: Claim, { flags }: Gpio): void {
  const isHigh = has(node, 'enable-active-high');
  if (typeof flags !== 'number' || isHigh === ((flags & 1) === 0)) return;
  const [said, real] = isHigh ? ['low', 'high'] : ['high', 'low'];
  builder.report('warning', node, property, {
    message: `The GPIO flag of ${quote(nameOf(node))} says active ${said}, but enable-active-high is ${isHigh ? 'present' : 'absent'}`,
    why: `Linux ignores the flag, so the line is active ${real}. If the flag is right, the rail is off when it should be on.`,
    remedy: `${isHigh ? 'Remove' : 'Add'} enable-active-high if the switch is active ${said}; otherwise write GPIO_ACTIVE_${real.toUpperCase()}.`,
  });
}

/** The steps of a sequence claim for the device that has the sequence. */
function ownerOf(node: TreeNode): TreeNode {
  for (let at = node.parent; at?.parent; at = at.parent)
    if (/^power-(on-sequence|off-sequence|sequences)$/.test(at.name)) return at.parent;
  return node;
}

/** Qualcomm's SoundWire amplifiers come in pairs on one line. */
const isSharing = (node: TreeNode) => compatiblesOf(node).some((name) => name.startsWith('sdw10217'));

function checkClaim(builder: Builder, what: string, first: Claim, second: Claim): void {
  const [a, b] = [ownerOf(first.node), ownerOf(second.node)];
  const isPeer = (one: TreeNode, other: TreeNode) => targetOf(builder.tree, one, 'peer-hub') === other;
  const isSpelling =
    first.property !== second.property &&
    first.property.replace(/s$/, '') === second.property.replace(/s$/, '');
  if (a === b ? a !== first.node || b !== second.node || isSpelling : isPeer(a, b) || isPeer(b, a)) return;
  const message = `${what} is claimed twice: by ${first.property} of ${a.path} and by ${second.property} of ${b.path}`;
  if ([a, b].every(isSharing)) {
    return builder.report('note', second.node, second.property, {
      message,
      why: 'Their driver expects to share the line: it switches both at once.',
      remedy: 'If they are meant to switch apart, give each its own line.',
    });
  }
  const areRegulators = isEnableLine(first) && isEnableLine(second);
  if (areRegulators && has(a, 'enable-active-high') === has(b, 'enable-active-high')) {
    return builder.report('note', second.node, second.property, {
      message,
      why: 'Linux lets regulators share an enable line: both rails are up while either is enabled.',
      remedy: 'If they are meant to switch apart, give each its own line.',
    });
  }
  builder.report('warning', second.node, second.property, {
    message,
    why: areRegulators
      ? 'Regulators may share a line, but these disagree on its polarity, and the first to probe decides.'
      : 'The driver that asks second gets EBUSY. Here both drive it, and the last write wins.',
    remedy: 'Correct one of the two, or disable one of the nodes.',
  });
}

/** The cells of a hog have no reference: its parent is the controller. */
function hoggedBy(node: TreeNode) {
  const provider = node.parent;
  if (!provider) return [];
  const cells = cellsOf(node, 'gpios') as Argument[];
  const count = numberOf(provider, '#gpio-cells') || (cells.length === 3 ? 3 : 2);
  return Array.from({ length: Math.floor(cells.length / count) }, (_, index) => {
    const [first, second] = cells.slice(index * count, index * count + 2);
    return count === 3
      ? { provider, bank: first, line: second! }
      : { provider, bank: undefined, line: first! };
  }).filter(({ bank, line }) => [bank, line].every((cell) => typeof cell !== 'object' || 'unknown' in cell));
}

function checkLinks(builder: Builder): void {
  const { tree } = builder;
  const claims = new Map<string, Claim>();
  const take = (key: string, what: string, claim: Claim) => {
    const first = claims.get(key);
    if (first) checkClaim(builder, what, first, claim);
    else claims.set(key, claim);
  };
  for (const node of builder.enabled) {
    for (const property of gpioPropertiesOf(node)) {
      const claim = { node, property };
      if (has(node, 'gpio-hog')) {
        for (const line of hoggedBy(node)) take(lineKey(line), `GPIO ${lineText(line)}`, claim);
        continue;
      }
      for (const gpio of gpiosOf(tree, node, property)) {
        // Some vendors' properties have such a name and hold plain numbers.
        if (gpio.cells.length === 0) continue;
        take(lineKey(gpio), `GPIO ${lineText(gpio)}`, claim);
        checkProvider(builder, claim, gpio.provider);
        if (isEnableLine(claim)) checkPolarity(builder, claim, gpio);
      }
    }
    for (const pwm of pwmsOf(tree, node)) {
      take(channelKey(pwm), `PWM ${channelText(pwm)}`, { node, property: 'pwms' });
      checkProvider(builder, { node, property: 'pwms' }, pwm.provider);
    }
    for (const property of [...suppliesOf(node), 'backlight', 'mmc-pwrseq'])
      checkProvider(builder, { node, property }, targetOf(tree, node, property));
    for (const { provider } of specifiersOf(tree, node, 'power-domains', '#power-domain-cells'))
      checkProvider(builder, { node, property: 'power-domains' }, provider);
  }
}

function checkBootOn(builder: Builder): void {
  const lacksSource = builder.tree.problems.some(({ message }) => /\.dtsi?\b/.test(message));
  for (const [node, { name, bootOn, alwaysOn, switchless }] of builder.regulators.byNode) {
    // Zephyr never switches a rail off for want of a user.
    if (!bootOn || alwaysOn || builder.consumers.has(node) || isZephyrFixed(node)) continue;
    const isUnsure = lacksSource || node.isPlaceholder;
    builder.report(switchless || isUnsure ? 'note' : 'warning', node, 'regulator-boot-on', {
      message: `${quote(name)} is boot-on, but has no consumer${isUnsure ? ' in the files given' : ''}`,
      why: switchless
        ? 'Linux would switch it off 30 s after boot, if it had a switch.'
        : 'Boot-on adds no user, so Linux switches the rail off 30 s after boot.',
      remedy: 'Name it in the *-supply of what it feeds, or add regulator-always-on.',
    });
  }
}

export function checkTree(builder: Builder): void {
  checkLinks(builder);
  checkBootOn(builder);
}
