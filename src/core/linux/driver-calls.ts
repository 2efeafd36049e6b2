// The calls that a driver makes, as commands, so that a learner can play the driver.
import { listOf, quote } from '../problem';
import { MODES } from '../pwm/outputs';
import type { Program, Refusal } from '../shell/system';
import type { Board } from './board';
import type { Pwm } from './pwm';
import type { PwmState } from './run';

/** Ends a call with its errno. */
class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
  }
}

function refuse(errno: string, message: string, remedy: string): never {
  throw new Refused({ errno, message, remedy });
}

function must(refusal: Refusal | undefined): undefined {
  if (refusal) throw new Refused(refusal);
}

function whole(text: string): bigint {
  if (/^\d{1,20}$/.test(text) && BigInt(text) < 1n << 64n) return BigInt(text);
  return refuse(
    'EINVAL',
    `${quote(text)} is not a whole number of 64 bits`,
    'Write plain digits; times are in nanoseconds.',
  );
}

const oneOf = <const T extends string>(words: readonly T[], text: string) =>
  words.find((word) => word === text) ??
  refuse('EINVAL', `${quote(text)} is not a value of that field`, `Write ${listOf(words)}.`);
const truth = (text: string) => ['1', 'true'].includes(oneOf(['0', '1', 'false', 'true'], text));

const FIELDS = new Map<string, (text: string) => Partial<PwmState>>([
  ['period', (text) => ({ period: whole(text) })],
  ['duty_cycle', (text) => ({ duty: whole(text) })],
  ['polarity', (text) => ({ polarity: oneOf(['normal', 'inversed'], text) })],
  ['enabled', (text) => ({ enabled: truth(text) })],
  ['usage_power', (text) => ({ usagePower: truth(text) })],
  ['mode', (text) => ({ mode: oneOf(MODES, text) })],
]);

function readField(word: string): Partial<PwmState> {
  const [name = '', ...value] = word.split('=');
  const read =
    FIELDS.get(name) ??
    refuse(
      'EINVAL',
      `A state has no field ${quote(name)}`,
      `Write name=value, with ${listOf([...FIELDS.keys()])}.`,
    );
  return read(value.join('='));
}

const inWords = ({ period, duty, polarity, enabled, usagePower }: PwmState) =>
  `period=${period} duty_cycle=${duty} polarity=${polarity} enabled=${Number(enabled)} usage_power=${Number(usagePower)}`;

const closest = (dividend: bigint, divisor: bigint) => (dividend + divisor / 2n) / divisor;

/** How it is called, what it does, and the call itself, which returns what to print. */
type Call = [
  usage: string,
  summary: string,
  run: (...args: string[]) => string | bigint | number | undefined,
];

