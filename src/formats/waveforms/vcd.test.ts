import { expect, test } from 'vitest';
import { faultOf, pwmRun, step, valueOf } from '../../core/testing';
import { MS, NS, SECOND, US, type Span } from '../../core/trace/time';
import type { RailSignal, Trace } from '../../core/trace/trace';
import { exportVcd } from './vcd';

const PICOSECONDS: Record<string, number> = { s: 1e12, ms: 1e9, us: 1e6, ns: 1e3, ps: 1 };

/** Writes a trace, holds the text to the format, and reads each signal's [picoseconds, value] pairs from it. */
function dump(trace: Trace, window?: Span) {
  const text = [...valueOf(exportVcd(trace, window)).chunks].join('');
  expect(text).toMatch(/^[ -~\n]+\n$/);
  const [, count, unit] = /\$timescale (1|10|100) (\w+) \$end/.exec(text)!;
  const declared = [...text.matchAll(/^\$var (?:wire 1|real 64) (\S+) ([a-z_]\w*) \$end$/gim)];
  const changes = new Map(declared.map(([, id]) => [id!, [] as [number, number][]]));
  let time = -1;
  for (const line of text.split('$enddefinitions $end\n')[1]!.match(/^[^$\n].*/gm)!) {
    if (line.startsWith('#')) {
      const next = Number(line.slice(1)) * Number(count) * PICOSECONDS[unit!]!;
      if (next <= time) throw new Error(`Time runs backwards at ${line}`);
      time = next;
    } else {
      const [, value, id] = /^r(\S+) (\S+)$/.exec(line) ?? /^([01])(\S+)$/.exec(line)!;
      changes.get(id!)!.push([time, Number(value)]);
    }
  }
  const signals = [...changes.values()];
  expect(signals.map(([first]) => first?.[0])).toEqual(trace.signals.map(() => 0));
  return {
    text,
    timescale: `${count} ${unit}`,
    names: declared.map((match) => match[2]),
    signals,
    end: time,
  };
}

const rail: RailSignal = {
  kind: 'rail',
  initial: 0,
  name: 'vdd',
  nominal: 3.3,
  pieces: [
    { start: 0n, end: 2n * MS, from: 0, to: 3.3, cause: undefined },
    { start: 2n * MS, end: 5n * MS, from: 3.3, to: 3.3, cause: undefined },
    { start: 5n * MS, end: 20n * MS, from: 3.3, to: 0, tau: MS, cause: undefined },
  ],
};

test('the edges are those of the pin, and the last timestamp is the end of the run', () => {
  const { signals, end, names } = dump(pwmRun([step('1 kHz', '25 %', '2 ms')]).trace);
  expect(signals).toEqual([
    [
      [0, 1],
      [250e6, 0],
      [1000e6, 1],
      [1250e6, 0],
    ],
  ]);
  expect([names, end]).toEqual([['pwm0'], 2e9]);
});

test.each([
  ['1 kHz', '50 %', '2 MHz', '100 us', 'exact'],
  ['440 Hz', '50 %', '2 MHz', '100 ns', 'exact'],
  ['440 Hz', '0 %', '2 MHz', '10 ms', 'exact'],
  ['440 Hz', '50 %', '32768 Hz', '10 ns', 'at most 5 ns'],
  ['440 Hz', '50 %', '26 MHz', '1 ns', 'at most 500 ps'],
  ['100 kHz', '0.4 %', '26 MHz', '100 ps', 'at most 50 ps'],
])('%s at %s on %s takes a timescale of %s, %s', (frequency, duty, clock, timescale, note) => {
  const written = dump(pwmRun([step(frequency, duty, '10 ms')], { clock }).trace);
  expect(written.timescale).toBe(timescale);
  expect(written.text).toContain(note);
});

