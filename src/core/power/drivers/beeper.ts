import { ok, type Path, type Result } from '../../problem';
import { round } from '../../ratio';
import { readFrequency } from '../../units/values';
import type { Failed } from '../board';
import { BuiltIn } from './built-in';
import type { SpecOf } from './schema';

const NS_A_SECOND = 1_000_000_000n;
const USUAL_BELL = 1000n;

/** An input event carries whole hertz, so a note is rounded to them. */
function readTone(text: string): Result<bigint> {
  if (/^\s*-?\d{1,10}\s*(Hz)?\s*$/i.test(text)) return ok(BigInt(parseInt(text)));
  const hertz = readFrequency(text);
  return hertz.ok ? ok(round(hertz.value)) : hertz;
}

export class Beeper extends BuiltIn<SpecOf<'pwm-beeper'>> {
  private readonly pwm = this.find('PWM', this.spec.pwm, 'pwm')!;
  private readonly amplifier = this.find('regulator', this.spec.supply, 'supply');
  private readonly bell = this.read(readTone, 'bell') ?? USUAL_BELL;
  /** In nanoseconds; 0 is silence. */
  private period = 0n;

  probe(): Failed {
    const { pwm } = this;
    this.period = 0n;
    return pwm.apply({ period: pwm.period, duty: 0n, enabled: false }, this.device);
  }

  powerUp(): Failed {
    return this.tone(this.bell);
  }

  powerDown(): Failed {
    return this.tone(0n);
  }

  override suspend(): Failed {
    return this.sound(0n);
  }

  override resume(): Failed {
    return this.sound(this.period);
  }

  override control(name: string, value: string, path: Path) {
    const hertz = this.context.reader.read(readTone, value, path, 'value')!;
    return () => this.tone(name === 'bell' && hertz !== 0n ? this.bell : hertz);
  }

  private tone(hertz: bigint): Failed {
    if (hertz < 0n) {
      const fault = { message: 'Linux ignores a negative tone', remedy: 'Use 0 for silence.' };
      return void this.board.report('warning', fault);
    }
    this.period = hertz > 0n ? NS_A_SECOND / hertz : 0n;
    this.board.log(this.device, this.period > 0n ? `tone of ${hertz} Hz` : 'silence');
    return this.device.power === 'suspended' ? undefined : this.sound(this.period);
  }

  private sound(period: bigint): Failed {
    const { pwm, amplifier, device } = this;
    if (period === 0n) {
      if (device.isOn) this.ignore(amplifier?.disable(device));
      this.ignore(pwm.stop(device));
      return device.show(false);
    }
    const refusal = pwm.apply({ period, duty: (period + 1n) / 2n, enabled: true }, device);
    if (refusal || device.isOn) return refusal;
    const failure = amplifier?.enable(device);
    if (failure) this.ignore(pwm.stop(device));
    return failure ?? device.show(true);
  }
}
