import { bytesOf, sizeOf, type Export } from '../../formats/export';
import { KEEP_MS, openDraft } from './draft';

/** The page gets a turn after this many milliseconds of work. */
const SLICE_MS = 20;

/** Unlike a timer, a message is not slowed down in a hidden tab. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(undefined);
  return new Promise((resolve) => (port1.onmessage = resolve)).finally(() => port1.close());
}

interface Saving {
  name: string;
  type: string;
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress: (share: number) => void;
}

/** Makes the file in slices, downloads it and gives its size. It throws if it fails or is aborted. */
export async function save(plan: Export, { name, type, signal, onProgress }: Saving): Promise<number> {
  const expected = sizeOf(plan);
  const draft = await openDraft(expected);
  try {
    let slice: Uint8Array[] = [];
    let [done, began] = [0, performance.now()];
    for (const chunk of plan.chunks) {
      slice.push(bytesOf(chunk));
      done += slice.at(-1)!.length;
      if (performance.now() - began < SLICE_MS) continue;
      await draft.write(new Blob(slice as BlobPart[]));
      onProgress(Math.min(0.99, done / expected));
      await nextTask();
      signal.throwIfAborted();
      [slice, began] = [[], performance.now()];
    }
    await draft.write(new Blob(slice as BlobPart[]));
    const file = new Blob([await draft.finish()], { type });
    // A blob that found no room tells so only when it is read.
    await file.slice(-1).arrayBuffer();
    signal.throwIfAborted();
    const link = Object.assign(document.createElement('a'), {
      download: name,
      href: URL.createObjectURL(file),
    });
    link.click();
    setTimeout(() => {
      URL.revokeObjectURL(link.href);
      void draft.discard();
    }, KEEP_MS);
    return file.size;
  } catch (error) {
    await draft.discard();
    throw error;
  }
}
