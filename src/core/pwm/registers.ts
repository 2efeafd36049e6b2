// A channel's registers: as they are shown, and as a user writes them.
import type { Setup, Ticks, Words, Chip } from '../chips/chip';
import { fail, listOf, ok, quote, type Path, type Result } from '../problem';
import { ratio } from '../ratio';
import type { Reader } from '../reader';
import type { Channel } from './channel';

export interface Register {
  readonly name: string;
  readonly value: number;
  readonly bits: number;
  readonly meaning: string;
}

type Owner = Setup & { readonly chip: Chip };

export const wordsOf = (channel: Owner, ticks: Ticks): Words =>
  ticks.words ?? channel.chip.encode(ticks, channel);

/** `others` are the words of the channels that run beside it in its group, with which it has some registers in common. */
export function registersOf(
  channel: Owner,
  ticks: Ticks | undefined,
  others: readonly Words[] = [],
): Register[] {
  return Object.entries(ticks ? wordsOf(channel, ticks) : {}).map(([name, own]) => {
    const { bits, meaning, isCommon } = channel.chip.fields[name]!;
    const value = isCommon ? others.reduce((all, words) => (all | (words[name] ?? 0)) >>> 0, own) : own;
    return { name, value, bits, meaning: typeof meaning === 'string' ? meaning : meaning(ticks!, channel) };
  });
}

/** Those that can act on a channel. */
export const registerNames = ({ fields }: Chip, index: number) =>
  Object.keys(fields).filter((name) => fields[name]!.channels?.includes(index) ?? true);

export const formatWord = (value: number, bits = 32) =>
  `0x${value
    .toString(16)
    .toUpperCase()
    .padStart(bits > 16 ? 8 : bits > 8 ? 4 : 2, '0')}`;

function readWord(name: string, text: string, bits: number): Result<number> {
  const digits = text.trim().replaceAll('_', '');
  if (!/^(?:0x[\da-f]+|0b[01]+|\d+)$/i.test(digits))
    return fail({
      message: `${quote(text)} is not a register value`,
      remedy: 'Write a whole number, such as 1000, 0x3E8 or 0b101.',
    });
  if (Number(digits) < 2 ** bits) return ok(Number(digits));
  return fail({
    message: `${quote(text)} does not fit the ${bits} bits of ${name}`,
    remedy: `Give 0 to ${2 ** bits - 1}.`,
  });
}

/** What the channel does with registers given by hand. Control registers that are left out follow its set-up. */
export function readRegisters(
  reader: Reader,
  channel: Channel,
  texts: Readonly<Record<string, string>>,
  path: Path,
): Ticks | undefined {
  const { chip } = channel;
  const problems = reader.problems.length;
  const given = new Map<string, number>();
  const names = Object.keys(chip.fields);
  const own = registerNames(chip, channel.index);
  for (const [key, text] of names.length > 0 ? Object.entries(texts) : []) {
    const name = key.trim().toUpperCase();
    const read: Result<number> = own.includes(name)
      ? readWord(name, text, chip.fields[name]!.bits)
      : names.includes(name)
        ? fail({
            message: `${name} has no effect on ${chip.channels[channel.index]!}`,
            remedy: `Choose the channel ${listOf(chip.fields[name]!.channels!.map((index) => chip.channels[index]!))}, or use ${listOf(own)}.`,
          })
        : fail({ message: `The ${chip.name} has no register ${quote(key)}`, remedy: `Use ${listOf(own)}.` });
    given.set(name, reader.take(read, [...path, key]) ?? 0);
  }
  if (reader.problems.length > problems) return undefined;

  const usual = chip.encode(
    { on: 128, off: channel.centred ? 382 : 128, centred: channel.centred, divider: ratio(1) },
    channel,
  );
  const controls = Object.entries(usual).filter(([name]) => chip.fields[name]!.isControl);
  const words: Words = Object.fromEntries([
    ...Object.keys(usual)
      .filter((name) => given.has(name))
      .map((name) => [name, 0] as const),
    ...controls,
    ...given,
  ]);
  const missing = new Set<string>();
  const ticks = chip.decode((name) => {
    if (words[name] === undefined && !chip.fields[name]!.isControl) missing.add(name);
    return words[name] ?? 0;
  }, channel);
  const fault = {
    message: `The step lacks ${listOf([...missing], 'and')}`,
    remedy: 'Give each register that holds a count.',
  };
  const decoded = reader.take(missing.size > 0 ? fail(fault) : ticks, path);
  return decoded && { ...decoded, words };
}
