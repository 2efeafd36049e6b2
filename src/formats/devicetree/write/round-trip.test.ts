import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import { valueOf } from '../../../core/testing';
import { boards } from './boards.testing';
import { dtc, hasDtc, readBack, sourceOf, timelineOf } from './testing';

const runnable = boards.filter((project) => simulatePower(project).ok);

function expectSame(project: PowerProject, content: string | Uint8Array): void {
  const back = valueOf(readBack(content));
  expect(back.imported).toEqual({ findings: [], notModelled: [] });
  expect(timelineOf(back)).toEqual(timelineOf(project));
}

describe('a random board reads back to the same trace and events', () => {
  test('as source', () => {
    fc.assert(
      fc.property(runnable, (project) => expectSame(project, sourceOf(project))),
      { numRuns: 150, endOnFailure: true },
    );
  });

  test.skipIf(!hasDtc)('as a blob that dtc compiles without a warning', () => {
    fc.assert(
      fc.property(runnable, (project) => expectSame(project, dtc(sourceOf(project)))),
      { numRuns: 60, endOnFailure: true },
    );
  });
});
