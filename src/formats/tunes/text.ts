// Tells the kinds of written tune apart.
import { isTune } from '../../core/linux/pwm-tool/tune';
import { notesLikeness, readNotes } from './notes';
import { isPwmTool, readPwmTool } from './pwm-tool';
import { readRtttl, rtttlLikeness } from './rtttl';
import { layoutOf } from './table-layout';
import { readTable } from './table';
import type { TuneResult } from './tune';

const READERS = { notes: readNotes, RTTTL: readRtttl, 'a table': readTable, 'pwm-tool': readPwmTool };
export type Notation = keyof typeof READERS;

export function notationOf(text: string): Notation | undefined {
  const [rtttl, notes] = [rtttlLikeness(text), notesLikeness(text)];
  if (rtttl === 'sure') return 'RTTTL';
  if (layoutOf(text)) return 'a table';
  // "F4 D4" is two notes, though pwm-tool would take it too; "d f" and "F4 d50" are its own.
  if (isTune(text) && /(?:^|\s)(?:[fd]|[fdk][\dfdk]{2,}|[fd]?k|[fd]{2})(?!\S)/i.test(text.slice(0, 4000)))
    return notes === 1 && /[^\sfdk\d]/i.test(text) ? 'notes' : 'pwm-tool';
  if (notes === 1) return 'notes';
  if (isPwmTool(text) && notes < 0.5) return 'pwm-tool';
  // A mistake in a tune is that tune's to report; "$" and "/sys/" give a script away.
  if (/\$|\/sys\//.test(text)) return undefined;
  if (rtttl && notes < 0.7) return 'RTTTL';
  return notes >= 0.5 ? 'notes' : undefined;
}

/** What looks like nothing is read as notes, whose errors say best what to write. */
export const readTune = (text: string, notation = notationOf(text) ?? 'notes'): TuneResult =>
  READERS[notation](text);
