// Text as a run of characters that a URL takes as they are: LENGTH-CHECKDATA.
// DATA is raw deflate in base64url and ends in a digit, since chat programs take a last "-" or "_" for punctuation.
import { deflateSync, Inflate } from 'fflate';
import { fail, ok, type Fault, type Result } from '../core/problem';
import { formatBytes } from './export';

export const MAX_UNPACKED_BYTES = 16e6;

/** Deflate expands by 1032 at most, so one slice overshoots the limit by 4 MB at most. */
const SLICE = 4096;
const CHECK_DIGITS = 8;

/** 32-bit FNV-1a, in hexadecimal. */
function checkOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECK_DIGITS, '0');
}

export function pack(bytes: Uint8Array): string {
  const binary = Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join('');
  const data = btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const body = `${checkOf(data)}${data}0`;
  return `${body.length}-${body}`;
}

export const cutShort = (why: string): Fault => ({
  message: 'This link was cut short',
  why: `${why} Chat and mail programs do that to long links.`,
  remedy: 'Copy the whole link, or ask for the project as a file.',
});

export const damaged = (why: string): Fault => ({
  message: 'This link is damaged',
  why,
  remedy: 'Copy it again, or ask for the project as a file.',
});

function inflate(bytes: Uint8Array): Result<string> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  const stream = new Inflate((part, isLast) => {
    size += part.length;
    text += decoder.decode(part, { stream: !isLast });
  });
  for (let at = 0; at < bytes.length; at += SLICE) {
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
    if (size <= MAX_UNPACKED_BYTES) continue;
    return fail({
      message: `This link unpacks to more than ${formatBytes(MAX_UNPACKED_BYTES)}`,
      why: 'Tickscope makes no link that large.',
      remedy: 'Ask for the project as a file.',
    });
  }
  return ok(text);
}

/** What follows the stated length, such as the full stop of a sentence, is no part of it. */
export function unpack(packed: string): Result<string> {
  const [head, length] = /^(\d{1,9})-/.exec(packed) ?? [];
  if (!head) {
    const isCut = /^\d*[.…]*$/.test(packed);
    return fail(
      isCut ? cutShort('It ends before its data begins.') : damaged('It does not state its length.'),
    );
  }
  const rest = packed.slice(head.length);
  const body = rest.slice(0, Math.min(Number(length), rest.search(/[^\w-]|$/)));
  const isCut =
    body.length < Number(length) && (rest.length < Number(length) || /^[.…]/.test(rest.slice(body.length)));
  if (isCut) return fail(cutShort(`Only ${body.length} of the ${length} characters of its data are here.`));
  const data = body.slice(CHECK_DIGITS, -1);
  if (body !== `${checkOf(data)}${data}0`)
    return fail(damaged('Some of its characters were changed on the way.'));
  try {
    const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
    return inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  } catch {
    return fail(damaged('Its data cannot be unpacked.'));
  }
}
