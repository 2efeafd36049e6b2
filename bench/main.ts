// npm run bench -- [--full] [WORD...]: measures the rows, and prints the table of docs/performance.md.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { dirname, join } from 'node:path';
import { format } from 'prettier';
import { build } from 'vite';
import type { Measured } from './measure';
import { WORDS } from './options';

const HEADINGS = ['Work', 'Ours', 'Baseline', 'Its figure', 'Result', 'Target', 'Verdict'];

const BUILT = join(import.meta.dirname, '../node_modules/.cache/bench');

// Built as the product is: tsx names each closure as it is made, which can double the time of a simulation.
await build({
  configFile: false,
  logLevel: 'error',
  publicDir: false,
  plugins: [
    {
      name: 'own-folders',
      transform: (code, id) => code.replaceAll('import.meta.dirname', JSON.stringify(dirname(id))),
    },
  ],
  build: {
    ssr: join(import.meta.dirname, 'measure.ts'),
    outDir: BUILT,
    rolldownOptions: { output: { entryFileNames: '[name].mjs' } },
  },
});

/** In a process of its own, so that no row inherits the heap that another kind of work has left. */
function measure(file: string): Measured {
  const args = ['--expose-gc', join(BUILT, 'measure.mjs'), ...process.argv.slice(2)];
  const env = { ...process.env, BENCH_FILE: file };
  return JSON.parse(
    execFileSync(process.execPath, args, { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }),
  ) as Measured;
}

const measured = readdirSync(join(import.meta.dirname, 'rows'))
  .sort()
  .map(measure);
const table = measured.flatMap((each) => each.table);
if (table.length === 0) {
  console.error(`No row matches "${WORDS.join(' ')}". Give a word of a title, or a file of bench/rows.`);
  process.exit(2);
}

const machine = [
  `${cpus()[0]?.model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  `${process.platform} ${process.arch}`,
  `Node ${process.versions.node}`,
  measured.find(({ browser }) => browser)?.browser,
];
const lines = [HEADINGS, HEADINGS.map(() => '-'), ...table].map((cells) => `| ${cells.join(' | ')} |`);
const report = [...lines, '', `Measured on ${machine.filter(Boolean).join(', ')}.`].join('\n');
console.log(`\n${await format(report, { parser: 'markdown' })}`);
process.exitCode = table.every((cells) => cells.at(-1) === 'holds') ? 0 : 1;
