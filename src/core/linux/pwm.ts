// The PWM core: a channel has one owner and one state, which is validated and applied whole.
import type { Ticks } from '../chips/chip';
import { buzzerOf } from '../loads/load';
import { ok, fail, quote, type Result } from '../problem';
import { reach, tickOf, type Channel } from '../pwm/channel';
import { swallowedPulse } from '../pwm/outputs';
import { outOfRange } from '../pwm/range';
import { ChannelRecorder, pinsOf } from '../pwm/recorder';
import { registersOf, wordsOf } from '../pwm/registers';
import { conflictOf, sharedOf, type Use } from '../pwm/sharing';
import { ratio, toNumber } from '../ratio';
import type { Refusal } from '../shell/system';
import type { Time } from '../trace/time';
import type { Board, PwmChip } from './board';
import type { ChannelHistory, ChannelRecord, PwmState } from './run';

const FRESH: PwmState = {
  period: 0n,
  duty: 0n,
  polarity: 'normal',
  enabled: false,
  usagePower: false,
  mode: 'complementary',
};
const FIELDS = Object.keys(FRESH) as (keyof PwmState)[];

const FOR_DRIVERS = 'Give a valid period and duty together, with pwm_config or pwm_apply_state.';

export const CLASS = '/sys/class/pwm';

/** What is wrong with a state, with an order of writes that gets there. */
function invalid(old: PwmState, { period, duty, enabled }: PwmState, is2013: boolean): Refusal {
  const [periodFile, dutyFile, enableFile] = is2013
    ? ['period_ns', 'duty_ns', 'run']
    : ['period', 'duty_cycle', 'enable'];
  const when = enabled ? 'An enabled channel needs' : 'Even while it is disabled, this kernel wants';
  const why = `${when} a period above 0, and a duty no longer than that. The old state stays.`;
  if (period === 0n) {
    return {
      errno: 'EINVAL',
      message: 'The period would be 0',
      why,
      remedy: `Write in this order: ${periodFile}, ${dutyFile}, ${enableFile}.`,
    };
  }
  const remedy =
    period < old.period
      ? `Write in this order: 0 to ${dutyFile}, ${period} to ${periodFile}, then a duty of at most ${period}.`
      : `Write in this order: ${duty} or more to ${periodFile}, then ${dutyFile}, then ${enableFile}; or lower the duty. Both are in nanoseconds.`;
  return {
    errno: 'EINVAL',
    message: `The duty of ${duty} ns would be longer than the period of ${period} ns`,
    why,
    remedy,
  };
}

function madeOf(channel: Channel, ticks: Ticks, beside: readonly Use[]): ChannelRecord['made'] {
  const { on, off } = ticks;
  if (channel.chip.takesAnyState) return { period: on + off, duty: on, onTicks: on, offTicks: off };
  const tick = toNumber(tickOf(channel, ticks)) / 1000;
  const registers = registersOf(
    channel,
    ticks,
    beside.map((other) => wordsOf(other.channel, other.ticks)),
  );
  return {
    period: (on + off) * tick,
    duty: on * tick,
    onTicks: on,
    offTicks: off,
    registers: Object.fromEntries(registers.map(({ name, value }) => [name, value])),
  };
}

export class Pwm {
  state = FRESH;
  owner: string | undefined;
  /** While it is enabled. */
  private use: Use | undefined;
  private made: ChannelRecord['made'];
  private readonly records: ChannelRecord[] = [];
  private recorder: ChannelRecorder | undefined;

  constructor(
    private readonly board: Board,
    readonly chip: PwmChip,
    readonly channel: number,
  ) {}

  get number(): number {
    return this.chip.base + this.channel;
  }

  get directory(): string {
    return this.board.kernel === '2013'
      ? `${CLASS}/pwm${this.number}`
      : `${CLASS}/${this.chip.name}/pwm${this.channel}`;
  }

  request(owner: string): Refusal | undefined {
    if (this.owner === undefined) return this.own(owner);
    return this.owner === 'sysfs'
      ? {
          errno: 'EBUSY',
          message: 'The channel is exported already',
          remedy: `Unexport it first, or test for it: [ -d ${this.directory} ].`,
        }
      : {
          errno: 'EBUSY',
          message: `The channel is held by the driver ${quote(this.owner)}`,
          remedy: 'Use another channel, or free it from that driver.',
        };
  }

  /** The output runs on. */
  free(): undefined {
    return this.own(undefined);
  }

