import { choicesAmong, openTree } from '../../formats/devicetree/open';
import type { InputFile } from '../../formats/input';
import type { Sources } from './store';

export const PASTED = 'pasted.dts';

export const textFile = (path: string, text: string): InputFile => ({
  path,
  bytes: new TextEncoder().encode(text),
});

/** A file takes the place of one with its path. The board stays the same while it can. */
export function withFiles(sources: Sources, added: readonly InputFile[]): Sources {
  const kept = sources.files.filter(({ bytes }) => bytes.length > 0);
  const files = [...new Map([...kept, ...added].map((file) => [file.path, file])).values()];
  const { boards, pieces, overlays } = choicesAmong(files);
  const root =
    [...boards, ...pieces].find((path) => path === sources.root) ??
    boards[0] ??
    overlays[0] ??
    files[0]?.path;
  // Beside several boards, an overlay may be meant for any of them.
  const fresh = boards.length > 1 ? [] : overlays.filter((path) => added.some((file) => file.path === path));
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
