// INPUT: a file, standard input or an example.
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { EXAMPLES } from '../content/examples';
import { fail, listOf, ok, quote, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { formatBytes } from '../formats/export';
import { readInput } from '../formats/input';
import { locate } from '../formats/json';
import { likely } from '../formats/likely';
import { decodeText } from '../formats/text';
import { errorAt, fileFault, type Located } from './problems';
import type { Terminal } from './terminal';

export interface Input {
  readonly project: Project;
  /** Says where in the input each problem lies. */
  readonly place: (problems: readonly Problem[]) => Located[];
}

export const INPUT_HELP = 'a project file, - for standard input, or example:NAME';

const EXAMPLE = 'example:';
const MAX_BYTES = 32e6;
const EXAMPLE_IDS = EXAMPLES.map(({ id }) => id);

const within = (input: string, problems: readonly Problem[]) =>
  problems.map((problem) => ({ ...problem, input }));

function openExample(id: string): Result<Input, Located[]> {
  const example = EXAMPLES.find((candidate) => candidate.id === id.toLowerCase());
  if (example) return ok({ project: example.project, place: (problems) => within(EXAMPLE + id, problems) });
  const meant = likely(id, EXAMPLE_IDS);
  const remedy = meant
    ? `Did you mean ${EXAMPLE}${meant}?`
    : `Use ${listOf(EXAMPLE_IDS)}; "tickscope examples" lists all.`;
  return fail([errorAt('', { message: `There is no example ${quote(id)}`, remedy })]);
}

async function readBytes(name: string, terminal: Terminal): Promise<Result<Uint8Array>> {
  const parts: Uint8Array[] = [];
  let size = 0;
  try {
    const stream: AsyncIterable<Uint8Array> = name === '-' ? terminal.stdin() : createReadStream(name);
    for await (const part of stream) {
      parts.push(part);
      if ((size += part.length) <= MAX_BYTES) continue;
      const remedy = 'Check that it is the right file, or split the project.';
      return fail({ message: `The input is larger than ${formatBytes(MAX_BYTES)}`, remedy });
    }
  } catch (error) {
    const fault = fileFault('The file cannot be read', error);
    return fail(
      EXAMPLE_IDS.includes(name) ? { ...fault, remedy: `For the example, write ${EXAMPLE}${name}.` } : fault,
    );
  }
  return ok(Buffer.concat(parts));
}

export async function openInput(name: string, terminal: Terminal): Promise<Result<Input, Located[]>> {
  if (name.startsWith(EXAMPLE)) return openExample(name.slice(EXAMPLE.length));
  const shown = name === '-' ? '<stdin>' : name;
  const bytes = await readBytes(name, terminal);
  if (!bytes.ok) return fail(within(shown, [errorAt('', bytes.fault)]));
  const text = decodeText(bytes.value);
  if (!text.ok) return fail(within(shown, text.fault));
  const project = readInput(text.value, basename(shown));
  if (!project.ok) return fail(within(shown, project.fault));
  return ok({ project: project.value, place: (problems) => within(shown, locate(text.value, problems)) });
}
