// A row for each moment of change (RFC 4180), for spreadsheets and scripts.
import type { Result } from '../../core/problem';
import { edgesIn, levelAt } from '../../core/trace/digital';
import { voltageAt } from '../../core/trace/rail';
import { SECOND, type Span, type Time } from '../../core/trace/time';
import type { Signal, Trace } from '../../core/trace/trace';
import { formatExactTime } from '../../core/units/format';
import { streamed, type Export, type Refusal } from '../export';
import { changeCount, CHUNK_LENGTH, merge, railSamples, voltsText, wholeOf } from './changes';
import { oneLine } from './words';

const SHEET_ROWS = 1_048_576;

/** Where a spreadsheet would see a formula. With a decimal comma, it also starts a cell at each semicolon. */
const FORMULA = /(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;

const textCell = (text: string) => `"${oneLine(text).replace(FORMULA, "'").replaceAll('"', '""')}"`;

const seconds = (time: Time) => formatExactTime(time, SECOND).slice(0, -' s'.length);

function header({ signals }: Trace): string {
  const names = signals.map(({ kind, name }) => (kind === 'rail' ? `${name} (V)` : name));
  const line = `${['time (s)', ...names].map(textCell).join(',')}\r\n`;
  // Excel reads UTF-8 only after a byte-order mark, which some scripts trip over.
  return /[^\0-~]/.test(line) ? `\ufeff${line}` : line;
}

function* changesOf(signal: Signal, column: number, { start, end }: Span) {
  if (signal.kind === 'rail') {
    for (const { time } of railSamples(signal, { start, end })) yield { stamp: time, column, level: 0 };
  } else {
    for (const { time, level } of edgesIn(signal, { start: start + 1n, end }))
      yield { stamp: time, column, level };
  }
}

function* chunks({ signals }: Trace, window: Span, head: string): Generator<string, void> {
  const levels = signals.map((signal): number =>
    signal.kind === 'rail' ? 0 : levelAt(signal, window.start),
  );
  const row = (time: Time) => {
    let line = seconds(time);
    signals.forEach((signal, column) => {
      line += `,${signal.kind === 'rail' ? voltsText(voltageAt(signal, time)) : levels[column]}`;
    });
    return `${line}\r\n`;
  };
  let text = head;
  let now = window.start;
  for (const { stamp, column, level } of merge(signals.map((one, at) => changesOf(one, at, window))) ?? []) {
    if (stamp > now) text += row(now);
    now = stamp;
    levels[column] = level;
    if (text.length < CHUNK_LENGTH) continue;
    yield text;
    text = '';
  }
  yield text + row(now) + (now < window.end ? row(window.end) : '');
}

/** The first rows tell how many decimals a time takes, and how many changes share a row. */
function measureRows(trace: Trace, window: Span) {
  const [sample = ''] = chunks(trace, window, '');
  const rows = sample.trimEnd().split('\r\n');
  const [whole = '', fraction = ''] = rows.at(-1)!.split(',')[0]!.split('.');
  const changes = countOf(trace, { start: window.start, end: BigInt(whole + fraction.padEnd(12, '0')) });
  const wholeDigits = rows.reduce((sum, row) => sum + row.search(/[.,]|$/), 0);
  return {
    rowsPerChange: rows.length / (changes + 1),
    bytesAfterSeconds: (sample.length - wholeDigits) / rows.length,
  };
}

const countOf = ({ signals }: Trace, window: Span) =>
  signals.reduce((sum, signal) => sum + changeCount(signal, window), 0);

export function exportCsv(trace: Trace, window = wholeOf(trace)): Result<Export, Refusal> {
  const head = header(trace);
  const { rowsPerChange, bytesAfterSeconds } = measureRows(trace, window);
  const rowsUntil = (end: Time) => Math.round((countOf(trace, { ...window, end }) + 1) * rowsPerChange);
  const bytesUntil = (end: Time) =>
    Math.ceil(head.length + rowsUntil(end) * (String((end - 1n) / SECOND).length + bytesAfterSeconds));
  const rows = rowsUntil(window.end);
  const [has, most] = [Number(rows.toPrecision(3)), SHEET_ROWS].map((count) => count.toLocaleString('en'));
  return streamed(window, bytesUntil, {
    chunks: chunks(trace, window, head),
    note:
      rows >= SHEET_ROWS
        ? `It has about ${has} rows, and a spreadsheet opens only the first ${most}.`
        : undefined,
  });
}
