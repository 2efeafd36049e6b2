import * as z from 'zod/mini';

const text = z.string();
const maybe = z.optional(text);
const flag = z.optional(z.boolean());

/**
 * A GPIO rises and falls at its pin; a clock or a PWM starts and stops; a domain or a device goes on and off.
 * A rail crosses a threshold in per cent or volts: by default 90 % going up and 10 % going down.
 */
const edgeSchema = z.strictObject({ signal: text, direction: z.enum(['rises', 'falls']), threshold: maybe });
const levelSchema = z.strictObject({ signal: text, level: z.enum(['high', 'low']), threshold: maybe });

/** A rule is required unless it says otherwise. */
const rule = <Kind extends string, Shape extends z.core.$ZodShape>(kind: Kind, shape: Shape) =>
  z.strictObject({
    kind: z.literal(kind),
    ...shape,
    severity: z.optional(z.enum(['required', 'recommended'])),
    source: maybe,
  });

export const ruleSchema = z.discriminatedUnion('kind', [
  rule('order', { from: edgeSchema, to: edgeSchema, allowTies: flag }),
  rule('delay', { from: edgeSchema, to: edgeSchema, min: maybe, max: maybe }),
  rule('width', { of: levelSchema, min: text }),
  rule('spacing', { from: edgeSchema, to: edgeSchema, min: text }),
  rule('requires', { while: levelSchema, needs: levelSchema }),
  /** Between two thresholds, upwards or downwards. */
  rule('ramp', { signal: text, start: text, end: text, min: maybe, max: maybe, monotonic: flag }),
  /** `signal` less `minus` stays within `limit`, but for `allowance` in each cycle. */
  rule('difference', { signal: text, minus: text, limit: text, allowance: maybe }),
]);

export type RuleSpec = z.infer<typeof ruleSchema>;
export type EdgeSpec = z.infer<typeof edgeSchema>;
export type LevelSpec = z.infer<typeof levelSchema>;

export function signalsOf(spec: RuleSpec): string[] {
  if ('from' in spec) return [spec.from.signal, spec.to.signal];
  if ('while' in spec) return [spec.while.signal, spec.needs.signal];
  if ('of' in spec) return [spec.of.signal];
  return 'minus' in spec ? [spec.signal, spec.minus] : [spec.signal];
}
