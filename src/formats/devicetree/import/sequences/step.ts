// What the five syntaxes of step sequences have in common. None of them was merged into Linux.
import { listOf, quote, type Fault } from '../../../../core/problem';
import type { Time } from '../../../../core/trace/time';
import { gpiosOf, has, pwmsOf, stringsOf, targetOf, type Gpio, type Pwm } from '../../query';
import type { Tree, TreeNode } from '../../tree';

export type Target =
  | { readonly type: 'regulator'; readonly node: TreeNode }
  | { readonly type: 'pwm'; readonly pwm: Pwm }
  | { readonly type: 'gpio'; readonly gpio: Gpio; readonly node: TreeNode; readonly property: string };

export interface TreeDelay {
  readonly time: Time;
  /** How much longer it may take. */
  readonly slack?: Time;
  readonly property: string;
  readonly unit: 'ms' | 'µs';
}

export type StepBody =
  | { readonly kind: 'delay'; readonly delay: TreeDelay }
  /** With `isLevel`, `on` is the level of the pin, whatever the polarity of the line. */
  | { readonly kind: 'switch'; readonly target: Target; readonly on: boolean; readonly isLevel?: boolean }
  | { readonly kind: 'unknown'; readonly type: string }
  | { readonly kind: 'faulty'; readonly fault: Fault };

export type TreeStep = StepBody & {
  readonly node: TreeNode;
  readonly before?: TreeDelay;
  readonly after?: TreeDelay;
};

export interface Owner {
  readonly tree: Tree;
  readonly node: TreeNode;
}

export const faulty = (message: string, remedy: string): StepBody => ({
  kind: 'faulty',
  fault: { message, remedy },
});

/** The syntaxes differ in whether a GPIO's id is its property or lacks the ending, so all are tried. */
function findTarget({ tree, node }: Owner, type: Target['type'], id: string): Target | undefined {
  if (type === 'regulator') {
    const supply = targetOf(tree, node, `${id}-supply`);
    return supply && { type, node: supply };
  }
  if (type === 'pwm') {
    const index = has(node, 'pwm-names') ? stringsOf(node, 'pwm-names').indexOf(id) : -1;
    const pwm = pwmsOf(tree, node).find((each) => each.index === index);
    return pwm && { type, pwm };
  }
  const name = [`${id}-gpios`, `${id}-gpio`, ...(/gpios?$/.test(id) ? [id] : [])].find((each) =>
    has(node, each),
  );
  return name === undefined ? undefined : lineOf({ tree, node }, name);
}

export function lineOf({ tree, node }: Owner, property: string): Target | undefined {
  const [gpio] = gpiosOf(tree, node, property);
  return gpio && { type: 'gpio', gpio, node, property };
}

/** A step that switches what its owner calls `id`. */
export function switching(owner: Owner, type: Target['type'], id: string, on: boolean): StepBody {
  const target = findTarget(owner, type, id);
  if (target) return { kind: 'switch', target, on };
  const { name } = owner.node;
  const named = stringsOf(owner.node, 'pwm-names').map(quote);
  const remedy = {
    regulator: `Add the property ${quote(`${id}-supply`)} to ${name}.`,
    gpio: `Add the property ${quote(/gpios?$/.test(id) ? id : `${id}-gpios`)} to ${name}.`,
    pwm: `Add it to pwms and pwm-names${named.length > 0 ? `, or use ${listOf(named)}` : ''}.`,
  };
  return faulty(
    `${name} has no ${type === 'regulator' ? type : type.toUpperCase()} ${quote(id)}`,
    remedy[type],
  );
}
