// What becomes of files and text that arrive in the page.
import type { PowerProject } from '../../core/power/schema';
import type { Problem } from '../../core/problem';
import type { Project } from '../../core/project';
import { isTooLong } from '../../core/shell/limits';
import { choicesAmong, isTreeFile } from '../../formats/devicetree/open';
import {
  encodingNote,
  formatOf,
  MAX_INPUT_BYTES,
  readInput,
  unfenced,
  type InputFile,
} from '../../formats/input';
import { isLink } from '../../formats/link';
import { decodeText } from '../../formats/text';
import { notationOf } from '../../formats/tunes/text';
import { openOnce } from '../keep/library';
import { notify } from '../keep/notices';
import { openLink } from '../share/open-link';
import { openProject, useStore } from '../store';
import { readPicked, type Picked } from './picked';
import { PASTED, readSources, startedWith, textFile, withFiles } from './sources';
import { NO_SOURCES, showImport, useImport } from './store';

export function openImported(project: PowerProject): void {
  const made = { imported: project.imported, sources: useImport.getState().sources };
  useImport.setState({ made, sources: NO_SOURCES, dialog: undefined });
  openProject(project);
}

function openTrees(files: readonly InputFile[]): void {
  const sources = withFiles(NO_SOURCES, files);
  const { boards, pieces } = choicesAmong(files);
  const read = boards.length + pieces.length > 1 ? undefined : readSources(sources);
  if (read?.ok) {
    useImport.setState({ made: { imported: read.value.imported, sources } });
    return openProject(read.value);
  }
  useImport.setState((old) => ({ sources: startedWith(old.sources, files) }));
  showImport();
}

export async function openPicked(picked: readonly Picked[]): Promise<void> {
  if (picked.length === 0) return;
  const title = picked.length === 1 ? `${picked[0]!.name} was not opened` : 'The files were not opened';
  const refuse = (problems: readonly Problem[]) => useImport.setState({ refusal: { title, problems } });
  const read = await readPicked(picked);
  if (!read.ok) return refuse(read.fault);
  const files = read.value;
  const { dialog, sources } = useImport.getState();
  if (dialog) return useImport.setState({ sources: withFiles(sources, files) });
  if (files.some(isTreeFile)) return openTrees(files);
  if (files.length > 1) {
    const fault = {
      message: 'None of them is a device tree',
      why: 'Only a device tree is made of several files.',
      remedy: 'Open one at a time.',
    };
    return refuse([{ severity: 'error', ...fault, place: { label: '' } }]);
  }
  openFile(files[0]!, title);
}

/** Says which encoding was assumed, where `kept` depends on that. */
export function tellEncoding(file: InputFile, kept: Project | string): void {
  const note = encodingNote(file, kept);
  notify('input', note && { text: `${file.path}: ${note.message}. ${note.remedy}` });
}

function openFile(file: InputFile, title: string): void {
  const text = decodeText(file.bytes);
  // Its view comes along.
  if (text.ok && isLink(text.value)) return openLink(text.value);
  const project = readInput(file);
  if (!project.ok) return useImport.setState({ refusal: { title, problems: project.fault } });
  openOnce(project.value);
  tellEncoding(file, project.value);
}

/** The text of a file that is dropped on the script editor. One of another format is opened as anywhere else. */
export async function scriptOf(dropped: File): Promise<string | undefined> {
  const read = await readPicked([dropped]);
  const file = read.ok ? read.value[0] : undefined;
  const text = file && (formatOf(file) ?? 'script') === 'script' && decodeText(file.bytes);
  if (!text || !text.ok || isTooLong(text.value)) return void (await openPicked([dropped]));
  tellEncoding(file, text.value);
  return unfenced(text.value);
}

/** A pasted tree is seldom whole, so it is shown for mending first. */
export function openPasted(whole: string): void {
  if (whole.trim() === '') return;
  const text = unfenced(whole);
  const file = textFile('Pasted text', text);
  if (file.bytes.length > MAX_INPUT_BYTES || formatOf(file) !== 'tree')
    return openFile(file, 'The pasted text was not opened');
  useImport.setState((old) => ({ sources: startedWith(old.sources, [textFile(PASTED, text)]) }));
  showImport();
}

/** Shorter text is a value for the field. */
const LEAST_OFFERED = 16;
const NOUNS = {
  project: 'a project',
  link: 'a link',
  tree: 'a device tree',
  tune: 'a tune',
  script: 'a script',
};

/** A field keeps what is pasted into it. If that belongs elsewhere, one click takes it there. */
export function offerPasted(text: string): void {
  const file = textFile('', text);
  const format = text.length < LEAST_OFFERED ? undefined : formatOf(file);
  const { tab } = useStore.getState();
  const isAtHome =
    tab === 'script'
      ? format === 'script'
      : tab === 'pwm' && notationOf(text) !== undefined && format !== 'project';
  if (!format || isAtHome || !readInput(file).ok) return notify('input', undefined);
  notify('input', {
    text: `What you pasted is ${NOUNS[format]}.`,
    action: ['Open it', () => openPasted(text)],
  });
}
