// What the built-in drivers share: how they read their settings, and how they answer a write.
import { octalTrap, readNumber } from '../../linux/numbers';
import { quote, type Path, type Result } from '../../problem';
import type { Time } from '../../trace/time';
import { formatExactTime } from '../../units/format';
import type { Board, Failed, Failure } from '../board';
import { readDelay, type Context } from '../context';
import type { Device } from '../device';
import type { Delay } from '../moment';
import { instanceOf } from '../names';
import { Clock } from '../resources/clock';
import { Gpio } from '../resources/gpio';
import { Pwm } from '../resources/pwm';
import { Regulator } from '../resources/regulator';
import { tapSleep, type Sleep } from '../tap';
import type { BuiltInSpec } from './schema';

const RESOURCES = { regulator: Regulator, GPIO: Gpio, clock: Clock, PWM: Pwm };
type Resources = typeof RESOURCES;

/** A Linux driver that acts on the board's resources for one device. */
export abstract class BuiltIn<Spec extends BuiltInSpec = BuiltInSpec> {
  protected readonly board: Board;
  protected readonly path: Path;

  constructor(
    protected readonly context: Context,
    protected readonly device: Device,
    readonly spec: Spec,
  ) {
    this.board = context.board;
    this.path = [...device.path, 'driver'];
  }

  abstract probe(): Failed;
  abstract powerUp(): Failed;
  abstract powerDown(): Failed;

  suspend(): Failed {
    return this.powerDown();
  }

  resume(): Failed {
    return this.powerUp();
  }

  remove(): Failed {
    return this.powerDown();
  }

  /** Reads a write to one of its `CONTROLS`. */
  control?(name: string, value: string, path: Path): () => Failed;

  /** The resource that is named at `keys` of the settings. */
  protected find<Noun extends keyof Resources>(noun: Noun, name: string | undefined, ...keys: Path) {
    if (name === undefined) return undefined;
    const found = this.context.names.find(noun, name, [...this.path, ...keys], instanceOf(RESOURCES[noun]));
    if (found) this.device.needs.add(found);
    return found;
  }

  protected read<T>(parse: (text: string) => Result<T>, key: keyof Spec & string): T | undefined {
    const text = this.spec[key];
    return typeof text === 'string' ? this.context.reader.read(parse, text, this.path, key) : undefined;
  }

  protected delay(key: keyof Spec & string): Delay | undefined {
    return readDelay(this.context, this.spec[key] as string | undefined, this.path, key, true);
  }

  protected refuse(key: keyof Spec & string, message: string, remedy: string): void {
    this.context.reader.report('error', [...this.path, key], { message, remedy });
  }

  protected sleep(call: Sleep, delay: Delay): void {
    this.board.log(this.device, `wait ${formatExactTime(delay.typical)}`);
    tapSleep(this.board, this.device, call, delay);
    this.board.wait(delay);
  }

  /** The drivers make no call for a delay of 0, but Fix may still lengthen it. */
  protected msleep(delay: Delay | undefined): void {
    if (delay?.typical) this.sleep('msleep', delay);
    else this.board.wait(delay);
  }

  /** Its range follows from its length, which Fix cannot allow for. */
  protected usleep(delay: Delay, greatest: Time): void {
    this.sleep('usleep_range', { ...delay, greatest, isWait: false });
  }

  protected ignore(failure: Failed): void {
    this.board.dropped(failure, failure?.why ?? 'The driver does not pass this on, and goes on.');
  }

  /** A write to a sysfs file that takes 0 to `most`. */
  protected write(file: string, text: string, most: number, store: (value: number) => Failed): () => Failed {
    const number = readNumber(text, 64);
    if (number.ok && number.value <= most) {
      const trap = octalTrap(text, number.value);
      return () => {
        if (trap) this.board.report('warning', trap);
        return store(Number(number.value));
      };
    }
    const refusal: Failure = {
      errno: number.ok ? 'EINVAL' : number.fault.errno,
      message: `${file} of ${quote(this.device.name)} does not take ${quote(text)}`,
      remedy: most < Infinity ? `Use a whole number from 0 to ${most}.` : 'Use a whole number.',
    };
    return () => refusal;
  }
}
