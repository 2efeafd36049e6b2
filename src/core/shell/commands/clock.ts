import { quote } from '../../problem';
import { ratio } from '../../ratio';
import { fromSeconds, MS, NS, SECOND, US, type Time } from '../../trace/time';
import { EPOCH } from '../assign';
import { Failure, misuse, unsupported } from '../failure';
import { parseExact } from '../format';
import type { Command, Process } from '../process';
import { readOptions, wholeNumber } from './options';

const UNITS: Record<string, bigint> = { s: 1n, m: 60n, h: 3600n, d: 86_400n };
const FOREVER = SECOND << 128n;

/** A loop mostly sleeps for the same time again. */
let last = { text: '0', duration: 0n };

export function durationOf(sh: Process, text: string): Time {
  sh.budget.spend(text.length);
  if (text !== last.text) last = { text, duration: readDuration(sh, text) };
  return last.duration;
}

function readDuration(sh: Process, text: string): Time {
  if (/^inf(inity)?$/i.test(text)) return FOREVER;
  const unit = UNITS[text.slice(-1)];
  const exact = parseExact(unit ? text.slice(0, -1) : text);
  if (!exact || (exact.isNegative && exact.digits > 0n))
    throw new Failure(
      `${sh.command}: invalid time interval ${quote(text)}`,
      'Give seconds with a decimal point, such as 0.02 for 20 ms. The only units are s, m, h and d.',
    );
  const { digits, exponent } = exact;
  if (Math.abs(exponent) > 100)
    throw unsupported(`${sh.command}: the interval ${quote(text)}`, 'Write it with fewer digits.');
  const count = digits * (unit ?? 1n);
  if (exponent >= -12) return count * 10n ** BigInt(exponent + 12);
  return fromSeconds(ratio(count, 10n ** BigInt(-exponent)));
}

const sleep: Command = function* (sh, args) {
  if (args.length === 0)
    throw misuse('sleep: missing operand', 'sleep SECONDS, and check that a variable there is set.');
  sh.budget.spend(sh.depth);
  yield args.reduce((sum, arg) => sum + durationOf(sh, arg), 0n);
  return 0;
};

const usleep: Command = function* (sh, args) {
  const count = wholeNumber(sh, args[0] ?? '');
  if (count < 0 || args.length > 1) throw misuse('usleep: invalid time interval', 'usleep MICROSECONDS');
  sh.budget.spend(sh.depth);
  yield BigInt(count) * US;
  return 0;
};

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const COMPOSITES: Record<string, string> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  X: '%H:%M:%S',
  R: '%H:%M',
  D: '%m/%d/%y',
  x: '%m/%d/%y',
  r: '%I:%M:%S %p',
  c: '%a %b %e %T %Y',
};

/** `time` is since 1970, and the zone is UTC. */
export function formatDate(sh: Process, format: string, time: Time): string {
  const date = new Date(Number(time / MS));
  if (Number.isNaN(date.getTime()))
    throw new Failure(`${sh.command}: time out of range`, 'Give a nearer date.');
  sh.budget.spend(40 + format.length * 4);
  const [year, hour] = [date.getUTCFullYear(), date.getUTCHours()];
  const [day = '', month = ''] = [DAYS[date.getUTCDay()], MONTHS[date.getUTCMonth()]];
  const numbers: Record<string, [value: number, width: number]> = {
    Y: [year, 4],
    y: [year % 100, 2],
    m: [date.getUTCMonth() + 1, 2],
    d: [date.getUTCDate(), 2],
    e: [date.getUTCDate(), 2],
    j: [Math.floor((date.getTime() - Date.UTC(year, 0)) / 86_400_000) + 1, 3],
    H: [hour, 2],
    k: [hour, 2],
    I: [hour % 12 || 12, 2],
    M: [date.getUTCMinutes(), 2],
    S: [date.getUTCSeconds(), 2],
    s: [Number(time / SECOND), 1],
    u: [date.getUTCDay() || 7, 1],
    w: [date.getUTCDay(), 1],
  };
  const words: Record<string, string> = {
    ...{ A: day, a: day.slice(0, 3), B: month, b: month.slice(0, 3), p: hour < 12 ? 'AM' : 'PM' },
    ...{ Z: 'UTC', z: '+0000', n: '\n', t: '\t', '%': '%' },
  };
  return format.replace(/%([-_]?)(\d?)(.)/gs, (whole, flag: string, digits: string, letter: string) => {
    if (letter === 'N')
      return String((time % SECOND) / NS)
        .padStart(9, '0')
        .slice(0, Number(digits) || 9);
    const [number, composite, word] = [numbers[letter], COMPOSITES[letter], words[letter]];
    if (number)
      return String(number[0]).padStart(
        flag === '-' ? 0 : number[1],
        flag || 'ek'.includes(letter) ? ' ' : '0',
      );
    if (composite) return formatDate(sh, composite, time);
    if (word) return word;
    throw unsupported(`${sh.command}: the format ${whole}`);
  });
}

const date: Command = (sh, args) => {
  const options = readOptions(sh, args, 'ud:', { long: { utc: 'u', date: 'd' } });
  const [format = '+%a %b %e %T %Z %Y', extra] = options.operands;
  const given = options.get('d') ?? 'now';
  if (!format.startsWith('+') || extra !== undefined || !/^(now|@\d{1,12})$/.test(given))
    throw unsupported('This form of date', 'Write it as: date [-d @SECONDS] [+FORMAT]');
  const time = given === 'now' ? EPOCH + sh.machine.system.cursor.now : BigInt(given.slice(1)) * SECOND;
  sh.out(`${formatDate(sh, format.slice(1), time)}\n`);
  return 0;
};

export const CLOCK = { sleep, usleep, date };
