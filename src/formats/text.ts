// The one place where bytes become text.
import { fail, ok, quote, type Fault, type Problem, type Result } from '../core/problem';

/** Windows-1252 from 0x80 to 0x9F, where it departs from Latin-1. Node 20's TextDecoder does not know that it does. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';
/** Read as Windows-1252, a Latin letter, a mu or a punctuation mark of UTF-8 looks like this, and no real word does. */
const UTF8_WITHIN = /[\xc2\xc3][\x80-\xbf]|\xce\xbc|\xe2[\x80-\xbf]{2}|^\xef\xbb\xbf/;
/** Windows has its spaces, quotes, dashes and signs of units at the same bytes in its other code pages. */
const GUESSED = /[^\0-\x7f\xa0„…‘’“”•–—©°±µ]/g;
// eslint-disable-next-line no-control-regex -- text has none of these
const CONTROL = /[\0-\x06\x0e-\x19\x1c-\x1f]/;

function encodingOf([first, second]: Uint8Array): string {
  // Without a mark, UTF-16 shows in the zero byte of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Both count from 1. */
export function lineAndColumn(text: string, offset: number): { line: number; column: number } {
  const end = Math.min(offset, text.length);
  let [line, start] = [1, 0];
  for (let at = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== 10 && code !== 13) continue;
    if (code === 13 || text.charCodeAt(at - 1) !== 13) line++;
    start = at + 1;
  }
  return { line, column: end - start + 1 };
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

const fromCodes = (codes: Uint16Array) => new TextDecoder('utf-16le').decode(codes);

/** A byte that it leaves unassigned becomes U+FFFD. */
export const fromWindows1252 = (bytes: Uint8Array) =>
  fromCodes(new Uint16Array(bytes).map((byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte));

const refuse = (fault: Omit<Fault, 'remedy'>, at?: { line: number; column: number }) =>
  fail<Problem[]>([
    { severity: 'error', ...fault, remedy: 'Give a text file saved as UTF-8.', place: { label: '', ...at } },
  ]);

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and else Windows-1252. */
export function decodeText(bytes: Uint8Array): Result<string, readonly Problem[]> {
  const encoding = encodingOf(bytes);
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined && !text.includes('\0')) return ok(text);
  const lossy = text ?? new TextDecoder(encoding).decode(bytes);
  if (CONTROL.test(lossy))
    return refuse({
      message: 'This is not text in UTF-8, UTF-16 or Windows-1252',
      why: 'It holds zero bytes or control codes, as sound, pictures, archives and UTF-32 do.',
    });
  if (encoding !== 'utf-8' || UTF8_WITHIN.test(fromCodes(new Uint16Array(bytes))))
    return refuse(
      {
        message: `A character is not valid ${encoding.toUpperCase()}`,
        why: 'Others are, so the file is damaged or mixes two encodings.',
      },
      lineAndColumn(lossy, lossy.indexOf('\ufffd')),
    );
  const western = fromWindows1252(bytes);
  if (!western.includes('\ufffd')) return ok(western);
  return refuse(
    {
      message: 'A character is neither UTF-8 nor Windows-1252',
      why: 'The file was probably saved in another code page, and does not say which.',
    },
    lineAndColumn(western, western.indexOf('\ufffd')),
  );
}

/** Whether `decodeText` can only take it for Windows-1252. */
export const isCodePage = (bytes: Uint8Array) =>
  encodingOf(bytes) === 'utf-8' && decodeStrictly(bytes, 'utf-8') === undefined;

/** Of text in a code page: the first character that depends on which one it is, among those that are kept. */
export function firstGuess(
  text: string,
  isKept: (character: string) => boolean = () => true,
): { offset: number; fault: Fault } | undefined {
  const seen = new Set<string>();
  for (const { 0: character, index } of text.matchAll(GUESSED)) {
    if (seen.has(character)) continue;
    seen.add(character);
    if (!isKept(character)) continue;
    const message = `The file is not UTF-8, so it was read as Windows-1252, which gives ${quote(character)}`;
    return { offset: index, fault: { message, remedy: 'If that is wrong, save the file as UTF-8.' } };
  }
}
