// The `pwm` command of pwm-tool 1.0.1. Like the real one, it works only through sysfs.
import { quote, type Fault } from '../../problem';
import type { Io, Program, System } from '../../shell/system';
import { MS, type Time } from '../../trace/time';
import { CLASS } from '../pwm';
import { parseOptions, type Options } from './options';
import { tonesOf } from './tune';

const EXIT = { io: 1, chip: 3, channel: 4, frequency: 5, script: 9, options: 22 };
const MOST_HERTZ = 500_000_000;

const HELP = `Usage: pwm [options]
  -p, --chip N         the number in pwmchipN (0)
  -c, --channel N      the channel (0)
  -f, --frequency HZ   (1000)
  -d, --duration MS    (250)
  -k, --keep-enabled   leave the tone on
  -s, --script TUNE    commands, such as "F1000D100 d50 f d50 f"
  -h, --help, --version
In a command, fN and dN set its frequency and duration; FN and DN set the default too; a bare
letter takes the default; k keeps the tone on. A command without a frequency is a rest.
`;

type Stop = (status: number, fault: Fault) => number;

function* play(options: Options, io: Io, stop: Stop, onCommand: () => void): Generator<Time, number, void> {
  const chip = `${CLASS}/pwmchip${options.chip}`;
  const channel = `${chip}/pwm${options.channel}`;
  if (!io.exists(`${chip}/export`)) {
    return stop(EXIT.chip, {
      message: io.exists(chip)
        ? `pwmchip${options.chip} has no export file on this kernel`
        : `There is no pwmchip${options.chip}`,
      remedy: io.exists(chip)
        ? 'Choose kernel 6.12 or 6.1.'
        : `Give -p the number of a chip in "ls ${CLASS}".`,
    });
  }
  if (!io.exists(channel) && io.write(`${chip}/export`, String(options.channel))) return EXIT.channel;
  const fails = (file: string, value: number) => io.write(`${channel}/${file}`, String(value));
  const old = io.read(`${channel}/period`);
  let hasPeriod = old.ok && old.value.trim() !== '0';

  for (const tone of tonesOf(options.script ?? (options.keep ? 'fdk' : 'fd'), options)) {
    onCommand();
    if (typeof tone === 'string') {
      fails('enable', 0);
      return stop(EXIT.script, {
        message: `${quote(tone)} is not a command of a tune`,
        remedy: 'Use only f, F, d and D, each with or without digits, and k.',
      });
    }
    const { frequency, duration, keep } = tone;
    if (frequency > MOST_HERTZ)
      return stop(EXIT.frequency, {
        message: `${frequency} Hz is too high`,
        remedy: `Ask for at most ${MOST_HERTZ} Hz.`,
      });
    // The tool divides in single precision, which differs from exact rounding for some frequencies.
    const period = Math.round(Math.fround(1e9 / Math.fround(frequency)));
    const failure =
      frequency === 0
        ? fails('enable', 0)
        : ((hasPeriod ? fails('duty_cycle', 0) : undefined) ??
          fails('period', period) ??
          fails('duty_cycle', Math.ceil(period / 2)) ??
          fails('enable', 1));
    if (failure) return EXIT.io;
    hasPeriod ||= frequency > 0;
    yield BigInt(duration) * MS;
    if (frequency > 0 && !keep && fails('enable', 0)) return EXIT.io;
  }
  return 0;
}

/** `onCommand` is called as each command of a tune begins, with its index. */
export const pwmTool =
  (report: System['report'], onCommand: (index: number) => void): Program =>
  (args, io) => {
    const stop: Stop = (status, fault) => {
      io.err(`pwm: ${fault.message}\n`);
      report('error', fault);
      return status;
    };
    const options = parseOptions(args);
    if ('bad' in options) return stop(EXIT.options, { message: options.bad, remedy: 'See "pwm --help".' });
    if ('print' in options) {
      io.out(options.print === 'help' ? HELP : 'pwm 1.0.1\n');
      return 0;
    }
    for (const [text, value] of options.misread) {
      const why =
        'The tool takes a leading 0 as octal, stops at the first other character, and keeps 32 bits.';
      report('warning', {
        message: `${quote(text)} is read as ${value}`,
        why,
        remedy: 'Write plain digits.',
      });
    }
    let index = 0;
    return play(options, io, stop, () => onCommand(index++));
  };
