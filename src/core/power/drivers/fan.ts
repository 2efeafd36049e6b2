import { quote, type Path } from '../../problem';
import type { Failed } from '../board';
import { BuiltIn } from './built-in';
import { readCell, readCells } from './levels';
import type { SpecOf } from './schema';

export const FULL_SPEED = 255;

/** Rounded up, and at full speed a nanosecond short of the period. */
export const fanDuty = (speed: number, period: bigint) => (BigInt(speed) * (period - 1n) + 254n) / 255n;

export class Fan extends BuiltIn<SpecOf<'pwm-fan'>> {
  private readonly pwm = this.find('PWM', this.spec.pwm, 'pwm')!;
  private readonly supply = this.find('regulator', this.spec.supply, 'supply');
  private readonly usual = this.checked('speed', [this.read(readCell, 'speed') ?? FULL_SPEED])[0]!;
  private readonly levels = this.checked('coolingLevels', this.read(readCells, 'coolingLevels') ?? []);
  private speed = 0;

  private checked(key: 'speed' | 'coolingLevels', speeds: readonly number[]) {
    const wrong = speeds.find((speed) => speed > FULL_SPEED);
    if (wrong) this.refuse(key, `A speed of ${wrong} is above ${FULL_SPEED}`, `Use 0 to ${FULL_SPEED}.`);
    return speeds;
  }

  /** A fan starts at once, since nothing yet knows how hot the board is. */
  probe(): Failed {
    return this.powerUp();
  }

  powerUp(): Failed {
    return this.set(this.usual);
  }

  powerDown(): Failed {
    const { supply, device } = this;
    return (supply?.heldBy(device) ? supply.disable(device) : undefined) ?? this.drive(0);
  }

  override resume(): Failed {
    return this.set(this.speed);
  }

  override control(name: string, value: string, path: Path) {
    const { levels } = this;
    if (name === 'pwm1') return this.write(name, value, FULL_SPEED, (speed) => this.set(speed));
    if (this.spec.coolingLevels === undefined) {
      this.context.reader.report('error', [...path, 'control'], {
        message: `${quote(this.device.name)} has no cooling levels`,
        remedy: 'Give it some, or set pwm1.',
      });
    }
    return this.write(name, value, levels.length - 1, (state) => this.set(levels[state]!));
  }

  /** Speed 0 stops the PWM and leaves the supply on. */
  private set(speed: number): Failed {
    const { supply, device } = this;
    this.speed = speed;
    this.board.log(device, `speed ${speed} of ${FULL_SPEED}`);
    if (device.power === 'suspended') return undefined;
    const takes = speed > 0 && supply?.heldBy(device) === 0 ? supply : undefined;
    const unsupplied = takes?.enable(device);
    if (unsupplied) return unsupplied;
    const failure = this.drive(speed);
    if (failure) this.ignore(takes?.disable(device));
    return failure;
  }

  private drive(speed: number): Failed {
    const { pwm, device } = this;
    const { period } = pwm;
    const duty = fanDuty(speed, period);
    return pwm.apply({ period, duty, enabled: speed > 0 }, device) ?? device.show(speed > 0);
  }
}
