import { expect, test } from 'vitest';
import type { Directory, Entry } from '../../core/shell/system';
import { complete } from './completion';

const folder = (entries: Record<string, Entry>): Directory => ({
  kind: 'directory',
  mode: 0o755,
  names: () => Object.keys(entries),
  get: (name) => entries[name],
});
const shell = {
  directory: '/sys/class',
  commands: ['echo', 'pwm', 'pwm_get', 'pwm_put', 'sudo'],
  paths: ['/root/', '/root/my file', '/sys/class/thermal/'],
  sys: folder({ class: folder({ pwm: folder({ export: { kind: 'file', mode: 0o200 } }) }) }),
};

test.each([
  ['ec', 'echo '],
  ['true; sudo ec', 'true; sudo echo '],
  ['ls pw', 'ls pwm/'],
  ['echo 0 >pwm/e', 'echo 0 >pwm/export '],
  ['ls th', 'ls thermal/'],
  ['cat ~/m', 'cat ~/my\\ file '],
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
