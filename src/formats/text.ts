// The one place where bytes become text.
import { fail, ok, type Problem, type Result } from '../core/problem';

function encodingOf([first, second]: Uint8Array): string {
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Both count from 1. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A code page is not guessed. */
export function decodeText(bytes: Uint8Array): Result<string, readonly Problem[]> {
  const encoding = encodingOf(bytes);
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined && !text.includes('\0')) return ok(text);
  const lossy = text ?? new TextDecoder(encoding).decode(bytes);
  const remedy = 'Give a text file saved as UTF-8.';
  if (lossy.includes('\0')) {
    const why = 'It holds zero bytes, as sound, pictures and UTF-32 do.';
    return fail([
      { severity: 'error', message: 'This is not UTF-8 or UTF-16 text', why, remedy, place: { label: '' } },
    ]);
  }
  return fail([
    {
      severity: 'error',
      message: `A character is not valid ${encoding.toUpperCase()}`,
      why: 'The file was probably saved in a code page such as Windows-1252, and does not say which.',
      remedy,
      place: { label: '', ...lineAndColumn(lossy, lossy.indexOf('\ufffd')) },
    },
  ]);
}
