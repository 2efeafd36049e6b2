import * as z from 'zod/mini';
import { scriptProjectSchema } from './linux/schema';
import { powerProjectSchema } from './power/schema';
import { pwmProjectSchema } from './pwm/schema';

export const projectSchema = z.discriminatedUnion('kind', [
  pwmProjectSchema,
  scriptProjectSchema,
  powerProjectSchema,
]);

export type Project = z.infer<typeof projectSchema>;
