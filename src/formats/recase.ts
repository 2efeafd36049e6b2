// Spells keys and fixed words as a schema does, where they differ only in letter case. Users' own text is left alone.
import * as z from 'zod/mini';
import { definition, isObject } from './mismatch';

type Schema = z.core.$ZodType;

const spelledAs = <T>(known: Iterable<unknown>, word: T) =>
  typeof word === 'string'
    ? (([...known].find(
        (each) => typeof each === 'string' && each.toLowerCase() === word.toLowerCase(),
      ) as T) ?? word)
    : word;

/** The same object with the `known` keys in their own case, unless that would make two of them one. */
export const withKeys = (known: readonly string[], value: Record<string, unknown>) => {
  const entries = Object.entries(value).map(([key, item]) => [spelledAs(known, key), item] as const);
  const recased = Object.fromEntries(entries);
  return Object.keys(recased).length === entries.length ? recased : value;
};

function inUnion(def: z.core.$ZodUnionDef, value: unknown): unknown {
  const tag = 'discriminator' in def ? def.discriminator : undefined;
  if (typeof tag === 'string' && isObject(value)) {
    const given = withKeys([tag], value)[tag];
    const option = def.options.find(({ _zod }) => {
      const tags = _zod.propValues?.[tag];
      return tags?.has(spelledAs(tags, given) as string);
    });
    return option ? recase(option, value) : value;
  }
  for (const option of def.options) {
    const form = recase(option, value);
    if (z.safeParse(option, form).success) return form;
  }
  return value;
}

export function recase(schema: Schema, value: unknown): unknown {
  const def = definition(schema);
  if (def.type === 'enum') return spelledAs(Object.values(def.entries), value);
  if (def.type === 'literal') return spelledAs(def.values, value);
  if (def.type === 'union') return inUnion(def, value);
  if (def.type === 'array' && Array.isArray(value)) return value.map((item) => recase(def.element, item));
  if (def.type !== 'object' || !isObject(value)) return value;
  const known = Object.keys(def.shape);
  return Object.fromEntries(
    Object.entries(withKeys(known, value)).map(([key, item]) => [
      key,
      known.includes(key) ? recase(def.shape[key]!, item) : item,
    ]),
  );
}
