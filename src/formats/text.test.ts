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

test('Windows-1252 is read, with the characters that Latin-1 lacks', () => {
  const bytes = Buffer.from('\x80 \x84Gru\xdf\x93 \x96 20\xa0\xb5s \x8c\x9f', 'latin1');
  expect(valueOf(decodeText(bytes))).toBe('€ „Gruß“ – 20\u00a0µs ŒŸ');
});

test.each([
  ['UTF-8 beside a code page', '\xc2\xb5s\r\n20 \xb5s', /mixes/],
  ['a UTF-8 mark before a code page', '\xef\xbb\xbfa\n20 \xb5s', /mixes/],
  ['a byte that Windows-1252 lacks', 'a\rf\xfcr\x81', /another code page/],
])('%s is refused at the character', (_, bytes, why) => {
  const [problem] = faultOf(decodeText(Buffer.from(bytes, 'latin1')));
  expect(problem?.why).toMatch(why);
  expect(problem?.place).toMatchObject({ line: 2, column: 4 });
});

test('a binary file is refused as such', () => {
  expect(faultOf(decodeText(Buffer.from('RIFF\x24\0\0\0WAVE')))[0]?.why).toContain('zero bytes');
});
