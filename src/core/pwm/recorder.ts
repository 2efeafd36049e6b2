// Records a channel's outputs, one or two.
import type { Path } from '../problem';
import type { Ratio } from '../ratio';
import { edgeOffset, edgesUpTo, steady, ticksToTime, type Level, type Waveform } from '../trace/pattern';
import { PinRecorder } from '../trace/recorder';
import { later, type Time } from '../trace/time';
import type { DigitalSignal } from '../trace/trace';
import { idleLevel, type Channel } from './channel';
import { deadTicks, type Outputs } from './outputs';

/** A channel's pin or, with `low`, the H of its pair. */
export interface Output extends DigitalSignal {
  readonly low?: DigitalSignal;
}

export const pinsOf = (output: Output) => (output.low ? [output, output.low] : [output]);

/** From its start until a waveform is first active. */
const firstActive = ({ level, pattern }: Waveform, idle: Level) =>
  level !== idle ? 0n : pattern && edgeOffset(pattern, 0);

/** From its start until a waveform that is cut off after `length` lets go for the last time. */
function lastActive({ level, pattern }: Waveform, idle: Level, length: Time): Time | undefined {
  const edges = pattern ? edgesUpTo(pattern, length - 1n) : 0;
  if ((level + edges) % 2 !== idle) return length;
  return pattern && edges > 0 ? edgeOffset(pattern, edges - 1) : undefined;
}

/** A pair keeps its dead time across a change too: where it has to, the new setting starts some ticks late. */
export class ChannelRecorder {
  private idle: Level;
  private readonly pins: PinRecorder[];
  private readonly deadTime: Time;
  /** When each output last let go. */
  private readonly released: (Time | undefined)[] = [];
  private current: { start: Time; outputs: Outputs; cause: Path | undefined } | undefined;

  constructor(
    channel: Channel,
    private readonly tick: Ratio = channel.tick,
  ) {
    this.idle = idleLevel(channel);
    this.pins = Array.from({ length: channel.pair ? 2 : 1 }, () => new PinRecorder(this.idle));
    this.deadTime = ticksToTime(tick, BigInt(deadTicks(channel.pair?.deadTime ?? 0n, tick)));
  }

  /** Gives the time at which the waveforms start. `idle` is given where the polarity can change. */
  drive(time: Time, outputs: Outputs, cause?: Path, idle = this.idle): Time {
    this.close(time);
    this.idle = idle;
    const start = this.deadTime > 0n ? this.safeStart(time, outputs) : time;
    if (start > time) for (const pin of this.pins) pin.drive(time, steady(this.idle), cause);
    this.current = { start, outputs, cause };
    return start;
  }

  /** The outputs of a pair are named `name_h` and `name_l`, unless `names` is given. */
  finish(
    end: Time,
    about: Pick<DigitalSignal, 'name' | 'detail' | 'buzzer'>,
    names: readonly [string, string] = [`${about.name}_h`, `${about.name}_l`],
  ): Output {
    this.close(end);
    const [high, low] = this.pins.map((pin) => pin.finish(end, { ...about, role: 'pwm' }));
    return low ? { ...high!, name: names[0], low: { ...low, name: names[1], isLowSide: true } } : high!;
  }

  private safeStart(time: Time, outputs: Outputs): Time {
    const wait = outputs.reduce((most, waveform, side) => {
      const [first, released] = [firstActive(waveform, this.idle), this.released[1 - side]];
      if (first === undefined || released === undefined) return most;
      return later(most, released + this.deadTime - time - first);
    }, 0n);
    return time + ticksToTime(this.tick, BigInt(deadTicks(wait, this.tick)));
  }

  /** A setting that is replaced while it still waits is never seen. */
  private close(time: Time): void {
    if (!this.current || this.current.start >= time) return;
    const { start, outputs, cause } = this.current;
    outputs.forEach((waveform, side) => {
      this.pins[side]!.drive(start, waveform, cause);
      const last = this.deadTime > 0n ? lastActive(waveform, this.idle, time - start) : undefined;
      if (last !== undefined) this.released[side] = start + last;
    });
  }
}
