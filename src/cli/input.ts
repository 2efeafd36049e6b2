// INPUT: a file, standard input or an example.
import { createReadStream } from 'node:fs';
import { EXAMPLES } from '../content/examples';
import { findingsOfImport } from '../core/power/imported';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { isTreeFile } from '../formats/devicetree/open';
import { encodingNote, MAX_INPUT_BYTES, readInput, TOO_LARGE, type InputFile } from '../formats/input';
import { locate } from '../formats/json';
import { likely } from '../formats/likely';
import { isLink, readLinkedProject } from '../formats/link';
import { decodeText } from '../formats/text';
import { channelOf, idleInputOptions, includeFrom, withDevice, type InputOptions } from './input-options';
import { errorAt, fileFault, type Located } from './problems';
import type { Terminal } from './terminal';

export interface Input {
  readonly project: Project;
  readonly isTree?: boolean;
  /** What was found in opening it. */
  readonly findings?: readonly Located[];
  /** Says where in the input each problem lies. */
  readonly place: (problems: readonly Problem[]) => Located[];
}

export const INPUT_HELP =
  'a project, a tune, a script or a device tree; a link, - for standard input, or example:NAME';

const EXAMPLE = 'example:';
const LINK = '<link>';
const EXAMPLE_IDS = EXAMPLES.map(({ id }) => id);

const within = (input: string, problems: readonly Problem[]) =>
  problems.map((problem) => ({ ...problem, input: problem.place.file ?? input }));

function openExample(id: string): Result<Input, Located[]> {
  const example = EXAMPLES.find((candidate) => candidate.id === id.toLowerCase());
  if (example) return ok({ project: example.project, place: (problems) => within(EXAMPLE + id, problems) });
  const meant = likely(id, EXAMPLE_IDS);
  const remedy = meant
    ? `Did you mean ${EXAMPLE}${meant}?`
    : `Use ${listOf(EXAMPLE_IDS)}; "tickscope examples" lists all.`;
  return fail([errorAt('', { message: `There is no example ${quote(id)}`, remedy })]);
}

function openLink(link: string): Result<Input, Located[]> {
  const project = readLinkedProject(link);
  const place = (problems: readonly Problem[]) => within(LINK, problems);
  return project.ok ? ok({ project: project.value, place }) : fail(place(project.fault));
}

async function readBytes(name: string, terminal: Terminal): Promise<Result<Uint8Array>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    const stream: AsyncIterable<Uint8Array> = name === '-' ? terminal.stdin() : createReadStream(name);
    for await (const part of stream) {
      parts.push(part);
      if ((size += part.length) > MAX_INPUT_BYTES) return fail(TOO_LARGE);
    }
  } catch (error) {
    const fault = fileFault('The file cannot be read', error);
    return fail(
      EXAMPLE_IDS.includes(name) ? { ...fault, remedy: `For the example, write ${EXAMPLE}${name}.` } : fault,
    );
  }
  return ok(Buffer.concat(parts));
}

async function openFile(
  name: string,
  terminal: Terminal,
  options: InputOptions,
): Promise<Result<Input, Located[]>> {
  const files: InputFile[] = [];
  for (const each of [name, ...(options.overlay ?? [])]) {
    const path = each === '-' ? '<stdin>' : each;
    const bytes = await readBytes(each, terminal);
    if (!bytes.ok) return fail(within(path, [errorAt('', bytes.fault)]));
    files.push({ path, bytes: bytes.value });
  }
  const [file, ...overlays] = files as [InputFile, ...InputFile[]];
  const include = includeFrom(options.include ?? []);
  if (!include.ok) return fail([include.fault]);
  const project = readInput(file, { overlays, include: include.value, channel: channelOf(options) });
  if (!project.ok) return fail(within(file.path, project.fault));
  const text = decodeText(file.bytes);
  const isTree = project.value.kind === 'power' && isTreeFile(file);
  const note = encodingNote(file, project.value);
  return ok({
    project: project.value,
    isTree,
    findings: within(file.path, note ? [note] : []),
    place: (problems) => within(file.path, text.ok && !isTree ? locate(text.value, problems) : problems),
  });
}

export async function openInput(
  name: string,
  terminal: Terminal,
  options: InputOptions,
): Promise<Result<Input, Located[]>> {
  const opened = name.startsWith(EXAMPLE)
    ? openExample(name.slice(EXAMPLE.length))
    : isLink(name)
      ? openLink(name)
      : await openFile(name, terminal, options);
  if (!opened.ok) return opened;
  const input = opened.value;
  const chosen = withDevice(input.project, options.device);
  if (!chosen.ok) return fail([chosen.fault]);
  const project = chosen.value;
  const findings =
    project.kind === 'power' ? within(isLink(name) ? LINK : name, findingsOfImport(project)) : [];
  return ok({
    ...input,
    project,
    findings: [...idleInputOptions(input, options), ...(input.findings ?? []), ...findings],
  });
}
