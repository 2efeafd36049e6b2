// A table of note or frequency, duration and duty, as a spreadsheet saves or copies it.
import { fail, listOf, ok, quote, type Fault, type Result } from '../../core/problem';
import { div, mul, ratio, toNumber } from '../../core/ratio';
import { parseQuantity } from '../../core/units/parse';
import { readDuty, readFrequency } from '../../core/units/values';
import { readLength } from './notes';
import { isPitch, layoutOf, rowsOf, type Cell, type Column, type Layout, type Role } from './table-layout';
import { noteNumber, pitchOf, REST_WORD, Sheet, type TuneResult } from './tune';

const BPM = ratio(120);
/** A mark before exactly three digits may be a decimal one, or part thousands. */
const EITHER = /^([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])/;

/** Settles "261,626" and "1.000" by what the table's other numbers use, and by its separator. */
function numberReader(rows: readonly Cell[][], separator: string): (text: string) => Result<string> {
  const plain = rows.flat().flatMap(({ text }) => (EITHER.test(text) ? [] : text));
  const uses = (pattern: RegExp) => plain.some((text) => pattern.test(text));
  const [comma, point] = [uses(/^\d*,\d+(?![\d.,])/), uses(/^\d*\.\d+(?![\d.,])/)];
  const hasDecimalComma = !point && (comma || separator === ';');
  // A spreadsheet writes no zero at the end of a decimal, so with semicolons "1.500" may well be a German 1500.
  const mayGroup =
    comma || (hasDecimalComma && !rows.some((row) => row.some(({ text }) => /^\d+\.\d\d[1-9]/.test(text))));
  return (text) => {
    const [match, whole, mark, digits] = EITHER.exec(text) ?? [];
    if (mark === ',' ? hasDecimalComma : /^\d*,\d+(?![\d.,])/.test(text)) return ok(text.replace(',', '.'));
    if (mark !== '.' || !mayGroup) return ok(text);
    return fail({
      message: `${quote(text)} can be read two ways`,
      why: `${comma ? 'Other numbers here have' : 'Semicolons go with'} a decimal comma, so the point may mark thousands.`,
      remedy: `Write ${whole}${digits} or ${match!.replace('.', ',')}.`,
    });
  };
}

