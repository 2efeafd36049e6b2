// Records a channel's outputs, one or two.
import type { Ticks } from '../chips/chip';
import type { Path } from '../problem';
import { div, floor, mul, ratio, type Ratio } from '../ratio';
import { edgeOffset, edgesUpTo, steady, ticksToTime, type Level, type Waveform } from '../trace/pattern';
import { PinRecorder } from '../trace/recorder';
import { later, type Time } from '../trace/time';
import type { DigitalSignal } from '../trace/trace';
import { outputsOf, tickOf, type Channel } from './channel';
import { deadTicks, idleLevel, type Outputs } from './outputs';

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

/** A counter that has run with these counts since `start`. */
export interface Running {
  readonly start: Time;
  readonly ticks: Ticks;
}

interface RunOptions {
  /** Where its polarity or its mode has changed. */
  readonly channel?: Channel;
  /** Where the caller has them already. */
  readonly outputs?: Outputs;
  /** Another channel's run on the same counter, which this one joins. */
  readonly alongside?: Running;
}

/** The end of the first period that is not over before `time`. */
function periodEnd(channel: Channel, { start, ticks }: Running, time: Time): Time {
  if (time <= start) return start;
  const [counts, tick] = [ticks.on + ticks.off, tickOf(channel, ticks)];
  const { num, den } = ticks.divider ?? ratio(1);
  const endOf = (periods: bigint) =>
    start + ticksToTime(div(tick, ticks.divider ?? 1), (periods * BigInt(counts) * num) / den);
  let periods = floor(div(time - start, mul(tick, counts)));
  while (endOf(periods) < time) periods++;
  return endOf(periods);
}

/** What takes over from the counts by itself, and how long after their start. */
function sequelOf(channel: Channel, ticks: Ticks): [Time, Outputs] | undefined {
  const { on, off, second, toggles = -1, clock, polarity } = ticks;
  const after = (count: number) => ticksToTime(tickOf(channel, ticks), BigInt(count));
  if (second && !second.stay)
    return [
      after(second.after * (on + off)),
      outputsOf(channel, { on: second.on, off: second.off, clock, polarity }),
    ];
  return toggles >= 0 && on > 0 ? [after(toggles * on), outputsOf(channel, undefined)] : undefined;
}

/** A pair keeps its dead time across a change too: where it has to, the new setting starts some ticks late. */
export class ChannelRecorder {
  /** Nothing while the channel is off. */
  running: Running | undefined;
  private idle: Level;
  private readonly pins: PinRecorder[];
  private readonly deadTime: Time;
  /** When each output last let go. */
  private readonly released: (Time | undefined)[] = [];
  private current: { start: Time; outputs: Outputs; cause: Path | undefined } | undefined;
  /** What is due later, unless another setting comes first: counts that wait to land, or their sequel. */
  private due: { time: Time; start: () => void } | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly tick: Ratio = channel.tick,
  ) {
    const { polarity, pair } = channel;
    this.idle = idleLevel(polarity);
    this.pins = Array.from({ length: pair ? 2 : 1 }, () => new PinRecorder(this.idle));
    const dead = tick === channel.tick ? (pair?.dead ?? 0) : deadTicks(pair?.deadTime ?? 0n, tick);
    this.deadTime = ticksToTime(tick, BigInt(dead));
  }

  /** Hands the chip counts, or none to stop it. Gives the time at which they take effect. */
  run(time: Time, ticks: Ticks | undefined, cause?: Path, options: RunOptions = {}): Time {
    const { channel = this.channel, outputs = outputsOf(channel, ticks) } = options;
    const idle = idleLevel(ticks?.polarity ?? channel.polarity);
    this.catchUp(time);
    const before = this.running ?? options.alongside;
    const landing = (before && ticks && channel.chip.landing?.(before.ticks, ticks)) ?? 0n;
    const lands = landing === 'period-end' ? periodEnd(channel, before!, time) : time + landing;
    const start = () => {
      const origin = this.drive(lands, outputs, cause, idle);
      const sequel = ticks && sequelOf(channel, ticks);
      this.running = ticks && { start: origin, ticks };
      if (sequel)
        this.due = {
          time: origin + sequel[0],
          start: () => this.drive(origin + sequel[0], sequel[1], cause),
        };
      return origin;
    };
    if (lands === time) return start();
    if (landing !== 'period-end') this.drive(time, outputsOf(channel, undefined), cause);
    // After a pause the counter starts afresh, so whatever comes meanwhile starts then too.
    this.running = landing === 'period-end' ? this.running : { start: lands, ticks: ticks! };
    this.due = { time: lands, start };
    return lands;
  }

  /** Starts waveforms at once, or as soon as the dead time allows. Gives that time. */
  drive(time: Time, outputs: Outputs, cause?: Path, idle = this.idle): Time {
    this.catchUp(time);
    this.close(time);
    this.idle = idle;
    const start = this.deadTime > 0n ? this.safeStart(time, outputs) : time;
    if (start > time) for (const pin of this.pins) pin.drive(time, steady(this.idle), cause);
    this.current = { start, outputs, cause };
    this.running = undefined;
    return start;
  }

  /** The outputs of a pair are named `name_h` and `name_l`, unless `names` is given. */
  finish(
    end: Time,
    about: Pick<DigitalSignal, 'name' | 'detail' | 'buzzer'>,
    names: readonly [string, string] = [`${about.name}_h`, `${about.name}_l`],
  ): Output {
    this.catchUp(end);
    this.close(end);
    const [high, low] = this.pins.map((pin) => pin.finish(end, { ...about, role: 'pwm' }));
    return low ? { ...high!, name: names[0], low: { ...low, name: names[1], isLowSide: true } } : high!;
  }

  /** Starts what was due before `time`, and drops what was not. */
  private catchUp(time: Time): void {
    while (this.due) {
      const { due } = this;
      this.due = undefined;
      if (due.time < time) due.start();
    }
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
