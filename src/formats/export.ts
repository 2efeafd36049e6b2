// What all exports share: they are planned first, so that a refusal comes before the first byte.
import { fail, ok, type Fault, type Result } from '../core/problem';
import type { Span, Time } from '../core/trace/time';
import { formatExactTime } from '../core/units/format';

export interface Export {
  /** Made on demand, and good for one reading. */
  readonly chunks: Iterable<string | Uint8Array>;
  /** About how many there will be. Without it, `chunks` is a list that can be measured. */
  readonly bytes?: number;
  /** What a user should know about the file. */
  readonly note?: string;
}

export interface Refusal extends Fault {
  /** Where the window is too long: a part of it that is not. The remedy is then in the command line's terms. */
  readonly fits?: Span;
}

const MAX_BYTES = 1e9;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${units[power]}`;
}

/** Exact for an export that is made at once, and an estimate for one that is streamed. */
export const sizeOf = ({ bytes, chunks }: Export) =>
  bytes ?? [...chunks].reduce((sum, chunk) => sum + bytesOf(chunk).length, 0);

export const bytesOf = (chunk: string | Uint8Array) =>
  typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;

/** A time as it is typed after an option. */
export const timeArgument = (time: Time) => formatExactTime(time).replace(' ', '').replace('µ', 'u');

/** Refuses a window, and finds a start of it that is accepted. Past some time, `isAccepted` stays false. */
export function tooLong(
  { start, end }: Span,
  isAccepted: (end: Time) => boolean,
  fault: Omit<Fault, 'remedy'>,
): Refusal {
  let [good, bad] = [0n, end - start];
  while (bad - good > 1n) {
    const middle = (good + bad) / 2n;
    if (isAccepted(start + middle)) good = middle;
    else bad = middle;
  }
  const digit = 10n ** BigInt(Math.max(0, String(good).length - 2));
  const fits = { start, end: start + good - (good % digit) };
  const until = `--until ${timeArgument(fits.end)} or less.`;
  const remedy =
    start > 0n
      ? `Export a shorter window: --from ${timeArgument(start)} ${until}`
      : `Export a shorter run: ${until}`;
  return { ...fault, remedy, fits };
}

/** Plans a streamed export, unless it is too large. `bytesUntil` never falls with time. */
export function streamed(
  window: Span,
  bytesUntil: (time: Time) => number,
  content: Omit<Export, 'bytes'>,
): Result<Export, Refusal> {
  const bytes = bytesUntil(window.end);
  if (bytes <= MAX_BYTES) return ok({ ...content, bytes });
  return fail(
    tooLong(window, (time) => bytesUntil(time) <= MAX_BYTES, {
      message: `The file would take about ${formatBytes(bytes)}`,
      why: `An export may take ${formatBytes(MAX_BYTES)}.`,
    }),
  );
}
