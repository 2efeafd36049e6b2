import { describe, expect, it } from 'vitest';
import { falls, high, low, rises } from '../../../core/power/rules/testing';
import { board, gpio, off, on, regulator, wait } from '../../../core/power/testing';
import { US } from '../../../core/trace/time';
import { simulateBoard } from '../board';
import { ruleFromCursors } from './from-cursors';

// vdd ramps from 1 to 5 ms and is cut at 31 ms. io and the clock are on, and reset is low, from 11 to 21 ms.
const PROJECT = board({
  resources: [
    regulator('vdd', { ramp: '4 ms', decay: '2 ms' }),
    regulator('io'),
    { ...gpio('reset'), activeLow: true },
    { type: 'clock', name: 'clk', frequency: '1 kHz' },
  ],
  scenario: [
    wait('1 ms'),
    on('vdd'),
    wait('10 ms'),
    ...['io', 'reset', 'clk'].map(on),
    wait('10 ms'),
    ...['io', 'reset', 'clk'].map(off),
    wait('10 ms'),
    off('vdd'),
    wait('30 ms'),
  ],
});

/** Each cursor is a signal and a time in microseconds. */
function ruleAt(...cursors: [string, number][]) {
  const outcome = simulateBoard(PROJECT);
  if (!outcome.ok) throw new Error(outcome.fault[0]!.message);
  const { signals } = outcome.value.trace;
  const rule = ruleFromCursors(
    outcome.value,
    cursors.map(([name, time]) => ({
      signal: signals.find((one) => one.name === name)!,
      time: BigInt(time) * US,
    })),
  );
  return rule.ok ? rule.value : rule.fault;
}

describe('a rule from two cursors', () => {
  it("takes a pin's own direction, and the earlier cursor first", () => {
    expect(ruleAt(['reset', 11_000], ['vdd', 5_000])).toEqual({
      kind: 'delay',
      from: rises('vdd', '100 %'),
      to: falls('reset'),
      min: '6 ms',
    });
  });

  it('measures from the rounded threshold, so that the rule holds', () => {
    expect(ruleAt(['vdd', 4_590], ['io', 11_000])).toEqual({
      kind: 'delay',
      from: rises('vdd', '90 %'),
      to: rises('io'),
      min: '6.4 ms',
    });
  });

  it('means the start or the stop of a clock, and the cut of a rail', () => {
    expect(ruleAt(['clk', 20_500], ['vdd', 31_000])).toEqual({
      kind: 'delay',
      from: falls('clk'),
      to: falls('vdd', '0 %'),
      min: '10 ms',
    });
  });

  it('is a ramp on one slope', () => {
    // 2 ms times ln 10 is 4.60517 ms.
    expect(ruleAt(['vdd', 31_000], ['vdd', 35_600])).toEqual({
      kind: 'ramp',
      signal: 'vdd',
      start: '100 %',
      end: '10 %',
      min: '4.605 ms',
    });
  });

  it('is a width across one pulse', () => {
    expect(ruleAt(['reset', 11_000], ['reset', 21_000])).toEqual({
      kind: 'width',
      of: low('reset'),
      min: '10 ms',
    });
    expect(ruleAt(['vdd', 1_000], ['vdd', 31_000])).toEqual({
      kind: 'width',
      of: high('vdd', '0 %'),
      min: '30 ms',
    });
  });

  it('is refused away from an edge, and on one edge', () => {
    expect(ruleAt(['vdd', 1_000], ['reset', 15_000])).toMatch(/^Cursor B is on no edge of reset/);
    expect(ruleAt(['vdd', 15_000], ['io', 21_000])).toMatch(/^Cursor A is on no edge of vdd/);
    expect(ruleAt(['clk', 11_000], ['clk', 12_000])).toMatch(/^Both cursors mean the same edge of clk/);
  });
});
