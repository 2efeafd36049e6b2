import { expect, test } from 'vitest';
import { simulatePwm } from '../pwm/simulate';
import { ratio, toNumber } from '../ratio';
import { faultOf, pwmProject, pwmRun, step, valueOf } from '../testing';
import { MS } from '../trace/time';
import { bestTuning, describeGain } from './best';

test('transposing moves notes exactly, on every channel, and leaves rests and the project alone', () => {
  const moreChannels = [{ channel: 1, polarity: 'normal' as const, steps: [step('C5')] }];
  const run = pwmRun([step('C4'), step('1 kHz', '0 %')], { tune: { transpose: 9 }, moreChannels });
  expect(run.channels.map(({ steps }) => steps.map(({ request }) => request.frequency))).toEqual([
    [ratio(440), ratio(1000)],
    [ratio(880)],
  ]);
  expect(pwmRun([step('1001 Hz')], { tune: { transpose: -12 } }).steps[0]!.request.frequency).toEqual(
    ratio(1001, 2),
  );
});

test('a tempo scales the ends of the steps, so thirds add up', () => {
  const steps = [step('A4'), step('A4'), step('A4')];
  for (const tune of [{ tempo: '300 %' }, { tempo: '180', writtenTempo: '60 bpm' }])
    expect(pwmRun(steps, { tune }).steps.map(({ end }) => end)).toEqual([
      333_333_333_333n,
      666_666_666_667n,
      1000n * MS,
    ]);
  expect(faultOf(simulatePwm(pwmProject(steps, { tune: { tempo: '90' } })))[0]?.remedy).toContain(
    'percentage',
  );
});

test('a gap silences the end of each note and moves nothing', () => {
  const steps = [step('A4'), step('A4', '0 %'), step('A4', '50 %', '80 ms')];
  const run = pwmRun(steps, { tune: { gap: '100 ms' } });
  expect(run.steps.map(({ release, end }) => [release / MS, end / MS])).toEqual([
    [900n, 1000n],
    [2000n, 2000n],
    [2040n, 2080n],
  ]);
  expect(run.pin.segments.filter(({ pattern }) => pattern).map(({ end }) => end / MS)).toEqual([900n, 2040n]);
  expect(run.problems.map(({ message }) => message)).toEqual(['A gap of 100 ms leaves nothing of 1 note']);
  expect(pwmRun(steps, { tune: { gap: '25 %' } }).steps[2]!.release).toBe(2060n * MS);
});

test('the best key on a clock is the one that separate arithmetic finds', () => {
  const notes = [523.25, 659.26, 783.99, 880];
  const worst = (shift: number) =>
    Math.max(
      ...notes.map((written) => {
        const ticks = 32768 / (written * 2 ** (shift / 12));
        return Math.min(
          ...[Math.floor(ticks), Math.ceil(ticks)].map((n) => Math.abs(1200 * Math.log2(ticks / n))),
        );
      }),
    );
  const least = Array.from({ length: 25 }, (_, at) => at - 12).sort((a, b) => worst(a) - worst(b))[0]!;
  const project = pwmProject(
    notes.map((hertz) => step(`${hertz} Hz`)),
    { clock: '32.768 kHz' },
  );
  const best = valueOf(bestTuning(project, true));
  expect(best.project).toEqual({ ...project, tune: { transpose: least } });
  expect(describeGain(best)).toContain(
    `${worst(least).toFixed(2)} cents off; before, ${worst(0).toFixed(2)} cents`,
  );
  expect(valueOf(bestTuning(best.project, true)).project).toBe(best.project);
  expect(valueOf(bestTuning(project)).after).toMatchObject({ clock: '26 MHz', transpose: 0 });
});

test('it goes further than an octave to bring notes into range', () => {
  // The PCA9685 ends at 1526 Hz.
  const project = pwmProject([step('A7'), step('A8')], { chip: 'pca9685', clock: '25 MHz' });
  const run = valueOf(simulatePwm(valueOf(bestTuning(project)).project));
  expect(run.problems).toEqual([]);
  expect(toNumber(run.steps[1]!.request.frequency)).toBeLessThan(1800);
});
