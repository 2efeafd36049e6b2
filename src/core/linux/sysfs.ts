// /sys/class/pwm, in its merged form and in the form first proposed in 2013.
import { fail, listOf, ok, quote, type Fault } from '../problem';
import { MODES } from '../pwm/outputs';
import type { Attribute, Directory, Entry, Refusal } from '../shell/system';
import type { Board, PwmChip } from './board';
import { debugFile, deviceName } from './debugfs';
import { octalTrap, readNumber } from './numbers';
import { CLASS, type Pwm } from './pwm';

export interface Listener {
  /** After every write that reached a file. */
  readonly wrote: (path: string, text: string, refusal: Refusal | undefined) => void;
  /** A write that succeeded, though hardly as meant. */
  readonly warn: (fault: Fault) => void;
}

type Store = (text: string) => Refusal | undefined;

/** An entry that is a function is there only while the function gives it. */
function directory(entries: Record<string, Entry | (() => Entry | undefined) | undefined>): Directory {
  const all = new Map(Object.entries(entries));
  function get(name: string) {
    const entry = all.get(name);
    return typeof entry === 'function' ? entry() : entry;
  }
  return { kind: 'directory', mode: 0o755, get, names: () => [...all.keys()].filter(get) };
}

const readOnly = (show: () => unknown): Attribute => ({
  kind: 'file',
  mode: 0o444,
  read: () => ok(`${String(show())}\n`),
});
const EMPTY = directory({});
const UEVENT: Attribute = { kind: 'file', mode: 0o644, read: () => ok(''), write: () => undefined };
const CAPTURE: Attribute = {
  kind: 'file',
  mode: 0o444,
  read: () =>
    fail({
      errno: 'ENOSYS',
      message: 'This chip cannot capture',
      remedy: 'Read period and duty_cycle for what was asked.',
    }),
};

