import type { Request, Ticks } from '../../chips/chip';
import { buzzerOf } from '../../loads/load';
import { quote, type Path } from '../../problem';
import { lostPulse, outputsOf, reach, readChannel, type Channel } from '../../pwm/channel';
import { swallowedPulse, type Outputs } from '../../pwm/outputs';
import { outOfRange } from '../../pwm/range';
import { ChannelRecorder, type Output } from '../../pwm/recorder';
import { conflictOf, nameOf, unitOf } from '../../pwm/sharing';
import { div, ratio, round, toNumber, type Ratio } from '../../ratio';
import type { Reader } from '../../reader';
import type { Time } from '../../trace/time';
import { formatHertz, formatPercent } from '../../units/format';
import { readDuty, readFrequency } from '../../units/values';
import type { Failed } from '../board';
import type { Context } from '../context';
import type { Part } from '../run';
import type { ResourceSpec } from '../schema';
import { Resource } from './resource';

/** A request after the chip has rounded it. */
interface Setting {
  readonly text: string;
  readonly ticks: Ticks | undefined;
  readonly outputs: Outputs;
  readonly refusal: Failed;
}

/** What a Linux driver asks for, in nanoseconds. */
interface State {
  readonly period: bigint;
  readonly duty: bigint;
  readonly enabled: boolean;
}

/** The period that a driver takes from a PWM's frequency: whole nanoseconds, and at least one. */
export const periodOf = (frequency: Ratio) => round(div(1e9, frequency)) || 1n;

/** A PWM channel has one state, not a count: the last to apply one wins. */
export class Pwm extends Resource {
  readonly channel: Channel | undefined;
  private readonly reader: Reader;
  private readonly own: Setting | undefined;
  private readonly recorder: ChannelRecorder | undefined;
  private readonly names: Context['names'];
  private readonly leftRunning: Setting | undefined;
  private applied: Setting | undefined;
  /** The last that a driver applied, unless a step has since taken over. */
  private state: State | undefined;
  /** It labels the signal: a beeper never runs at the resource's own frequency. */
  private firstDriven: Setting | undefined;
  /** The other channels of its controller. */
  private peers: readonly Pwm[] = [];
  readonly period: bigint;

  constructor(
    { board, reader, names }: Context,
    private readonly spec: ResourceSpec & { type: 'pwm' },
    path: Path,
  ) {
    super(board, 'pwm', spec.name, path);
    this.reader = reader;
    this.names = names;
    this.channel = readChannel(reader, spec, path);
    this.own = this.read(spec, path);
    this.period = this.own ? periodOf(reader.read(readFrequency, spec.frequency, path, 'frequency')!) : 0n;
    this.leftRunning = spec.leftRunning && this.read(spec.leftRunning, [...path, 'leftRunning']);
    this.recorder = this.channel && new ChannelRecorder(this.channel);
  }

  /** Ties together the PWMs that are channels of one controller: those that name it, or name none but their channel. */
  static link(pwms: readonly Pwm[]): void {
    const controllers = new Map<string, Pwm[]>();
    for (const pwm of pwms) {
      const { channel, spec, reader, path } = pwm;
      if (!channel || (spec.controller ?? spec.channel) === undefined) continue;
      const key = `${channel.chip.id} ${spec.controller ?? ''}`;
      const peers = controllers.get(key) ?? [];
      const twin = peers.find((peer) => peer.channel!.index === channel.index);
      if (twin) {
        const message = `${quote(twin.name)} is ${nameOf(channel)} of this controller already`;
        reader.report('error', [...path, 'channel'], {
          message,
          remedy: 'Choose another channel, or name another controller.',
        });
      } else peers.push(pwm);
      controllers.set(key, (pwm.peers = peers));
    }
  }

  /** What a part at `path` asks for; what it leaves out is the resource's own. */
  read(asked: { frequency?: string; duty?: string }, path: Path): Setting | undefined {
    const { reader, channel, spec } = this;
    if (asked !== spec && (!this.own || (asked.frequency ?? asked.duty) === undefined)) return this.own;
    const frequency = reader.read(readFrequency, asked.frequency ?? spec.frequency, path, 'frequency');
    const duty = reader.read(readDuty, asked.duty ?? spec.duty, path, 'duty');
    if (!channel || !frequency || !duty) return undefined;
    const request = { frequency, duty };
    const ticks = reach(channel, request);
    const lost = ticks && (ticks.doubt ?? lostPulse(request, ticks) ?? swallowedPulse(channel.pair, ticks));
    if (lost) reader.report('warning', [...path, 'duty'], lost);
    return this.settingOf(request, ticks, [...path, 'frequency']);
  }

