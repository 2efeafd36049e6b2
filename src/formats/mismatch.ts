// Says in plain words why a value does not fit a schema. It reads the schema, so it follows every change to it.
import * as z from 'zod/mini';
import { listOf, quote, type Fault, type Path } from '../core/problem';
import { likely } from './likely';

type Schema = z.core.$ZodType;
type Mismatch = Fault & { path: Path };

/** More are of no help, and a wrong file could hold millions. */
const ENOUGH = 50;

const NOUNS: Record<string, string> = {
  string: 'text in double quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a list in [ ]',
  object: 'an object in { }',
  record: 'an object in { }',
};

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A JSON value as it stands in a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  return Array.isArray(value) ? 'a list' : isObject(value) ? 'an object' : String(value);
}

/** The definition under any wrappers, such as `optional`. */
export function definition(schema: Schema): z.core.$ZodTypes['_zod']['def'] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if ('innerType' in def) return definition(def.innerType);
  if (def.type === 'lazy') return definition(def.getter());
  return def.type === 'pipe' ? definition(def.in) : def;
}

const fits = (schema: Schema, value: unknown) => z.safeParse(schema, value).success;
const isRequired = (schema: Schema) => !fits(schema, undefined);
const unique = (items: string[]) => [...new Set(items)];

/** What the schema takes, as a list of alternatives. */
function wanted(schema: Schema): string[] {
  const def = definition(schema);
  if (def.type === 'union') return unique(def.options.flatMap(wanted));
  const values =
    def.type === 'enum' ? Object.values(def.entries) : def.type === 'literal' ? def.values : undefined;
  return values?.map(describe) ?? [NOUNS[def.type] ?? def.type];
}

const didYouMean = (word: string) => `Did you mean ${quote(word)}?`;

const missingKey = (key: string, choices: string[], path: Path): Mismatch => ({
  path,
  message: `The key ${quote(key)} is missing`,
  remedy: `Add it, with ${listOf(choices)} as its value.`,
});

function wrongValue(choices: string[], value: unknown, path: Path): Mismatch {
  const literals = choices.filter((choice) => choice.startsWith('"')).map((choice) => choice.slice(1, -1));
  const meant = typeof value === 'string' ? likely(value, literals) : undefined;
  let remedy = meant ? didYouMean(meant) : `Write ${listOf(choices)}.`;
  if (typeof value === 'number' && choices.includes(NOUNS.string!)) {
    remedy = 'Put it in double quotes, with its unit if it has one, like "440 Hz" or "5 ms".';
  }
  return { path, message: `This must be ${listOf(choices)}, not ${describe(value)}`, remedy };
}

const unknownKey = (key: string, remedy: string, path: Path): Mismatch => ({
  path: [...path, key],
  message: `The key ${quote(key)} is unknown`,
  remedy,
});

function inObject(def: z.core.$ZodObjectDef, value: Record<string, unknown>, path: Path): Mismatch[] {
  const known = Object.keys(def.shape);
  const absent = new Set(known.filter((key) => !Object.hasOwn(value, key)));
  const found: Mismatch[] = [];
  for (const [key, item] of Object.entries(value)) {
    if (found.length >= ENOUGH) return found;
    const schema = known.includes(key) ? def.shape[key] : def.catchall;
    if (!schema) continue;
    if (definition(schema).type !== 'never') {
      found.push(...mismatches(schema, item, [...path, key]));
      continue;
    }
    // A misspelling is one mistake, not an unknown key and a missing one.
    const meant = likely(key, [...absent]);
    if (meant) absent.delete(meant);
    const remedy = meant ? didYouMean(meant) : `Remove it. The keys here are ${known.join(', ')}.`;
    found.push(unknownKey(key, remedy, path));
  }
  const missing = [...absent].filter((key) => isRequired(def.shape[key]!));
  return [...found, ...missing.map((key) => missingKey(key, wanted(def.shape[key]!), path))];
}

function inItems(schema: Schema, items: Iterable<[string | number, unknown]>, path: Path): Mismatch[] {
  const found: Mismatch[] = [];
  for (const [key, item] of items) {
    if (found.push(...mismatches(schema, item, [...path, key])) >= ENOUGH) break;
  }
  return found;
}

