// Usage: npm run conformance -- [PATH...]
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { runConformance } from './runner';

const OWN = resolve(import.meta.dirname, '../../conformance');

// npm runs scripts from the package's root, but a path is meant from where it was typed.
const given = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
const own = () =>
  readdirSync(OWN, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() || entry.name.endsWith('.json'))
    .map((entry) => join(OWN, entry.name));

process.exitCode = runConformance(given.length > 0 ? given : own(), console.log);
