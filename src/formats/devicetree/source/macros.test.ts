import { describe, expect, it } from 'vitest';
import { numberOf, numbersOf, stringOf } from '../query';
import { nodeAt, plainCells, refusalOf, toldOf, treeOf } from './testing';

const cells = (defines: string, list: string) =>
  plainCells(treeOf(`${defines}\n/ { a = <${list}>; };`).root, 'a');

describe('macros', () => {
  it.each([
    ['#define A B\n#define B 1 \\\n 2 // three', 'A', [1, 2]],
    ['#define A (1)\n#undef A\n#define A (2)', 'A', [2]],
    ['#define F(a, b) ((a) * (b))', 'F(F(2, 3), 1 + 1) F\n(1,\n5)', [12, 5]],
    [
      '#define CAT(a, b) a ## b\n#define X1 7\n#define X 9',
      'CAT(X, 1) CAT(0x, 1f) CAT(, 3) CAT(4, )',
      [7, 31, 3, 4],
    ],
    ['#define CAT(a, b) a##b\n#define VIA(a, b) CAT(a, b)\n#define X 9', 'VIA(X, 1)', [91]],
    [
      '#define REST(a, ...) __VA_ARGS__\n#define SUM(a, b) (a + b)\n#define ALL(x...) SUM(x)',
      'REST(1) REST(1, 2) ALL(3, 4)',
      [2, 7],
    ],
    ['#define SECOND(a, b, ...) b\n#define F(...) SECOND(0, ##__VA_ARGS__, 5)', 'F() F(6)', [5, 6]],
    ['#define F(a, ...) (a __VA_OPT__(+ (10)))', 'F(1) F(1, x)', [1, 11]],
    ['#define F() 1\n#define G F\n#define NONE', 'G() NONE 2', [1, 2]],
    ['#define A A\n#define B C\n#define C B\n#define F(x) F(x)', 'A B F(F(1))', ['A', 'B', 'F(F(1))']],
    ['#define GPIO_ACTIVE_LOW 9', 'GPIO_ACTIVE_LOW', [9]],
    ['', 'GPIO_OPEN_DRAIN RK_PA0 RK_PD7 TEGRA_GPIO(D, 4) TEGRA_GPIO(BB, 1)', [6, 0, 31, 28, 217]],
    [
      '',
      'PWM_MSEC(20) PWM_USEC(7) PWM_HZ(3) PWM_KHZ(25) PWM_POLARITY_INVERTED',
      [2e7, 7000, 333333333, 40000, 1],
    ],
  ])('%j expands %s', (defines, list, expected) => expect(cells(defines, list)).toEqual(expected));

  it('makes whole nodes, with names, labels and strings', () => {
    const tree = treeOf(`#define RAIL(id, mv) id##_reg: regulator-id@mv { \\
        regulator-name = #id; #size-cells = <0>; microvolt = <(mv * 1000)>; }
      / { RAIL(vdd, 1800); };`);
    const node = nodeAt(tree, '/regulator-vdd@1800');
    expect([node.labels, stringOf(node, 'regulator-name'), node.at.line]).toEqual([['vdd_reg'], 'vdd', 3]);
    expect([numberOf(node, '#size-cells'), numberOf(node, 'microvolt')]).toEqual([0, 1_800_000]);
  });
});

describe('conditions', () => {
  it.each([
    ['#if defined(A) && A * 2 == 6 && !defined B', 1],
    ['#if -1 < 0 && (B == 0 || 1 / B)', 1],
    ['#ifdef B', 2],
    ['#ifndef GPIO_ACTIVE_LOW', 1],
    ['#if __has_include("none.h")', 2],
    ['#if 0\n it\'s "prose\n#if 1 / 0\n#error no\n#else\n#endif\n#elif A', 1],
    ['#if A\n#elif 1', undefined],
  ])('%j', (condition, value) => {
    const { root } = treeOf(`/dts-v1/;\n#define A 3\n${condition}\na = <1>;\n  #  else\na = <2>;\n#endif`);
    expect(numberOf(root, 'a')).toBe(value);
  });

  it('takes a property for no directive', () =>
    expect(numbersOf(treeOf('/ {\n#line-cells = <1>;\n#if-cells = <2>;\n};').root, '#if-cells')).toEqual([
      2,
    ]));

  it('says when one may depend on a missing file', () =>
    expect(toldOf(treeOf('#include "a.h"\n#ifdef REV_B\n#endif'))).toContain('"REV_B" as not defined'));
});

it.each([
  ['\n#if 1\n', 2, 'never closed'],
  ['#endif', 1, 'has no #if'],
  ['#if 1\n#else\n#else\n#endif', 3, 'after the #else'],
  ['#if\n#endif', 1, 'needs a number'],
  ['#error Pick a board', 1, 'Pick a board'],
  ['#define 5', 1, 'needs the name'],
  ['#define F(a, a) a', 1, 'parameters'],
  ['#include gpio.h', 1, 'names no file'],
  ['\n\na = <PWM_HZ(1, 2)>;', 3, 'takes 1 argument, not 2'],
  ['#define BAD 1.5\n\na = <BAD>;', 3, 'found "."'],
  ['# 40 "soc.dtsi" 1\n\na = ;', 41, 'Expected a value'],
])('refuses %j on line %i', (text, line, message) => {
  expect(refusalOf(text).place.line).toBe(line);
  expect(refusalOf(text).message).toContain(message);
});
