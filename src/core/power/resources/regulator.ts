// A regulator as Linux sees it. What its rail really does follows from this, in rail.ts.
import { ok, quote, type Path } from '../../problem';
import { formatTime, formatVolts } from '../../units/format';
import { readVoltage } from '../../units/values';
import type { Failed } from '../board';
import { readDelay, type Context } from '../context';
import { exactly, type Delay, type Moment } from '../moment';
import { instanceOf } from '../names';
import type { Part } from '../run';
import type { ResourceSpec } from '../schema';
import { tapRegulatorWait } from '../tap';
import { Gpio } from './gpio';
import { Resource } from './resource';

/** The reader remembers this, so a voltage that many share is put in words once. */
function readLevel(text: string) {
  const volts = readVoltage(text);
  return volts.ok ? ok({ volts: volts.value, detail: formatVolts(volts.value) }) : volts;
}

export class Regulator extends Resource {
  readonly volts: number;
  readonly detail: string | undefined;
  readonly startupDelay: Delay | undefined;
  readonly ramp: Delay | undefined;
  readonly decay: Delay | undefined;
  private readonly minOffTime: Delay | undefined;
  supply: Regulator | undefined;
  line: Gpio | undefined;
  private alwaysOn = false;
  private lastOff: Moment | undefined;

  constructor(
    context: Context,
    readonly spec: ResourceSpec & { type: 'regulator' },
    path: Path,
  ) {
    super(context.board, 'regulator', spec.name, path);
    const level = context.reader.read(readLevel, spec.voltage, path, 'voltage');
    this.volts = level?.volts ?? 1;
    this.detail = level?.detail;
    const delay = (key: 'startupDelay' | 'ramp' | 'decay' | 'minOffTime') =>
      readDelay(context, spec[key], path, key);
    this.startupDelay = delay('startupDelay');
    this.ramp = delay('ramp');
    this.decay = delay('decay');
    this.minOffTime = delay('minOffTime');
    this.startsOn = Boolean(spec.bootOn) || Boolean(spec.switchless);
  }

  link({ names, reader }: Context): void {
    const { supply, enableLine, switchless, bootOn } = this.spec;
    const at = (key: string) => [...this.path, key];
    if (supply !== undefined)
      this.supply = names.find('regulator', supply, at('supply'), instanceOf(Regulator));
    if (enableLine !== undefined)
      this.line = names.find('GPIO', enableLine, at('enableLine'), instanceOf(Gpio));
    for (const need of [this.supply, this.line]) if (need) this.needs.add(need);
    if (this.line && bootOn) this.line.startsOn = true;
    if (this.line && switchless) {
      reader.report('error', at('switchless'), {
        message: 'It has an enable line, so it has a switch',
        remedy: 'Remove one of the two.',
      });
    }
  }

  /** Registers it, after its supply. */
  probe(): Failed {
    const { board, spec, supply, line } = this;
    // Only the first on a line drives it, which cuts a rail that the bootloader left on without boot-on.
    if (line && !line.isClaimed) line.write(Boolean(spec.bootOn));
    if (line) line.isClaimed = true;
    // Without a switch it is as permanent as its supply, whatever it says of itself.
    this.alwaysOn = spec.switchless ? (supply?.alwaysOn ?? true) : Boolean(spec.alwaysOn);
    this.keptBy = this.alwaysOn ? 'always-on' : spec.bootOn ? 'boot-on' : undefined;
    if (!this.keptBy) this.lastOff = board.now;
    if (spec.switchless && spec.alwaysOn && !this.alwaysOn) {
      const why = 'A regulator without a switch takes always-on from its supply.';
      board.report('warning', {
        message: 'Always-on has no effect here',
        why,
        remedy: 'Make the supply always on.',
        path: [...this.path, 'alwaysOn'],
      });
    }
    if (this.startsOn) {
      board.log(this, spec.switchless ? 'has no switch' : 'on since boot');
      board.setStatus(this, 'on');
    }
    if (!this.keptBy) return undefined;
    const failure =
      (supply && (this.alwaysOn || !supply.isOn) ? supply.enable(this) : undefined) ?? this.switchOn();
    if (!failure && this.alwaysOn) this.use(1, 'always on');
    return failure;
  }

