import { describe, expect, test } from 'vitest';
import type { PowerRun } from '../../core/power/run';
import { stateAfter } from '../../core/power/state';
import { simulate } from '../../core/simulate';
import { LESSONS } from '.';
import { startOf, type Lesson, type Values } from './lesson';
import { TERMS } from './terms';

const lessonOf = (id: string) => LESSONS.find((lesson) => lesson.id === id)!;

function runOf(lesson: Lesson, values: Values) {
  const outcome = simulate(lesson.project(values));
  if (!outcome.ok) throw new Error(JSON.stringify(outcome.fault));
  return outcome.value;
}

function figureOf(id: string, index: number, isRevealed: boolean, own: Values = {}) {
  const lesson = lessonOf(id);
  const values = { ...startOf(lesson, lesson.pages[index]!, isRevealed), ...own };
  return lesson.figure(runOf(lesson, values), values);
}

function faultOf(id: string, own: Values) {
  const lesson = LESSONS.find(({ pages }) => pages.some(({ challenge }) => challenge?.id === id))!;
  const page = lesson.pages.find(({ challenge }) => challenge?.id === id)!;
  return page.challenge!.fault(runOf(lesson, { ...startOf(lesson, page, false), ...own }));
}

describe.each(LESSONS)('$id', (lesson) => {
  test('has a prediction that can be got right, and a challenge that does not start solved', () => {
    const predictions = lesson.pages.flatMap(({ prediction }) => prediction ?? []);
    const challenges = lesson.pages.flatMap(({ challenge }) => challenge ?? []);
    expect(Math.min(predictions.length, challenges.length)).toBeGreaterThan(0);
    for (const { options, answer } of predictions) expect(options).toContain(answer);
    for (const { id } of challenges) expect(faultOf(id, {})).toBeTypeOf('string');
  });

  test('draws every page, at both ends of each of its sliders', () => {
    lesson.pages.forEach((page, index) => {
      const ends = (page.controls ?? []).flatMap((key) => {
        const control = lesson.controls[key]!;
        return control.type === 'slider'
          ? control.range.map((end) => ({ [key]: `${end} ${control.unit}` }))
          : [];
      });
      for (const own of [{}, ...ends])
        for (const isRevealed of [false, true])
          expect(figureOf(lesson.id, index, isRevealed, own).readings.join()).not.toMatch(
            /NaN|Infinity|undefined/,
          );
    });
  });
});

test('no two lessons or challenges share an id', () => {
  const challenges = LESSONS.flatMap(({ pages }) => pages.flatMap(({ challenge }) => challenge?.id ?? []));
  for (const ids of [challenges, LESSONS.map(({ id }) => id)]) expect(new Set(ids).size).toBe(ids.length);
});

test.each<[string, number, Values, Values]>([
  ['blink', 1, {}, { 'you see': 'a glow', 'you hear': 'a note' }],
  ['period', 1, {}, { period: `${1000 / 50} ms` }],
  ['duty', 0, {}, { mean: `${3.3 / 2} V` }],
  ['duty', 0, { duty: '18 %' }, { brightness: `${Math.round(116 * Math.cbrt(0.18) - 16)} %` }],
  ['ticks', 1, {}, { frequency: `${(32768 / 41).toFixed(2)} Hz` }],
  ['ticks', 3, {}, { frequency: `${(32768 / 74).toFixed(2)} Hz`, beats: '2.8 a second' }],
  ['ticks', 0, { on: '0' }, { frequency: 'none' }],
  ['duty', 1, { duty: '100 %' }, { pitch: 'none' }],
  // C3 to G3 lie under 26 MHz ÷ 131070 = 198.4 Hz.
  ['clocks', 1, {}, { 'notes made': '3 of 8' }],
  ['outputs', 0, {}, { 'pin is high': '75 %' }],
  ['outputs', 2, { deadTime: '1.2 µs' }, { 'both low': '1.5 µs', 'both high': 'never' }],
  ['loads', 0, {}, { pulse: '1.5 ms', angle: '90°' }],
  ['loads', 2, {}, { ripple: `${(3300 * Math.tanh(1 / 4)).toFixed(0)} mV` }],
  ['linux', 2, {}, { period: '1000000 ns', duty_cycle: '500000 ns', enable: '1' }],
  ['order', 0, {}, { 'white flash': 'none', 'picture after': '100 ms' }],
  ['order', 1, {}, { 'white flash': '60 ms' }],
])('the figure of %s, page %i, shows what the text says', (id, index, own, readings) => {
  expect(Object.fromEntries(figureOf(id, index, true, own).readings)).toMatchObject(readings);
});

test('25 and 75 % have the same harmonics, without the fourth', () => {
  const [before, after] = [false, true].map((is) =>
    figureOf('duty', 2, is).bars!.bars.map(({ text }) => text),
  );
  expect(before).toEqual(['71 %', '50 %', '24 %', '0 %', '14 %', '17 %']);
  expect(after).toEqual(before);
});

test.each([
  [1, false, 2],
  [1, true, 1],
  [3, false, 2],
])('on page %i of sharing (revealed: %s) the rail has %i users', (index, isRevealed, count) => {
  const lesson = lessonOf('sharing');
  const run = runOf(lesson, startOf(lesson, lesson.pages[index]!, isRevealed)) as PowerRun;
  expect(stateAfter(run, run.events.length).get(run.parts[0]!)).toMatchObject({ status: 'on', count });
  expect(run.problems).toEqual([]);
});

