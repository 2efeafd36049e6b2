// What all exports share: they are planned first, so that a refusal comes before the first byte.
import type { Fault } from '../core/problem';
import type { Time } from '../core/trace/time';
import { formatTime } from '../core/units/format';

export interface Export {
  /** Made on demand, and good for one reading. */
  readonly chunks: Iterable<string | Uint8Array>;
  /** What a user should know about the file. */
  readonly note?: string;
}

const MAX_BYTES = 1e9;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Refuses an export that is too large, and finds a length that fits. `bytesUntil` never falls with time. */
export function checkSize(end: Time, bytesUntil: (time: Time) => number): Fault | undefined {
  const bytes = bytesUntil(end);
  if (bytes <= MAX_BYTES) return undefined;
  let [fits, tooLong] = [0n, end];
  while (tooLong - fits > 1n) {
    const middle = (fits + tooLong) / 2n;
    if (bytesUntil(middle) <= MAX_BYTES) fits = middle;
    else tooLong = middle;
  }
  const digit = 10n ** BigInt(Math.max(0, String(fits).length - 2));
  const until = formatTime(fits - (fits % digit))
    .replace(' ', '')
    .replace('µ', 'u');
  return {
    message: `The file would take about ${formatBytes(bytes)}`,
    why: `An export may take ${formatBytes(MAX_BYTES)}.`,
    remedy: `Export a shorter run: --until ${until} or less.`,
  };
}