  private settingOf(request: Request, ticks: Ticks | undefined, path: Path): Setting {
    const channel = this.channel!;
    return {
      text: `${formatHertz(toNumber(request.frequency))}, ${formatPercent(toNumber(request.duty), 1)}`,
      ticks,
      outputs: outputsOf(channel, ticks),
      refusal: ticks ? undefined : { ...outOfRange(channel, request), errno: 'EINVAL', path },
    };
  }

  boot(): Failed {
    const { leftRunning } = this;
    return leftRunning && (leftRunning.refusal ?? this.applyState(leftRunning));
  }

  /** For a driver. A state that changes nothing does not reach the chip. */
  apply(state: State, holder: Part): Failed {
    const { board, state: old } = this;
    const { period, duty, enabled } = state;
    if (old?.period === period && old.duty === duty && old.enabled === enabled) return undefined;
    board.tap?.(this, 'pwm', { period, duty, polarity: this.spec.polarity, enabled: Number(enabled) });
    const setting = enabled ? this.round(state) : undefined;
    const failure = setting ? this.enable(holder, setting) : this.disable(holder);
    if (!failure) this.state = state;
    if (!failure) this.firstDriven ??= setting;
    return failure;
  }

  /** For a driver: disables it, and keeps its period and duty. */
  stop(holder: Part): Failed {
    return this.apply({ period: this.period, duty: 0n, ...this.state, enabled: false }, holder);
  }

  private round({ period, duty }: State): Setting {
    const { board } = this;
    const channel = this.channel!;
    const request = { frequency: ratio(1e9, period), duty: ratio(duty, period) };
    // A period of one tick has no edges, which only the ideal chip allows.
    const still = duty > 0n ? { on: 2, off: 0 } : { on: 0, off: 2 };
    const ticks =
      reach(channel, request) ?? (channel.chip.takesAnyState && period === 1n ? still : undefined);
    // A fan's full speed is a nanosecond short of the period, and is meant to be all of it.
    const lost =
      ticks && period - duty > 1n && (lostPulse(request, ticks) ?? swallowedPulse(channel.pair, ticks));
    if (lost) board.report('warning', lost);
    return this.settingOf(request, ticks, period === this.period ? [...this.path, 'frequency'] : board.cause);
  }

  enable(holder: Part, setting = this.own!): Failed {
    return (
      setting.refusal ??
      this.conflict(setting) ??
      this.board.attempt(this, 'enable') ??
      this.applyState(setting, holder)
    );
  }

  disable(holder: Part): Failed {
    return this.board.attempt(this, 'disable') ?? this.applyState(undefined, holder);
  }

  private conflict({ ticks }: Setting): Failed {
    for (const peer of this.peers) {
      if (peer === this || !peer.applied) continue;
      const fault = conflictOf(
        { channel: this.channel!, ticks: ticks! },
        { channel: peer.channel!, ticks: peer.applied.ticks! },
      );
      if (fault)
        return {
          ...fault,
          errno: 'EBUSY',
          message: `${quote(this.name)} cannot run beside ${quote(peer.name)}: ${fault.message}`,
        };
    }
    return undefined;
  }

  private applyState(setting: Setting | undefined, holder?: Part): undefined {
    const { board } = this;
    board.log(this, setting ? `running at ${setting.text}` : 'stopped');
    // The kernel does not pass on a state that changes nothing, so the period runs on.
    if (setting !== this.applied) {
      const beside = this.peers.find(
        (peer) => peer !== this && peer.applied && unitOf(peer.channel!) === unitOf(this.channel!),
      );
      const alongside = beside?.recorder!.running;
      this.recorder!.run(board.now.time, setting?.ticks, board.cause, {
        outputs: setting?.outputs,
        alongside,
      });
    }
    this.applied = setting;
    this.state = undefined;
    this.switchTo(Boolean(setting));
    for (const other of this.holders?.keys() ?? []) board.hold(this, other, -1);
    if (setting && holder) board.hold(this, holder, 1);
  }

  /** The H of a pair keeps the resource's name, and its L takes one that no part has. */
  signal(end: Time): Output {
    const { name } = this;
    let low = `${name}_l`;
    for (let copy = 2; this.names.get(low); copy++) low = `${name}_l${copy}`;
    const detail = (this.firstDriven ?? this.own!).text.split(',')[0];
    return this.recorder!.finish(end, { name, detail, buzzer: buzzerOf(this.channel!.load) }, [name, low]);
  }
}
