import { expect, test } from 'vitest';
import { high } from './rules/testing';
import { sweep } from './sweep';
import { board, gpio, off, on, regulator, runBoard, wait } from './testing';

test('a line is left on by its pin, and a rule that was broken anyway is told apart', () => {
  const project = board({
    resources: [regulator('vdd'), gpio('reset_n', true), gpio('never')],
    scenario: [on('vdd'), wait(1), on('reset_n')],
    rules: [{ kind: 'requires', while: high('vdd'), needs: high('never') }],
  });
  expect([...sweep(project, runBoard(project))]).toMatchObject([
    { leftOn: [], broken: [] },
    { leftOn: ['vdd', 'reset_n'], stranded: ['reset_n'], broken: [0], newlyBroken: [] },
  ]);
});

test('each operation fails in turn, with what that leaves on and breaks', () => {
  const project = board({
    resources: [regulator('vdd'), regulator('rtc', { switchless: true }), gpio('en')],
    scenario: [on('vdd'), wait(1), on('en'), wait(1), off('en'), wait(1), off('vdd')],
    rules: [{ kind: 'requires', while: high('en'), needs: high('vdd') }],
  });
  expect(
    [...sweep(project, runBoard(project))].map(({ label, leftOn, stranded, broken }) => [
      label,
      leftOn,
      stranded,
      broken,
    ]),
  ).toEqual([
    ['enable of regulator vdd', ['rtc'], [], [0]],
    ['enable of gpio en', ['rtc'], [], []],
    ['disable of gpio en', ['rtc', 'en'], ['en'], [0]],
    ['disable of regulator vdd', ['vdd', 'rtc'], ['vdd'], []],
  ]);
});
