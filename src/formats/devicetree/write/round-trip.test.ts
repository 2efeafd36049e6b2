import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { dtc, hasDtc } from '../../../../scripts/dtc';
import { simulatePower } from '../../../core/power/simulate';
import { valueOf } from '../../../core/testing';
import { importOwnTree, isOwnTree } from '../import/own';
import { readTree } from '../read';
import { boards } from './boards.testing';
import { readBack, sourceOf, timelineOf } from './testing';

function check(numRuns: number, contentOf: (source: string) => string | Uint8Array): void {
  const property = fc.property(boards, (project) => {
    fc.pre(simulatePower(project).ok);
    const back = valueOf(readBack(contentOf(sourceOf(project))));
    expect(back.imported).toEqual({ findings: [], notModelled: [] });
    expect(timelineOf(back)).toEqual(timelineOf(project));
  });
  fc.assert(property, { numRuns, endOnFailure: true });
}

describe('a random board reads back to the same trace and events', () => {
  test('as source', () => check(150, (source) => source));
  test.skipIf(!hasDtc)('as a blob that dtc compiles without a warning', () => check(60, dtc));
});

test('a damaged export gives a project or errors with a place, and never throws', () => {
  const values = [
    '',
    ' = <0>',
    ' = <1 2 3>',
    ' = ""',
    ' = "x", "y"',
    ' = <&gpio>',
    ' = <&none 1>',
    ' = <X>',
    ' = [01]',
  ];
  const damage = fc.array(fc.tuple(fc.nat(), fc.option(fc.constantFrom(...values))), {
    minLength: 1,
    maxLength: 4,
  });
  const property = fc.property(boards, damage, (project, changes) => {
    fc.pre(simulatePower(project).ok);
    const lines = sourceOf(project).split('\n');
    const properties = [...lines.keys()].filter((index) => /^\t+[\w#,-]+( = .*)?;$/.test(lines[index]!));
    for (const [pick, value] of changes) {
      const index = properties[pick % properties.length]!;
      lines[index] = value === null ? '' : lines[index]!.replace(/( = .*)?;$/, `${value};`);
    }
    const tree = valueOf(readTree([{ path: 'a.dts', content: lines.join('\n') }]));
    fc.pre(isOwnTree(tree));
    const back = importOwnTree(tree);
    if (back.ok) expect(() => simulatePower(back.value)).not.toThrow();
    else expect(back.fault.filter(({ place }) => place.line === undefined)).toEqual([]);
  });
  fc.assert(property, { numRuns: 150, endOnFailure: true });
});
