import { scriptProject } from '../core/linux/new-project';
import type { ChipSpec, ScriptProject } from '../core/linux/schema';

function onBoard(name: string, chip: Partial<ChipSpec>, script: string): ScriptProject {
  const project = scriptProject(name, script);
  return { ...project, chips: project.chips.with(0, { ...project.chips[0]!, ...chip }) };
}

export const threeBeeps = onBoard(
  'Three beeps',
  { load: { type: 'piezo' } },
  `#!/bin/sh
# F and D set the frequency in Hz and the duration in ms.
# "f" beeps with them, and "d50" rests for 50 ms.
pwm -s "F1000D100 d50 f d50 f"
`,
);

export const ledFade = onBoard(
  'LED fade',
  { load: { type: 'led' } },
  `#!/bin/bash
cd /sys/class/pwm/pwmchip0
[ -d pwm0 ] || echo 0 > export
echo 1000000 > pwm0/period    # 1 kHz, in ns
echo 1 > pwm0/enable

# Squaring the level makes the fade look even.
for level in $(seq 0 2 100) $(seq 98 -2 0); do
  echo $((level * level * 100)) > pwm0/duty_cycle
  sleep 0.03
done
echo 0 > pwm0/enable
`,
);

export const servoSweep = onBoard(
  'Servo sweep',
  { load: { type: 'servo' } },
  `#!/bin/bash
cd /sys/class/pwm/pwmchip0
[ -d pwm0 ] || echo 0 > export
echo 20000000 > pwm0/period   # a pulse every 20 ms

# 1 ms is one end of the travel, and 2 ms the other.
turn() {
  echo $((1000000 + $1 * 1000000 / 180)) > pwm0/duty_cycle
}

turn 0
echo 1 > pwm0/enable
for degrees in {0..180..15} {165..0..15}; do
  turn $degrees
  sleep 0.2
done
echo 0 > pwm0/enable
`,
);

const halfBridge = (mode: string, remark: string) =>
  onBoard(
    `Half-bridge, ${mode}`,
    { twoOutputs: true, deadTime: '40 µs' },
    `#!/bin/sh
# ${remark}
# The set-up gives this chip two outputs, and a dead time.
cd /sys/class/pwm/pwmchip0
echo 0 > export
echo 1000000 > pwm0/period
echo 400000 > pwm0/duty_cycle
echo ${mode} > pwm0/mode
echo 1 > pwm0/enable
grep -m 1 mode /sys/kernel/debug/pwm
sleep 1
echo 0 > pwm0/enable
`,
  );

export const complementary = halfBridge('complementary', 'L is the inverse of H.');
export const pushPull = halfBridge('push-pull', 'The pulse goes to H in one period, and to L in the next.');

export const bugEinval = onBoard(
  'The second note is wrong',
  { load: { type: 'piezo' } },
  `#!/bin/sh
cd /sys/class/pwm/pwmchip0
echo 0 > export

# A3
echo 4545454 > pwm0/period
echo 2272727 > pwm0/duty_cycle
echo 1 > pwm0/enable
sleep 0.5

# A5
echo 1136364 > pwm0/period
echo 568182 > pwm0/duty_cycle
sleep 0.5
echo 0 > pwm0/enable
`,
);
