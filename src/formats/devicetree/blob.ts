// Reads the flattened form, as the Devicetree Specification lays it out in chapter 5.
import type { Draft, DraftNode } from './source/draft';
import { checkLimit, Refusal } from './source/limits';

const MAGIC = [0xd0, 0x0d, 0xfe, 0xed];
const [BEGIN_NODE, END_NODE, PROP, NOP, END] = [1, 2, 3, 4, 9];
/** Offsets into the header. */
const HEADER = { totalSize: 4, structure: 8, strings: 12, version: 20, lastCompatible: 24, size: 36 };

export const isBlob = (bytes: Uint8Array) => MAGIC.every((byte, index) => bytes[index] === byte);

const aligned = (offset: number) => Math.ceil(offset / 4) * 4;

export function readBlob(draft: Draft, file: string, content: Uint8Array): void {
  // Parts of a plain array are quicker to make than those of Node's Buffer.
  const bytes = new Uint8Array(content.buffer, content.byteOffset, content.length);
  const at = { file };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decoder = new TextDecoder();
  function refuse(why: string): never {
    throw new Refusal(
      at,
      'This device-tree blob is damaged',
      'Copy it again as a binary file, or give its source.',
      why,
    );
  }
  if (bytes.length < HEADER.size) refuse(`It has ${bytes.length} bytes, fewer than its header needs.`);
  const size = view.getUint32(HEADER.totalSize);
  if (size > bytes.length) refuse(`Its header promises ${size} bytes, but it has ${bytes.length}.`);
  const version = view.getUint32(HEADER.version);
  if (version < 16 || view.getUint32(HEADER.lastCompatible) > 17) {
    const message = `This device-tree blob is of version ${version}, and only 16 and 17 can be read`;
    throw new Refusal(at, message, 'Convert it: dtc -I dtb -O dtb -V 17.');
  }

  let offset = view.getUint32(HEADER.structure);
  function word(): number {
    if (offset + 4 > size) refuse(`Its nodes run past its end, at byte ${offset}.`);
    return view.getUint32((offset += 4) - 4);
  }
  function endOfName(start: number): number {
    const end = bytes.indexOf(0, start);
    if (end < 0 || end >= size) refuse(`The name at byte ${start} runs past its end.`);
    checkLimit('name', end - start, at);
    return end;
  }
  const names = new Map<number, string>();
  function nameAt(start: number): string {
    if (!names.has(start)) names.set(start, decoder.decode(bytes.subarray(start, endOfName(start))));
    return names.get(start)!;
  }

  const strings = view.getUint32(HEADER.strings);
  const open: DraftNode[] = [];
  let hasRoot = false;
  for (;;) {
    const tag = word();
    const node = open.at(-1);
    if (tag === BEGIN_NODE && (node || !hasRoot)) {
      const end = endOfName(offset);
      const name = decoder.decode(bytes.subarray(offset, end));
      if (node && (name === '' || name.includes('/')))
        refuse(`The node at byte ${offset} has no valid name.`);
      offset = aligned(end + 1);
      checkLimit('depth', open.length, at);
      open.push(node ? draft.childOf(node, name, at) : draft.root);
      hasRoot = true;
    } else if (tag === PROP && node) {
      const length = word();
      const name = nameAt(strings + word());
      if (offset + length > size) refuse(`The property at byte ${offset} runs past its end.`);
      draft.countValue(at);
      const values = length
        ? [{ type: 'bytes', bytes: bytes.subarray(offset, offset + length) } as const]
        : [];
      node.properties.set(name, { values, at });
      offset = aligned(offset + length);
    } else if (tag === END_NODE && node) open.pop();
    else if (tag === END && hasRoot && !node) return;
    else if (tag !== NOP) refuse(`The tag 0x${tag.toString(16)} has no place at byte ${offset - 4}.`);
  }
}
