// Commands that walk through directories, or copy from one to another.
import { quote } from '../../problem';
import { misuse, unsupported } from '../failure';
import { isDirectory, nameOf } from '../files';
import type { Command, Process } from '../process';
import { refuse } from './files';
import { readOptions, wholeNumber } from './options';

/** A path and all that lies under it, each with its depth. */
export function walk(sh: Process, root: string, deepest = Infinity): [path: string, depth: number][] {
  const found: [string, number][] = [];
  const pending: typeof found = [[root, 0]];
  for (let next; (next = pending.pop());) {
    const [path, depth] = next;
    found.push(next);
    if (depth >= deepest) continue;
    for (const name of sh.machine.files.list(sh.resolve(path)).reverse())
      pending.push([`${path.replace(/\/$/, '')}/${name}`, depth + 1]);
  }
  return found;
}

const find: Command = (sh, args) => {
  if (args[0] === '-L') args.shift();
  const start = args.findIndex((arg) => /^[-!(]/.test(arg));
  const roots = args.splice(0, start < 0 ? args.length : start);
  const tests: ((path: string) => boolean)[] = [];
  const depths = { '-mindepth': 0, '-maxdepth': Infinity };
  for (let at = 0; at < args.length; at += args[at] === '-print' ? 1 : 2) {
    const [word = '', value = ''] = args.slice(at, at + 2);
    if (word === '-mindepth' || word === '-maxdepth') depths[word] = wholeNumber(sh, value);
    else if (word === '-type' && /^[df]$/.test(value))
      tests.push((path) => isDirectory(sh.find(path)) === (value === 'd'));
    else if (/^-(?:i?name|path)$/.test(word))
      tests.push((path) =>
        sh.machine.patterns.matchesGlob(
          value,
          sh.budget.text(word === '-path' ? path : nameOf(path)),
          word === '-iname',
        ),
      );
    else if (word !== '-print')
      throw unsupported(
        `find: ${quote(`${word} ${value}`.trim())}`,
        'Here it takes -name, -iname, -path, -type d or f, -mindepth and -maxdepth.',
      );
  }
  let status = 0;
  for (const root of roots.length > 0 ? roots : ['.']) {
    const node = sh.find(root);
    if (typeof node === 'string') status = refuse(sh, 'read', root, node);
    else
      for (const [path, depth] of walk(sh, root, depths['-maxdepth']))
        if (depth >= depths['-mindepth'] && tests.every((test) => test(path))) sh.out(`${path}\n`);
  }
  return status;
};

const copy = (isMoved: boolean): Command =>
  function* (sh, args) {
    const sources = readOptions(sh, args, 'fp').operands;
    const destination = sources.pop() ?? '';
    const isInto = isDirectory(sh.find(destination));
    if (sources.length === 0 || (sources.length > 1 && !isInto))
      throw misuse(
        `${sh.command}: wrong operands`,
        `${sh.command} FILE NEW, or ${sh.command} FILE... DIRECTORY`,
      );
    let status = 0;
    for (const source of sources) {
      const path = isInto ? `${destination}/${nameOf(source)}` : destination;
      if (sh.resolve(path) === sh.resolve(source))
        throw misuse(`${sh.command}: ${source} is its own destination`, `${sh.command} FILE NEW`);
      const input = sh.openOrTell(source, 'read')?.input;
      const output = input && sh.openOrTell(path, 'write');
      if (!output || sh.write(output, yield* input.all())) status = 1;
      else {
        const errno = isMoved && sh.machine.files.remove(sh.resolve(source));
        if (errno) status = refuse(sh, 'write', source, errno);
      }
    }
    return status;
  };

export const TREE = { find, cp: copy(false), mv: copy(true) };
