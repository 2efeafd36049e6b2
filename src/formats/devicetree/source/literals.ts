// Numbers, characters and strings, as C writes them.
import { quote } from '../../../core/problem';
import type { Value } from '../tree';
import { Refusal } from './limits';
import type { Token } from './scanner';

const INTEGER = /^(?:(0x[\da-f]+|0b[01]+|[1-9]\d*|0)|0([0-7]+))(?:u?l{0,2}|l{1,2}u)$/i;
const ESCAPE = /\\(x[\da-fA-F]{1,2}|[0-7]{1,3}|\r\n|[^])/;
/** dtc writes no octal but \0, and lets a digit follow that. */
const DECOMPILED_ESCAPE = /\\(x[\da-fA-F]{1,2}|[^])/;
const CONTROLS = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

const encoder = new TextEncoder();

function bytesOf(token: Token, escape: RegExp): Uint8Array {
  const bytes = new Uint8Array(3 * token.text.length);
  let size = 0;
  for (const [index, part] of token.text.slice(1, -1).split(escape).entries()) {
    const isEscape = index % 2 === 1;
    if (isEscape && /^[\r\n]/.test(part)) continue;
    if (isEscape && part === 'x')
      throw new Refusal(
        token,
        'No hexadecimal digit follows \\x',
        'Write a byte as \\x41, or a backslash as \\\\.',
      );
    if (isEscape && part[0] === 'x') bytes[size++] = parseInt(part.slice(1), 16);
    else if (isEscape && /^[0-7]/.test(part)) bytes[size++] = parseInt(part, 8);
    else if (isEscape && CONTROLS.has(part)) bytes[size++] = CONTROLS.get(part)!;
    else if (part) size += encoder.encodeInto(part, bytes.subarray(size)).written;
  }
  // The zero that ends a string is there already.
  return bytes.slice(0, size + 1);
}

export function stringValue(token: Token, isDecompiled: boolean): Value {
  const text = token.text.slice(1, -1);
  if (text.includes('\ufffd'))
    throw new Refusal(token, 'A character of this string is not valid UTF-8', 'Save the file as UTF-8.');
  if (!text.includes('\\')) return { type: 'string', text };
  const bytes = bytesOf(token, isDecompiled ? DECOMPILED_ESCAPE : ESCAPE);
  const decoded = new TextDecoder().decode(bytes.subarray(0, -1));
  return decoded.includes('\ufffd') ? { type: 'bytes', bytes } : { type: 'string', text: decoded };
}

/** Of a number or a character. */
export function integerOf(token: Token): bigint {
  if (token.kind === 'char') {
    const bytes = bytesOf(token, ESCAPE);
    if (bytes.length === 2) return BigInt(bytes[0]!);
    throw new Refusal(token, `${quote(token.text)} is not one character`, 'Put a string in double quotes.');
  }
  const match = token.text.length < 100 ? INTEGER.exec(token.text) : null;
  if (!match) {
    const why = /^0\d+$/.test(token.text) ? 'A leading zero makes it octal.' : undefined;
    const remedy = 'Write a whole number without a unit, such as 500 or 0x1f4.';
    throw new Refusal(token, `${quote(token.text)} is not a number`, remedy, why);
  }
  const value = BigInt(match[1] ?? `0o${match[2]}`);
  if (value >> 64n)
    throw new Refusal(token, `${quote(token.text)} does not fit in 64 bits`, 'Write a smaller number.');
  return value;
}