test('a put without a get is told of', () => {
  expect(figureOf('sharing', 2, false, { users: 'camera put' }).note).toContain('EINVAL');
  expect(figureOf('sharing', 2, false, { users: 'camera get\ncamera put' }).note).toBeUndefined();
});

test('every term leads to a lesson', () => {
  expect(TERMS.filter(({ lesson }) => !lessonOf(lesson))).toEqual([]);
});

const CALL = 'wifi on\ndisplay get\ncamera get\ncamera get\n';
const RUNNING = lessonOf('linux').start.typed;
const PANEL = 'vdd\nvideo\nbacklight';

test.each<[string, Values, string?]>([
  ['hum', { frequency: '50 Hz' }],
  ['hum', { frequency: '99 Hz' }],
  ['hum', { frequency: '30 Hz' }, 'flicker'],
  ['hum', { frequency: '100 Hz' }, 'too high'],
  ['400-hz', { period: '2500 µs' }],
  ['400-hz', { period: '400 ms' }, 'not the length of one'],
  ['400-hz', { period: '4 ms' }, '250 Hz. Make it shorter'],
  ['third-harmonic', { duty: '66 %' }],
  ['third-harmonic', { duty: '67 %' }],
  ['third-harmonic', { duty: '33 %' }, '1.09 V'],
  ['third-harmonic', { duty: '75 %' }, '24 %, against 71 %'],
  ['third-harmonic', { duty: '100 %' }, 'no tone'],
  ['440-hz', { on: '37', off: '37' }],
  ['440-hz', { on: '35', off: '39' }],
  ['440-hz', { on: '37', off: '38' }, '436.91 Hz'],
  ['440-hz', { on: '74', off: '74' }, 'half'],
  ['440-hz', { on: '74', off: '0' }, 'never switches'],
  ['440-hz', { on: '0', off: '74' }, 'never switches'],
  ['440-hz', { on: '60', off: '14' }, '81 %'],
  ['one-cent', { clock: '2 MHz', rounding: 'nearest' }],
  ['one-cent', { clock: '2 MHz' }, 'look at the rounding'],
  ['one-cent', { rounding: 'nearest' }, 'too long'],
  ['one-cent', { clock: '26 MHz', rounding: 'nearest' }, '5 notes'],
  ['bridge', { polarity: 'normal', deadTime: '1.1 µs' }],
  ['bridge', { polarity: 'normal', deadTime: '2 µs' }],
  ['bridge', { polarity: 'normal', deadTime: '1 µs' }, 'The gap is 1 µs'],
  ['bridge', { polarity: 'normal', deadTime: '2.1 µs' }, '2.5 µs'],
  ['bridge', { polarity: 'normal', mode: 'push-pull' }, '10 µs'],
  ['bridge', { deadTime: '1.5 µs' }, 'short circuit'],
  ['servo', { servoDuty: '6.25 %' }],
  ['servo', { servoDuty: '6 %' }, '36°'],
  ['dac', { duty: '61 %', frequency: '16 kHz' }],
  ['dac', { duty: '60 %', frequency: '40 kHz' }],
  ['dac', { duty: '61 %', frequency: '15 kHz' }, 'ripple'],
  ['dac', { duty: '61 %', frequency: '500 kHz' }, 'only 4 ticks'],
  ['4-khz', { typed: `${RUNNING}echo 50000 > duty_cycle\necho 250000 > period` }],
  [
    '4-khz',
    { typed: `${RUNNING}echo 0 > duty_cycle; echo $((1000000000 / 4000)) > period\necho 50000 > duty_cycle` },
  ],
  ['4-khz', { typed: `${RUNNING}echo 250000 > period` }, 'refused'],
  ['4-khz', { typed: `${RUNNING}echo 20 > duty_cycle\necho 250000 > period` }, 'nanoseconds'],
  [
    '4-khz',
    { typed: `${RUNNING}echo 50000 > duty_cycle\necho 250000 > period\necho 0 > enable` },
    'not running',
  ],
  ['no-flash', { order: PANEL, first: '10 ms', second: '50 ms' }],
  ['no-flash', { order: PANEL, first: '20 ms', second: '60 ms' }],
  ['no-flash', { order: PANEL, first: '5 ms', second: '60 ms' }, '5 ms before the rail'],
  ['no-flash', { order: PANEL }, '30 ms before the picture'],
  ['no-flash', { order: PANEL, first: '40 ms', second: '50 ms' }, 'takes 90 ms'],
  ['no-flash', { order: 'video\nvdd\nbacklight' }, 'any power'],
  ['drain', { users: `${CALL}camera put\ndisplay put\ncamera put` }],
  ['drain', { users: `${CALL}display get\ndisplay put\ndisplay put\ncamera put\ncamera put` }],
  ['drain', { users: `${CALL}camera put\ndisplay put` }, 'camera has 1 get'],
  ['drain', { users: `${CALL}wifi off\nwifi on\ncamera put\ndisplay put\ncamera put` }, 'download is lost'],
  ['drain', { users: `${CALL}display put\ndisplay put\ncamera put\ncamera put` }, 'put without a get'],
])('challenge %s with %j', (id, values, fault) => {
  expect(faultOf(id, values)).toEqual(fault && expect.stringContaining(fault));
});