  enable(holder: Part): Failed {
    return this.board.locked(this, () => {
      if (this.count === 0) {
        const unsupplied = this.supply?.enable(this);
        if (unsupplied) return unsupplied;
        const failure = this.isOn ? undefined : this.switchOn();
        if (failure) {
          this.board.dropped(
            this.supply?.disable(this),
            `It was being released because ${quote(this.name)} failed, and stays on.`,
          );
          return failure;
        }
      }
      this.use(this.heldBy(holder) === 0 ? 1 : 0, `enabled by ${holder.name}`);
      this.board.hold(this, holder, 1);
      return undefined;
    });
  }

  disable(holder: Part): Failed {
    const holds = this.heldBy(holder);
    if (holds === 0) {
      this.board.log(this, `unbalanced disable by ${holder.name}`, 'error');
      return {
        errno: 'EIO',
        message: `${quote(holder.name)} disables ${quote(this.name)} more often than it enabled it`,
        why: 'Each consumer of a regulator has a count of its own.',
        remedy: 'Enable it first, or remove this disable.',
      };
    }
    const failure = holds === 1 && this.count === 1 ? this.switchOff() : undefined;
    if (failure) return failure;
    this.use(holds === 1 ? -1 : 0, `released by ${holder.name}`);
    this.board.hold(this, holder, -1);
    return this.count === 0 ? this.supply?.disable(this) : undefined;
  }

  setVoltage(least: number, greatest: number): Failed {
    if (least <= this.volts && this.volts <= greatest) return undefined;
    return {
      errno: 'EINVAL',
      message: `${quote(this.name)} cannot give ${formatVolts(least)} to ${formatVolts(greatest)}`,
      why: `Its voltage is fixed at ${this.detail}.`,
      remedy: 'Ask for a range that includes it.',
    };
  }

  /** What Linux does 30 s after boot. It does not release the supply. */
  switchOffIfUnused(): void {
    if (this.count > 0 || !this.isOn || this.spec.switchless) return;
    this.board.log(this, 'disabling: nothing uses it');
    this.board.dropped(this.switchOff(), 'Nothing uses it, but it stays on.');
  }

  private use(change: number, text: string): void {
    const { board, count } = this;
    board.log(this, `${text}, use count ${count + change}`);
    board.setCount(this, count + change);
  }

  private switchOn(): Failed {
    const { board, line, lastOff, minOffTime, startupDelay } = this;
    if (this.spec.switchless) return undefined;
    if (lastOff && minOffTime) {
      const left = lastOff.time + minOffTime.typical - board.now.time;
      if (left > 0n) {
        board.log(this, `stays off for ${formatTime(left)} more`);
        tapRegulatorWait(board, this, left);
      }
      board.waitSince(lastOff, minOffTime);
    }
    const failure =
      board.attempt(this, 'enable') ?? (line?.regulatorsOn.size === 0 ? line.enable(this) : undefined);
    if (failure) return failure;
    board.log(this, 'switched on');
    this.switchTo(true);
    line?.regulatorsOn.add(this);
    if (line?.isOn) board.hold(line, this, 1 - line.heldBy(this));
    tapRegulatorWait(board, this, startupDelay?.typical ?? 0n);
    // The driver waits its one figure, however long this part really takes.
    board.wait(startupDelay && exactly(startupDelay.typical, startupDelay.path));
    return undefined;
  }

  private switchOff(): Failed {
    const { board, line } = this;
    if (this.spec.switchless) return undefined;
    const failure =
      board.attempt(this, 'disable') ?? (line?.regulatorsOn.size === 1 ? line.disable(this) : undefined);
    if (failure) return failure;
    line?.regulatorsOn.delete(this);
    board.log(this, line?.isOn ? `switched off, but others keep ${line.name} active` : 'switched off');
    if (line) board.hold(line, this, -1);
    this.switchTo(false);
    this.lastOff = board.now;
    return undefined;
  }
}
