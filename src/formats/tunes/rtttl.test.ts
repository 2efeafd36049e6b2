import { expect, test } from 'vitest';
import { valueOf } from '../../core/testing';
import { readRtttl, rtttlLikeness } from './rtttl';
import { faults, spelled } from './testing';

// A whole note is 240 s / b: at b=63 a quarter is 952.38 ms.
test.each([
  ['x:o=4,b=125,d=8:a', 'A4 240'],
  ['x:b=140:2c.6,2c6.,2.c6', 'C6 1285.71, C6 1285.71, C6 1285.71'],
  ['x:b=120:8c#.5,8.c#5,8c#5.,8#c5,8c_5,8c.#5', 'C#5 375, C#5 375, C#5 375, C#5 250, C#5 250, C#5 375'],
  ['x:b=120:h,b,H5,p,2p.,e#,b#5,bb', 'B6 500, B6 500, B5 500, rest 500, rest 1500, F6 500, C6 500, A#6 500'],
  [' X : D = 8 , O = 4 , B = 125 : A , 4 C # 5 . ', 'A4 240, C#5 720'],
  ['x:d=8 o=4 b=125:a', 'A4 240'],
  ['x:d=8,\u00a0o=4,b=125,:\u00a0a', 'A4 240'],
  ['# From a forum: a beep\nx:b=120:a', 'A6 500'],
  ['x::a', 'A6 952.38'],
  ['x:a,8b', 'A6 952.38, B6 476.19'],
  ['::a', 'A6 952.38'],
  [':a', 'A6 952.38'],
  ['a,8p', 'A6 952.38, rest 476.19'],
  [':d=8,o=4,b=125:a', 'A4 240'],
  ['d=8,o=4,b=125:a', 'A4 240'],
  ['x:\r\nd=8,o=4,\r\nb=125:\r\na,\r\n16\r\nb,c\r\n4d,\r\n', 'A4 240, B4 120, C4 240, D4 480'],
  ['x:b=120:a,,b,', 'A6 500, B6 500'],
  ['x:b=120:a,o=4,b=60,a', 'A6 500, A4 1000'],
  ['“x:b=120:a”;', 'A6 500'],
  ["Rock 'n' Roll:b=120:a", 'A6 500'],
])('%j is %s', (text, notes) => {
  expect(rtttlLikeness(text)).toBeDefined();
  expect(spelled(readRtttl(text))).toBe(notes);
});

test('a name may hold a colon, and a style is reported', () => {
  const { name, remarks } = valueOf(readRtttl('Suite: Air:d=4,s=c:a'));
  expect(name).toBe('Suite: Air');
  expect(remarks?.[0]?.message).toContain('style');
});

test.each([
  ['x:d=4:a,\n  8x,b', '2:3 "8x" is not a note of RTTTL'],
  ['x:d=0:a', '1:3 "d=0" has no valid length'],
  ['x:d=4,b=0:a', '1:7 "0" is not a tempo'],
  ['x:d=4,q=1:a', '1:7 "q=1" is not a default of RTTTL'],
  ['x:d=4:0a', '1:7 "0a" has no valid length'],
  ['x:d=4:', '1:7 The tune has no notes'],
  ['x:d=4:a\ny:d=8:b', '2:1 There is more than one ringtone here, or a colon among the notes'],
])('%j is refused', (text, fault) => expect(faults(readRtttl(text))).toEqual([fault]));
