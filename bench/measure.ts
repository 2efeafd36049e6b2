// Measures the chosen rows of one file, and prints their cells for main.ts.
import { closeBrowser } from './browser';
import { WORDS } from './options';
import { rounded, type Row, type Unit } from './row';

export interface Measured {
  readonly table: string[][];
  readonly browser: string | undefined;
}

function figure(value: number, unit: Unit): string {
  if (unit === 'bytes') return value < 1e6 ? `${rounded(value / 1e3)} kB` : `${rounded(value / 1e6)} MB`;
  if (unit === 'ms' && value < 0.1) return `${rounded(value * 1e3)} µs`;
  return `${rounded(value)} ${unit}`;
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

const file = process.env.BENCH_FILE!;
const { rows } = await import.meta.glob<{ rows: Row[] }>('./rows/*.ts')[`./rows/${file}`]!();
const isChosen = ({ work }: Row) =>
  WORDS.length === 0 || WORDS.some((word) => `${file} ${work}`.toLowerCase().includes(word.toLowerCase()));
const table: string[][] = [];
for (const row of rows.filter(isChosen)) {
  console.error(row.work);
  table.push(await cellsOf(row));
}
console.log(JSON.stringify({ table, browser: await closeBrowser() } satisfies Measured));
