// The hardware reset of an eMMC: a short pulse once the card has power.
import { US } from '../../../../core/trace/time';
import { targetOf } from '../../query';
import { powerSequences, type Driver } from '../builder';
import { disable, enable, fromDriver, waitSteps } from '../origins';

export const mmcPwrseqEmmc: Driver = (builder, node) => {
  const [reset] = builder.lines(node, 'reset');
  const wait = (us: number) => waitSteps(us, US, fromDriver('time', 'mmc-pwrseq-emmc'));
  const pulse = reset ? [reset.on, ...wait(1), reset.off, ...wait(200)] : [];
  const hosts = builder.enabled.filter((host) => targetOf(builder.tree, host, 'mmc-pwrseq') === node);
  for (const host of hosts.length > 0 ? hosts : [node]) {
    const supplies = ['vmmc-supply', 'vqmmc-supply'].map((property) => builder.supply(host, property));
    builder.notModelled(host, 'the waits and the bus clock of the MMC host');
    builder.device(host, {
      sequences: powerSequences(
        [...supplies.flatMap(enable), ...pulse],
        supplies.toReversed().flatMap(disable),
      ),
      origins: [fromDriver('sequences', 'mmc-pwrseq-emmc pulses reset once the card has power.')],
    });
  }
};
