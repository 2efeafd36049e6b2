import { expect, test } from 'vitest';
import type { ScriptProject } from './schema';
import { typed } from './testing';

function expectDialogue(pairs: [line: string, answer: string][], parts?: Partial<ScriptProject>) {
  const lines = pairs.map(([line]) => line);
  expect(typed(lines, parts).map((answer, at) => [lines[at], answer])).toEqual(pairs);
}

test('a channel has one owner, by table, by number or through sysfs', () => {
  expectDialogue([
    ['pwm_get nobody', 'ENODEV'],
    ['pwm_get backlight', '1'],
    ['pwm_request 1', 'EBUSY'],
    ['echo 1 > /sys/class/pwm/pwmchip0/export', 'EBUSY'],
    ['pwm_put backlight', ''],
    ['pwm_enable 1', 'EINVAL'],
    ['pwm_request 5 fan', '5'],
    ['echo 1 > /sys/class/pwm/pwmchip1/export', 'EBUSY'],
    ['pwm_free 5; echo 1 > /sys/class/pwm/pwmchip1/export', ''],
  ]);
});

test('a claimed channel refuses export from the start', () => {
  expectDialogue([['echo 2 > /sys/class/pwm/pwmchip0/export', 'EBUSY']], {
    lookup: [{ consumer: 'fan', chip: 0, channel: 2, period: '40 us', claimed: true }],
  });
});

test('pwm_init_state takes the reference, and keeps the enable state', () => {
  expectDialogue([
    ['pwm_get backlight; pwm_config 1 10 20; pwm_enable 1', '1'],
    ['pwm_init_state 1', 'period=5000000 duty_cycle=0 polarity=inversed enabled=1 usage_power=0'],
    ['pwm_get_state 1', 'period=20 duty_cycle=10 polarity=normal enabled=1 usage_power=0'],
  ]);
});

test('a state is applied whole or not at all', () => {
  expectDialogue([
    ['pwm_request 0; pwm_apply_state 0 period=100 duty_cycle=90 enabled=1', '0'],
    ['pwm_apply_state 0 period=10 duty_cycle=9 usage_power=1', ''],
    ['pwm_apply_state 0 polarity=inversed duty_cycle=11', 'EINVAL'],
    ['pwm_disable 0; pwm_get_state 0', 'period=10 duty_cycle=9 polarity=normal enabled=0 usage_power=1'],
  ]);
});

test('relative duty rounds to the closest, both ways', () => {
  expectDialogue([
    ['pwm_request 0; pwm_get_relative_duty_cycle 0 100', '0\n0'],
    [
      'pwm_config 0 0 1000; pwm_set_relative_duty_cycle 0 2 3',
      'period=1000 duty_cycle=667 polarity=normal enabled=0 usage_power=0',
    ],
    ['pwm_get_relative_duty_cycle 0 10', '7'],
    ['pwm_set_relative_duty_cycle 0 0 0', 'EINVAL'],
    ['pwm_set_relative_duty_cycle 0 4 3', 'EINVAL'],
    ['pwm_set_relative_duty_cycle 0 4', 'EINVAL'],
  ]);
});