const isBare = (text: string) => /^[+-]?[\d.,][\d.,'\s]*(?:e[+-]?\d+)?$/i.test(text);
const spelled = (text: string, unit: string) => (isBare(text) ? `${text} ${unit}` : text);

/** Nothing for a rest. */
function readPitch(text: string, { role, unit, title }: Column): Result<string | undefined> {
  if (text === '' || REST_WORD.test(text) || /^0+(?:[.,]0*)?\s*(?:k?hz)?$/i.test(text)) return ok(undefined);
  const [, letter, accidental = '', octave] = /^([a-h])\s?([#♯b♭]?)\s?(\d|10)$/i.exec(text) ?? [];
  if (letter) return ok(pitchOf(noteNumber(letter, accidental, Number(octave))));
  if (role === 'midi')
    return /^\d+$/.test(text) && Number(text) < 128
      ? ok(pitchOf(Number(text)))
      : fail({ message: `${quote(text)} is not a MIDI note`, remedy: 'Give 1 to 127, or 0 for a rest.' });
  if (role === 'note' && !unit && !/freq/i.test(title.text) && /^\d+$/.test(text) && Number(text) < 128)
    return fail({
      message: `${quote(text)} can be read two ways`,
      why: 'It may be hertz or a MIDI note number.',
      remedy: 'Call the column "frequency" or "MIDI note".',
    });
  const pitch = spelled(text, unit?.replace('hz', 'Hz').replace('mH', 'MH') ?? 'Hz');
  const frequency = readFrequency(pitch);
  return frequency.ok ? ok(pitch) : frequency;
}

function readDutyCell(text: string, { unit }: Column): Result<string | undefined> {
  if (text === '') return ok(undefined);
  const share = unit === 'fraction' && isBare(text) ? parseQuantity('ticks', text) : undefined;
  const duty = share?.ok ? `${toNumber(mul(share.value, 100))} %` : unit ? spelled(text, '%') : text;
  const read = readDuty(duty);
  if (read.ok) return ok(spelled(duty, '%'));
  if (!read.fault.choices || unit) return read;
  return fail({ ...read.fault, remedy: 'Call the column "duty (%)" or "duty (fraction)".' });
}

const NO_UNIT: Fault = {
  message: 'The durations have no unit',
  why: 'They may be seconds, milliseconds or beats.',
  remedy: 'Put it in the header, as in "note, duration (ms)", or after each value.',
};

const NO_PITCHES: Fault = {
  message: 'The table has no notes or frequencies',
  remedy: 'Give them in a column called "note" or "frequency".',
};

function checkHeader(sheet: Sheet, { columns }: Layout): boolean {
  const twice = columns.find(({ role }, at) => role && columns.findIndex((one) => one.role === role) < at);
  if (twice)
    sheet.report(twice.title.offset, {
      message: `Two columns give the ${twice.role}`,
      remedy: 'Rename or remove one.',
    });
  const isTimed = columns.some(({ role }) => role === 'duration' || role === 'beats');
  if (!isTimed)
    sheet.report(columns[0]!.title.offset, {
      message: 'The table has no column of durations',
      remedy: 'Call one "duration (ms)", "duration (s)" or "beats".',
    });
  if (!columns.some(isPitch)) sheet.report(columns[0]!.title.offset, NO_PITCHES);
  return isTimed && !twice && columns.some(isPitch);
}

export function readTable(text: string): TuneResult {
  const sheet = new Sheet(text);
  const layout = sheet.isFull ? undefined : layoutOf(text);
  if (!layout || !checkHeader(sheet, layout)) return sheet.finish({});
  const { columns, separator, start, title } = layout;
  // The rule under the header of a Markdown table is no row.
  const rows = [...rowsOf(text, separator, start)].filter((row) =>
    row.some((cell) => !/^(?::?-{2,}:?)?$/.test(cell.text)),
  );
  const settle = numberReader(rows, separator);
  const placeOf = (role: Role) => columns.findIndex((column) => column.role === role);
  const pitches = (['frequency', 'note', 'midi'] as const).map(placeOf).filter((at) => at >= 0);
  const [timed, duty] = [placeOf('duration') < 0 ? placeOf('beats') : placeOf('duration'), placeOf('duty')];
  const isInBeats = columns[timed]!.role === 'beats';

  for (const row of rows) {
    if (sheet.isFull) break;
    const cellAt = (at: number) => row[at] ?? { text: '', offset: row.at(-1)!.offset };
    const read = <T>(at: number, parse: (text: string, column: Column) => Result<T>) => {
      const [{ text: given, offset }, column] = [cellAt(at), columns[at]!];
      const clear = settle(given);
      return sheet.take(offset, clear.ok ? parse(clear.value, column) : clear, column.role);
    };
    const extra = row.find((cell, at) => cell.text !== '' && at >= columns.length);
    if (extra) {
      sheet.report(extra.offset, {
        message: `This row has more than ${columns.length} values`,
        ...(separator === ',' && { why: 'Where commas part the values, none can be a decimal mark.' }),
        remedy: 'Name every column, and part the values by semicolons if they have decimal commas.',
      });
      continue;
    }
    if (!isInBeats && !columns[timed]!.unit && isBare(cellAt(timed).text)) {
      sheet.report(cellAt(timed).offset, NO_UNIT);
      break;
    }
    const pitch = read(pitches.find((at) => cellAt(at).text !== '') ?? pitches[0]!, readPitch);
    const seconds = read(timed, (given, { unit }) =>
      isInBeats ? readLength(given, div(60, BPM)) : parseQuantity('time', given, unit),
    );
    const share = duty < 0 ? undefined : read(duty, readDutyCell);
    if (seconds) sheet.add(cellAt(timed).offset, { pitch, seconds, duty: share });
  }

  if (rows[0] && !rows.some((row) => pitches.some((at) => row[at]?.text)))
    sheet.report(rows[0][0]!.offset, NO_PITCHES);

  const unused = columns.filter(
    (_, at) => ![...pitches, timed, duty].includes(at) && rows.some((row) => row[at]?.text),
  );
  const names = unused.map((column) => quote(column.title.text));
  const remark = {
    message: `Nothing is taken from the column${names.length > 1 ? 's' : ''} ${listOf(names, 'and')}`,
    remedy: 'To use one, call it note, frequency, duration or duty.',
  };
  return sheet.finish({
    name: title?.slice(0, 80),
    bpm: isInBeats ? BPM : undefined,
    remarks: names.length > 0 ? [remark] : [],
  });
}
