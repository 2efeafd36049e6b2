import { describe, expect, test } from 'vitest';
import type { PowerProject } from '../core/power/schema';
import { simulatePower } from '../core/power/simulate';
import { valueOf } from '../core/testing';
import { edgesIn, segmentAt } from '../core/trace/digital';
import { periodOf } from '../core/trace/pattern';
import { voltageAt } from '../core/trace/rail';
import { MS } from '../core/trace/time';
import type { DigitalSignal, RailSignal } from '../core/trace/trace';
import { beeper } from './beeper';
import { displayDomains } from './display-domains';
import { qca6390 } from './qca6390';
import { usbHubs } from './usb-hubs';

/** Times are in milliseconds. */
function board(project: PowerProject) {
  const run = valueOf(simulatePower(project));
  const signal = (name: string) => run.trace.signals.find((each) => each.name === name);
  const pin = (name: string) => signal(name) as DigitalSignal;
  const ms = (time: bigint) => Number(time) / 1e9;
  return {
    run,
    pin,
    edges: (name: string) =>
      [...edgesIn(pin(name), { start: 0n, end: run.trace.end })].map(({ time }) => ms(time)),
    running: (name: string) =>
      pin(name).segments.flatMap(({ pattern, start, end }) => (pattern ? [[ms(start), ms(end)]] : [])),
    volts: (name: string, at: number) => voltageAt(signal(name) as RailSignal, BigInt(at) * MS),
  };
}

test.each([qca6390, usbHubs, displayDomains, beeper])('$name runs without problems', (project) => {
  expect(board(project).run.problems).toEqual([]);
});

describe('qca6390', () => {
  const { edges, volts } = board(qca6390);
  test('Bluetooth is ready at 60 ms; WLAN rises at 100 ms and is ready at 160 ms', () => {
    expect(['bt_en', 'bluetooth', 'wlan_en', 'wifi'].map((name) => edges(name)[0])).toEqual([
      0, 60, 100, 160,
    ]);
  });
  test('the supplies outlast the first radio to leave', () => {
    expect(edges('bt_en')[1]).toBe(220);
    expect(volts('vddio', 279)).toBe(1.8);
    expect(volts('vddio', 283)).toBeCloseTo(1.8 / Math.E);
  });
});

describe('usb-hubs', () => {
  const { run, edges, running } = board(usbHubs);
  test('each reset is held for its duration from its clock, and never asserted again', () => {
    expect([edges('hub1_reset'), edges('hub2_reset')]).toEqual([
      [1, 4],
      [4, 6],
    ]);
  });
  test('the clocks stop while the bus is suspended', () => {
    expect(running('hub1_clk')).toEqual([
      [1, 10],
      [14, 18],
    ]);
    expect(running('hub2_clk')).toEqual([
      [4, 10],
      [14, 18],
    ]);
  });
  test('suspend, resume and off go newest first', () => {
    const clocks = run.events.filter(({ time, part }) => time >= 10n * MS && part.kind === 'clock');
    expect(clocks.map(({ part }) => part.name)).toEqual([1, 2, 3].flatMap(() => ['hub2_clk', 'hub1_clk']));
  });
});

test('display-domains: parents come on first, and go off after their last user', () => {
  const { edges } = board(displayDomains);
  expect(['soc', 'media', 'display', 'dsi'].map(edges)).toEqual([[], [3, 17.5], [4, 13], [5, 12.5]]);
});

test('beeper: four tones at their periods, with the amplifier on only around them', () => {
  const { run, pin, volts } = board(beeper);
  const periods = [200n, 900n, 1300n, 1700n].map((at) => periodOf(segmentAt(pin('pwm'), at * MS)!.pattern!));
  expect(periods).toEqual([1000, 1250, 1600, 2000].map((hertz) => 1e12 / hertz));
  expect([200, 650, 1300].map((at) => Math.round(volts('amp', at)))).toEqual([5, 0, 5]);
  const switched = run.events.flatMap(({ changes }) =>
    changes.flatMap((change) => ('status' in change ? [`${change.part.name} ${change.status}`] : [])),
  );
  expect(switched.slice(0, 5)).toEqual(['beeper on', 'pwm on', 'amp on', 'amp off', 'pwm off']);
});
