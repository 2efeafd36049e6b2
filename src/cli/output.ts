// --out: a file appears whole or not at all.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fail, listOf, ok, quote, type Result } from '../core/problem';
import { bytesOf, formatBytes, type Export } from '../formats/export';
import { EXPORTERS, type Exporter } from '../formats/exporters';
import { fileFault } from './problems';
import { printable, type Terminal } from './terminal';

export interface Written {
  readonly path: string;
  readonly bytes: number;
  readonly note: string | undefined;
}

const PROGRESS_MS = 250;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function exporterFor(path: string): Result<Exporter> {
  const extension = extname(path).toLowerCase();
  const exporter = EXPORTERS.get(extension);
  if (exporter) return ok(exporter);
  if (extension === '.png')
    return fail({
      message: 'Only the page draws a PNG',
      remedy: 'End the name with .svg for the same picture.',
    });
  return fail({
    message: extension ? `There is no ${quote(extension)} format` : 'The name has no extension',
    why: 'The extension picks the format.',
    remedy: `End the name with ${listOf([...EXPORTERS.keys()])}.`,
  });
}

/** Tells how far a streamed file is, once it has taken long enough for anyone to wonder. */
function* watched({ chunks, bytes }: Export, path: string, status: Terminal['status']) {
  let [done, shownAt] = [0, performance.now()];
  for (const chunk of chunks) {
    const encoded = bytesOf(chunk);
    yield encoded;
    done += encoded.length;
    if (!status || !bytes || performance.now() - shownAt < PROGRESS_MS) continue;
    shownAt = performance.now();
    const percent = Math.min(99, Math.floor((100 * done) / bytes));
    status(`${percent} % of ${formatBytes(bytes)}, Ctrl+C cancels: ${printable(path)}`);
  }
}

export async function writeWhole(
  path: string,
  plan: Export,
  status?: Terminal['status'],
): Promise<Result<Written>> {
  // An existing file keeps its permissions, and a link stays a link.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = join(dirname(target), `.tickscope-${randomUUID()}.tmp`);
  const discard = () => {
    try {
      rmSync(draft);
    } catch {
      // It was renamed, or never made.
    }
  };
  const stop = (signal: NodeJS.Signals) => {
    discard();
    status?.(`Cancelled: nothing was written to ${printable(path)}`, 'stays');
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeFile(draft, watched(plan, path, status), { flag: 'wx', mode: existing?.mode });
    const { size } = await stat(draft);
    await rename(draft, target);
    return ok({ path, bytes: size, note: plan.note });
  } catch (error) {
    return fail(fileFault('The file cannot be written', error));
  } finally {
    discard();
    status?.('');
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
