// An MMC host, and the pwrseq whose two halves it calls around switching the card's supply.
import { MS } from '../../trace/time';
import type { Failed, Node } from '../board';
import type { Context } from '../context';
import type { Device } from '../device';
import { exactly, type Delay } from '../moment';
import { BuiltIn } from './built-in';
import type { SpecOf } from './schema';

const USUAL_DELAY = 10n * MS;
/** The bus clock while a card is being identified. */
const FIRST_HERTZ = 400_000;

export class MmcPwrseq extends BuiltIn<SpecOf<'mmc-pwrseq-simple'>> {
  private readonly resets = (this.spec.resetLines ?? []).map((name, index) =>
    this.find('GPIO', name, 'resetLines', index)!,
  );
  private readonly clock = this.find('clock', this.spec.clock, 'clock');
  private readonly onDelay = this.delay('postPowerOnDelay');
  private readonly offDelay = this.delay('powerOffDelay');

  probe(): undefined {
    for (const line of this.resets) this.ignore(line.enable(this.device));
  }

  powerUp(): Failed {
    return this.device.isOn ? undefined : (this.prepare() ?? this.release());
  }

  /** Before the supply comes on. None of its three calls can return an error. */
  prepare(host?: Node): undefined {
    const { clock, device, board } = this;
    device.show(true);
    if (host) board.hold(device, host, 1);
    if (clock?.heldBy(device) === 0) this.ignore(clock.enable(device));
    this.reset(true);
  }

  release(): undefined {
    this.reset(false);
    this.msleep(this.onDelay);
  }

  powerDown(host?: Node): undefined {
    const { clock, device, offDelay } = this;
    this.reset(true);
    if (offDelay?.typical) this.usleep(offDelay, 2n * offDelay.typical);
    if (clock?.heldBy(device)) this.ignore(clock.disable(device));
    device.show(false);
    if (host) this.board.hold(device, host, -1);
  }

  private reset(isAsserted: boolean): void {
    const { resets, device } = this;
    this.board.tap?.(device, 'gpio_array', { lines: resets.length });
    for (const line of resets) this.ignore(isAsserted ? line.enable(device) : line.disable(device));
  }
}

const hasPwrseq = (part: Node): part is Device & { builtIn: MmcPwrseq } =>
  'builtIn' in part && part.builtIn instanceof MmcPwrseq;

export class MmcHost extends BuiltIn<SpecOf<'mmc-host'>> {
  private readonly supplies = (['supply', 'ioSupply'] as const).flatMap(
    (key) => this.find('regulator', this.spec[key], key) ?? [],
  );
  private readonly powerDelay =
    this.delay('powerDelay') ?? exactly(USUAL_DELAY, [...this.path, 'powerDelay']);
  private pwrseq: MmcPwrseq | undefined;

  constructor(context: Context, device: Device, spec: SpecOf<'mmc-host'>) {
    super(context, device, spec);
    context.names.later(() => {
      if (spec.pwrseq === undefined) return;
      const found = context.names.find('MMC pwrseq', spec.pwrseq, [...this.path, 'pwrseq'], hasPwrseq);
      this.pwrseq = found?.builtIn;
      if (found) device.needs.add(found);
    });
  }

  probe(): undefined {}

  powerUp(): Failed {
    const { device, pwrseq } = this;
    if (device.isOn) return undefined;
    pwrseq?.prepare(device);
    for (const supply of this.supplies) this.ignore(supply.enable(device));
    this.setIos('up', 0);
    this.pause(this.powerDelay);
    pwrseq?.release();
    this.setIos('on', FIRST_HERTZ);
    this.pause(this.powerDelay);
    return device.show(true);
  }

  powerDown(): Failed {
    const { device } = this;
    if (!device.isOn) return undefined;
    device.show(false);
    this.pwrseq?.powerDown(device);
    for (const supply of this.supplies) if (supply.heldBy(device)) this.ignore(supply.disable(device));
    this.setIos('off', 0);
    return this.pause(exactly(MS, this.path));
  }

  private setIos(mode: 'up' | 'on' | 'off', hertz: number): void {
    this.board.log(this.device, `set_ios: power ${mode}, bus clock ${hertz ? `${hertz / 1000} kHz` : 'off'}`);
    this.board.tap?.(this.device, 'set_ios', { mode, hertz });
  }

  /** A short one may take a quarter longer. */
  private pause(delay: Delay): undefined {
    if (delay.typical > 20n * MS) this.sleep('msleep', delay);
    else this.usleep(delay, delay.typical + delay.typical / 4n);
  }
}
