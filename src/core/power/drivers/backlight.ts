import { quote } from '../../problem';
import type { Failed } from '../board';
import { BuiltIn } from './built-in';
import { dutyAt, isLinear, lightnessCurve, MAX_LEVELS, readCell, readCells, tableCurve } from './levels';
import type { SpecOf } from './schema';

/** The values of `bl_power`. */
const [UNBLANK, POWERDOWN] = [0, 4];

/** The backlight class: it is lit while its brightness is above 0 and `bl_power` is 0. */
abstract class Backlight<Spec extends SpecOf<'pwm-backlight' | 'gpio-backlight'>> extends BuiltIn<Spec> {
  protected brightness = 0;
  protected power = POWERDOWN;
  protected abstract readonly most: number;
  protected abstract show(brightness: number): Failed;
  protected abstract scale(): string;

  powerUp(): Failed {
    return this.update(this.brightness, UNBLANK);
  }

  powerDown(): Failed {
    return this.update(this.brightness, POWERDOWN);
  }

  override suspend(): Failed {
    return this.show(0);
  }

  override resume(): Failed {
    return this.update(this.brightness, this.power);
  }

  override control(name: string, value: string) {
    return name === 'brightness'
      ? this.write(name, value, this.most, (brightness) => this.update(brightness, this.power))
      : this.write(name, value, Infinity, (power) => this.update(this.brightness, power));
  }

  protected update(brightness: number, power: number): Failed {
    const { board, device, most } = this;
    [this.brightness, this.power] = [brightness, power];
    board.log(device, `brightness ${brightness} of ${most}${power ? `, blanked (bl_power ${power})` : ''}`);
    board.tap?.(device, 'sysfs', {
      brightness,
      actual_brightness: brightness,
      max_brightness: most,
      bl_power: power,
      scale: this.scale(),
    });
    return this.show(power === UNBLANK && device.power !== 'suspended' ? brightness : 0);
  }
}

export class GpioBacklight extends Backlight<SpecOf<'gpio-backlight'>> {
  protected readonly most = 1;
  private readonly line = this.find('GPIO', this.spec.enableLine, 'enableLine')!;

  probe(): Failed {
    return this.update(1, this.spec.defaultOn || this.line.isOn ? UNBLANK : POWERDOWN);
  }

  protected scale() {
    return 'unknown';
  }

  protected show(brightness: number): Failed {
    const { line, device } = this;
    return (brightness > 0 ? line.enable(device) : line.disable(device)) ?? device.show(brightness > 0);
  }
}

export class PwmBacklight extends Backlight<SpecOf<'pwm-backlight'>> {
  private readonly pwm = this.find('PWM', this.spec.pwm, 'pwm')!;
  private readonly supply = this.find('regulator', this.spec.supply, 'supply');
  private readonly line = this.find('GPIO', this.spec.enableLine, 'enableLine');
  private readonly onDelay = this.delay('postPwmOnDelay');
  private readonly offDelay = this.delay('pwmOffDelay');
  private readonly curve = this.readCurve();
  protected readonly most = (this.curve?.count ?? Infinity) - 1;
  private readonly initial = this.readInitial();

  private readCurve() {
    const { levels, interpolatedSteps } = this.spec;
    const table = this.read(readCells, 'levels');
    const steps = this.read(readCell, 'interpolatedSteps') ?? 0;
    if (levels === undefined) {
      if (interpolatedSteps !== undefined)
        this.refuse(
          'interpolatedSteps',
          'There is no table to interpolate',
          'Give levels, or leave this out.',
        );
      const curve = this.pwm?.period ? lightnessCurve(this.pwm.period) : undefined;
      if (curve?.full === 0) this.refuse('pwm', 'The period is too short to dim', 'Lower the frequency.');
      return curve;
    }
    const curve = table && tableCurve(table, steps);
    if (curve?.full === 0)
      this.refuse('levels', 'Every level is 0', 'Give one above 0: it stands for 100 %.');
    if (table?.length === 1 && steps > 0)
      this.refuse('interpolatedSteps', 'One level cannot be interpolated', 'Give two, or leave this out.');
    if (curve && curve.count > MAX_LEVELS)
      this.refuse(
        steps > 0 ? 'interpolatedSteps' : 'levels',
        `That makes more than ${MAX_LEVELS} levels`,
        'Use fewer.',
      );
    return curve;
  }

  private readInitial(): number {
    const asked = this.read(readCell, 'brightness') ?? Math.ceil(this.most / 2);
    if (asked <= this.most) return asked;
    this.context.reader.report('warning', [...this.path, 'brightness'], {
      message: `The brightness is ${this.most}, not ${asked}`,
      why: 'It is an index into the levels, not one of them, and Linux lowers one that is too high.',
      remedy: `Use 0 to ${this.most}.`,
    });
    return this.most;
  }

  probe(): Failed {
    const { pwm, line, supply, device } = this;
    const failure = pwm.apply({ period: pwm.period, duty: 0n, enabled: pwm.isOn }, device);
    if (failure) return failure;
    const wasLit = pwm.isOn && (line?.isOn ?? true) && (supply?.isOn ?? true);
    this.ignore(wasLit ? line?.enable(device) : line?.disable(device));
    return this.update(this.initial, this.spec.startsDark && !wasLit ? POWERDOWN : UNBLANK);
  }

  override suspend(): Failed {
    return this.darken(false);
  }

  override remove(): Failed {
    return this.darken(false);
  }

  protected scale() {
    return this.spec.levels !== undefined && isLinear(this.curve!) ? 'linear' : 'non-linear';
  }

  protected show(brightness: number): Failed {
    const { pwm, line, supply, device } = this;
    // A disabled PWM need not hold its pin inactive, so it runs on when nothing else can cut the light.
    if (brightness === 0) return this.darken(!supply && !line);
    const duty = dutyAt(this.curve!, brightness, pwm.period);
    if (duty < 2n ** 31n) this.ignore(pwm.apply({ period: pwm.period, duty, enabled: true }, device));
    else {
      this.board.report('warning', {
        message: `The PWM of ${quote(device.name)} does not change for brightness ${brightness}`,
        why: 'The driver keeps the duty in a signed 32-bit number of nanoseconds, which overflows at 2.147 s.',
        remedy: 'Shorten the period.',
      });
    }
    if (device.isOn) return undefined;
    this.ignore(supply?.enable(device));
    this.msleep(this.onDelay);
    this.ignore(line?.enable(device));
    return device.show(true);
  }

  private darken(enabled: boolean): undefined {
    const { pwm, line, supply, device } = this;
    if (device.isOn) {
      this.ignore(line?.disable(device));
      device.show(false);
      this.msleep(this.offDelay);
      this.ignore(supply?.disable(device));
    }
    this.ignore(pwm.apply({ period: pwm.period, duty: 0n, enabled }, device));
  }
}
