// Where the sections of a run, and their names, lie in the overview. All of it is in pixels.
import type { Span } from '../../core/trace/time';
import { indexAt, type Section } from '../../core/trace/trace';
import { lengthOf, shareOf } from './view';

/** Of sections narrower than this, only some are drawn. */
const NARROW = 3;
const CHARACTER_WIDTH = 7;

interface Box {
  readonly index: number;
  readonly left: number;
  readonly width: number;
  /** Whether its name fits inside it. */
  readonly isNamed: boolean;
}

const holds = (room: number, text: string) => room >= Math.min(6, text.length) * CHARACTER_WIDTH;

export function boxesOf(sections: readonly Section[], whole: Span, full: number): Box[] {
  const least = lengthOf(whole) / BigInt(Math.ceil(full / NARROW) || 1);
  const boxes: Box[] = [];
  for (let index = 0; index < sections.length;) {
    const { start, end, label } = sections[index]!;
    const left = Math.min(shareOf(whole, start) * full, full - NARROW);
    const width = Math.max(NARROW, shareOf(whole, end) * full - left) - 1;
    boxes.push({ index, left, width, isNamed: holds(width, label) });
    index = Math.max(index + 1, indexAt(sections, start + least));
  }
  return boxes;
}

/** Sections too short for their names are named in the gap after them, or else before, a crowd by its first. */
export function captionsOf(sections: readonly Section[], boxes: readonly Box[], full: number) {
  const captions = [];
  let free = 0;
  let crowd: Box | undefined;
  for (const [at, box] of boxes.entries()) {
    const [right, next] = [box.left + box.width, boxes[at + 1]];
    if (box.isNamed) {
      free = right;
      continue;
    }
    crowd ??= box;
    const { label } = sections[crowd.index]!;
    const after = (next?.left ?? full) - right;
    if (next && !next.isNamed && !holds(after, label)) continue;
    const isAfter = holds(after, label);
    const [left, room] = isAfter ? [right, after] : [free, crowd.left - free];
    const others = box.index - crowd.index;
    const width = Math.min(room, (label.length + (others ? 6 : 2)) * CHARACTER_WIDTH);
    if (holds(room, label))
      captions.push({
        index: crowd.index,
        others,
        isAfter,
        width,
        left: isAfter ? left : crowd.left - width,
      });
    free = isAfter ? right + width : right;
    crowd = undefined;
  }
  return captions;
}
