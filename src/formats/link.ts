// A project and its view in a URL's fragment, which a browser sends to no server: #project/1-PACKED or #embed/1-PACKED.
import * as z from 'zod/mini';
import { fail, ok, type Fault, type Problem, type Result } from '../core/problem';
import type { Project } from '../core/project';
import { formatBytes } from './export';
import { parseJson } from './json';
import { isObject, mismatches } from './mismatch';
import { cutShort, damaged, MAX_UNPACKED_BYTES, pack, unpack } from './packing';
import { restoreProject } from './project';
import { stamped } from './stamp';

/** Of the packing. The project inside has its own. */
const LINK_VERSION = 1;
/** Chromium opens no longer address. */
const MAX_LINK_CHARACTERS = 2e6;
const FORMS = ['#project/', '#embed/'];

const picoseconds = z.string().check(z.regex(/^-?\d{1,30}$/));
const twoTimes = z.tuple([picoseconds, picoseconds]);
const index = z.int().check(z.minimum(0));

/** Keys that a later release adds are passed over, since the project opens without them. */
const viewSchema = z.partial(
  z.object({
    window: twoTimes,
    cursors: twoTimes,
    order: z.array(z.string()),
    hidden: z.array(z.string()),
    selection: z.object({ channel: index, step: index }),
    hear: z.enum(['real', 'asked']),
    loop: z.boolean(),
    hold: z.boolean(),
    counter: z.boolean(),
    timing: z.enum(['typical', 'worst']),
    rule: index,
  }),
);
const extrasSchema = z.object({ view: z.optional(viewSchema), controls: z.optional(z.array(z.string())) });

export type View = z.infer<typeof viewSchema>;

export interface Shared {
  readonly project: Project;
  readonly view?: View;
  /** With these, the link is of an embed. */
  readonly controls?: readonly string[];
}

const tooLarge = (why: string) =>
  fail({ message: 'This project is too large for a link', why, remedy: 'Send it as a file.' });

/** `base` is where the app is served. */
export function writeLink(base: string, { project, view, controls }: Shared): Result<string> {
  // JSON escapes a lone surrogate, which UTF-8 could not carry.
  const bytes = new TextEncoder().encode(JSON.stringify({ project: stamped(project), view, controls }));
  if (bytes.length > MAX_UNPACKED_BYTES)
    return tooLarge(
      `It takes ${formatBytes(bytes.length)}, and a link holds ${formatBytes(MAX_UNPACKED_BYTES)}.`,
    );
  const link = `${base.replace(/#.*/s, '')}${FORMS[controls ? 1 : 0]}${LINK_VERSION}-${pack(bytes)}`;
  return link.length <= MAX_LINK_CHARACTERS
    ? ok(link)
    : tooLarge(`The link would have ${link.length} characters, and a browser takes ${MAX_LINK_CHARACTERS}.`);
}

/** Whether a link's data begins anywhere in the text. */
export const holdsLink = (text: string) => /#(?:project|embed)\/\d+-\d+-/i.test(text);

/** The code of an embed, an HTML or Markdown link, or the .url file of Windows. */
const WRAPPER = /^\s*(?:<(?:iframe|a)\s|\[InternetShortcut\]|\[[^\]\n]{0,300}\]\()/i;

/** A web address, or a fragment of ours alone, as a mail, a chat or a web page may have wrapped it. */
export const isLink = (text: string) =>
  /^\s*[<("'“]?(?:https?:\/\/|[^\s#]{0,2000}#(?:project|embed)\/\d+-)/i.test(text) ||
  (WRAPPER.test(text) && holdsLink(text));

const refuse = (fault: Fault) => fail<Problem[]>([{ severity: 'error', ...fault, place: { label: '' } }]);

/** Undoes what mail programs and link checkers do: line breaks, quoting and needless escapes. */
const mended = (link: string) =>
  link
    .replace(/%E2%80%A6/gi, '…')
    .replace(/%([0-7][\da-f])/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(/\n>+|[\s\p{Cf}\\]/gu, '');

function payloadOf(link: string): Result<string> {
  const text = mended(link);
  const start = /#(?:project|embed)\//i.exec(text);
  if (!start) {
    const fragment = /#[^#]*$/.exec(text)?.[0];
    if (fragment && FORMS.some((form) => form.startsWith(fragment)))
      return fail(cutShort('It ends before its data begins.'));
    return fail({
      message: 'This address holds no project',
      why: 'A link has its project after #project/ or #embed/, and Tickscope fetches nothing.',
      remedy: 'Copy the whole link from Share, or download the file and open that.',
    });
  }
  const rest = text.slice(start.index + start[0].length);
  const [head, version] = /^(\d{1,9})-/.exec(rest) ?? [];
  if (!head) return unpack(rest);
  if (Number(version) === LINK_VERSION) return unpack(rest.slice(head.length));
  if (Number(version) < LINK_VERSION) return fail(damaged(`There is no version ${version} of links.`));
  return fail({
    message: `This link is of version ${version}, and this Tickscope reads version ${LINK_VERSION}`,
    why: 'A newer release made it.',
    remedy: 'Update Tickscope.',
  });
}

export function readLink(link: string): Result<Shared, readonly Problem[]> {
  const payload = payloadOf(link);
  if (!payload.ok) return refuse(payload.fault);
  const parsed = parseJson(payload.value);
  if (!parsed.ok) return refuse(damaged(`${parsed.fault[0]!.message}.`));
  if (!isObject(parsed.value) || !('project' in parsed.value)) return refuse(damaged('It holds no project.'));
  const project = restoreProject(parsed.value.project);
  if (!project.ok) return project;
  const [wrong] = mismatches(extrasSchema, parsed.value);
  if (wrong) return refuse(damaged(`At ${wrong.path.join('.')}: ${wrong.message}.`));
  const extras = extrasSchema.parse(parsed.value);
  const [start, end] = extras.view?.window ?? ['0', '1'];
  if (BigInt(start) >= BigInt(end)) return refuse(damaged('Its window ends before it starts.'));
  return ok({ project: project.value, ...extras });
}

export function readLinkedProject(link: string): Result<Project, readonly Problem[]> {
  const read = readLink(link);
  return read.ok ? ok(read.value.project) : read;
}
