import { MS, US } from '../../../../core/trace/time';
import { compatiblesOf, has, isEnabled, nameOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import { quote } from '../../../../core/problem';
import type { Driver } from '../builder';
import { assumed } from '../origins';
import { Settings } from './settings';

export const mmcPwrseqSimple: Driver = (builder, node) => {
  const settings = new Settings(builder, node, 'mmc-pwrseq-simple');
  const resets = builder.lines(node, 'reset').map(({ name }) => name);
  const [clock] = builder.clocks(node, 'ext_clock');
  if (clock === undefined && has(node, 'clocks')) {
    builder.report('warning', node, 'clocks', {
      message: `The clock of ${quote(nameOf(node))} is never started`,
      why: 'mmc-pwrseq-simple takes only a clock named ext_clock.',
      remedy: 'Set clock-names = "ext_clock".',
    });
  }
  settings.device({
    type: 'mmc-pwrseq-simple',
    resetLines: settings.from(
      'resetLines',
      has(node, 'reset-gpio') ? 'reset-gpio' : 'reset-gpios',
      resets.length > 0 ? resets : undefined,
    ),
    clock: settings.from('clock', 'clocks', clock),
    postPowerOnDelay: settings.time('postPowerOnDelay', 'post-power-on-delay-ms', MS),
    powerOffDelay: settings.time('powerOffDelay', 'power-off-delay-us', US),
  });
};

/** A PMIC may have an input of the same name. */
export const isMmcHost = (node: TreeNode) =>
  ['mmc-pwrseq', 'vmmc-supply', 'vqmmc-supply'].some((name) => has(node, name)) &&
  !node.children.has('regulators');

export const mmcHost: Driver = (builder, node) => {
  const target = targetOf(builder.tree, node, 'mmc-pwrseq');
  const bound = target && builder.bind(target);
  // That driver makes the devices of its hosts.
  if (target && isEnabled(target) && compatiblesOf(target).includes('mmc-pwrseq-emmc')) return;
  const pwrseq = bound?.driver?.type === 'mmc-pwrseq-simple' ? bound.name : undefined;
  if (target && pwrseq === undefined) builder.notModelled(node, `when it runs its pwrseq, ${target.path}`);
  const settings = new Settings(builder, node, 'The MMC core');
  const ioSupply = builder.supply(node, 'vqmmc-supply');
  if (ioSupply !== undefined)
    settings.origins.push(
      assumed(
        'ioSupply',
        'vqmmc-supply comes on after vmmc-supply. When it does is up to the driver of the host.',
      ),
    );
  settings.device({
    type: 'mmc-host',
    pwrseq: settings.from('pwrseq', 'mmc-pwrseq', pwrseq),
    supply: settings.supply('supply', 'vmmc-supply'),
    ioSupply,
    powerDelay:
      settings.time('powerDelay', 'post-power-on-delay-ms', MS) ??
      settings.usual('powerDelay', 'it waits 10 ms, twice.'),
  });
};
