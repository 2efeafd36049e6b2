import { expect, test } from 'vitest';
import { complete } from './completion';

const shell = {
  directory: '/sys/class',
  commands: ['echo', 'pwm', 'pwm_get', 'pwm_put', 'sudo'],
  paths: ['/root/', '/root/my file', '/sys/', '/sys/class/', '/sys/class/pwm/', '/sys/class/pwm/export'],
};

test.each([
  ['ec', 'echo '],
  ['true; sudo ec', 'true; sudo echo '],
  ['ls pw', 'ls pwm/'],
  ['echo 0 >pwm/e', 'echo 0 >pwm/export '],
  ['cd /s', 'cd /sys/'],
  ['cd ./../../../r', 'cd ./../../../root/'],
  ['cat /root/m', 'cat /root/my\\ file '],
  ['cat /root/my\\ f', 'cat /root/my\\ file '],
  ['cat "/root/m', 'cat "/root/my file'],
  ['cat absent/', 'cat absent/'],
])('%j completes to %j', (typed, text) => expect(complete(typed, shell)).toEqual({ text, choices: [] }));

test('with several ways on, it adds what they share and lists them', () => {
  expect(complete('p', shell)).toEqual({ text: 'pwm', choices: ['pwm', 'pwm_get', 'pwm_put'] });
  expect(complete('ls /', shell)).toEqual({ text: 'ls /', choices: ['root/', 'sys/'] });
});
