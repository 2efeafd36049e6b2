// Where a file grows until it is whole. Only then is it downloaded, so a failure touches no file of the user's.
// A save dialog would not do: it empties the file that is picked before a byte is written.

export interface Draft {
  write(part: Blob): Promise<void>;
  finish(): Promise<Blob>;
  discard(): Promise<void>;
}

const FOLDER = 'exports';
/** A smaller file is no burden on the memory. */
const LEAST_ON_DISK = 32e6;
/** How long a download has to copy its draft. */
export const KEEP_MS = 5 * 60_000;

/** Browsers move large blobs to the disk as they see fit. */
function inBlobs(): Draft {
  const parts: Blob[] = [];
  return {
    write: (part) => Promise.resolve(void parts.push(part)),
    finish: () => Promise.resolve(new Blob(parts)),
    discard: () => Promise.resolve(void parts.splice(0)),
  };
}

const draftFolder = async () =>
  (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });

/** In the origin's private file system. */
async function onDisk(bytes: number): Promise<Draft | undefined> {
  const { quota = 0, usage = 0 } = await navigator.storage.estimate();
  // Projects are saved under the same quota.
  if (quota - usage < 2 * bytes) return undefined;
  const [folder, name] = [await draftFolder(), crypto.randomUUID()];
  const handle = await folder.getFileHandle(name, { create: true });
  const stream = await handle.createWritable();
  return {
    write: (part) => stream.write(part),
    finish: () => stream.close().then(() => handle.getFile()),
    async discard() {
      await stream.abort().catch(() => undefined);
      await folder.removeEntry(name).catch(() => undefined);
    },
  };
}

/** Plain http, private windows and older browsers have no private file system. */
export const openDraft = async (bytes: number): Promise<Draft> =>
  (bytes >= LEAST_ON_DISK ? await onDisk(bytes).catch(() => undefined) : undefined) ?? inBlobs();

/** Removes what a tab left behind when it was closed. A draft that is still being written is locked, and stays. */
export async function sweepDrafts(): Promise<void> {
  try {
    const folder = await draftFolder();
    for await (const entry of folder.values()) {
      const isOld = entry.kind === 'file' && (await entry.getFile()).lastModified < Date.now() - KEEP_MS;
      if (isOld) await folder.removeEntry(entry.name).catch(() => undefined);
    }
  } catch {
    // Without a private file system there is nothing to remove.
  }
}
