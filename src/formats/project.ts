// The project file. Files, links and storage all come back through `restoreProject`.
import { fail, ok, quote, type Fault, type Path, type Problem, type Result } from '../core/problem';
import { projectSchema, type Project } from '../core/project';
import { locate, parseJson } from './json';
import { likely } from './likely';
import { describe, isObject, mismatches } from './mismatch';
import { recase, withKeys } from './recase';
import { FORMAT, stamped, VERSION } from './stamp';

const LINE_WIDTH = 110;

type Data = Record<string, unknown>;

/** The first takes version 1 to version 2, and so on. A change that only adds an optional key needs none. */
const MIGRATIONS: readonly ((older: Data) => Data)[] = [];

/** Indented JSON in which a small flat object, such as a step, keeps to one line. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const inner = `${indent}  `;
  const items = entries.map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + layOut(item, inner),
  );
  if (items.length === 0) return isList ? '[]' : '{}';
  if (entries.every(([, item]) => typeof item !== 'object')) {
    const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
    if (indent.length + line.length <= LINE_WIDTH) return line;
  }
  return `${isList ? '[' : '{'}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

export const writeProject = (project: Project): string => `${layOut(stamped(project), '')}\n`;

const pathLabel = (path: Path) =>
  path
    .map((key, depth) => (typeof key === 'number' ? `[${key}]` : `${depth ? '.' : ''}${key.slice(0, 48)}`))
    .join('');

const problemAt = ({ path, ...fault }: Fault & { path: Path }): Problem => ({
  severity: 'error',
  ...fault,
  place: { label: pathLabel(path), path },
});

const notAProject = (why: string, path: Path = []) =>
  problemAt({
    path,
    message: 'This is not a Tickscope project',
    why,
    remedy: `Give a project file, which starts with { "format": "${FORMAT}", "version": ${VERSION}.`,
  });

function checkVersion(version: unknown): Fault | undefined {
  if (Number.isInteger(version) && Number(version) >= 1 && Number(version) <= VERSION) return undefined;
  if (Number.isInteger(version) && Number(version) > VERSION) {
    return {
      message: `This project is of version ${describe(version)}, and this Tickscope reads version ${VERSION}`,
      why: 'A newer release saved it.',
      remedy: 'Update Tickscope.',
    };
  }
  return {
    message:
      version === undefined ? 'The key "version" is missing' : `There is no version ${describe(version)}`,
    remedy: `Write "version": ${VERSION}, without quotes around the number.`,
  };
}

/** A key at the top that is a misspelling of `meant`, which is absent. */
function misspelling(data: Data, meant: string): Problem | undefined {
  const key = Object.hasOwn(data, meant) ? undefined : Object.keys(data).find((key) => likely(key, [meant]));
  if (key === undefined) return undefined;
  return problemAt({
    path: [key],
    message: `The key ${quote(key)} is unknown`,
    remedy: `Did you mean "${meant}"?`,
  });
}

/** Checks the shape only. Whether the values make sense is for `simulate` to say. */
export function restoreProject(data: unknown): Result<Project, readonly Problem[]> {
  if (!isObject(data)) return fail([notAProject(`It is ${describe(data)}.`)]);
  const cased = withKeys(['format', 'version'], data);
  // "$schema" is for text editors.
  const { $schema, format, version, ...older } = cased;
  const isStamped = typeof format === 'string' && format.toLowerCase() === FORMAT;
  const isOurs = isStamped || (format === undefined && Object.values(older).includes(FORMAT));
  const misspelled = isOurs && (misspelling(cased, 'format') ?? misspelling(cased, 'version'));
  if (misspelled) return fail([misspelled]);
  if (!isStamped) {
    const why = format === undefined ? 'It has no "format" key.' : `Its "format" is ${describe(format)}.`;
    return fail([notAProject(why, ['format'])]);
  }
  const fault = checkVersion(version);
  if (fault) return fail([problemAt({ ...fault, path: ['version'] })]);
  const body = MIGRATIONS.slice(Number(version) - 1).reduce((body, migrate) => migrate(body), older);
  if (mismatches(projectSchema, body).length === 0) return ok(projectSchema.parse(body));
  const recased = recase(projectSchema, body);
  const found = mismatches(projectSchema, recased);
  return found.length === 0 ? ok(projectSchema.parse(recased)) : fail(found.map(problemAt));
}

export function readProject(text: string): Result<Project, readonly Problem[]> {
  const json = text.replace(/^\ufeff/, '');
  if (json.trim() === '') return fail([notAProject('It is empty.')]);
  if (!/^\s*[{[/]/.test(json))
    return fail([notAProject(`It starts with ${describe(json.trim().slice(0, 20))}.`)]);
  const parsed = parseJson(json);
  if (!parsed.ok) return parsed;
  const project = restoreProject(parsed.value);
  return project.ok ? project : fail(locate(json, project.fault));
}