function inTaggedUnion(options: readonly Schema[], tag: string, value: Record<string, unknown>, path: Path) {
  const tagsOf = (option: Schema) => [...(option._zod.propValues?.[tag] ?? [])];
  const option = options.find((candidate) => tagsOf(candidate).some((known) => known === value[tag]));
  if (option) return mismatches(option, value, path);
  const choices = options.flatMap(tagsOf).map(describe);
  if (Object.hasOwn(value, tag)) return [wrongValue(choices, value[tag], [...path, tag])];
  const misspelled = Object.keys(value).find((key) => likely(key, [tag]));
  return [misspelled ? unknownKey(misspelled, didYouMean(tag), path) : missingKey(tag, choices, path)];
}

/** Explains the form that the value comes closest to; where several are as close, lists them all. */
function inUnion(options: readonly Schema[], value: Record<string, unknown>, path: Path): Mismatch[] {
  if (options.some((option) => fits(option, value))) return [];
  const forms = options.flatMap((option) => {
    const def = definition(option);
    if (def.type !== 'object') return [];
    const found = mismatches(option, value, path);
    // A wrong value under the right key says little against a form.
    const keyFaults = inObject({ ...def, shape: anyValues(def.shape) }, value, path).length;
    const keys = Object.keys(def.shape).filter((key) => isRequired(def.shape[key]!));
    return [{ found, keys, distance: keyFaults * ENOUGH + found.length }];
  });
  const least = Math.min(...forms.map((form) => form.distance));
  const closest = forms.filter((form) => form.distance === least);
  if (new Set(closest.map((form) => JSON.stringify(form.found))).size === 1) return closest[0]!.found;
  if (forms.length === 0) return [];
  const keys = Object.keys(value).map(quote);
  return [
    {
      path,
      message: 'This fits none of the forms allowed here',
      why: keys.length === 0 ? 'It has no keys.' : `It has ${listOf(keys, 'and')}.`,
      remedy: `Give it the keys of one form: ${listOf(unique(forms.map((form) => `{${form.keys.join(', ')}}`)))}.`,
    },
  ];
}

function anyValues(shape: z.core.$ZodShape): z.core.$ZodShape {
  const [present, any] = [z.custom((value) => value !== undefined), z.optional(z.unknown())];
  return Object.fromEntries(
    Object.entries(shape).map(([key, schema]) => [key, isRequired(schema) ? present : any]),
  );
}

function inParts(schema: Schema, value: unknown, path: Path): Mismatch[] {
  const def = definition(schema);
  if (def.type === 'array' && Array.isArray(value)) return inItems(def.element, value.entries(), path);
  if (def.type === 'union' && Array.isArray(value) && !fits(schema, value)) {
    const list = def.options.find((option) => definition(option).type === 'array');
    return list ? inParts(list, value, path) : [];
  }
  if (!isObject(value)) return [];
  if (def.type === 'object') return inObject(def, value, path);
  if (def.type === 'record') return inItems(def.valueType, Object.entries(value), path);
  if (def.type !== 'union') return [];
  const tag = 'discriminator' in def ? def.discriminator : undefined;
  return typeof tag === 'string'
    ? inTaggedUnion(def.options, tag, value, path)
    : inUnion(def.options, value, path);
}

function brokenRule(schema: Schema, issue: z.core.$ZodIssue, value: unknown, path: Path): Mismatch {
  const at = [...path, ...issue.path.map((key) => (typeof key === 'number' ? key : String(key)))];
  if (issue.code === 'too_small' || issue.code === 'too_big') {
    const [side, bound] = issue.code === 'too_small' ? ['least', issue.minimum] : ['most', issue.maximum];
    const counted = issue.origin === 'string' ? ' characters' : issue.origin === 'array' ? ' items' : '';
    const limit = issue.inclusive === false ? (side === 'least' ? 'more than' : 'less than') : `at ${side}`;
    const message = `This is too ${side === 'least' ? 'small' : 'large'}`;
    return { path: at, message, remedy: `Give ${limit} ${bound}${counted}.` };
  }
  if (issue.code === 'invalid_type') return wrongValue([NOUNS[issue.expected] ?? issue.expected], value, at);
  if (issue.code === 'invalid_value' || issue.code === 'invalid_union')
    return wrongValue(wanted(schema), value, at);
  return {
    path: at,
    message: `This cannot be ${describe(value)}`,
    why: issue.message,
    remedy: 'Correct it.',
  };
}

/** Empty exactly when the value fits. */
export function mismatches(schema: Schema, value: unknown, path: Path = []): Mismatch[] {
  // Parts come first, so that a long list of wrong items is never checked to its end.
  const inside = inParts(schema, value, path);
  if (inside.length > 0) return inside.slice(0, ENOUGH);
  const issue = z.safeParse(schema, value).error?.issues[0];
  return issue ? [brokenRule(schema, issue, value, path)] : [];
}
