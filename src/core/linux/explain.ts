// Why a path led nowhere, in the terms of the board.
import { listOf, quote, type Fault } from '../problem';
import type { Access, Directory, Entry, Refusal } from '../shell/system';
import type { Board } from './board';
import { CLASS } from './pwm';

const OF_2013 = ['period_ns', 'duty_ns', 'run', 'base'];
const OF_TODAY = ['period', 'duty_cycle', 'enable'];

type Advice = [why: string, remedy: string];

function missingInClass(
  { kernel, chips }: Board,
  parent: Directory,
  parentPath: string,
  name: string,
): Advice {
  const isOld = kernel === '2013';
  const atTop = parentPath === CLASS;
  const isChannel = /^pwm\d+$/.test(name);
  const isExporting = isChannel || name === 'export' || name === 'unexport';
  if (
    isOld
      ? OF_TODAY.includes(name) || (isExporting && !atTop)
      : OF_2013.includes(name) || (isExporting && atTop)
  ) {
    return isOld
      ? [
          'That belongs to the interface that was merged, not to the proposal of 2013.',
          'Choose kernel 6.12 or 6.1.',
        ]
      : [
          'That belongs to the proposal of 2013, which no released kernel has.',
          'Use pwmchipN/export and its period, duty_cycle and enable, or choose kernel 2013.',
        ];
  }
  if (isChannel && parent.get('export'))
    return [
      `${name} is there only once it has been exported.`,
      `First: echo ${name.slice(3)} > ${parentPath}/export`,
    ];
  const vendors = /^pwm-?\d+:(\d+)$/.exec(name)?.[1];
  if (vendors && parent.get('export'))
    return [
      `${name} is how some BeagleBone kernels name a channel.`,
      `Here, as in mainline Linux, it is pwm${vendors}.`,
    ];
  if (atTop) {
    const numbering = kernel === '6.12' ? 'by their order' : 'by their first channel';
    return [
      `This board has ${listOf(
        chips.map((chip) => chip.name),
        'and',
      )}; this kernel numbers chips ${numbering}.`,
      'Use one of them, or add a chip in the set-up.',
    ];
  }
  if (name === 'mode')
    return ['Only a chip with two outputs a channel has a mode.', 'Give the chip two outputs in the set-up.'];
  if (name === 'polarity') return ['This chip cannot invert its output.', 'Leave the polarity alone.'];
  const names = parent.names().sort();
  const alike = names.filter((other) => other.slice(0, 3) === name.slice(0, 3).toLowerCase());
  return [
    `There is no ${quote(name)} there, and nothing can be created in sysfs.`,
    `Use ${listOf(alike.length > 0 ? alike : names)}.`,
  ];
}

function missingElsewhere({ path, operation }: Access): Advice {
  const why = 'The simulated board has no such file.';
  const give = (text: string) => `Add it under Inputs, or with --file ${path}=${text}`;
  if (/^\/sys\/class\/(thermal|hwmon)\/[\w/]+\/temp\w*$/.test(path) && operation === 'read')
    return [why, `${give('55000')} for 55 °C.`];
  if (/^\/sys\/[\w/.:-]+$/.test(path))
    return [
      'Of /sys, only the PWM class is simulated.',
      `Check the path, or stand a plain file in for it. ${give('0')}`,
    ];
  return [
    why,
    operation === 'read'
      ? 'Check the path, or add the file under Inputs or with --file.'
      : 'Check the path, or make its directory first.',
  ];
}

/** A write that was meant for sysfs succeeds in the starting directory too, as after a `cd` that failed. */
export function strayFile(path: string): Fault | undefined {
  const name = /^\/root\/(\w+)$/.exec(path)?.[1] ?? '';
  if (![...OF_TODAY, ...OF_2013, 'export', 'unexport', 'polarity'].includes(name)) return undefined;
  return {
    message: `This makes the plain file ${path}, and reaches no PWM`,
    why: 'The working directory is not in sysfs.',
    remedy: `First cd to the chip or the channel under ${CLASS}, or give the whole path.`,
  };
}

function advice(board: Board, sys: Directory, access: Access): Advice {
  const { path, errno, operation } = access;
  if (errno === 'EISDIR') return ['It is a directory.', 'Name a file in it.'];
  if (errno === 'ENOTDIR') return ['A part of the path is a file.', 'Check the path.'];
  if (!path.startsWith(`${CLASS}/`)) return missingElsewhere(access);
  let [entry, at]: [Entry, string] = [sys, '/sys'];
  for (const name of path.split('/').slice(2)) {
    if (entry.kind !== 'directory') break;
    const next: Entry | undefined = entry.get(name);
    if (!next) return missingInClass(board, entry, at, name);
    [entry, at] = [next, `${at}/${name}`];
  }
  return operation === 'read'
    ? ['It can only be written, even by root.', 'List the directory to see what is exported.']
    : ['It can only be read, even by root.', 'Leave this write out.'];
}

export function explain(board: Board, sys: Directory, access: Access): Refusal {
  const { path, errno, operation, refusal } = access;
  const what = `${operation === 'read' ? 'Reading' : 'Writing'} ${path.startsWith(`${CLASS}/`) ? path.slice(CLASS.length + 1) : quote(path)} gives ${errno}`;
  if (refusal) return { ...refusal, message: what, why: `${refusal.message}. ${refusal.why ?? ''}`.trim() };
  const [why, remedy] = advice(board, sys, access);
  return { errno, message: what, why, remedy };
}