test('rounded edges keep to the stated error to the end', () => {
  const [edges] = dump(pwmRun([step('440', '50 %', '8 s')], { clock: '32768' }).trace).signals;
  expect(edges).toHaveLength(Math.ceil((8 * 32768) / 37));
  expect(
    Math.max(...edges!.map(([time], edge) => Math.abs(time - (edge * 37e12) / 32768))),
  ).toBeLessThanOrEqual(5000);
});

test('a sliver of a pulse that a new step leaves is not rounded away', () => {
  // 74 ticks are 2258300.78 ns, so the second period is cut after 2.2 ns.
  const [edges] = dump(
    pwmRun([step('440', '50 %', '2258303 ns'), step('440', '0 %')], { clock: '32768' }).trace,
  ).signals;
  expect(edges!.slice(2)).toEqual([
    [2258301e3, 1],
    [2258303e3, 0],
  ]);
});

test('a rail stays within 4 % of its ramp and its decay, with a pin in between', () => {
  const { pin, trace } = pwmRun([step('1 kHz', '50 %', '20 ms')]);
  const [points, edges] = dump({ ...trace, signals: [rail, pin] }).signals;
  expect(edges).toHaveLength(40);
  for (let ms = 0; ms < 20; ms += 0.013) {
    const volts = ms < 5 ? Math.min(3.3, 1.65 * ms) : 3.3 * Math.exp(5 - ms);
    expect(Math.abs(points!.findLast(([time]) => time <= ms * 1e9)![1] - volts)).toBeLessThan(0.04 * 3.3);
  }
});

test('names are made safe and unique, and the only PWM output is pwm0', () => {
  const { pin, trace } = pwmRun([step('1 kHz', '50 %', '20 ms')]);
  const rails = ['pwm0', 'a b', 'a-b', '$end', '3V3', 'Ré\nset', '電源', ...Array<string>(30).fill('x')];
  const { names } = dump({
    ...trace,
    signals: [...rails.map((name) => ({ ...rail, name })), { ...pin, name: 'bl' }],
  });
  expect(names.slice(0, 7)).toEqual(['pwm0_2', 'a_b', 'a_b_2', '_end', '_3V3', 'Re_set', '_']);
  expect([new Set(names).size, names.at(-1)]).toEqual([38, 'pwm0']);
  expect(dump({ ...trace, signals: ['a', 'b'].map((name) => ({ ...pin, name })) }).names).toEqual(['a', 'b']);
});

test('too large a file is refused with its size and a length that is accepted', () => {
  const lasting = (duration: string) => exportVcd(pwmRun([step('1 MHz', '50 %', duration)]).trace);
  const { message, remedy } = faultOf(lasting('1 h'));
  expect(message).toMatch(/about 1\d\d GB/);
  expect(lasting(/--until (\S+)/.exec(remedy)![1]!).ok).toBe(true);
});

test('a window of nanoseconds an hour in starts at #0, and keeps its edges exact', () => {
  const { trace } = pwmRun([step('10 MHz', '30 %', '2 h')], { chip: 'ideal', clock: '1 GHz' });
  const start = 3600n * SECOND + 10n * NS;
  const { signals, end, text } = dump(trace, { start, end: start + 150n * NS });
  expect(signals[0]).toEqual([
    [0, 1],
    [20e3, 0],
    [90e3, 1],
    [120e3, 0],
  ]);
  expect(end).toBe(150e3);
  expect(text).toContain('Time 0 is 3600.00000001 s into the run.');
});

test('a window takes its timescale from what lies in it, and enters a ramp at its voltage', () => {
  const { trace, pin } = pwmRun([step('1 kHz', '50 %', '2 ms'), step('440', '50 %', '18 ms')]);
  expect(dump(trace, { start: 0n, end: 2n * MS }).timescale).toBe('100 us');
  const [points] = dump({ ...trace, signals: [rail, pin] }, { start: 500n * US, end: MS }).signals;
  expect([points![0], points!.at(-1)]).toEqual([
    [0, 0.825],
    [500e6, 1.65],
  ]);
});
