import { COST, within, type Budget } from './limits';

const SKIPPED = /\\.|'[^']*'|"(?:\\.|[^"\\])*"|`[^`]*`|\$\{[^}]*\}|\$\([^)]*\)|[{},]/gs;

function sequence(text: string, budget: Budget): string[] | undefined {
  const [, from = '', to = '', by = '1'] =
    /^(-?\d{1,15})\.\.(-?\d{1,15})(?:\.\.(-?\d{1,15}))?$/.exec(text) ??
    /^([A-Za-z])\.\.([A-Za-z])(?:\.\.(-?\d{1,15}))?$/.exec(text) ??
    [];
  if (from === '') return undefined;
  const isLetters = from >= 'A';
  const [first = 0, last = 0] = [from, to].map((end) => (isLetters ? end.charCodeAt(0) : Number(end)));
  const step = (Math.abs(Number(by)) || 1) * (last < first ? -1 : 1);
  const length = Math.floor((last - first) / step) + 1;
  const width = [from, to].some((end) => /^-?0\d/.test(end)) ? Math.max(from.length, to.length) : 0;
  budget.items(length);
  return Array.from({ length }, (_, index) => {
    const value = first + index * step;
    if (isLetters) return String.fromCharCode(value).replace(/[\\`]/, '\\$&');
    return value < 0 ? `-${String(-value).padStart(width - 1, '0')}` : String(value).padStart(width, '0');
  });
}

/** The first pair of braces that expands, with what it stands for. */
function firstGroup(text: string, budget: Budget) {
  const open: number[][] = [];
  let first: { start: number; end: number; choices: string[] } | undefined;
  budget.spend(text.length);
  for (const { 0: token, index } of text.matchAll(SKIPPED)) {
    if (token === '{') open.push([index]);
    if (token === ',') open.at(-1)?.push(index);
    const marks = token === '}' ? open.pop() : undefined;
    const start = marks?.[0] ?? Infinity;
    if (!marks || (first && first.start < start)) continue;
    const items = marks.map((mark, at) => text.slice(mark + 1, marks[at + 1] ?? index));
    const choices = items.length > 1 ? items : sequence(items[0] ?? '', budget);
    if (choices) first = { start, end: index + 1, choices };
  }
  return first;
}

/** Works on a word's source, before any other expansion, as bash does. */
export function expandBraces(text: string, budget: Budget, depth = 0): string[] {
  within('nesting', depth);
  const group = text.includes('{') && firstGroup(text, budget);
  if (!group) return [text];
  const head = text.slice(0, group.start);
  const tails = expandBraces(text.slice(group.end), budget, depth + 1);
  const words: string[] = [];
  for (const choice of group.choices)
    for (const middle of expandBraces(choice, budget, depth + 1)) {
      within('items', words.length + tails.length);
      budget.spend(tails.length * COST.item);
      for (const tail of tails) words.push(budget.text(head + middle + tail));
    }
  return words;
}
