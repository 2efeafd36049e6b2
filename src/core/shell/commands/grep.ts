import { misuse, unsupported } from '../failure';
import { isDirectory } from '../files';
import { within } from '../limits';
import { escapePattern, regexSource } from '../patterns';
import type { Command } from '../process';
import { eachInput, eachLine, readOptions, wholeNumber } from './options';
import { walk } from './tree';

const LONG = {
  quiet: 'q',
  count: 'c',
  color: '',
  'line-buffered': '',
  'only-matching': 'o',
  'ignore-case': 'i',
  'invert-match': 'v',
  'extended-regexp': 'E',
};

/** RE2 cannot look around, but what -P asks for at either end of a pattern can be matched and then left out. */
function perlSource(pattern: string): string {
  const [, behind = '', kept = '', body = '', ahead = ''] =
    /^(?:\(\?<=([^()]*)\)|([^(]*)\\K)?(.*?)(?:\(\?=([^()]*)\))?$/s.exec(pattern) ?? [];
  if (/\(\?<?[=!]|\\[K1-9]/.test(body))
    throw unsupported('grep -P: this look-around or back-reference', 'Use sed -E with a group.');
  return `(?:${behind}${kept})(${body})(?:${ahead})`;
}

const grep: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'EFGPivcqsnoxwlhHarRe:m:A:B:C:', { long: LONG });
  const { operands, has } = options;
  const given = has('e') ? options.all('e').join('\n') : operands.shift();
  if (given === undefined) throw misuse('grep: the pattern is missing', 'grep PATTERN [FILE...]', 2);
  within('pattern', given.length);
  const sourceOf = (pattern: string) =>
    has('F')
      ? escapePattern(pattern)
      : has('P')
        ? perlSource(pattern)
        : regexSource(pattern, has('E') ? 'extended' : 'basic');
  const source = `(?:${given.split('\n').map(sourceOf).join('|')})`;
  const regex = sh.machine.patterns.compile(
    has('x') ? `^${source}$` : has('w') ? `\\b${source}\\b` : source,
    { ignoreCase: has('i'), isOrdered: has('P') },
  );
  const count = (letter: string) => wholeNumber(sh, options.get(letter) ?? options.get('C') ?? '0', 2);
  const [before, after, most] = [
    count('B'),
    count('A'),
    has('q') || has('l') ? 1 : has('m') ? count('m') : Infinity,
  ];
  const isDeep = has('r') || has('R');
  const paths = isDeep
    ? (operands.length > 0 ? operands : ['.']).flatMap((root) => walk(sh, root).map(([path]) => path))
    : operands;
  const files = paths.filter((path) => !isDeep || !isDirectory(sh.find(path)));
  if (isDeep && files.length === 0) return 1;
  const isNamed = has('H') || (paths.length > 1 && !has('h'));
  const isListed = !has('q') && !has('c') && !has('l');
  const { fds } = sh;
  if (has('s')) sh.setFd(2, undefined);
  let isFound = false;
  try {
    const status = yield* eachInput(sh, files, function* (input, path) {
      let [number, found, shown, trailing] = [0, 0, 0, 0];
      const earlier: string[] = [];
      function show(text: string, at: number, mark: string): void {
        if (before + after > 0 && shown > 0 && at > shown + 1) sh.out('--\n');
        shown = at;
        sh.out(`${isNamed ? path + mark : ''}${has('n') ? at + mark : ''}${text}\n`);
      }
      yield* eachLine(sh, input, (line) => {
        number++;
        if (found < most && (regex.find(line) === undefined) === has('v')) {
          found++;
          if (!isListed) return found < most;
          earlier.splice(0).forEach((text, index, all) => show(text, number - all.length + index, '-'));
          trailing = after;
          if (!has('o')) show(line, number, ':');
          else
            for (const { groups } of regex.findAll(line)) {
              const text = groups[has('P') ? 1 : 0];
              if (text) show(text, number, ':');
            }
        } else if (trailing-- > 0) show(line, number, '-');
        else if (earlier.push(line) > before) earlier.shift();
        return found < most || trailing > 0;
      });
      isFound ||= found > 0;
      if (has('c')) sh.out(`${isNamed ? `${path}:` : ''}${found}\n`);
      else if (has('l') && found > 0) sh.out(`${path}\n`);
    });
    return status && !(isFound && has('q')) ? 2 : Number(!isFound);
  } finally {
    sh.fds = fds;
  }
};

export const GREP: Record<string, Command> = {
  grep,
  egrep: (sh, args) => grep(sh, ['-E', ...args]),
  fgrep: (sh, args) => grep(sh, ['-F', ...args]),
};
