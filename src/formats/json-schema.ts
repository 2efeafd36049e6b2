import * as z from 'zod/mini';
import { projectSchema } from '../core/project';
import { FORMAT, VERSION } from './stamp';

/** The JSON Schema of the project file, as it is published in `public/project.schema.json`. */
export function projectJsonSchema() {
  const head = { $schema: z.optional(z.string()), format: z.literal(FORMAT), version: z.literal(VERSION) };
  const kinds = projectSchema.def.options.map(({ shape }) => z.strictObject({ ...head, ...shape }));
  // Draft 7 is the one that most editors read.
  const { $schema, ...body } = z.toJSONSchema(z.union(kinds), { target: 'draft-07', io: 'input' });
  return {
    $schema,
    title: `Tickscope project, version ${VERSION}`,
    description: 'Quantities are text with their unit, such as "440 Hz", "25 %" or "5 ms".',
    ...body,
  };
}
