import type { Context } from '../context';
import type { Device } from '../device';
import { GpioBacklight, PwmBacklight } from './backlight';
import { Beeper } from './beeper';
import type { BuiltIn } from './built-in';
import { Fan } from './fan';
import { Led } from './led';
import { MmcHost, MmcPwrseq } from './mmc';
import type { BuiltInSpec } from './schema';

export function readBuiltIn(context: Context, device: Device, spec: BuiltInSpec): BuiltIn {
  switch (spec.type) {
    case 'pwm-backlight':
      return new PwmBacklight(context, device, spec);
    case 'gpio-backlight':
      return new GpioBacklight(context, device, spec);
    case 'pwm-beeper':
      return new Beeper(context, device, spec);
    case 'pwm-leds':
      return new Led(context, device, spec);
    case 'pwm-fan':
      return new Fan(context, device, spec);
    case 'mmc-pwrseq-simple':
      return new MmcPwrseq(context, device, spec);
    case 'mmc-host':
      return new MmcHost(context, device, spec);
  }
}
