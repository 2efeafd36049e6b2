import { quote } from '../../../core/problem';
import { isEnabled, nameOf, stringOf } from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';

/** Warns if what the property refers to is disabled, itself or by a node above it. */
export function checkProvider(
  builder: Builder,
  { node, property }: { node: TreeNode; property: string },
  provider: TreeNode | undefined,
): void {
  if (!provider || isEnabled(provider)) return;
  let culprit = provider;
  while (culprit.parent && /^ok(ay)?$/.test(stringOf(culprit, 'status') ?? 'okay')) culprit = culprit.parent;
  builder.report('warning', node, property, {
    message: `${property} of ${quote(nameOf(node))} refers to ${quote(nameOf(provider))}, which is disabled`,
    why: 'A driver that asks for it waits for ever, or fails to probe. Here the rest runs all the same.',
    remedy: `Set status = "okay" in ${culprit.path}, or disable ${node.path}.`,
  });
}
