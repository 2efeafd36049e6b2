import fc from 'fast-check';
import type { ActionSpec, DelaySpec, PowerProject } from '../schema';
import { board, gpio, off, on, regulator, wait } from '../testing';
import type { RuleSpec } from './schema';

export const rises = (signal: string, threshold?: string) =>
  ({ signal, direction: 'rises', threshold }) as const;
export const falls = (signal: string, threshold?: string) =>
  ({ signal, direction: 'falls', threshold }) as const;
export const high = (signal: string, threshold?: string) => ({ signal, level: 'high', threshold }) as const;
export const low = (signal: string, threshold?: string) => ({ signal, level: 'low', threshold }) as const;

/** In milliseconds. */
export const range = (least: number, typical: number, greatest: number) => ({
  least: `${least} ms`,
  typical: `${typical} ms`,
  greatest: `${greatest} ms`,
});

const ms = (most: number, least = 0) => fc.integer({ min: least, max: most }).map((value) => `${value} ms`);
const delay = (most: number): fc.Arbitrary<DelaySpec> =>
  fc.oneof(
    { weight: 2, arbitrary: ms(most) },
    fc.tuple(fc.nat(most), fc.nat(2), fc.nat(2)).map(([a, b, c]) => range(a, a + b, a + b + c)),
  );

const NAMES = ['a', 'b', 'x', 'y'];
const rail = fc.constantFrom('a', 'b');
const probe = fc
  .tuple(fc.constantFrom(...NAMES), fc.constantFrom('10 %', '50 %', '90 %'))
  .map(([name, at]) => [name, name < 'x' ? at : undefined] as const);
const edges = fc
  .tuple(fc.constantFrom(rises, rises, falls), probe, probe)
  .map(([way, a, b]) => ({ from: way(...a), to: way(...b) }));

const rule: fc.Arbitrary<RuleSpec> = fc.oneof(
  fc.tuple(edges, fc.boolean()).map(([pair, allowTies]) => ({ kind: 'order' as const, ...pair, allowTies })),
  fc.tuple(edges, ms(9)).map(([pair, min]) => ({ kind: 'delay' as const, ...pair, min })),
  fc
    .tuple(edges, ms(9), ms(30, 10))
    .map(([pair, min, max]) => ({ kind: 'delay' as const, ...pair, min, max })),
  fc.tuple(edges, ms(9, 1)).map(([pair, min]) => ({ kind: 'spacing' as const, ...pair, min })),
  fc
    .tuple(fc.constantFrom(high, low), probe, ms(20, 1))
    .map(([level, of, min]) => ({ kind: 'width' as const, of: level(...of), min })),
  fc
    .tuple(probe, probe)
    .map(([a, b]) => ({ kind: 'requires' as const, while: high(...a), needs: high(...b) })),
  fc
    .tuple(rail, ms(5, 1))
    .map(([signal, max]) => ({ kind: 'ramp' as const, signal, start: '10 %', end: '90 %', max })),
  fc.tuple(fc.option(ms(5), { nil: undefined })).map(([allowance]) => ({
    kind: 'difference' as const,
    signal: 'b',
    minus: 'a',
    limit: '1 V',
    allowance,
  })),
);

/** Two rails, one perhaps fed by the other, and two lines, switched on and off once or twice. */
export const ruledBoards: fc.Arbitrary<PowerProject> = fc
  .record({
    parts: fc.array(fc.record({ startupDelay: delay(2), ramp: delay(3), decay: delay(1) }), {
      minLength: 2,
      maxLength: 2,
    }),
    isChained: fc.boolean(),
    order: fc.shuffledSubarray(NAMES, { minLength: 4 }),
    pauses: fc.array(delay(8), { minLength: 8, maxLength: 8 }),
    at: fc.option(ms(30), { nil: undefined }),
    isRepeated: fc.boolean(),
    rules: fc.array(rule, { minLength: 1, maxLength: 3 }),
  })
  .map(({ parts, isChained, order, pauses, at, isRepeated, rules }) => {
    const steps = [...order.map(on), ...order.toReversed().map(off)];
    const scenario = steps.flatMap((step, index): ActionSpec[] => [
      { ...step, at: index === 2 ? at : undefined },
      wait(pauses[index]!),
    ]);
    return board({
      resources: [
        regulator('a', parts[0]),
        regulator('b', { ...parts[1], supply: isChained ? 'a' : undefined }),
        gpio('x'),
        gpio('y'),
      ],
      scenario: isRepeated ? [...scenario, ...scenario.slice(0, 4)] : scenario,
      rules,
    });
  });
