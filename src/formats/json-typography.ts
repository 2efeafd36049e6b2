// Undoes what a web page or a word processor does to JSON. Every character keeps its offset.

const ODD = /["“”„″]|[^\S \t\r\n]|[\u200b\u2060]|[–−](?=\d)/g;
const STRAIGHT_END = /\\.|["\r\n]/g;
/** Curly quotes may also stand within the text, so the last is known by what follows it. */
const CURLY_END = /\\.|["“”″](?=[\s\u200b]{0,200}(?:[,:}\]]|$))|["\r\n]/g;
const BATCH = 4096;

function endOf(text: string, start: number, pattern: RegExp): number {
  pattern.lastIndex = start + 1;
  for (let found; (found = pattern.exec(text));) if (found[0].length === 1) return found.index;
  return text.length;
}

/** What stands between straight quotes is left as it is. */
export function plainJson(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  let [plain, done] = ['', 0];
  const parts: string[] = [];
  const put = (at: number, replacement: string) => {
    // Millions of small strings would take many times the memory of the text.
    if (parts.push(text.slice(done, at), replacement) > BATCH) plain += parts.splice(0).join('');
    done = at + replacement.length;
  };
  ODD.lastIndex = 0;
  for (let found; (found = ODD.exec(text));) {
    const { 0: mark, index } = found;
    if (mark === '"') ODD.lastIndex = endOf(text, index, STRAIGHT_END) + 1;
    else if ('“”„″'.includes(mark)) {
      const end = endOf(text, index, CURLY_END);
      const inside = text
        .slice(index + 1, end)
        .replace(/\\[“”„″]|(\\\\)/g, (_, pair?: string) => pair ?? '\\"');
      put(index, `"${inside}${/["“”″]/.test(text.charAt(end)) ? '"' : ''}`);
      ODD.lastIndex = end + 1;
    } else put(index, '–−'.includes(mark) ? '-' : ' ');
  }
  return plain + parts.join('') + text.slice(done);
}
