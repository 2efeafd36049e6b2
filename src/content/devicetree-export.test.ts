import { describe, expect, test } from 'vitest';
import { dtc, hasDtc } from '../../scripts/dtc';
import { valueOf } from '../core/testing';
import { readBack, sourceOf, timelineOf } from '../formats/devicetree/write/testing';
import { EXAMPLES } from './examples';
import { qca6390 } from './qca6390';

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

test('a QCA6390 is written in its mainline binding, unless its units differ from the driver', () => {
  const text = sourceOf(qca6390);
  expect(text).toMatch(/"qcom,qca6390-pmu";[^}]*vddio-supply = <&vddio>;[^}]*bt-enable-gpios = <&gpio 0 0>;/);
  expect(text).not.toContain('power-sequences');
  const changed = structuredClone(qca6390);
  changed.providers![0]!.targets[0]!.postEnable = [{ action: 'wait', time: '61 ms' }];
  expect(sourceOf(changed)).not.toContain('qcom,');
  expect(timelineOf(valueOf(readBack(sourceOf(changed))))).toEqual(timelineOf(changed));
});
