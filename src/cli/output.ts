// --out: a file appears whole or not at all.
import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { realpath, rename, stat, writeFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fail, listOf, ok, quote, type Result } from '../core/problem';
import type { Export } from '../formats/export';
import { EXPORTERS, type Exporter } from '../formats/exporters';
import { fileFault } from './problems';

export interface Written {
  readonly path: string;
  readonly bytes: number;
  readonly note: string | undefined;
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export function exporterFor(path: string): Result<Exporter> {
  const extension = extname(path).toLowerCase();
  const exporter = EXPORTERS.get(extension);
  if (exporter) return ok(exporter);
  return fail({
    message: extension ? `There is no ${quote(extension)} format` : 'The name has no extension',
    why: 'The extension picks the format.',
    remedy: `End the name with ${listOf([...EXPORTERS.keys()])}.`,
  });
}

export async function writeWhole(path: string, { chunks, note }: Export): Promise<Result<Written>> {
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
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    await writeFile(draft, chunks, { flag: 'wx', mode: existing?.mode });
    const { size } = await stat(draft);
    await rename(draft, target);
    return ok({ path, bytes: size, note });
  } catch (error) {
    return fail(fileFault('The file cannot be written', error));
  } finally {
    discard();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
