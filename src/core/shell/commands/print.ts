import { quote } from '../../problem';
import { assignTo, EPOCH } from '../assign';
import { unescape } from '../escapes';
import { Failure, misuse } from '../failure';
import {
  fill,
  formatInteger,
  formatReal,
  formatText,
  isIntegerLetter,
  isRealLetter,
  parseExact,
  toLongDouble,
  type Conversion,
} from '../format';
import { within } from '../limits';
import type { Command, Process } from '../process';
import { SECOND } from '../../trace/time';
import { formatDate } from './clock';

const echo: Command = (sh, args) => {
  let flags = '';
  let first = 0;
  for (; args[first]?.startsWith('-') && /^-[neE]+$/.test(args[first] ?? ''); first++) flags += args[first];
  const source = args.length === first + 1 ? (args[first] ?? '') : args.slice(first).join(' ');
  if (flags === '') sh.out(`${source}\n`);
  else {
    sh.budget.spend(source.length / 2);
    const isRaw = flags.lastIndexOf('e') <= flags.lastIndexOf('E');
    const { text, isStopped } = isRaw ? { text: source, isStopped: false } : unescape(source, 'echo');
    sh.out(isStopped || flags.includes('n') ? text : `${text}\n`);
  }
  return 0;
};

/** Like C, it gives the number that the text starts with, and tells of any rest. */
function integerOf(text: string, reject: (text: string) => void): bigint {
  if (/^['"]/.test(text)) return BigInt(text.codePointAt(1) ?? 0);
  const [whole = '', sign, digits = '0'] =
    /^\s*([+-]?)(0[xX][\da-fA-F]{1,32}|0[0-7]{0,32}|\d{1,32})/.exec(text) ?? [];
  if (whole !== text) reject(text);
  const size = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return sign === '-' ? -size : size;
}

function convert(sh: Process, text: string, conversion: Conversion, reject: (text: string) => void): string {
  const { letter } = conversion;
  if (letter === 's') return formatText(text, conversion);
  if (letter === 'c') return formatText(text.charAt(0), conversion);
  sh.budget.spend(text.length);
  if (letter === 'b') return formatText(unescape(text, 'echo').text, conversion);
  if (letter === 'q') return formatText(text.replace(/[^\w./:=%+@-]/g, '\\$&') || "''", conversion);
  if (isIntegerLetter(letter)) return formatInteger(integerOf(text, reject), conversion);
  if (isRealLetter(letter)) {
    const exact = parseExact(text);
    sh.budget.spend(Math.abs(exact?.exponent ?? 0) * 4);
    return formatReal(exact ? toLongDouble(exact) : Number(integerOf(text, reject)), conversion);
  }
  if (letter.endsWith(')T')) {
    const seconds = text === '' ? -1n : integerOf(text, reject);
    const time = seconds < 0n ? EPOCH + sh.machine.system.cursor.now : seconds * SECOND;
    return formatText(formatDate(sh, letter.slice(1, -2) || '%T', time), conversion);
  }
  throw new Failure(`printf: ${quote(`%${letter}`)}: invalid format`, 'Write %% for a per cent sign.');
}

const printf: Command = (sh, args) => {
  const target = args[0] === '-v' ? args.splice(0, 2)[1] : undefined;
  if (args[0] === '--') args.shift();
  const [format] = args;
  if (format === undefined) throw misuse('printf: the format is missing', 'printf FORMAT [ARGUMENT...]', 2);
  let [next, status, text] = [1, 0, ''];
  const reject = (wrong: string) => {
    const remedy = 'Use %d for whole numbers without a leading 0, and %.0f to round a fraction.';
    status = sh.complain(new Failure(`printf: ${quote(wrong)}: invalid number`, remedy));
  };
  do {
    text += fill(format, {
      spend: (steps) => sh.budget.spend(steps),
      count: () => Number(integerOf(args[next++] ?? '', reject)),
      convert: (conversion) => convert(sh, args[next++] ?? '', conversion, reject),
      literal: (source) => unescape(source, 'format').text,
    });
    within('string', text.length);
  } while (next > 1 && next < args.length);
  if (target === undefined) sh.out(text);
  else assignTo(sh, target, sh.budget.text(text));
  return status;
};

export const PRINT = { echo, printf };
