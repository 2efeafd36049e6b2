import { readFileSync } from 'node:fs';
import * as z from 'zod/mini';
import type { CaseSet } from './set';

const fileSchema = z.object({ cases: z.array(z.looseObject({ name: z.string() })) });

/** A set kept as `{ cases: [...] }`. Whatever `input` does not name is a recording, so none can be overlooked. */
export function jsonSet<Shape extends z.core.$ZodShape>(
  input: z.ZodMiniObject<Shape>,
  run: (input: z.output<z.ZodMiniObject<Shape>>) => Record<string, unknown>,
/** Keys that hold inputs and recordings side by side. */
mixed: readonly string[] = [],
): CaseSet {
  return (path) =>
    fileSchema.parse(JSON.parse(readFileSync(path, 'utf8'))).cases.map(({ name, ...fields }) => ({
      name,
      recorded: Object.fromEntries(Object.entries(fields).filter(([key]) => !(key in input.shape) || mixed.includes(key))),
      run: () => run(input.parse(fields)),
    }));
}
