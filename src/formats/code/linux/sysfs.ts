// A POSIX shell script. Linux 6.1 checks the state after every write, and 6.12 only while enabled: this order suits both.
import { ok } from '../../../core/problem';
import { NS } from '../../../core/trace/time';
import { holdsOf } from '../changes';
import type { Target } from '../target';
import { aligned, oneLine, paragraphs, shellHeading } from '../text';
import { firstPeriod, stateNotes, statesOf } from './states';

const ABOUT = [
  'For Linux 6.1 and 6.12, whatever state the channels are in. Run it as root, and set PWMCHIP for another chip. Each step lasts longer by the time that the shell takes to start sleep.',
];

const FUNCTIONS = `set -e
chip=\${PWMCHIP:-/sys/class/pwm/pwmchip0}

# claim CHANNEL PERIOD POLARITY: export it, and switch it off.
claim() {
  pwm=$chip/pwm$1
  [ -d "$pwm" ] || echo "$1" > "$chip/export"
  # Until a channel has a period, 6.1 refuses every other write.
  read -r period < "$pwm/period"
  [ "$period" != 0 ] || echo "$2" > "$pwm/period"
  echo 0 > "$pwm/enable"
  echo 0 > "$pwm/duty_cycle"
  echo "$3" > "$pwm/polarity"
}

# play CHANNEL PERIOD DUTY, in nanoseconds.
play() {
  pwm=$chip/pwm$1
  read -r period < "$pwm/period"
  if [ "$period" != "$2" ]; then
    # The old duty may be longer than the new period.
    echo 0 > "$pwm/duty_cycle"
    echo "$2" > "$pwm/period"
  fi
  echo "$3" > "$pwm/duty_cycle"
  echo 1 > "$pwm/enable"
}

# off CHANNEL
off() {
  echo 0 > "$chip/pwm$1/enable"
}`;

const seconds = (ns: bigint) => {
  const digits = String(ns).padStart(10, '0');
  return `${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0*$/, '');
};

export const writeSysfs: Target['write'] = (name, run) => {
  const states = statesOf(run);
  const holds = holdsOf(states, NS);
  const polarities = new Map(states.toReversed().map(({ index, polarity }) => [index, polarity]));
  const indices = run.channels.map(({ channel }) => channel.index);
  const claims = indices.map(
    (index) => `claim ${index} ${firstPeriod(states, index)} ${polarities.get(index)}`,
  );
  const rows = states.flatMap(({ index, period, duty, polarity, label }, at) => {
    const turn =
      polarities.get(index) === polarity
        ? []
        : [[`claim ${index} ${firstPeriod(states, index)} ${polarity}`]];
    polarities.set(index, polarity);
    const command = duty > 0n ? `play ${index} ${period} ${duty}` : `off ${index}`;
    const hold = holds[at]!;
    return [
      ...turn,
      [hold > 0n ? `${command};` : command, hold > 0n ? `sleep ${seconds(hold)}` : '', `# ${oneLine(label)}`],
    ];
  });
  const notes = stateNotes(run, 'sysfs');
  const text = paragraphs(
    shellHeading(name, ABOUT, notes),
    FUNCTIONS,
    [...claims, `trap '${indices.map((index) => `off ${index}; `).join('')}exit 1' INT TERM`].join('\n'),
    aligned(rows, 'padEnd')
      .map((row) => row.join(' ').trimEnd())
      .join('\n'),
  );
  return ok({ text, notes });
};
