// npm run bench -- [--full] [WORD...]: measures the rows, and prints the table of docs/performance.md.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { format } from 'prettier';
import { closeBrowser } from './browser';
import { WORDS } from './options';
import { rounded, type Row, type Unit } from './row';

const HEADINGS = ['Work', 'Ours', 'Baseline', 'Its figure', 'Result', 'Target', 'Verdict'];

function figure(value: number, unit: Unit): string {
  if (unit === 'bytes') return value < 1e6 ? `${rounded(value / 1e3)} kB` : `${rounded(value / 1e6)} MB`;
  if (unit === 'ms' && value < 0.1) return `${rounded(value * 1e3)} µs`;
  return `${rounded(value)} ${unit}`;
}

async function findRows(words: readonly string[]): Promise<Row[]> {
  const found: Row[] = [];
  for (const file of readdirSync(new URL('rows', import.meta.url)).sort()) {
    const { rows } = (await import(`./rows/${file}`)) as { rows: Row[] };
    const matches = ({ work }: Row) =>
      words.some((word) => `${file} ${work}`.toLowerCase().includes(word.toLowerCase()));
    found.push(...(words.length > 0 ? rows.filter(matches) : rows));
  }
  return found;
}

async function cellsOf(row: Row): Promise<string[]> {
  const { work, baseline, unit, target } = row;
  try {
    const figures = await row.measure();
    const { result, holds } = target.judge(figures);
    const [ours, theirs] = [figure(figures[0], unit), figure(figures[1], unit)];
    return [work, ours, baseline, theirs, result, target.text, holds ? 'holds' : 'misses'];
  } catch (error) {
    console.error(error);
    return [work, '', baseline, '', 'not measured', target.text, 'misses'];
  }
}

const rows = await findRows(WORDS);
if (rows.length === 0) {
  console.error(`No row matches "${WORDS.join(' ')}". Give a word of a title, or a file of bench/rows.`);
  process.exit(2);
}

const table: string[][] = [];
for (const [index, row] of rows.entries()) {
  console.error(`${index + 1}/${rows.length} ${row.work}`);
  table.push(await cellsOf(row));
}
const machine = [
  `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  `${process.platform} ${process.arch}`,
  `Node ${process.versions.node}`,
  await closeBrowser(),
];
const lines = [HEADINGS, HEADINGS.map(() => '-'), ...table].map((cells) => `| ${cells.join(' | ')} |`);
const report = [...lines, '', `Measured on ${machine.filter(Boolean).join(', ')}.`].join('\n');
console.log(`\n${await format(report, { parser: 'markdown' })}`);
process.exitCode = table.every((cells) => cells.at(-1) === 'holds') ? 0 : 1;
