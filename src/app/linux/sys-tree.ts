import type { Directory, Entry } from '../../core/shell/system';

/** What an absolute path under /sys leads to. */
export const entryAt = (sys: Directory, path: string) =>
  path
    .split('/')
    .filter(Boolean)
    .slice(1)
    .reduce<Entry | undefined>((at, name) => (at?.kind === 'directory' ? at.get(name) : undefined), sys);
