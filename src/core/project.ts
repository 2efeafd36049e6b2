import * as z from 'zod/mini';
import { powerProjectSchema } from './power/schema';
import { pwmProjectSchema } from './pwm/schema';

export const projectSchema = z.discriminatedUnion('kind', [pwmProjectSchema, powerProjectSchema]);

export type Project = z.infer<typeof projectSchema>;
