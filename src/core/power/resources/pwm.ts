import { buzzerOf } from '../../loads/load';
import type { Path } from '../../problem';
import { lostPulse, outOfRange, outputsOf, reach, readChannel, type Channel } from '../../pwm/channel';
import { swallowedPulse, type Outputs } from '../../pwm/outputs';
import { ChannelRecorder, type Output } from '../../pwm/recorder';
import { toNumber } from '../../ratio';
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
  readonly outputs: Outputs;
  readonly refusal: Failed;
}

/** A PWM channel has one state, not a count: the last to apply one wins. */
export class Pwm extends Resource {
  readonly channel: Channel | undefined;
  private readonly reader: Reader;
  private readonly own: Setting | undefined;
  private readonly recorder: ChannelRecorder | undefined;
  private readonly names: Context['names'];
  private applied: Setting | undefined;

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
    this.recorder = this.channel && new ChannelRecorder(this.channel);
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
    const lost = ticks && (lostPulse(request, ticks) ?? swallowedPulse(channel.pair, ticks));
    if (lost) reader.report('warning', [...path, 'duty'], lost);
    return {
      text: `${formatHertz(toNumber(frequency))}, ${formatPercent(toNumber(duty), 1)}`,
      outputs: outputsOf(channel, ticks),
      refusal: ticks
        ? undefined
        : { ...outOfRange(channel, request), errno: 'EINVAL', path: [...path, 'frequency'] },
    };
  }

  enable(holder: Part, setting = this.own!): Failed {
    return setting.refusal ?? this.board.attempt(this, 'enable') ?? this.applyState(setting, holder);
  }

  disable(holder: Part): Failed {
    return this.board.attempt(this, 'disable') ?? this.applyState(undefined, holder);
  }

  private applyState(setting: Setting | undefined, holder: Part): undefined {
    const { board } = this;
    board.log(this, setting ? `running at ${setting.text}` : 'stopped');
    // The kernel does not pass on a state that changes nothing, so the period runs on.
    if (setting !== this.applied)
      this.recorder!.drive(
        board.now.time,
        setting?.outputs ?? outputsOf(this.channel!, undefined),
        board.cause,
      );
    this.applied = setting;
    this.switchTo(Boolean(setting));
    for (const other of this.holders?.keys() ?? []) board.hold(this, other, -1);
    if (setting) board.hold(this, holder, 1);
  }

  /** The H of a pair keeps the resource's name, and its L takes one that no part has. */
  signal(end: Time): Output {
    const { name } = this;
    let low = `${name}_l`;
    for (let copy = 2; this.names.get(low); copy++) low = `${name}_l${copy}`;
    const detail = this.own!.text.split(',')[0];
    return this.recorder!.finish(end, { name, detail, buzzer: buzzerOf(this.channel!.load) }, [name, low]);
  }
}
