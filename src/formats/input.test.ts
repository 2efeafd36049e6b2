import { expect, test } from 'vitest';
import { faultOf, pwmProject, step, valueOf } from '../core/testing';
import { readInput } from './input';
import { writeProject } from './project';

test.each([
  '#!/bin/sh\nfoo',
  '[ -d pwm0 ] || echo 0 > export',
  '{ echo 1; } > enable',
  '$ pwm -f 440',
  'F1000D100 d50 f',
  '# fan\nP=40000',
])('%j is a script', (text) => {
  expect(valueOf(readInput(text))).toMatchObject({ kind: 'script', script: text });
});

test('a project stays a project, also when it is broken', () => {
  const text = writeProject({ ...pwmProject([step('440')]), name: 'echo 1 > /sys/x' });
  expect(valueOf(readInput(text)).kind).toBe('pwm');
  expect(faultOf(readInput(text.slice(0, -9)))[0]?.place.line).toBeGreaterThan(1);
});

test('other text is refused, with the formats that would do', () => {
  expect(faultOf(readInput('Dear all,\nplease find attached'))[0]?.remedy).toContain('shell script');
});
