// From what was picked or dropped, folders included, to bytes.
import { fail, ok, type Fault, type Problem, type Result } from '../../core/problem';
import { formatBytes } from '../../formats/export';
import { MAX_INPUT_BYTES, TOO_LARGE, type InputFile } from '../../formats/input';

export type Picked = File | FileSystemEntry;

const MAX_FILES = 5000;
/** A folder holds much else, so there the name decides what is read. */
const PART_OF_TREE = /\.(dts[io]?|dtbo?|overlay|keymap|h)$/i;

async function* filesIn(picked: Picked): AsyncGenerator<{ path: string; file: File }> {
  if (picked instanceof File) {
    const path = picked.webkitRelativePath;
    if (!path || PART_OF_TREE.test(path)) yield { path: path || picked.name, file: picked };
  } else if (picked.isFile) {
    if (!PART_OF_TREE.test(picked.name)) return;
    const file = await new Promise<File>((...ends) => (picked as FileSystemFileEntry).file(...ends));
    yield { path: picked.fullPath.slice(1), file };
  } else if (!picked.name.startsWith('.')) {
    const reader = (picked as FileSystemDirectoryEntry).createReader();
    for (;;) {
      const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
      if (batch.length === 0) return;
      for (const entry of batch) yield* filesIn(entry);
    }
  }
}

export async function readPicked(
  picked: readonly Picked[],
): Promise<Result<InputFile[], readonly Problem[]>> {
  const refuse = (fault: Fault, label = '') =>
    fail([{ severity: 'error' as const, ...fault, place: { label } }]);
  const files: InputFile[] = [];
  let size = 0;
  let current = '';
  try {
    for (const each of picked) {
      for await (const { path, file } of filesIn(each)) {
        current = path;
        if (file.size > MAX_INPUT_BYTES) return refuse(TOO_LARGE, path);
        if ((size += file.size) > MAX_INPUT_BYTES || files.length === MAX_FILES)
          return refuse({
            message: `This is more than ${formatBytes(MAX_INPUT_BYTES)} or ${MAX_FILES} files`,
            remedy:
              "Check that it is the right file. Of a kernel, give only the vendor's folder and dt-bindings.",
          });
        files.push({ path, bytes: new Uint8Array(await file.arrayBuffer()) });
      }
    }
  } catch {
    const remedy = 'Check that it is still there, and open it again.';
    return refuse({ message: 'The file could not be read', remedy }, current);
  }
  if (files.length > 0) return ok(files.sort((a, b) => a.path.localeCompare(b.path)));
  return refuse({
    message: 'The folder holds no device tree',
    remedy: 'Give one with .dts, .dtsi, .dtso, .overlay or .dtb files.',
  });
}
