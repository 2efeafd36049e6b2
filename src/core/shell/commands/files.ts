import { describeErrno, Failure, misuse, unsupported } from '../failure';
import { isDirectory, nameOf, parentOf, type Node } from '../files';
import type { Command, Process } from '../process';
import type { Stream } from '../streams';
import type { Access } from '../system';
import { eachInput, readOptions } from './options';

/** Tells the user and the system that `path` could not be used. */
export function refuse(
  sh: Process,
  operation: Access['operation'],
  path: string,
  errno: string,
  status = 1,
): number {
  sh.refuse(operation, sh.resolve(path), errno);
  sh.err(`${sh.command}: ${path}: ${describeErrno(errno)}\n`);
  return status;
}

function eachPath(sh: Process, paths: string[], act: (path: string) => number): number {
  if (paths.length === 0) throw misuse(`${sh.command}: missing operand`, `${sh.command} PATH...`);
  return paths.reduce((status, path) => act(path) || status, 0);
}

const cd: Command = (sh, args) => {
  const [given = sh.variables.get('HOME') ?? '/', extra] = readOptions(sh, args, 'LP').operands;
  if (extra !== undefined) throw misuse('cd: too many arguments', 'cd "DIRECTORY"');
  const path = given === '-' ? (sh.variables.get('OLDPWD') ?? '.') : given || '.';
  const node = sh.find(path);
  if (!isDirectory(node)) return refuse(sh, 'read', path, typeof node === 'string' ? node : 'ENOTDIR');
  sh.variables.set('OLDPWD', sh.directory);
  sh.directory = sh.resolve(path);
  sh.variables.set('PWD', sh.directory);
  if (given === '-') sh.out(`${sh.directory}\n`);
  return 0;
};

const pushd: Command = (sh, args) => {
  const before = sh.directory;
  if (args.length !== 1) throw unsupported('This form of pushd', 'Write it as: pushd DIRECTORY');
  if (cd(sh, args) !== 0) return 1;
  sh.directoryStack = [before, ...sh.directoryStack];
  return showStack(sh);
};

const popd: Command = (sh, args) => {
  const [top, ...rest] = sh.directoryStack;
  if (args.length > 0) throw unsupported('popd with arguments');
  if (top === undefined) throw new Failure('popd: directory stack empty', 'Use pushd first.');
  sh.directoryStack = rest;
  return cd(sh, [top]) || showStack(sh);
};

function showStack(sh: Process): number {
  sh.budget.items(sh.directoryStack.length);
  sh.out(
    `${[sh.directory, ...sh.directoryStack].map((path) => path.replace(/^\/root(?=\/|$)/, '~')).join(' ')}\n`,
  );
  return 0;
}

const sizeOf = (node: Node) => (node.kind === 'plain' ? node.text.length : node.kind === 'file' ? 4096 : 0);
const permissionsOf = (node: Node) =>
  (isDirectory(node) ? 'd' : '-') +
  [...'rwxrwxrwx'].map((letter, bit) => (node.mode & (256 >> bit) ? letter : '-')).join('');

const ls: Command = (sh, args) => {
  const options = readOptions(sh, args, '1aAdFhlLpRr', { long: { color: '', all: 'a' } });
  const paths = options.operands.length > 0 ? options.operands.toSorted() : ['.'];
  const line = (name: string, path: string) => {
    const node = sh.find(path);
    if (typeof node === 'string') return '';
    const details = `${permissionsOf(node)} 1 root root ${String(sizeOf(node)).padStart(4)} Jan  1 00:00 `;
    const mark = isDirectory(node) && (options.has('F') || options.has('p')) ? '/' : '';
    return `${options.has('l') ? details : ''}${name}${mark}\n`;
  };
  let [status, text] = [0, ''];
  const directories: string[] = [];
  for (const path of paths) {
    const node = sh.find(path);
    if (typeof node === 'string') status = refuse(sh, 'read', path, node, 2);
    else if (isDirectory(node) && !options.has('d')) directories.push(path);
    else text += line(path, path);
  }
  for (let path; (path = directories.shift()) !== undefined;) {
    const inside = `${path.replace(/\/$/, '')}/`;
    const isShown = (name: string) => !name.startsWith('.') || options.has('a') || options.has('A');
    const names = sh.machine.files.list(sh.resolve(path)).filter(isShown);
    if (options.has('r')) names.reverse();
    if (paths.length > 1 || options.has('R')) text += `${text && '\n'}${path}:\n`;
    if (options.has('l')) text += 'total 0\n';
    for (const name of options.has('a') ? ['.', '..', ...names] : names) text += line(name, inside + name);
    if (options.has('R'))
      directories.unshift(...names.map((name) => inside + name).filter((each) => isDirectory(sh.find(each))));
  }
  sh.out(text);
  return status;
};

const cat: Command = (sh, args) =>
  eachInput(sh, readOptions(sh, args, 'u').operands, function* (input) {
    for (let chunk; (chunk = yield* input.chunk()); yield* sh.drain()) sh.out(chunk);
  });

const tee: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'ai', { long: { append: 'a' } });
  const files = new Map<Stream, string>();
  for (const path of options.operands) {
    const stream = sh.openOrTell(path, options.has('a') ? 'append' : 'write');
    if (stream) files.set({ ...stream }, path);
  }
  for (let chunk; (chunk = yield* sh.stdin.chunk()); yield* sh.drain()) {
    sh.out(chunk);
    for (const [stream, path] of files) {
      const access = sh.write(stream, chunk);
      if (access && files.delete(stream)) sh.err(`tee: ${path}: ${describeErrno(access.errno)}\n`);
    }
  }
  return Number(files.size < options.operands.length);
};

