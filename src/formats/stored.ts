// A project as it lies in the browser's storage.
import { fail, ok, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { parseJson } from './json';
import { isObject } from './mismatch';
import { restoreProject } from './project';

/** Text that is not part of the project yet, by the name of its editor. */
export type Drafts = Readonly<Record<string, string>>;

export interface Stored {
  /** Counts the writes, which tells two that raced from two that followed each other. */
  readonly revision: number;
  /** Milliseconds since 1970. */
  readonly edited: number;
  readonly drafts: Drafts;
  readonly project: Project;
}

const isDrafts = (value: unknown): value is Drafts =>
  isObject(value) && Object.values(value).every((text) => typeof text === 'string');

/** The fault is the reason, in a sentence. */
export function readStored(text: string): Result<Stored, string> {
  const parsed = parseJson(text);
  if (!parsed.ok) return fail(`${parsed.fault[0]!.message}.`);
  const { revision, edited, drafts, project } = isObject(parsed.value) ? parsed.value : {};
  const restored = restoreProject(project ?? parsed.value);
  if (!restored.ok) return fail(`${restored.fault[0]!.message}.`);
  if (typeof revision !== 'number' || typeof edited !== 'number' || !isDrafts(drafts))
    return fail('The record around the project is incomplete.');
  return ok({ revision, edited, drafts, project: restored.value });
}

const NAME = /"project":\{(?:"\w+":[^,{[]*,){0,8}?"name":("(?:[^"\\]|\\.){1,300}")/;

/** The project's name in a record that cannot be read, if that much is left of it. */
export function nameIn(text: string): string | undefined {
  const name = parseJson(NAME.exec(text)?.[1] ?? '');
  return name.ok && typeof name.value === 'string' ? name.value : undefined;
}
