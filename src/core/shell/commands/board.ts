// What a script asks of the board around it, and the kernel's own programs.
import { ok } from '../../problem';
import { Failure, unsupported } from '../failure';
import type { Command } from '../process';
import type { Io, Program } from '../system';
import { readOptions } from './options';

const SET_UP =
  `config-pin devmem devmem2 modprobe insmod rmmod depmod chmod chown chgrp dtoverlay dtparam raspi-gpio
  raspi-config pinctrl gpio gpioset udevadm mount umount usermod groupadd adduser systemctl sysctl i2cset stty`.split(
    /\s+/,
  );

const setUp: Command = (sh) => {
  sh.note(
    `${sh.command} sets up a real board, and was passed over.`,
    'Nothing needs to change: the simulated pins, drivers and permissions are ready. Keep the line for the board.',
  );
  return 0;
};

const id: Command = (sh, args) => {
  const options = readOptions(sh, args, 'ugGnr', { long: { user: 'u', group: 'g', name: 'n' } });
  const isOne = options.has('u') || options.has('g') || options.has('G');
  sh.out(isOne ? (options.has('n') ? 'root\n' : '0\n') : 'uid=0(root) gid=0(root) groups=0(root)\n');
  return 0;
};

const says =
  (text: string): Command =>
  (sh, args) => {
    readOptions(sh, args, '');
    sh.out(text);
    return 0;
  };

const uname: Command = (sh, args) => {
  const options = readOptions(sh, args, 'asnrmo');
  const facts = { s: 'Linux', n: 'board', r: sh.machine.system.release, m: 'aarch64', o: 'GNU/Linux' };
  const asked = Object.entries(facts).filter(([letter]) => options.has(letter) || options.has('a'));
  sh.out(`${asked.map(([, fact]) => fact).join(' ') || facts.s}\n`);
  return 0;
};

const tput: Command = (sh, [name = '']) => {
  if (name === 'cols' || name === 'lines') sh.out(name === 'cols' ? '80\n' : '24\n');
  else if (name === 'colors') sh.out('-1\n');
  else sh.note('tput was passed over: this terminal shows plain text.', 'Nothing needs to change.');
  return 0;
};

/** Only as the guard against a second copy of the script. */
const flock: Command = (sh, args) => {
  const { operands } = readOptions(sh, args, 'nxesuw:', { isOrdered: true, long: { nonblock: 'n' } });
  if (operands.length !== 1 || !sh.fds[Number(operands[0])])
    throw unsupported('This use of flock', 'Here it takes an open descriptor: exec 9> FILE; flock -n 9');
  sh.note('flock was passed over: every lock is granted here.', 'Keep the line for the board.');
  return 0;
};

const logger: Command = (sh, args) => {
  const options = readOptions(sh, args, 'ist:p:');
  sh.note(
    `To the system log: ${options.operands.join(' ').slice(0, 200)}`,
    'On a board, read it with journalctl.',
  );
  return 0;
};

const TEMPERATURE = '/sys/class/thermal/thermal_zone0/temp';

/** A Raspberry Pi's firmware tool, which reads the same sensor as that file. */
const vcgencmd: Command = (sh, args) => {
  if (args[0] !== 'measure_temp') throw unsupported('This use of vcgencmd', 'Here it has only measure_temp.');
  const node = sh.find(TEMPERATURE);
  const millidegrees = typeof node !== 'string' && node.kind === 'plain' ? parseInt(node.text) : NaN;
  if (Number.isNaN(millidegrees))
    throw new Failure(
      'vcgencmd: the board has no temperature',
      `Add the file ${TEMPERATURE}, with 45000 for 45 °C.`,
    );
  sh.out(`temp=${(millidegrees / 1000).toFixed(1)}'C\n`);
  return 0;
};

export const BOARD: Record<string, Command> = {
  ...Object.fromEntries(SET_UP.map((name) => [name, setUp])),
  id,
  logger,
  vcgencmd,
  whoami: says('root\n'),
  hostname: says('board\n'),
  uname,
  tput,
  flock,
  nproc: says('1\n'),
  sync: says(''),
  clear: says(''),
};

const PROGRAM_STEP = 20;

export const commandOf = (program: Program): Command =>
  function* (sh, args) {
    const io: Io = {
      out: (text) => sh.out(text),
      err: (text) => sh.err(text),
      exists: (path) => typeof sh.find(path) !== 'string',
      read(path) {
        const opened = sh.open(path, 'read');
        return opened.ok ? ok(opened.value.input?.text ?? '') : opened;
      },
      write(path, text) {
        const opened = sh.open(path, 'write');
        return opened.ok ? sh.write(opened.value, text) : opened.fault;
      },
    };
    sh.budget.spend(PROGRAM_STEP * 2 + args.join('').length);
    const work = program(args, io);
    if (typeof work === 'number') return work;
    try {
      for (;;) {
        const step = work.next();
        if (step.done) return step.value;
        sh.budget.spend(PROGRAM_STEP + sh.depth);
        yield step.value;
      }
    } finally {
      work.return(0);
    }
  };
