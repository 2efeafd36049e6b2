import { expect, test } from 'vitest';
import type { Printed } from '../../core/linux/run';
import type { Path } from '../../core/problem';
import { MOST_CHARACTERS, transcriptOf } from './transcript';

const printed = (cause: Path, text: string, stream: Printed['stream'] = 'out') => ({
  time: 0n,
  cause,
  text,
  stream,
});

test('output is grouped by the typed line, and joined while the stream stays the same', () => {
  const transcript = transcriptOf([
    printed(['script', 1], 'a'),
    printed(['script', 2], 'b'),
    printed(['script', 3], 'c', 'err'),
    printed(['terminal', 1], 'd'),
  ]);
  expect(transcript.get(undefined)?.parts).toEqual([
    { stream: 'out', text: 'ab' },
    { stream: 'err', text: 'c' },
  ]);
  expect(transcript.get(0)).toBeUndefined();
  expect(transcript.get(1)).toEqual({ parts: [{ stream: 'out', text: 'd' }], omitted: 0 });
});

test('of a flood, the end is kept and the rest is counted', () => {
  const end = 'y'.repeat(MOST_CHARACTERS);
  const transcript = transcriptOf([printed(['script', 1], 'abc', 'err'), printed(['script', 2], `xx${end}`)]);
  expect(transcript.get(undefined)).toEqual({ parts: [{ stream: 'out', text: end }], omitted: 5 });
});
