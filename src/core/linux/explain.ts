// Why a path led nowhere, in the terms of the board.
import { listOf, quote } from '../problem';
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
  return [
    `There is no ${quote(name)} there, and nothing can be created in sysfs.`,
    `Use ${listOf(parent.names().sort())}.`,
  ];
}

function advice(board: Board, sys: Directory, { path, errno, operation }: Access): Advice {
  if (errno === 'EISDIR') return ['It is a directory.', 'Name a file in it.'];
  if (errno === 'ENOTDIR') return ['A part of the path is a file.', 'Check the path.'];
  if (!path.startsWith(`${CLASS}/`))
    return [
      'The simulated board has no such file.',
      operation === 'read'
        ? 'Check the path, or give the script that file in the set-up.'
        : 'Check the path, or make its directory first.',
    ];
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
