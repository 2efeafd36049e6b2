import { awk } from '../awk/awk';
import { bc } from '../bc/bc';
import type { Command } from '../process';
import type { System } from '../system';
import { BOARD, commandOf } from './board';
import { CLOCK } from './clock';
import { CONTROL } from './control';
import { DECLARE } from './declare';
import { DIRECTORIES, FILES } from './files';
import { GREP } from './grep';
import { JOBS } from './jobs';
import { NUMBERS } from './numbers';
import { PRINT } from './print';
import { READ } from './read';
import { sed } from './sed';
import { LOOKUP, RUNNERS } from './shells';
import { TEST } from './test';
import { TEXT } from './text';
import { TREE } from './tree';

const OWN = { ...CONTROL, ...DECLARE, ...DIRECTORIES, ...JOBS, ...LOOKUP, ...PRINT, ...READ, ...TEST };
const PROGRAMS = {
  ...BOARD,
  ...CLOCK,
  ...FILES,
  ...NUMBERS,
  ...RUNNERS,
  ...GREP,
  ...TEXT,
  ...TREE,
  sed,
  bc,
  awk,
  gawk: awk,
  mawk: awk,
};

export const BUILTINS: ReadonlySet<string> = new Set(Object.keys(OWN));

export const commandsOf = (system: System): ReadonlyMap<string, Command> =>
  new Map([
    ...Object.entries({ ...OWN, ...PROGRAMS }),
    ...[...system.programs].map(([name, program]) => [name, commandOf(program)] as const),
  ]);
