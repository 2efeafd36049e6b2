// Numbers as the kernel reads them from sysfs.
import { fail, ok, quote, type Fault, type Result } from '../problem';
import type { Refusal } from '../shell/system';

const NUMBER = /^([+-]?)(0[xX][\da-fA-F]+|0[0-7]*|[1-9]\d*)/;
/** Any more digits are beyond 64 bits in every base. */
const MOST_DIGITS = 24;

function whyNot(text: string): [why: string, remedy: string] {
  if (text.includes('\r')) return ['It holds a carriage return.', 'Save the script with Unix line ends.'];
  if (text.trim() === '')
    return [
      'Nothing but white space was written.',
      'Check that the variable is set, and write "echo 1 > file": in "echo 1>file" the 1 names a descriptor.',
    ];
  if (/^\+?0\d*[89]/.test(text))
    return ['A leading 0 means octal, which has no 8 or 9.', 'Leave the leading zeros out.'];
  if (text.startsWith('-')) return ['It cannot be negative.', 'Write 0 or more.'];
  if (/^\d*\.\d+\s*$/.test(text))
    return ['It has a fraction.', 'Round it first, as with: printf %.0f "$value". Times are in nanoseconds.'];
  if (/^[\d.]+ ?%\s*$/.test(text))
    return ['A duty is a time in nanoseconds, not a share.', 'Write $((period * percent / 100)).'];
  return [
    'The kernel takes one whole number and a newline: no spaces, fractions, exponents or units.',
    'Write plain digits; times are in nanoseconds.',
  ];
}

/** Signed numbers are those of `kstrtoint`; the others of `kstrtouint` and `kstrtou64`. */
export function readNumber(text: string, bits: 32 | 64, isSigned = false): Result<bigint, Refusal> {
  // The usual case, which fits in any width.
  if (/^[1-9]\d{0,8}\n?$/.test(text)) return ok(BigInt(parseInt(text)));
  const shown = () => quote(text.replace(/\n$/, ''));
  const tooLarge = () =>
    fail({
      errno: 'ERANGE',
      message: `${shown()} does not fit in ${bits} bits`,
      remedy: 'Write a smaller number.',
    });
  const [whole = '', sign, digits] = NUMBER.exec(text) ?? [];
  let value: bigint | undefined;
  if (digits && (sign !== '-' || isSigned)) {
    if (digits.replace(/^0[xX]?0*/, '').length > MOST_DIGITS) return tooLarge();
    value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
    // The digits overflow before what follows them is looked at.
    if (value >= 1n << 64n) return tooLarge();
  }
  if (value === undefined || !['', '\n'].includes(text.slice(whole.length))) {
    const [why, remedy] = whyNot(text);
    return fail({
      errno: 'EINVAL',
      message: `${shown()} is not a number that the kernel takes`,
      why,
      remedy,
    });
  }
  if (sign === '-') value = -value;
  return value === (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value))
    ? ok(value)
    : tooLarge();
}

/** A warning where a leading zero has changed the value. */
export function octalTrap(text: string, value: bigint): Fault | undefined {
  if (value < 8n || !/^\+?0\d/.test(text)) return undefined;
  return {
    message: `${text.trim()} is read as ${value}`,
    why: 'To the kernel a leading 0 means octal.',
    remedy: 'Leave the leading zeros out.',
  };
}
