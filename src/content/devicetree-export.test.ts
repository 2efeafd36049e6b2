import { describe, expect, test } from 'vitest';
import { valueOf } from '../core/testing';
import { dtc, hasDtc, readBack, sourceOf, timelineOf } from '../formats/devicetree/write/testing';
import { EXAMPLES } from './examples';

const BOARDS = EXAMPLES.flatMap(({ id, project }) => (project.kind === 'power' ? { id, project } : []));

describe.each(BOARDS)('$id reads back to the same trace and events', ({ project }) => {
  test('as source, with nothing left unread', () => {
    const back = valueOf(readBack(sourceOf(project)));
    expect(back.imported).toEqual({ findings: [], notModelled: [] });
    expect(timelineOf(back)).toEqual(timelineOf(project));
  });

  test.skipIf(!hasDtc)('as the blob that dtc makes of it, and decompiled again', () => {
    const blob = dtc(sourceOf(project));
    expect(timelineOf(valueOf(readBack(blob)))).toEqual(timelineOf(project));
    expect(timelineOf(valueOf(readBack(String(dtc(blob, 'dtb')))))).toEqual(timelineOf(project));
  });
});
