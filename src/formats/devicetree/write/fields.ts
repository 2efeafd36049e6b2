// The keys of a part, from its schema, so that a new key is written and read back without a change here.
import * as z from 'zod/mini';
import { powerProjectSchema } from '../../../core/power/schema';

export type Schema = z.core.$ZodType;
export type Spec = Readonly<Record<string, unknown>>;

export interface Field {
  readonly key: string;
  readonly kind: 'text' | 'texts' | 'number' | 'flag' | 'delay' | 'record' | 'other';
  readonly schema: Schema;
  readonly isRequired: boolean;
  readonly choices?: readonly string[];
}

function definition(schema: Schema): z.core.$ZodTypes['_zod']['def'] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  return 'innerType' in def ? definition(def.innerType) : def;
}

function describe(key: string, schema: Schema): Field {
  const def = definition(schema);
  const field = { key, schema, isRequired: !z.safeParse(schema, undefined).success };
  switch (def.type) {
    case 'string':
      return { ...field, kind: 'text' };
    case 'enum':
      return { ...field, kind: 'text', choices: Object.values(def.entries).map(String) };
    case 'literal':
      return { ...field, kind: 'text', choices: def.values.map(String) };
    case 'number':
      return { ...field, kind: 'number' };
    case 'boolean':
      return { ...field, kind: 'flag' };
    case 'array':
      return { ...field, kind: definition(def.element).type === 'string' ? 'texts' : 'other' };
    case 'union':
      return { ...field, kind: 'discriminator' in def ? 'record' : 'delay' };
    default:
      return { ...field, kind: def.type === 'object' ? 'record' : 'other' };
  }
}

const known = new WeakMap<Schema, readonly Field[]>();

/** Of a union, `pick` gives the value of the key that tells its members apart. It need not be a valid one. */
export function fieldsOf(schema: Schema, pick: (key: string) => unknown = () => undefined): readonly Field[] {
  const def = definition(schema);
  if (def.type === 'union' && 'discriminator' in def) {
    const key = String(def.discriminator);
    const tags = def.options.map((option) => fieldsOf(option).find((field) => field.key === key)!);
    const index = tags.findIndex(({ choices }) => choices!.includes(String(pick(key))));
    if (index >= 0) return fieldsOf(def.options[index]!);
    return [{ ...tags[0]!, choices: tags.flatMap(({ choices }) => choices!) }];
  }
  if (def.type !== 'object') return [];
  if (!known.has(schema))
    known.set(
      schema,
      Object.entries(def.shape).map(([key, inner]) => describe(key, inner)),
    );
  return known.get(schema)!;
}

/** The schema under a key, or of its items if it is a list. */
function inside(schema: Schema, key: string): Schema {
  const inner = fieldsOf(schema).find((field) => field.key === key)!.schema;
  const def = definition(inner);
  return def.type === 'array' ? def.element : inner;
}

const at = (...keys: string[]) => keys.reduce(inside, powerProjectSchema);

export const SCHEMAS = {
  project: powerProjectSchema,
  resource: at('resources'),
  step: at('sequences', 'steps'),
  device: at('devices'),
  builtIn: at('devices', 'driver'),
  bus: at('buses'),
  provider: at('providers'),
  unit: at('providers', 'units'),
  target: at('providers', 'targets'),
  domain: at('domainProviders', 'domains'),
  action: at('scenario'),
  rule: at('rules'),
};

export const kebab = (key: string) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
