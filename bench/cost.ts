// Rows for work that runs in Node: its time and its memory.
import { within, type Row, type Target } from './row';
import { quantile, race } from './timing';

/** Builds the input, which is not measured, and returns the work. The work returns what it made. */
type Prepare = () => () => unknown;

/** Small results are kept by the thousand, to stand out from the heap's own drift. */
const LEAST_BYTES = 4e6;
const MOST_COPIES = 10_000;

function heapBytes(): number {
  if (!gc) throw new Error('Memory is measured with node --expose-gc. Use npm run bench.');
  // What a WeakMap held for a dead key may outlast the first collection.
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that one result keeps alive. */
function retained(work: () => unknown): number {
  // Nothing is let go meanwhile: the engine may hold on to a result for a while, and freeing it would hide the next.
  const kept: unknown[][] = [];
  function bytesOf(copies: number): number {
    const before = heapBytes();
    kept.push(Array.from({ length: copies }, work));
    return (heapBytes() - before) / kept.at(-1)!.length;
  }
  let copies = 1;
  while (copies < MOST_COPIES && bytesOf(copies) * copies < LEAST_BYTES) copies *= 10;
  return quantile([copies, copies, copies].map(bytesOf), 0.5);
}

export function timeAndMemory(work: string, baseline: string, target: Target, ...sides: [Prepare, Prepare]) {
  const [ours, theirs] = sides;
  return [
    { work: `${work}: time`, baseline, target, unit: 'ms', measure: () => race(ours(), theirs()) },
    {
      work: `${work}: memory`,
      baseline,
      target,
      unit: 'bytes',
      measure: () => [retained(ours()), retained(theirs())],
    },
  ] satisfies Row[];
}

/** Ten times the size may take at most 12 times the time and memory. `what` is a plural, such as "steps". */
export function tenfold(what: string, size: number, prepare: (size: number) => () => unknown): Row[] {
  const count = (value: number) => `${value.toLocaleString('en')} ${what}`;
  return timeAndMemory(
    count(10 * size),
    count(size),
    within(12),
    () => prepare(10 * size),
    () => prepare(size),
  );
}
