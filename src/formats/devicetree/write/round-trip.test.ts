import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { simulatePower } from '../../../core/power/simulate';
import { valueOf } from '../../../core/testing';
import { boards } from './boards.testing';
import { dtc, hasDtc, readBack, sourceOf, timelineOf } from './testing';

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
