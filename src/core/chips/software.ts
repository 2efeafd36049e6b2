// What the roundings of real software share: its units, and the registers that it writes.
import { fail, type Result } from '../problem';
import { div, mul, round } from '../ratio';
import type { Chip, Request, Rounding, Setup, Show, Ticks, Words } from './chip';
import { figure } from './roundings';

export const NS_PER_SECOND = 1_000_000_000n;

/** What the chip does with the registers that software wrote. */
export function written(
  decode: Chip['decode'],
  words: Words,
  setup: Setup,
  doubt?: Ticks['doubt'],
): Ticks | undefined {
  const ticks = decode((name) => words[name] ?? 0, setup);
  return ticks.ok ? { ...ticks.value, words, doubt: doubt ?? ticks.value.doubt } : undefined;
}

/** Registers under which the channel makes no PWM. */
export const stopped = (message: string, remedy: string): Result<never> => fail({ message, remedy });

export function wholeHertz({ frequency }: Request, show?: Show): bigint {
  const hertz = round(frequency);
  if (frequency.den !== 1n) show?.('Frequency in whole hertz', `${figure(frequency)} → ${hertz} Hz`);
  return hertz;
}

type Driver = (state: { period: bigint; duty: bigint }, setup: Setup, show?: Show) => Ticks | undefined;

/** A kernel driver, which is handed whole nanoseconds. */
export const linuxDriver = (summary: string, driver: Driver): Rounding => ({
  id: 'linux',
  name: 'Linux driver',
  summary,
  ownAlignment: true,
  refusal: () => 'EINVAL',
  ticks(request, setup, show) {
    const period = round(div(NS_PER_SECOND, request.frequency));
    const duty = round(mul(request.duty, period));
    show?.('In whole nanoseconds', `period ${period}, duty ${duty}`);
    return period > 0n ? driver({ period, duty }, setup, show) : undefined;
  },
});
