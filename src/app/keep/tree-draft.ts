// Keeps what is typed or pasted into the device-tree dialog. It belongs to no project yet.
import type { InputFile } from '../../formats/input';
import { typedFiles, useImport, type Sources } from '../import/store';
import { readOwn, writeOwn } from './storage';

const ITEM = 'tree-draft';
/** Files that were only opened are still on disk, so a large folder is left out. */
const MOST_OPENED_BYTES = 500_000;

const asText = (bytes: Uint8Array) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

function textOf({ files, root, overlays }: Sources, isOpen: boolean): string {
  const typed = files.filter((file) => typedFiles.has(file));
  if (typed.every(({ bytes }) => bytes.length === 0)) return '';
  const kept = files.reduce((sum, { bytes }) => sum + bytes.length, 0) > MOST_OPENED_BYTES ? typed : files;
  const entries = kept.map(({ path, bytes }) => [path, asText(bytes)]);
  return JSON.stringify({ isOpen, root, overlays, files: entries });
}

/** Throws if the text is damaged. */
function restore(text: string): void {
  const saved = JSON.parse(text) as Omit<Sources, 'files'> & { isOpen: boolean; files: [string, string][] };
  const files = saved.files.map(([path, content]): InputFile => ({
    path: path.toString(),
    bytes: Uint8Array.from(content.split(''), (character) => character.charCodeAt(0)),
  }));
  for (const file of files) typedFiles.add(file);
  const isKept = (path: string | undefined) => files.some((file) => file.path === path);
  const root = isKept(saved.root) ? saved.root : files[0]!.path;
  const sources = { files, root, overlays: saved.overlays.filter(isKept) };
  useImport.setState({ sources, dialog: saved.isOpen && !location.hash ? {} : undefined });
}

/** Returns the stored text if that is damaged. */
export function keepTreeDraft(): string | undefined {
  let last = readOwn(ITEM) ?? '';
  let damaged: string | undefined;
  try {
    if (last) restore(last);
  } catch {
    damaged = last;
    writeOwn(ITEM, (last = ''));
  }
  useImport.subscribe(({ sources, dialog }) => {
    const text = textOf(sources, dialog !== undefined);
    if (text !== last) writeOwn(ITEM, (last = text));
  });
  return damaged;
}
