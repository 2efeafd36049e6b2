// Turns a device tree into an ordinary power project.
import type { PowerProject } from '../../../core/power/schema';
import type { ChannelSettings } from '../../../core/pwm/schema';
import type { Tree } from '../tree';
import { Builder } from './builder';
import { driverOf } from './drivers';
import { genericDevice } from './drivers/generic';
import { withPeriodsChecked } from './periods';
import { wholeBoardScenario } from './scenarios';
import { listUnmodelled } from './unmodelled';
import { checkTree } from './warnings';

/** Its scenario is the whole board's. With `channel`, every PWM is put on that chip instead of its own. */
export function importTree(tree: Tree, name: string, channel?: ChannelSettings): PowerProject {
  const builder = new Builder(tree, driverOf, channel);
  builder.regulators.addAll();
  builder.domains.addAll();
  for (const node of builder.enabled) builder.bind(node);
  for (const node of builder.enabled) if (!builder.taken.has(node)) genericDevice(builder, node);
  const domainProviders = builder.domains.finish();
  checkTree(builder);
  listUnmodelled(builder);
  const { resources, devices, providers, imported } = builder;
  if (resources.length + devices.length === 0) {
    builder.report('note', tree.root, undefined, {
      message: 'There is nothing to simulate',
      why: 'No enabled node is a regulator, or uses a supply, a PWM, a reset or enable line or a power domain.',
      remedy: 'Add the files that describe such nodes, or a consumer such as pwm-leds.',
    });
  }
  imported.findings.sort((a, b) => Number(a.severity === 'note') - Number(b.severity === 'note'));
  const project: PowerProject = {
    kind: 'power',
    name,
    resources,
    sequences: [],
    devices,
    ...(providers.length > 0 && { providers }),
    ...(domainProviders.length > 0 && { domainProviders }),
    scenario: [],
    imported,
  };
  return withPeriodsChecked({ ...project, scenario: wholeBoardScenario(project) });
}
