import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSame, NO_HISTORY, recorded, travelled, type History } from './history';

function edited(gestures: number[][]) {
  let state: { value: number; history: History<number> } = { value: 0, history: NO_HISTORY };
  for (const gesture of gestures)
    for (const value of gesture)
      state = { value, history: recorded(state.history, state.value, value, gesture) };
  return state;
}

test('undo visits the end of each gesture that changed something, and redo returns', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(3), { minLength: 1 })), (gestures) => {
      const ends = [0, ...gestures.map((values) => values.at(-1)!)].filter(
        (end, at, all) => end !== all[at - 1],
      );
      let state = edited(gestures);
      const walk = (direction: 'undo' | 'redo') => {
        const values = [state.value];
        for (let next; (next = travelled(state.history, state.value, direction)); state = next)
          values.push(next.value);
        return values;
      };
      expect(walk('undo')).toEqual(ends.toReversed());
      expect(walk('redo')).toEqual(ends);
    }),
  );
});

test('the last 500 steps are kept', () => {
  const { past } = edited(Array.from({ length: 600 }, (_, at) => [at + 1])).history;
  expect([past.length, past[0]]).toEqual([500, 100]);
});

test('sameness is that of JSON', () => {
  expect(isSame({ a: [1], b: undefined }, { c: undefined, a: [1] })).toBe(true);
  expect([isSame([], {}), isSame([1], [1, 2]), isSame({}, { a: 0 }), isSame({ a: '' }, {})]).not.toContain(
    true,
  );
});
