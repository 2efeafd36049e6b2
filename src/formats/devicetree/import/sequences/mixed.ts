// The first syntax: one property in which keywords, names and cells follow one another.
import { quote } from '../../../../core/problem';
import { MS } from '../../../../core/trace/time';
import { cellsOf } from '../../query';
import { faulty, switching, type Owner, type StepBody } from './step';

const TYPES = new Map([
  ['REGULATOR', 'regulator'],
  ['PWM', 'pwm'],
  ['GPIO', 'gpio'],
] as const);
const FORM = 'Write "DELAY" and a cell, or "REGULATOR", "PWM" or "GPIO", a name and <1> or <0>.';
const decoder = new TextDecoder();

/** It is read as bytes, since a blob keeps no border between a string and a cell. A fault ends it. */
export function mixedSteps(owner: Owner, property: string): StepBody[] {
  const bytes = cellsOf(owner.node, property, 8);
  let at = 0;
  function text(): string | undefined {
    const end = bytes.indexOf(0, at);
    const taken = bytes.slice(at, end);
    at = end + 1;
    return end >= 0 && taken.every((byte) => typeof byte === 'number')
      ? decoder.decode(Uint8Array.from(taken))
      : undefined;
  }
  function cell(): number | undefined {
    const taken = bytes.slice(at, (at += 4));
    return taken.length === 4 && taken.every((byte) => typeof byte === 'number')
      ? taken.reduce((sum, byte) => sum * 256 + byte, 0)
      : undefined;
  }

  const steps: StepBody[] = [];
  const stop = (what: string) => [
    ...steps,
    faulty(`${property} cannot be read from step ${steps.length + 1} on: ${what}`, FORM),
  ];
  while (at < bytes.length) {
    const keyword = text();
    if (!keyword) return stop('a keyword is missing');
    if (keyword === 'DELAY') {
      const count = cell();
      if (count === undefined) return stop('the delay is not a known number');
      steps.push({
        kind: 'delay',
        delay: { time: BigInt(count) * MS, property, unit: 'ms' },
      });
      continue;
    }
    const type = [...TYPES].find(([name]) => name === keyword)?.[1];
    if (!type) return stop(`${quote(keyword)} is no keyword`);
    const id = text();
    const value = id ? cell() : undefined;
    if (!id || (value !== 0 && value !== 1)) return stop(`${keyword} needs a name, then <1> or <0>`);
    steps.push(switching(owner, type, id, value === 1));
  }
  return steps;
}
