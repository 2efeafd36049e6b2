// The device-tree compiler, for tests.
import { spawnSync } from 'node:child_process';

export const hasDtc = spawnSync('dtc', ['--version']).status === 0;

/** Any warning is a failure too. */
export function dtc(input: string | Uint8Array, from: 'dts' | 'dtb' = 'dts', ...more: string[]): Buffer {
  const options = ['-I', from, '-O', from === 'dts' ? 'dtb' : 'dts', ...more];
  const { status, stdout, stderr } = spawnSync('dtc', options, { input, maxBuffer: 1e9 });
  if (status !== 0 || stderr.length > 0) throw new Error(String(stderr));
  return stdout;
}