const stat: Command = (sh, args) => {
  const options = readOptions(sh, args, 'Lc:', { long: { format: 'c' } });
  const format =
    options.get('c') ?? '  File: %n\n  Size: %s\t%F\nAccess: (0%a/%A)  Uid: (0/root)  Gid: (0/root)';
  return eachPath(sh, options.operands, (path) => {
    const node = sh.find(path);
    if (typeof node === 'string') return refuse(sh, 'read', path, node);
    const facts: Record<string, string> = {
      ...{ a: node.mode.toString(8), A: permissionsOf(node), n: path, s: String(sizeOf(node)), '%': '%' },
      ...{ F: isDirectory(node) ? 'directory' : 'regular file', U: 'root', G: 'root', u: '0', g: '0' },
    };
    const text = format.replace(/%(.)/g, (whole, letter: string) => {
      if (facts[letter] === undefined) throw unsupported(`stat: the format ${whole}`);
      return sh.budget.text(facts[letter]);
    });
    sh.out(`${text}\n`);
    return 0;
  });
};

const mkdir: Command = (sh, args) => {
  const options = readOptions(sh, args, 'pm:', { long: { parents: 'p' } });
  const make = (path: string): string | undefined => {
    if (!options.has('p')) return sh.machine.files.makeDirectory(path);
    return isDirectory(sh.find(path))
      ? undefined
      : (make(parentOf(path)) ?? sh.machine.files.makeDirectory(path));
  };
  return eachPath(sh, options.operands, (path) => {
    const errno = make(sh.resolve(path));
    return errno ? refuse(sh, 'write', path, errno) : 0;
  });
};

const touch: Command = (sh, args) =>
  eachPath(sh, readOptions(sh, args, '').operands, (path) =>
    Number(typeof sh.find(path) === 'string' && !sh.openOrTell(path, 'append')),
  );

function remove(sh: Process, path: string, whyNot: (node: Node) => string | false): number {
  const node = sh.find(path);
  const errno = typeof node === 'string' ? node : whyNot(node) || sh.machine.files.remove(sh.resolve(path));
  return errno ? refuse(sh, 'write', path, errno) : 0;
}

const rm: Command = (sh, args) => {
  const options = readOptions(sh, args, 'frR', { long: { force: 'f', recursive: 'r' } });
  if (options.has('f') && options.operands.length === 0) return 0;
  return eachPath(sh, options.operands, (path) => {
    if (options.has('f') && sh.find(path) === 'ENOENT') return 0;
    return remove(
      sh,
      path,
      (node) => isDirectory(node) && !options.has('r') && !options.has('R') && 'EISDIR',
    );
  });
};

const rmdir: Command = (sh, args) =>
  eachPath(sh, readOptions(sh, args, '').operands, (path) =>
    remove(sh, path, (node) =>
      node.kind === 'directory' ? node.names().length > 0 && 'ENOTEMPTY' : 'ENOTDIR',
    ),
  );

const mktemp: Command = (sh, args) => {
  const options = readOptions(sh, args, 'd');
  const template = options.operands[0] ?? '/tmp/tmp.XXXXXX';
  if (!template.includes('XXX')) throw misuse('mktemp: too few X in the template', 'mktemp /tmp/name.XXXXXX');
  for (let count = 0; ; count++) {
    const path = template.replace(/X{3,}/, (marks) => String(count).padStart(marks.length, '0'));
    if (typeof sh.find(path) !== 'string') continue;
    const status = (options.has('d') ? mkdir : touch)(sh, [path]);
    if (status === 0) sh.out(`${path}\n`);
    return status;
  }
};

function trimSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === '/') end--;
  return path.slice(0, end);
}

const eachName =
  (letters: string, change: (sh: Process, path: string) => string): Command =>
  (sh, args) =>
    eachPath(sh, readOptions(sh, args, letters).operands, (path) => (sh.out(`${change(sh, path)}\n`), 0));

const basename: Command = (sh, args) => {
  const [path, suffix = ''] = readOptions(sh, args, '').operands;
  if (path === undefined) throw misuse('basename: missing operand', 'basename PATH [SUFFIX]');
  const name = nameOf(trimSlashes(path)) || path.charAt(0);
  sh.out(`${suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name}\n`);
  return 0;
};

export const DIRECTORIES: Record<string, Command> = {
  cd,
  pushd,
  popd,
  pwd: (sh, args) => (readOptions(sh, args, 'LP'), sh.out(`${sh.directory}\n`), 0),
};

export const FILES: Record<string, Command> = {
  ls,
  cat,
  tee,
  stat,
  mkdir,
  touch,
  rm,
  rmdir,
  mktemp,
  basename,
  dirname: eachName('', (_, path) =>
    trimSlashes(path).includes('/') ? trimSlashes(parentOf(trimSlashes(path))) : '.',
  ),
  realpath: eachName('', (sh, path) => sh.resolve(path)),
  // There are no links, so without -f there is nothing to print.
  readlink: (sh, args) =>
    readOptions(sh, args, 'f').has('f') ? eachName('f', (_, path) => sh.resolve(path))(sh, args) : 1,
};
