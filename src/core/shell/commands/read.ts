import { assignTo, badName } from '../assign';
import { ifsOf, isBlank } from '../fields';
import { within } from '../limits';
import type { Command } from '../process';
import { isName } from '../variables';
import { durationOf } from './clock';
import { eachLine, readOptions, wholeNumber } from './options';

/** Splits into at most `most` fields, of which the last takes the rest. Backslashes protect unless `isRaw`. */
function split(line: string, ifs: string, most: number, isRaw: boolean): string[] {
  const fields: string[] = [];
  const isSeparator = (at: number) => at < line.length && ifs.includes(line.charAt(at));
  const isSpace = (at: number) => isSeparator(at) && isBlank(line.charAt(at));
  let at = 0;
  while (isSpace(at)) at++;
  while (at < line.length) {
    const start = at;
    while (at < line.length && !isSeparator(at)) at += !isRaw && line[at] === '\\' ? 2 : 1;
    let end = at;
    while (isSpace(at)) at++;
    if (isSeparator(at)) for (at++; isSpace(at);) at++;
    if (fields.length === most - 1 && at < line.length) for (at = end = line.length; isSpace(end - 1);) end--;
    within('items', fields.push(line.slice(start, end)));
  }
  return fields;
}

const read: Command = function* (sh, args) {
  const options = readOptions(sh, args, 'ersa:d:n:N:p:t:u:', { isOrdered: true });
  const input = sh.inputAt(wholeNumber(sh, options.get('u') ?? '0'));
  if (input === sh.machine.terminal[0]?.input)
    sh.note(
      'read found no input: the simulated board has no keyboard.',
      'Give the value as an argument, or with <<<.',
    );
  if (options.has('t') && input.text === '' && input.writers > 0) {
    const { scheduler } = sh.machine;
    const duration = durationOf(sh, options.get('t') ?? '');
    const timer = scheduler.startTimer(duration);
    yield () => timer.status !== undefined || input.text !== '' || input.writers === 0;
    scheduler.drop((task) => task === timer);
    if (input.text === '' && input.writers > 0) return 142;
  }
  const isRaw = options.has('r');
  const delimiter = options.has('N') ? '\uffff' : (options.get('d') ?? '\n').charAt(0) || '\0';
  const count = options.get('N') ?? options.get('n');
  const most = count === undefined ? Infinity : Math.max(wholeNumber(sh, count), 0);
  let line = '';
  let isWhole: boolean;
  for (;;) {
    const part = sh.budget.text(yield* input.line(delimiter, most));
    isWhole = part.endsWith(delimiter) || part.length === most;
    const body = part.endsWith(delimiter) ? part.slice(0, -1) : part;
    const goesOn = !isRaw && part.endsWith('\\\n') && body.replaceAll('\\\\', '').endsWith('\\');
    line += goesOn ? body.slice(0, -1) : body;
    if (!goesOn) break;
  }
  const clean = (field: string) => (isRaw ? field : field.replace(/\\(.?)/gs, '$1'));
  const [names, array, ifs] = [options.operands, options.get('a'), ifsOf(sh)];
  sh.budget.spend(10 + (line.length * (32 + ifs.length)) / 64);
  if (array !== undefined) {
    if (!isName(array)) throw badName(array);
    sh.variables.setArray(array, split(line, ifs, Infinity, isRaw).map(clean));
  } else if (names.length === 0) assignTo(sh, 'REPLY', clean(line));
  else {
    const fields = split(line, ifs, names.length, isRaw);
    for (const [index, name] of names.entries()) assignTo(sh, name, clean(fields[index] ?? ''));
  }
  return Number(!isWhole);
};

const mapfile: Command = function* (sh, args) {
  const options = readOptions(sh, args, 't');
  const [name = 'MAPFILE'] = options.operands;
  if (!isName(name)) throw badName(name);
  const lines: string[] = [];
  yield* eachLine(sh, sh.stdin, (line, ending) =>
    within('items', lines.push(options.has('t') ? line : line + ending)),
  );
  sh.variables.setArray(name, lines);
  return 0;
};

export const READ = { read, mapfile, readarray: mapfile };
