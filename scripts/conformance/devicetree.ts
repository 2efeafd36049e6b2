// A folder of real boards: expected/ has the facts of each tree in blob/, decompiled/ and complete/.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Problem, Result } from '../../src/core/problem';
import { simulate } from '../../src/core/simulate';
import { importTree } from '../../src/formats/devicetree/import';
import { readTree } from '../../src/formats/devicetree/read';
import type { Tree } from '../../src/formats/devicetree/tree';
import { readProject, writeProject } from '../../src/formats/project';
import { factsOf } from './devicetree-facts';
import type { Case, CaseSet } from './set';

const namesIn = (folder: string) => (existsSync(folder) ? readdirSync(folder).sort() : []);

function valueOf<T>(result: Result<T, readonly Problem[]>): T {
  if (result.ok) return result.value;
  throw new Error(result.fault.map(({ place, message }) => [place.file, place.line, place.label, message].filter(Boolean).join(': ')).join('; '));
}

/** Goes all the way, to a project that can be saved, opened again and run. A folder is as if dropped whole. */
function open(path: string, isFolder = false): Tree {
  const paths = isFolder
    ? readdirSync(path, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => join(entry.parentPath, entry.name))
    : [path];
  const tree = valueOf(readTree(paths.map((one) => ({ path: one, content: readFileSync(one) }))));
valueOf(simulate(valueOf(readProject(writeProject(importTree(tree, parse(path).name))))));
return tree;
}

export const devicetree: CaseSet = (folder) => {
  const boards = new Set<string>();
  const whole = ['blob', 'decompiled', 'complete'].flatMap((form) =>
    namesIn(join(folder, form)).map((name): Case => {
      const board = form === 'complete' ? name : parse(name).name;
      boards.add(`${board}.json`);
      return {
        name: `${form}/${name}`,
        recorded: JSON.parse(readFileSync(join(folder, 'expected', `${board}.json`), 'utf8')) as Case['recorded'],
        run: () => factsOf(open(join(folder, form, name), form === 'complete')),
      };
    }),
  );
  const stray = namesIn(join(folder, 'expected')).find((name) => !boards.has(name));
  if (stray) throw new Error(`expected/${stray} has no tree`);
  const partial = namesIn(join(folder, 'source')).map(
    (name): Case => ({
      name: `source/${name}`,
      recorded: { opens: true },
      run: () => ({ opens: open(join(folder, 'source', name)).nodes.length > 0 }),
    }),
  );
  return [...whole, ...partial];
};
