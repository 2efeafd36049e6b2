import { lightnessCurve, MAX_LEVELS, tableCurve } from '../../../../core/power/drivers/levels';
import { quote } from '../../../../core/problem';
import { MS } from '../../../../core/trace/time';
import { has, isNode, nameOf, numberOf, numbersOf, cellsOf } from '../../query';
import type { Tree, TreeNode } from '../../tree';
import type { Driver } from '../builder';
import { assumed, fromTree } from '../origins';
import { Settings } from './settings';

const [LEVELS, STEPS, DEFAULT] = ['brightness-levels', 'num-interpolated-steps', 'default-brightness-level'];

const referenced = new WeakMap<Tree, Set<TreeNode>>();

/** In source it has one as soon as anything refers to it. */
function hasPhandle(tree: Tree, node: TreeNode): boolean {
  if (has(node, 'phandle') || has(node, 'linux,phandle')) return true;
  if (!referenced.has(tree)) {
    const found = new Set<TreeNode>();
    for (const { properties } of tree.nodes)
      for (const { values } of properties.values())
        for (const value of values)
          if (value.type === 'cells') for (const cell of value.cells) if (isNode(cell)) found.add(cell);
    referenced.set(tree, found);
  }
  return referenced.get(tree)!.has(node);
}

/** What keeps a table from being used: the property at fault, why, and the remedy. */
function flawOf(node: TreeNode, table: number[]): Parameters<Settings['refuse']> | undefined {
  const steps = numberOf(node, STEPS) ?? 0;
  const { count, full } = tableCurve(table, steps);
  if (cellsOf(node, DEFAULT).length === 0)
    return [LEVELS, `Linux wants ${DEFAULT} beside a table.`, 'Add it: an index into the table.'];
  if (steps > 0 && table.length < 2)
    return [STEPS, 'One level cannot be interpolated.', 'Give two levels or more.'];
  if (full === 0) return [LEVELS, 'Every level is 0.', 'Give one above 0: it stands for 100 %.'];
  if (count > MAX_LEVELS) return [STEPS, `Tickscope takes at most ${MAX_LEVELS} levels.`, 'Use fewer steps.'];
  return undefined;
}

export const pwmBacklight: Driver = (builder, node) => {
  const settings = new Settings(builder, node, 'pwm-backlight');
  const table = numbersOf(node, LEVELS);
  const flaw = table.length > 0 && flawOf(node, table);
  if (flaw) return settings.refuse(...flaw);
  const pwm = settings.pwm();
  if (!pwm) return;
  const levels = settings.table('levels', LEVELS);
  if (!levels && lightnessCurve(BigInt(pwm.periodNs)).full === 0)
    return settings.refuse('pwms', 'The period is too short to dim.', 'Give it in nanoseconds.');
  if (!levels && cellsOf(node, LEVELS).length > 0) {
    settings.origins.push(assumed('levels', `CIE 1931, since not every value of ${LEVELS} is known.`));
  } else if (!levels) {
    settings.usual('levels', 'without a table, the levels follow CIE 1931.');
    settings.usual('brightness', 'without a table, it starts at the middle level.');
    for (const property of [DEFAULT, STEPS].filter((name) => has(node, name))) {
      builder.report('note', node, property, {
        message: `${property} of ${quote(nameOf(node))} has no effect`,
        why: `Linux reads it only beside ${LEVELS}.`,
        remedy: 'Add a table, or remove it.',
      });
    }
  }
  const brightness = levels && settings.number('brightness', DEFAULT);
  if (levels && !brightness)
    settings.origins.push(
      assumed('brightness', `The middle level, since the value of ${DEFAULT} is not known.`),
    );
  const startsDark = hasPhandle(builder.tree, node) || undefined;
  if (startsDark) settings.origins.push(fromTree('startsDark', node, undefined, 'it has a phandle'));
  settings.device({
    type: 'pwm-backlight',
    pwm: pwm.name,
    supply: settings.supply('supply', 'power-supply'),
    enableLine: settings.from(
      'enableLine',
      has(node, 'enable-gpio') ? 'enable-gpio' : 'enable-gpios',
      builder.lines(node, 'enable')[0]?.name,
    ),
    levels,
    interpolatedSteps: levels && settings.number('interpolatedSteps', STEPS),
    brightness,
    startsDark,
    postPwmOnDelay: settings.time('postPwmOnDelay', 'post-pwm-on-delay-ms', MS),
    pwmOffDelay: settings.time('pwmOffDelay', 'pwm-off-delay-ms', MS),
  });
};

export const gpioBacklight: Driver = (builder, node) => {
  const settings = new Settings(builder, node, 'gpio-backlight');
  const enableLine = settings.from(
    'enableLine',
    has(node, 'gpio') ? 'gpio' : 'gpios',
    builder.lines(node, '')[0]?.name,
  );
  if (enableLine === undefined)
    return settings.refuse(undefined, 'It has no gpios.', 'Add the line that lights it.');
  const defaultOn = hasPhandle(builder.tree, node)
    ? settings.usual(
        'defaultOn',
        'a node with a phandle stays as the bootloader left it, even with default-on.',
      )
    : settings.flag('defaultOn', 'default-on');
  settings.device({ type: 'gpio-backlight', enableLine, defaultOn });
};
