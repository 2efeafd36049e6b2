// Quantities with the bounds that every project shares.
import { fail, ok, quote, type Result } from '../problem';
import { compare, div, mul, ratio, toNumber, type Ratio } from '../ratio';
import { fromSeconds, SECOND, type Time } from '../trace/time';
import { parseQuantity, type Quantity } from './parse';

/** Keeps the edge count of the fastest signal within the integers that a double holds exactly. */
export const MAX_TIME: Time = 1000n * 3600n * SECOND;

export function bounded(quantity: Quantity, least: Ratio, greatest: Ratio, range: string) {
  return (text: string, bareUnit?: string): Result<Ratio> => {
    const parsed = parseQuantity(quantity, text, bareUnit);
    if (!parsed.ok) return parsed;
    const { value } = parsed;
    if (compare(value, least) >= 0 && compare(value, greatest) <= 0) return parsed;
    const what = value.num < 0n ? 'negative' : compare(value, least) < 0 ? 'too small' : 'too large';
    return fail({ message: `${quote(text)} is ${what}`, remedy: `Give ${range}.` });
  };
}

const map = <A, B>(result: Result<A>, convert: (value: A) => B) =>
  result.ok ? ok(convert(result.value)) : result;

const LONGEST = div(MAX_TIME, SECOND);
const seconds = bounded('time', ratio(0), LONGEST, 'a time from 0 to 1000 h');
const volts = bounded('voltage', ratio(1, 1000), ratio(1000), 'a voltage from 1 mV to 1000 V');
const ticks = bounded('ticks', ratio(0), ratio(2 ** 32), 'a whole number of ticks, 0 or more');

export const readFrequency = bounded(
  'frequency',
  ratio(1, 1e6),
  ratio(1e9),
  'a frequency from 0.001 mHz to 1 GHz',
);
export const readPeriod = bounded('time', ratio(1, 1e9), ratio(1e6), 'a period from 1 ns to 1000000 s');
export const readDuty = bounded('duty', ratio(0), ratio(1), 'a duty from 0 to 100 %');
export const readVoltage = (text: string) => map(volts(text), toNumber);

export function readTime(text: string, bareUnit?: string): Result<Time> {
  const parsed = seconds(text, bareUnit);
  if (parsed.ok && mul(parsed.value, SECOND).den !== 1n) {
    return fail({
      message: `${quote(text)} is finer than a picosecond`,
      remedy: 'Round it to whole picoseconds.',
    });
  }
  return map(parsed, fromSeconds);
}

export function readDuration(text: string, bareUnit?: string): Result<Time> {
  const time = readTime(text, bareUnit);
  if (!time.ok || time.value > 0n) return time;
  return fail({ message: `${quote(text)} is no time at all`, remedy: 'Give a time above 0.' });
}

export function readTicks(text: string): Result<number> {
  const parsed = ticks(text);
  if (parsed.ok && parsed.value.den !== 1n) {
    return fail({
      message: `${quote(text)} is not whole`,
      why: 'A counter has no half ticks.',
      remedy: 'Round it.',
    });
  }
  return map(parsed, toNumber);
}
