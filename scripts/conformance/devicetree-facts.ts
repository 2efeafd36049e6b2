// What a set's expected/ says of a board, asked with the importer's own queries.
import {
  compatiblesOf, gpiosOf, has, isEnabled, numberOf, pwmsOf, specifiersOf, stringOf, targetOf, type Gpio,
} from '../../src/formats/devicetree/query';
import type { Tree, TreeNode } from '../../src/formats/devicetree/tree';

const gpioFacts = ({ provider, cells, bank, line, flags }: Gpio) => ({
  controller: provider.path,
  args: cells,
  bank: bank ?? null,
  line,
  flags,
});

const nearestCompatible = (node: TreeNode | undefined): string | null =>
  node ? (compatiblesOf(node)[0] ?? nearestCompatible(node.parent)) : null;

export function factsOf(tree: Tree): Record<string, unknown> {
  const nodes = tree.nodes.toSorted((a, b) => (a.path < b.path ? -1 : 1));
  const enabled = nodes.filter(isEnabled);
  const number = (node: TreeNode, name: string) => numberOf(node, name) ?? null;
  return {
    model: stringOf(tree.root, 'model') ?? null,
    fixedRegulators: enabled
      .filter((node) => compatiblesOf(node).includes('regulator-fixed'))
      .map((node) => ({
        path: node.path,
        name: stringOf(node, 'regulator-name') ?? null,
        minMicrovolt: number(node, 'regulator-min-microvolt'),
        maxMicrovolt: number(node, 'regulator-max-microvolt'),
        supply: targetOf(tree, node, 'vin-supply')?.path ?? null,
        gpio: ['gpios', 'gpio'].flatMap((name) => gpiosOf(tree, node, name)).map(gpioFacts)[0] ?? null,
        enableActiveHigh: has(node, 'enable-active-high'),
        startupDelayUs: number(node, 'startup-delay-us'),
        offOnDelayUs: number(node, 'off-on-delay-us'),
        enableRampDelayUs: number(node, 'regulator-enable-ramp-delay'),
        alwaysOn: has(node, 'regulator-always-on'),
        bootOn: has(node, 'regulator-boot-on'),
      })),
    pwmConsumers: enabled.flatMap((node) =>
      pwmsOf(tree, node).map(({ index, provider, cells, channel, periodNs, flags }) => ({
        path: node.path,
        index,
        compatible: nearestCompatible(node),
        provider: provider.path,
        providerEnabled: isEnabled(provider),
        args: cells,
        channel,
        periodNs: periodNs ?? null,
        inverted: typeof flags === 'number' ? (flags & 1) === 1 : flags,
      })),
    ),
    mmcPwrseqs: nodes
      .filter((node) => compatiblesOf(node)[0]?.startsWith('mmc-pwrseq-'))
      .map((node) => ({
        path: node.path,
        compatible: compatiblesOf(node)[0],
        enabled: isEnabled(node),
        resetGpios: gpiosOf(tree, node, 'reset-gpios').map(gpioFacts),
        clocks: specifiersOf(tree, node, 'clocks', '#clock-cells').map(({ provider, cells }) => ({
          provider: provider.path,
          args: cells,
        })),
        postPowerOnDelayMs: number(node, 'post-power-on-delay-ms'),
        powerOffDelayUs: number(node, 'power-off-delay-us'),
        hosts: enabled.filter((host) => targetOf(tree, host, 'mmc-pwrseq') === node).map(({ path }) => path),
      })),
    powerDomainLinks: nodes.flatMap((node) =>
      specifiersOf(tree, node, 'power-domains', '#power-domain-cells').map(({ index, provider, cells }) => ({
        consumer: node.path,
        index,
        enabled: isEnabled(node),
        provider: provider.path,
        args: cells,
      })),
    ),
  };
}
