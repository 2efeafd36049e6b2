import { expect, test } from 'vitest';
import { faultOf, pwmProject, pwmRun, step, valueOf } from '../testing';
import { edgesIn, nextEdge, totalEdges } from '../trace/digital';
import { MS, SECOND, US } from '../trace/time';
import type { DigitalSignal } from '../trace/trace';
import { simulatePwm } from './simulate';

/** Each edge as its time in microseconds and an arrow. */
const sketch = (pin: DigitalSignal) =>
  [...edgesIn(pin, { start: 0n, end: SECOND })]
    .map(({ time, level }) => `${time / US}${level ? '↑' : '↓'}`)
    .join(' ');

test('a new step restarts the period', () => {
  const { pin } = pwmRun([step('1 kHz', '25 %', '1.5 ms'), step('2 kHz', '50 %', '0.6 ms')]);
  expect(sketch(pin)).toBe('0↑ 250↓ 1000↑ 1250↓ 1500↑ 1750↓ 2000↑');
});

test('inversed polarity idles high and is low while on', () => {
  expect(sketch(pwmRun([step('1 kHz', '25 %', '1 ms')], { polarity: 'inversed' }).pin)).toBe('0↓ 250↑');
});

test('a frequency, a period and ticks are three ways to ask the same', () => {
  const duration = '1 s';
  const { steps } = pwmRun([
    step('1k', '25'),
    { period: '1 ms', duty: '1/4', duration },
    { on: '500', off: '1500', duration },
  ]);
  expect(steps.map(({ ticks }) => ticks)).toEqual(Array(3).fill({ on: 500, off: 1500 }));
});

test('the asked-for pin has the edges of the request, and the real one those of the ticks', () => {
  const { pin, asked } = pwmRun([step('440')], { clock: '32768' });
  expect(nextEdge(asked, 0n)?.time).toBe(BigInt(Math.round(1e12 / 880)));
  expect(nextEdge(pin, 0n)?.time).toBe(BigInt(Math.round(37e12 / 32768)));
});

test('an hour of 1 MHz is one segment', () => {
  const { pin } = pwmRun([step('1 MHz', '50 %', '1 h')]);
  expect([pin.segments.length, totalEdges(pin)]).toEqual([1, 7.2e9]);
});

test('the pin idles through a step that is out of range, and the rest plays', () => {
  const { pin, problems } = pwmRun([step('5 Hz', '50 %', '1 ms'), step('1 kHz', '50 %', '1 ms')]);
  expect(sketch(pin)).toBe('1000↑ 1500↓');
  expect(problems).toMatchObject([{ place: { path: ['steps', 0, 'frequency'] } }]);
});

test('until cuts a run off, and never lengthens it', () => {
  const project = pwmProject([step('440'), step('494'), step('523')]);
  const ends = (until: bigint) => valueOf(simulatePwm(project, { until })).steps.map(({ end }) => end / MS);
  expect(ends(1500n * MS)).toEqual([1000n, 1500n]);
  expect(ends(9n * SECOND)).toEqual([1000n, 2000n, 3000n]);
});

test('every value that cannot be used is reported at its place', () => {
  const places = (...project: Parameters<typeof pwmProject>) =>
    faultOf(simulatePwm(pwmProject(...project))).map(({ place }) => place.label);
  expect(
    places([step('x', '120 %'), step('440', '50', '0 s'), { on: '1', off: '65536', duration: '1 s' }]),
  ).toEqual(['step 1, frequency', 'step 1, duty', 'step 2, duration', 'step 3, off']);
  expect(places([step('440')], { clock: '5 kHz', rounding: 'up' })).toEqual(['clock', 'rounding']);
  expect(places([], { chip: 'z80' })).toEqual(['chip', 'steps']);
  expect(places([step('440', '50', '600 h'), step('440', '50', '600 h')])).toEqual(['step 2, duration']);
});
