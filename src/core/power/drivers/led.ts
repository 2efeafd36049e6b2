import type { Failed } from '../board';
import { BuiltIn } from './built-in';
import { readCell } from './levels';
import type { SpecOf } from './schema';

export const LED_FULL = 255;

export class Led extends BuiltIn<SpecOf<'pwm-leds'>> {
  private readonly pwm = this.find('PWM', this.spec.pwm, 'pwm')!;
  private readonly most = this.read(readCell, 'maxBrightness') ?? LED_FULL;
  private readonly usual = this.readUsual();
  private brightness = 0;

  private readUsual(): number {
    const { most } = this;
    const usual = this.read(readCell, 'brightness') ?? most;
    if (most === 0) this.refuse('maxBrightness', 'The greatest brightness is 0', `Use ${LED_FULL}, say.`);
    else if (usual > most) this.refuse('brightness', `The brightness is above ${most}`, `Use 0 to ${most}.`);
    return usual;
  }

  probe(): Failed {
    return this.set(this.spec.defaultOn ? this.usual : 0);
  }

  powerUp(): Failed {
    return this.set(this.usual);
  }

  powerDown(): Failed {
    return this.set(0);
  }

  override suspend(): Failed {
    return this.show(0, false);
  }

  override resume(): Failed {
    return this.show(this.brightness, true);
  }

  override control(name: string, value: string) {
    return this.write(name, value, Infinity, (asked) => {
      if (asked > this.most) {
        this.board.report('warning', {
          message: `The brightness is ${this.most}, not ${asked}`,
          why: 'Linux lowers the brightness of an LED to its greatest.',
          remedy: `Use 0 to ${this.most}.`,
        });
      }
      return this.set(Math.min(asked, this.most));
    });
  }

  private set(brightness: number): Failed {
    this.brightness = brightness;
    this.board.log(this.device, `brightness ${brightness} of ${this.most}`);
    return this.device.power === 'suspended' ? undefined : this.show(brightness, true);
  }

  /** The PWM runs even for a dark LED, since a disabled one need not hold its pin inactive. */
  private show(brightness: number, enabled: boolean): Failed {
    const { pwm, device } = this;
    const { period } = pwm;
    const lit = (period * BigInt(brightness)) / BigInt(this.most);
    const duty = this.spec.activeLow ? period - lit : lit;
    return pwm.apply({ period, duty, enabled }, device) ?? device.show(brightness > 0);
  }
}
