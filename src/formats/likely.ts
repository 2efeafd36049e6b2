/** Edits that turn one word into another, where a swap of two neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, at) => at)];
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(
        Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swapped),
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

const fold = (word: string) => word.toLowerCase().replace(/[\s_-]/g, '');

/** The known word that was probably meant: a slip of a letter or two, or another ending. */
export function likely(word: string, known: readonly string[]): string | undefined {
  const typed = fold(word.slice(0, 64));
  let best: { name: string; edits: number } | undefined;
  for (const name of known) {
    const meant = fold(name);
    const edits = distance(typed, meant);
    const stem = Math.min(4, typed.length, meant.length);
    const isClose = edits <= Math.max(typed.length, meant.length) / 3;
    const startsAlike = stem >= 3 && typed.startsWith(meant.slice(0, stem));
    if ((isClose || startsAlike) && (!best || edits < best.edits)) best = { name, edits };
  }
  return best?.name;
}
