import { choicesAmong, openTree } from '../../formats/devicetree/open';
import type { InputFile } from '../../formats/input';
import { typedFiles, type Sources } from './store';

export const PASTED = 'pasted.dts';

export function textFile(path: string, text: string): InputFile {
  const file = { path, bytes: new TextEncoder().encode(text) };
  typedFiles.add(file);
  return file;
}

/** Starts again from `added`. Text that was typed stays among the files, under a name of its own. */
export function startedWith(old: Sources, added: readonly InputFile[]): Sources {
  const sources = withFiles({ files: [], root: undefined, overlays: [] }, added);
  const files = [...sources.files];
  for (const file of old.files.filter((each) => typedFiles.has(each) && each.bytes.length > 0)) {
    let { path } = file;
    while (files.some((other) => other.path === path)) path = `earlier-${path}`;
    files.push({ ...file, path });
    typedFiles.add(files.at(-1)!);
  }
  return { ...sources, files };
}

/** A file takes the place of one with its path. A board that is added becomes the board. */
export function withFiles(sources: Sources, added: readonly InputFile[]): Sources {
  const kept = sources.files.filter(({ bytes }) => bytes.length > 0);
  const files = [...new Map([...kept, ...added].map((file) => [file.path, file])).values()];
  const { boards, pieces, overlays } = choicesAmong(files);
  const isAdded = (path: string) => added.some((file) => file.path === path);
  const still = [...boards, ...pieces].find((path) => path === sources.root);
  const root = boards.find(isAdded) ?? still ?? boards[0] ?? overlays[0] ?? files[0]?.path;
  // Beside several boards, an overlay may be meant for any of them.
  const fresh = boards.length > 1 ? [] : overlays.filter(isAdded);
  return { ...sources, files, root, overlays: [...new Set([...sources.overlays, ...fresh])] };
}

export function readSources({ files, root, overlays, channel }: Sources) {
  const named = (path: string | undefined) => files.find((file) => file.path === path)!;
  return openTree(named(root), {
    channel,
    others: files,
    overlays: overlays.filter((path) => path !== root).map(named),
  });
}