function callsOn(board: Board): Record<string, Call> {
  /** The state that the driver is preparing for each channel. */
  const drafts = new Map<Pwm, PwmState>();
  const draftOf = (pwm: Pwm) => drafts.get(pwm) ?? pwm.state;
  const prepare = (pwm: Pwm, state: PwmState) => inWords(drafts.set(pwm, state).get(pwm)!);

  function held(handle: string): Pwm {
    const pwm = /^\d+$/.test(handle)
      ? board.pwms[Number(handle)]
      : board.pwms.find(({ owner }) => owner === handle);
    if (pwm?.owner !== undefined && pwm.owner !== 'sysfs') return pwm;
    return refuse(
      'EINVAL',
      `No driver holds ${quote(handle)}`,
      'Call pwm_get or pwm_request first, and use the number that it prints.',
    );
  }
  function take(pwm: Pwm, owner: string): number {
    must(pwm.request(owner));
    return pwm.number;
  }
  function apply(handle: string, change: (pwm: Pwm) => Partial<PwmState>): undefined {
    const pwm = held(handle);
    must(pwm.apply(change(pwm)));
    drafts.delete(pwm);
  }
  function release(handle: string): undefined {
    drafts.delete(held(handle));
    held(handle).free();
  }

  return {
    pwm_get: [
      'CONSUMER',
      "takes the channel that the board's lookup table gives it, and prints its number",
      (consumer) => {
        const known = board.lookup.size > 0 ? `Use ${listOf([...board.lookup.keys()])}, or add` : 'Add';
        const entry =
          board.lookup.get(consumer) ??
          refuse(
            'ENODEV',
            `The lookup table has no ${quote(consumer)}`,
            `${known} a line for it in the set-up.`,
          );
        return take(entry.pwm, consumer);
      },
    ],
    pwm_put: ['PWM', 'gives it back; the output runs on', release],
    pwm_request: [
      'NUMBER [LABEL]',
      'takes a channel by its global number',
      (number, label = 'driver') => {
        const pwm =
          board.pwms[Number(whole(number))] ??
          refuse('EPROBE_DEFER', `No chip has channel ${number}`, `Use 0 to ${board.pwms.length - 1}.`);
        return take(pwm, label === 'sysfs' ? 'driver' : label);
      },
    ],
    pwm_free: ['PWM', 'gives it back', release],
    pwm_get_state: [
      'PWM',
      'prepares, and prints, the state that was last applied',
      (handle) => prepare(held(handle), held(handle).state),
    ],
    pwm_init_state: [
      'PWM',
      'prepares the reference period and polarity, with duty 0',
      (handle) => {
        const pwm = held(handle);
        const entry = board.lookup.get(pwm.owner!);
        const { period = 0n, polarity = 'normal' } = entry?.pwm === pwm ? entry : {};
        return prepare(pwm, { ...pwm.state, period, polarity, duty: 0n, usagePower: false });
      },
    ],
    pwm_set_relative_duty_cycle: [
      'PWM VALUE SCALE',
      'sets the prepared duty to VALUE in SCALE',
      (handle, ...numbers) => {
        const [pwm, value, scale] = [held(handle), whole(numbers[0]!), whole(numbers[1]!)];
        if (scale === 0n || value > scale)
          refuse(
            'EINVAL',
            `${value} in ${scale} is no duty`,
            'Give a scale above 0, and a value no greater than it.',
          );
        return prepare(pwm, { ...draftOf(pwm), duty: closest(value * draftOf(pwm).period, scale) });
      },
    ],
    pwm_get_relative_duty_cycle: [
      'PWM SCALE',
      'prints the prepared duty on that scale',
      (handle, scale) => {
        const { duty, period } = draftOf(held(handle));
        return period === 0n ? 0 : closest(duty * whole(scale), period);
      },
    ],
    pwm_apply_state: [
      'PWM [FIELD=VALUE...]',
      'applies the prepared state whole, with these changes',
      (handle, ...fields) =>
        apply(handle, (pwm) => {
          const state = fields
            .map(readField)
            .reduce<PwmState>((all, field) => ({ ...all, ...field }), draftOf(pwm));
          if (state.mode !== MODES[0] && !pwm.chip.spec.twoOutputs)
            refuse(
              'EINVAL',
              'This chip has one output a channel, and so no mode',
              'Give it two outputs in the set-up.',
            );
          return state;
        }),
    ],
    pwm_config: [
      'PWM DUTY_NS PERIOD_NS',
      'applies a duty and a period',
      (handle, duty, period) => apply(handle, () => ({ duty: whole(duty), period: whole(period) })),
    ],
    pwm_enable: [
      'PWM',
      'starts the output',
      (handle) => apply(handle, ({ state }) => ({ ...state, enabled: true })),
    ],
    pwm_disable: [
      'PWM',
      'stops it',
      (handle) => (held(handle).state.enabled ? apply(handle, () => ({ enabled: false })) : undefined),
    ],
  };
}

export function driverCalls(board: Board, report: (refusal: Refusal) => void): [string, Program][] {
  const calls = Object.entries(callsOn(board));
  const help: Program = (_, { out }) => {
    out(calls.map(([name, [usage, summary]]) => `${name} ${usage}\n    ${summary}\n`).join(''));
    out(
      `PWM is a global channel number, or the name of the consumer that holds it.\nThe fields are ${listOf([...FIELDS.keys()], 'and')}.\n`,
    );
    return 0;
  };
  const programs = calls.map(([name, [usage, , run]]): [string, Program] => [
    name,
    (args, { out, err }) => {
      try {
        const words = usage.split(' ');
        const isCounted =
          args.length >= words.filter((word) => !word.startsWith('[')).length &&
          (args.length <= words.length || usage.includes('...'));
        if (!isCounted) refuse('EINVAL', 'The arguments do not fit', `Write: ${name} ${usage}`);
        const result = run(...args);
        if (result !== undefined) out(`${result}\n`);
        return 0;
      } catch (error) {
        if (!(error instanceof Refused)) throw error;
        const { errno, message, why = '' } = error.refusal;
        err(`${name}: -${errno}\n`);
        report({ ...error.refusal, message: `${name} returns -${errno}`, why: `${message}. ${why}`.trim() });
        return 1;
      }
    },
  ]);
  return [...programs, ['pwm_help', help]];
}
