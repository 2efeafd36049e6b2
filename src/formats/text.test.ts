import { expect, test } from 'vitest';
import { faultOf, valueOf } from '../core/testing';
import { decodeText } from './text';

const TEXT = '{\n "period": "20 µs" }';

test.each([TEXT, `\ufeff${TEXT}`])('UTF-8 and both orders of UTF-16 give the same text (%#)', (text) => {
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(text, 'utf16le'),
    Buffer.from(text, 'utf16le').swap16(),
  ]) {
    expect(valueOf(decodeText(bytes))).toBe(TEXT);
  }
});

test('a code page is not guessed: the character is pointed at', () => {
  expect(faultOf(decodeText(Buffer.from(TEXT, 'latin1')))).toMatchObject([
    { place: { line: 2, column: 16 } },
  ]);
});

test('a binary file is refused as such', () => {
  expect(faultOf(decodeText(Buffer.from('RIFF\x24\0\0\0WAVE')))[0]?.why).toContain('zero bytes');
});
