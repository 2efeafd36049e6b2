// What becomes of files and text that arrive in the page.
import type { PowerProject } from '../../core/power/schema';
import type { Problem } from '../../core/problem';
import { choicesAmong, isTreeFile } from '../../formats/devicetree/open';
import { readInput, type InputFile } from '../../formats/input';
import { isLink } from '../../formats/link';
import { openOnce } from '../keep/library';
import { openLink } from '../share/open-link';
import { openProject } from '../store';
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
  const project = readInput(files[0]!);
  if (project.ok) openOnce(project.value);
  else refuse(project.fault);
}

/** A paste may be a slip, so it replaces no project until the user says so. */
export function openPasted(text: string): void {
  if (isLink(text) && text.includes('#')) return openLink(text);
  if (!isTreeFile(textFile('', text))) return;
  useImport.setState((old) => ({ sources: startedWith(old.sources, [textFile(PASTED, text)]) }));
  showImport();
}
