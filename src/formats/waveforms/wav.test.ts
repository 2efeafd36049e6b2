import { expect, test } from 'vitest';
import { amplitudeAt, pitchOf } from '../../core/sound/testing';
import { faultOf, pwmRun, step, valueOf } from '../../core/testing';
import type { Trace } from '../../core/trace/trace';
import { exportWav } from './wav';

const write = (trace: Trace) =>
  Buffer.concat([...valueOf(exportWav(trace)).chunks].map((chunk) => Buffer.from(chunk)));

test('the header says mono, 48 kHz, 24-bit, and an odd length is padded', () => {
  const file = write(pwmRun([step('440', '50 %', '62.5 us')]).trace);
  const expected =
    '52494646 2e000000 57415645 666d7420 10000000 0100 0100 80bb0000 80320200 0300 1800 64617461 09000000';
  expect(file.subarray(0, 44).toString('hex')).toBe(expected.replaceAll(' ', ''));
  expect(file).toHaveLength(54);
});

test('the samples are the pin, at half of full scale from low to high', () => {
  const file = write(pwmRun([step('A4')], { clock: '32768' }).trace);
  expect(file).toHaveLength(44 + 3 * 48_000);
  const samples = Array.from(
    { length: 46_000 },
    (_, at) => file.readIntLE(44 + 3 * (at + 1000), 3) / 2 ** 23,
  );
  expect(pitchOf(samples)).toBeCloseTo(442.81, 2);
  expect(amplitudeAt(samples, 32768 / 74)).toBeCloseTo(1 / Math.PI, 4);
});

test('a run that is too long, or has no PWM output, is refused', () => {
  const { trace } = pwmRun([step('440', '50 %', '10 h')]);
  expect(faultOf(exportWav(trace))).toMatchObject({
    message: 'The file would take about 5.18 GB',
    remedy: 'Export a shorter run: --until 6900s or less.',
  });
  expect(faultOf(exportWav({ ...trace, signals: [] })).message).toContain('no sound');
});