export function buildSys(board: Board, { wrote, warn }: Listener): Directory {
  function attribute(path: string, store: Store, show?: () => unknown): Attribute {
    function write(text: string) {
      const refusal = store(text);
      wrote(path, text, refusal);
      return refusal;
    }
    return show ? { ...readOnly(show), mode: 0o644, write } : { kind: 'file', mode: 0o200, write };
  }

  const number =
    (bits: 32 | 64, use: (value: bigint) => Refusal | undefined, isSigned?: boolean): Store =>
    (text) => {
      const value = readNumber(text, bits, isSigned);
      if (!value.ok) return value.fault;
      const trap = octalTrap(text, value.value);
      if (trap) warn(trap);
      return use(value.value);
    };

  function flag(use: (isSet: boolean) => Refusal | undefined): Store {
    const store = number(
      32,
      (value) =>
        value === 0n || value === 1n
          ? use(value === 1n)
          : { errno: 'EINVAL', message: `${value} is neither 0 nor 1`, remedy: 'Write 0 or 1.' },
      true,
    );
    return (text) => {
      const refusal = store(text);
      return refusal && /^[a-z]/i.test(text)
        ? { ...refusal, why: undefined, remedy: 'Write 0 or 1.' }
        : refusal;
    };
  }

  const word =
    <Word extends string>(words: readonly Word[], use: (value: Word) => Refusal | undefined): Store =>
    (text) => {
      const found = words.find((one) => text === one || text === `${one}\n`);
      return found
        ? use(found)
        : {
            errno: 'EINVAL',
            message: `${quote(text.replace(/\n$/, ''))} is not a word that this file takes`,
            remedy: `Write exactly ${listOf(words)}.`,
          };
    };

  function channelDirectory(pwm: Pwm): Directory {
    const file = (name: string, store: Store, show: () => unknown) => ({
      [name]: attribute(`${pwm.directory}/${name}`, store, show),
    });
    const is2013 = board.kernel === '2013';
    const stoppedOnly = (isInversed: boolean) =>
      pwm.state.enabled
        ? {
            errno: 'EBUSY',
            message: 'The polarity cannot change while the channel runs',
            remedy: 'Write in this order: 0 to run, the polarity, 1 to run.',
          }
        : pwm.apply({ polarity: isInversed ? 'inversed' : 'normal' });
    return directory({
      power: EMPTY,
      uevent: UEVENT,
      ...file(
        is2013 ? 'period_ns' : 'period',
        number(64, (period) => pwm.apply({ period })),
        () => pwm.state.period,
      ),
      ...file(
        is2013 ? 'duty_ns' : 'duty_cycle',
        number(64, (duty) => pwm.apply({ duty })),
        () => pwm.state.duty,
      ),
      ...file(
        is2013 ? 'run' : 'enable',
        flag((enabled) => pwm.apply({ enabled })),
        () => Number(pwm.state.enabled),
      ),
      ...(is2013
        ? pwm.chip.canInvert &&
          file('polarity', flag(stoppedOnly), () => Number(pwm.state.polarity === 'inversed'))
        : {
            capture: CAPTURE,
            ...file(
              'polarity',
              word(['normal', 'inversed'], (polarity) => pwm.apply({ polarity })),
              () => pwm.state.polarity,
            ),
          }),
      ...(pwm.chip.spec.twoOutputs &&
        file(
          'mode',
          word(MODES, (mode) => pwm.apply({ mode })),
          () => pwm.state.mode,
        )),
    });
  }

  function unexport(pwm: Pwm): Refusal | undefined {
    if (pwm.owner !== 'sysfs')
      return {
        errno: 'ENODEV',
        message: 'The channel is not exported',
        remedy: `Export it first, or test for it: [ -d ${pwm.directory} ].`,
      };
    if (pwm.state.enabled)
      warn({
        message: 'The output goes on running',
        why: 'Unexport does not disable a channel.',
        remedy: 'Disable it first, unless that is meant.',
      });
    return pwm.free();
  }

  /** `export`, `unexport`, and a directory for each of these channels that is exported. */
  function exports(path: string, pwms: readonly Pwm[]) {
    const byNumber = (use: (pwm: Pwm) => Refusal | undefined) =>
      number(32, (value) => {
        const pwm = pwms[Number(value)];
        return pwm
          ? use(pwm)
          : {
              errno: 'ENODEV',
              message: `There is no channel ${value}`,
              remedy: `Use 0 to ${pwms.length - 1}, or give the chip more channels in the set-up.`,
            };
      });
    const exported = pwms.map((pwm, index) => {
      let own: Directory | undefined;
      return [
        `pwm${index}`,
        () => (pwm.owner === 'sysfs' ? (own ??= channelDirectory(pwm)) : undefined),
      ] as const;
    });
    return {
      export: attribute(
        `${path}/export`,
        byNumber((pwm) => pwm.request('sysfs')),
      ),
      unexport: attribute(`${path}/unexport`, byNumber(unexport)),
      ...Object.fromEntries(exported),
    };
  }

  const chipDirectory = (chip: PwmChip) =>
    directory({
      device: directory({
        modalias: readOnly(() => `platform:${deviceName(chip).split('.')[0]}`),
        uevent: UEVENT,
      }),
      npwm: readOnly(() => chip.pwms.length),
      power: EMPTY,
      subsystem: EMPTY,
      uevent: UEVENT,
      ...(board.kernel === '2013'
        ? { base: readOnly(() => chip.base) }
        : exports(`${CLASS}/${chip.name}`, chip.pwms)),
    });

  const pwm = directory({
    ...Object.fromEntries(
      board.chips.map((chip) => {
        const own = chipDirectory(chip);
        // The two kernels give all chips but the first different names.
        const visit = () => {
          board.mayDiffer ||= chip.index > 0;
          return own;
        };
        return [chip.name, visit];
      }),
    ),
    ...(board.kernel === '2013' && exports(CLASS, board.pwms)),
  });
  const debug = directory({ pwm: { kind: 'file', mode: 0o444, read: () => ok(debugFile(board)) } });
  return directory({ class: directory({ pwm }), kernel: directory({ debug }) });
}
