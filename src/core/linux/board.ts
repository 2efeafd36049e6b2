// The PWM chips of a simulated board, read from its set-up.
import { quote, type Path } from '../problem';
import { findChip, readChannel, type Channel } from '../pwm/channel';
import type { Reader } from '../reader';
import type { Cursor, System } from '../shell/system';
import { NS } from '../trace/time';
import { readDuration } from '../units/values';
import { linuxSettings } from './new-project';
import { Pwm } from './pwm';
import type { Applied } from './run';
import type { ChipSpec, Kernel, ScriptProject } from './schema';
import type { Polarity } from '../chips/chip';

const MAX_CHIPS = 32;

/** The moment and the line at which the kernel is being called. */
export interface Caller {
  readonly cursor: Cursor;
  readonly cause: Path;
  readonly report?: System['report'];
}

export interface PwmChip {
  readonly index: number;
  readonly spec: ChipSpec;
  readonly model: Channel;
  readonly canInvert: boolean;
  /** The global number of its first channel. */
  readonly base: number;
  /** Its directory's name. */
  readonly name: string;
  readonly pwms: Pwm[];
}

export interface Lookup {
  readonly pwm: Pwm;
  readonly period: bigint;
  readonly polarity: Polarity;
}

export interface Board {
  readonly kernel: Kernel;
  readonly caller: Caller;
  readonly chips: PwmChip[];
  /** By global number. */
  readonly pwms: Pwm[];
  readonly lookup: Map<string, Lookup>;
  readonly applied: Applied[];
  /** Whether the script has done something that 6.1 and 6.12 treat differently. */
  mayDiffer: boolean;
}

/** Problems go to the reader, and leave the board incomplete. */
export function readBoard(reader: Reader, project: ScriptProject, caller: Caller): Board {
  const { kernel } = project;
  const board: Board = {
    kernel,
    caller,
    chips: [],
    pwms: [],
    lookup: new Map(),
    applied: [],
    mayDiffer: false,
  };
  function isWithin(
    value: number,
    least: number,
    most: number,
    path: Path,
    what: string,
    isVital = true,
  ): boolean {
    const fits = Number.isInteger(value) && value >= least && value <= most;
    if (!fits)
      reader.report(isVital ? 'error' : 'warning', path, {
        message: `${value} cannot be ${what}`,
        remedy: `Give a whole number from ${least} to ${most}.`,
      });
    return fits;
  }

  if (!isWithin(project.chips.length, 1, MAX_CHIPS, ['chips'], 'the number of chips')) return board;
  project.chips.forEach((spec, index) => {
    const path = ['chips', index];
    const found = findChip(spec.chip);
    const usual = linuxSettings(found.ok ? found.value : undefined);
    const settings = {
      ...usual,
      chip: spec.chip,
      clock: spec.clock ?? usual.clock,
      rounding: spec.rounding ?? usual.rounding,
      load: spec.load,
      ...(spec.twoOutputs && { mode: 'complementary' as const, deadTime: spec.deadTime }),
    };
    const model = readChannel(reader, settings, path);
    if (spec.deadTime && !spec.twoOutputs)
      reader.report('warning', [...path, 'deadTime'], {
        message: 'A dead time has no effect on one output',
        remedy: 'Give the chip two outputs, or leave it out.',
      });
    const what = `the number of channels of the ${model?.chip.name}`;
    if (!model || !isWithin(spec.channels, 1, model.chip.channels.length, [...path, 'channels'], what))
      return;
    const base = board.pwms.length;
    // Only since 2024 is the number in the name a plain index.
    const name = `pwmchip${kernel === '6.12' ? index : base}`;
    const chip: PwmChip = {
      index,
      spec,
      model,
      canInvert: !spec.noPolarity && !model.chip.cannotInvert,
      base,
      name,
      pwms: [],
    };
    for (let channel = 0; channel < spec.channels; channel++) chip.pwms.push(new Pwm(board, chip, channel));
    board.chips.push(chip);
    board.pwms.push(...chip.pwms);
  });
  if (board.chips.length < project.chips.length) return board;

  project.lookup?.forEach(
    ({ consumer, chip, channel, period, polarity = 'normal', claimed = false }, index) => {
      // A line that leads nowhere harms only a driver that needs it from boot.
      const path = ['lookup', index];
      const time = reader.read(readDuration, period, path, 'period') ?? 0n;
      if (!isWithin(chip, 0, board.chips.length - 1, [...path, 'chip'], 'a chip of this board', claimed))
        return;
      const { pwms } = board.chips[chip]!;
      if (!isWithin(channel, 0, pwms.length - 1, [...path, 'channel'], 'a channel of that chip', claimed))
        return;
      if (board.lookup.has(consumer) || !/\D/.test(consumer) || consumer === 'sysfs') {
        reader.report('error', [...path, 'consumer'], {
          message: `${quote(consumer)} is taken, or is no name`,
          remedy: 'Give it a name of its own, such as backlight.',
        });
      }
      board.lookup.set(consumer, { pwm: pwms[channel]!, period: time / NS, polarity });
      const busy = claimed && pwms[channel]!.request(consumer);
      if (busy) reader.report('error', [...path, 'claimed'], busy);
    },
  );
  return board;
}
