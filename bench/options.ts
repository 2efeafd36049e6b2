import { parseArgs } from 'node:util';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { full: { type: 'boolean' } } });

/** Rows that run in real time take all of it. */
export const FULL = Boolean(values.full);
/** Only rows whose file or title holds one of these are measured. */
export const WORDS = positionals;
