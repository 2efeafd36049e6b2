// What a script leaves behind when it has run. It is plain data, so that it can come from a worker.
import type { Polarity, Words } from '../chips/chip';
import type { Load } from '../loads/load';
import type { Path } from '../problem';
import type { Mode } from '../pwm/outputs';
import type { Run } from '../run';
import type { Ending } from '../shell/system';
import type { Time } from '../trace/time';
import type { DigitalSignal } from '../trace/trace';

/** What is asked of a channel, whole. Times are in nanoseconds. */
export interface PwmState {
  readonly period: bigint;
  readonly duty: bigint;
  readonly polarity: Polarity;
  readonly enabled: boolean;
  readonly usagePower: boolean;
  readonly mode: Mode;
}

/** A cause is `['script', line]` with the line from 1, or `['terminal', index]`. */
interface Caused {
  readonly time: Time;
  readonly cause: Path;
}

/** A channel from some moment on. */
export interface ChannelRecord extends Caused {
  readonly state: PwmState;
  /** Who has requested it: "sysfs" once it is exported. */
  readonly owner: string | undefined;
  /** What the chip made of the state, in nanoseconds; absent while it has no period. */
  readonly made:
    | {
        readonly period: number;
        readonly duty: number;
        readonly onTicks: number;
        readonly offTicks: number;
        readonly registers?: Words;
      }
    | undefined;
}

export interface ChannelHistory {
  /** Indices on the board. */
  readonly chip: number;
  readonly channel: number;
  /** Its directory once exported, such as /sys/class/pwm/pwmchip0/pwm1. */
  readonly directory: string;
  readonly tickSeconds: number;
  readonly load: Load | undefined;
  /** One, or H and L; none if it was never touched. */
  readonly outputs: readonly DigitalSignal[];
  readonly records: readonly ChannelRecord[];
}

export interface Printed extends Caused {
  readonly stream: 'out' | 'err';
  readonly text: string;
}

/** A write to sysfs, or to a path under it that does not exist. */
export interface Write extends Caused {
  readonly path: string;
  /** Without its final newline. */
  readonly value: string;
  readonly errno: string | undefined;
}

/** A call that reached a chip's driver. */
export interface Applied extends Caused {
  readonly chip: number;
  readonly channel: number;
  readonly state: PwmState;
  readonly isRejected: boolean;
}

export interface TypedLine extends Ending {
  readonly start: Time;
  /** The working directory that it was typed in. */
  readonly directory: string;
  /** Of the first access that failed. */
  readonly errno: string | undefined;
}

/** Problems in the script have `place.line`, `place.column` and the path `['script']`; those of a typed line, its cause. */
export interface ScriptRun extends Run {
  readonly kind: 'script';
  readonly ending: Ending & { readonly time: Time };
  readonly typed: readonly TypedLine[];
  readonly printed: readonly Printed[];
  readonly writes: readonly Write[];
  readonly applied: readonly Applied[];
  readonly channels: readonly ChannelHistory[];
  /** Each time that the script began to sleep: between two of them, that is the current line. */
  readonly pauses: readonly Caused[];
  /** For completion in the terminal, as things stand at the end. */
  readonly shell: {
    readonly directory: string;
    readonly paths: readonly string[];
    readonly commands: readonly string[];
  };
}