  apply(change: Partial<PwmState>): Refusal | undefined {
    const { board, chip, state: old } = this;
    // Spelled out, since a spread is slower and keeps more memory, and a script may write 100,000 times.
    const { period = old.period, duty = old.duty, polarity = old.polarity } = change;
    const { enabled = old.enabled, usagePower = old.usagePower, mode = old.mode } = change;
    const state = { period, duty, polarity, enabled, usagePower, mode };
    const isValid = state.period > 0n && state.duty <= state.period;
    if (!isValid) {
      const isChecked =
        state.enabled || board.kernel === '6.1' || (board.kernel === '2013' && state.duty > state.period);
      if (isChecked) {
        const refusal = invalid(old, state, board.kernel === '2013');
        // A driver gives the period and the duty at once, so no order of writes helps it.
        return this.owner === 'sysfs' ? refusal : { ...refusal, remedy: FOR_DRIVERS };
      }
      board.mayDiffer = true;
    }
    if (duty === old.duty && FIELDS.every((field) => state[field] === old[field])) return undefined;

    const model = this.modelIn(state);
    const ticks = this.askDriver(state, model, isValid);
    const { cursor, cause } = board.caller;
    board.applied.push({
      time: cursor.now,
      cause,
      chip: chip.index,
      channel: this.channel,
      state,
      isRejected: !ticks.ok,
    });
    if (!ticks.ok) return ticks.fault;
    this.state = state;
    this.drive(model, ticks.value);
    return this.own(this.owner);
  }

  /** The chip's model of this channel in a state. */
  private modelIn({ polarity, mode, usagePower }: PwmState): Channel {
    const { model } = this.chip;
    if (model.chip.takesAnyState && polarity === model.polarity && !model.pair) return model;
    return {
      ...model,
      index: this.channel,
      polarity,
      staggered: usagePower,
      pair: model.pair && { ...model.pair, mode },
    };
  }

  /** The chip's other running channels that draw on the same unit as these counts. */
  private beside(use: Use): Pwm[] {
    const unit = sharedOf(use)?.unit;
    return unit
      ? this.chip.pwms.filter((other) => other !== this && other.use && sharedOf(other.use)?.unit === unit)
      : [];
  }

  private askDriver(state: PwmState, channel: Channel, isValid: boolean): Result<Ticks | undefined, Refusal> {
    const { period, duty, polarity, enabled } = state;
    if (!this.chip.canInvert && polarity === 'inversed') {
      return fail({
        errno: 'EINVAL',
        message: "This chip's driver refuses inversed polarity",
        remedy: 'Keep it normal, and write the period less the duty as the duty.',
      });
    }
    if (!isValid) return ok(undefined);
    if (channel.chip.takesAnyState) return ok({ on: Number(duty), off: Number(period - duty) });
    const request = { frequency: ratio(1_000_000_000n, period), duty: ratio(duty, period) };
    const ticks = reach(channel, request);
    if (!enabled) return ok(ticks);
    if (!ticks) return fail({ ...outOfRange(channel, request), errno: 'EINVAL' });
    const [conflict] = this.beside({ channel, ticks }).flatMap(
      (other) => conflictOf({ channel, ticks }, other.use!) ?? [],
    );
    return conflict ? fail({ ...conflict, errno: 'EBUSY' }) : ok(ticks);
  }

  private drive(channel: Channel, ticks: Ticks | undefined): void {
    const running = this.state.enabled ? ticks : undefined;
    this.use = running && { channel, ticks: running };
    const beside = this.use ? this.beside(this.use) : [];
    this.made =
      ticks &&
      madeOf(
        channel,
        ticks,
        beside.map(({ use }) => use!),
      );
    const { cursor, cause, report } = this.board.caller;
    const doubt = running && (running.doubt ?? swallowedPulse(channel.pair, running));
    if (doubt) report?.('warning', doubt);
    const alongside = beside[0]?.recorder?.running;
    (this.recorder ??= new ChannelRecorder(this.chip.model)).run(cursor.now, running, cause, {
      channel,
      alongside,
    });
  }

  private own(owner: string | undefined): undefined {
    const { cursor, cause } = this.board.caller;
    this.owner = owner;
    this.records.push({ time: cursor.now, cause, state: this.state, owner, made: this.made });
  }

  history(end: Time): ChannelHistory {
    const { chip, channel, directory, records, recorder } = this;
    const { load, tick } = chip.model;
    const stem = chip.index === 0 ? `pwm${channel}` : `chip${chip.index}_pwm${channel}`;
    const outputs = recorder ? pinsOf(recorder.finish(end, { name: stem, buzzer: buzzerOf(load) })) : [];
    return {
      chip: chip.index,
      channel,
      directory,
      tickSeconds: toNumber(tick) / 1e12,
      load,
      outputs,
      records,
    };
  }
}
