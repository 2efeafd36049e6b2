// Tables of levels, and the duty that a driver makes of one.
import { fail, ok, quote, type Result } from '../../problem';

const U32 = 2 ** 32 - 1;
/** Real tables have up to 65536. */
export const MAX_LEVELS = 1_000_000;

/** A number that fits a cell of a device tree. */
export function readCell(text: string): Result<number> {
  const value = /^\s*(\d+|0x[\da-f]+)\s*$/i.test(text) ? Number(text) : NaN;
  if (value <= U32) return ok(value);
  return fail({
    message: `${quote(text)} is not a whole number from 0 to ${U32}`,
    remedy: 'Write digits alone, such as 128.',
  });
}

/** Cells with spaces or commas between them. */
export function readCells(text: string): Result<number[]> {
  if (/\d,\d/.test(text) && /\d,?\s+\d/.test(text)) {
    const message = 'A comma between digits may part two levels, or the thousands of one';
    return fail({ message, remedy: 'Put spaces between the levels, and nothing inside them.' });
  }
  const cells: number[] = [];
  for (const word of text.split(/[\s,]+/).filter(Boolean)) {
    const cell = readCell(word);
    if (!cell.ok) return cell;
    cells.push(cell.value);
  }
  if (cells.length > 0) return ok(cells);
  return fail({ message: 'The table is empty', remedy: 'Write its levels, such as 0 64 128 255.' });
}

/** A backlight's levels, each worked out when it is asked for. */
export interface Curve {
  readonly count: number;
  readonly levelAt: (brightness: number) => number;
  /** The level that gives a duty of 100 %. */
  readonly full: number;
}

/** `steps` is the number of steps from each entry to the next. */
export function tableCurve(table: readonly number[], steps: number): Curve {
  const each = Math.max(1, steps);
  return {
    count: (table.length - 1) * each + 1,
    full: table.reduce((most, level) => Math.max(most, level)),
    levelAt(brightness) {
      const [index, step] = [Math.floor(brightness / each), brightness % each];
      const from = table[index]!;
      return step === 0 ? from : from + Math.trunc(((table[index + 1]! - from) * step) / each);
    },
  };
}

const ONE = 1n << 16n;
const nearest = (above: bigint, below: bigint) => (2n * above + below) / (2n * below);

/** Even steps of lightness, by CIE 1931 in the driver's 16-bit fixed point. `period` is in nanoseconds. */
export function lightnessCurve(period: bigint): Curve {
  const count = Math.min(4096, Math.ceil(Number(period) / period.toString(2).length));
  function levelAt(brightness: number) {
    const lightness = 100n * ((ONE * BigInt(brightness)) / BigInt(count));
    const luminance =
      lightness <= 8n * ONE
        ? nearest(10n * lightness, 9033n)
        : nearest(((lightness + 16n * ONE) / 116n) ** 3n, ONE * ONE);
    return Number(nearest(luminance * period, ONE));
  }
  return { count, levelAt, full: levelAt(count - 1) };
}

export const dutyAt = ({ levelAt, full }: Curve, brightness: number, period: bigint) =>
  (BigInt(levelAt(brightness)) * period) / BigInt(full);

/** The driver's test for its `scale` file. It is unsigned and 32 bits wide, so a falling table wraps. */
export function isLinear({ count, levelAt }: Curve): boolean {
  const first = levelAt(0);
  const span = (levelAt(count - 1) - first) >>> 0;
  const slope = Math.floor(((span * 128) >>> 0) / count);
  for (let index = 1; index < count; index++) {
    const straight = first + (Math.imul(index, slope) >>> 7);
    if (Math.abs((straight - levelAt(index)) | 0) > Math.floor(span / 20)) return false;
  }
  return true;
}
