// Which driver takes a node. A driver is one file here and one line below.
import { compatiblesOf, has } from '../../query';
import type { TreeNode } from '../../tree';
import { WCN_PMUS } from '../../wcn';
import type { Driver } from '../builder';
import { stepSequences } from '../sequences/driver';
import { hasStepSequences } from '../sequences/parse';
import { gpioBacklight, pwmBacklight } from './backlight';
import { genericSequence } from './generic-sequence';
import { isMmcHost, mmcHost, mmcPwrseqSimple } from './mmc';
import { mmcPwrseqEmmc } from './mmc-pwrseq-emmc';
import { isPanel, panel } from './panel';
import { pwmBeeper } from './pwm-beeper';
import { pwmFan } from './pwm-fan';
import { pwmLeds } from './pwm-leds';
import { pwmRegulator } from './pwm-regulator';
import { isUsbDevice, usbHub } from './usb-hub';
import { wcnPmu } from './wcn-pmu';

type Match = readonly [fits: (node: TreeNode) => boolean, driver: Driver];

/** A node that spells out its own sequence, whatever its compatible. */
const OVERRIDES: readonly Match[] = [
  [hasStepSequences, stepSequences],
  [(node) => has(node, 'reset-duration-us'), genericSequence],
];

const BY_COMPATIBLE = new Map<string, Driver>([
  ['gpio-backlight', gpioBacklight],
  ['mmc-pwrseq-emmc', mmcPwrseqEmmc],
  ['mmc-pwrseq-simple', mmcPwrseqSimple],
  ['pwm-backlight', pwmBacklight],
  ['pwm-beeper', pwmBeeper],
  ['pwm-fan', pwmFan],
  ['pwm-leds', pwmLeds],
  ['pwm-leds-multicolor', pwmLeds],
  ['pwm-regulator', pwmRegulator],
  ...[...WCN_PMUS.keys()].map((compatible) => [compatible, wcnPmu] as const),
]);

/** Families with too many compatibles to list. */
const FAMILIES: readonly Match[] = [
  [isMmcHost, mmcHost],
  [isUsbDevice, usbHub],
  [isPanel, panel],
];

export function driverOf(node: TreeNode): Driver | undefined {
  const among = (matches: readonly Match[]) => matches.find(([fits]) => fits(node))?.[1];
  const compatible = compatiblesOf(node).find((name) => BY_COMPATIBLE.has(name));
  return among(OVERRIDES) ?? (compatible ? BY_COMPATIBLE.get(compatible) : among(FAMILIES));
}
