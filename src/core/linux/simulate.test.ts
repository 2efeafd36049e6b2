import { expect, test } from 'vitest';
import { faultOf } from '../testing';
import { edgesIn, levelAt } from '../trace/digital';
import { MS, SECOND, US } from '../trace/time';
import type { DigitalSignal } from '../trace/trace';
import { scriptProject } from './new-project';
import { simulateScript } from './simulate';
import { waveformsOf } from './snapshot';
import { outputOf, runScript, typed } from './testing';

const OPEN = 'cd /sys/class/pwm/pwmchip0; echo 0 > export; cd pwm0\n';

test('a bare tune gives three beeps, each edge with its line', () => {
  const { trace, problems } = runScript('F1000D100 d50\nf\nd50 f');
  const pin = trace.signals[0] as DigitalSignal;
  const beeps = pin.segments
    .filter(({ pattern }) => pattern)
    .map(({ start, end, cause }) => [start / MS, end / MS, cause]);
  expect(beeps).toEqual([0n, 150n, 300n].map((start, at) => [start, start + 100n, ['script', at + 1]]));
  expect([[...edgesIn(pin, { start: 0n, end: trace.end })].length, problems]).toEqual([600, []]);
});

test('reading gives what was asked, beside what the chip made of it', () => {
  const chips = [{ chip: 'mt3620', clock: '32768 Hz', channels: 2 }];
  const run = runScript(
    `${OPEN}echo 2272727 > period; echo 1136364 > duty_cycle; echo 1 > enable; cat period`,
    { chips },
  );
  expect(outputOf(run)).toBe('2272727\n');
  expect(run.channels[0]!.records.at(-1)!.made).toMatchObject({
    onTicks: 37,
    offTicks: 37,
    period: (74 * 1e9) / 32768,
  });
  expect(runScript(`${OPEN}echo 1000 > period\necho 1 > enable`, { chips }).problems).toMatchObject([
    { errno: 'EINVAL', place: { line: 3 } },
  ]);
});

test('a refusal has its line, its reason and an order that works', () => {
  const start = `${OPEN}echo 1000 > period; echo 900 > duty_cycle; echo 1 > enable\n`;
  const [problem] = runScript(`${start}echo 500 > period`).problems;
  expect(problem).toMatchObject({ severity: 'error', errno: 'EINVAL', place: { line: 3 } });
  expect(problem?.remedy).toContain('0 to duty_cycle, 500 to period');
  expect(runScript(`${start}echo 0 > duty_cycle; echo 500 > period`).problems).toEqual([]);
});

test.each([
  [`${OPEN}echo 01000 > period`, '01000 is read as 512'],
  [`${OPEN}echo 5 > duty_cycle; echo 10 > period`, 'This works on 6.12, but not on 6.1'],
  ['echo 0 > /sys/class/pwm/pwmchip1/export', 'This works on 6.12, but not on 6.1'],
  ['cat /sys/class/pwm/pwmchip1/npwm', 'This works on 6.12, but not on 6.1'],
  [`${OPEN}echo 0 > ../export 2>/dev/null || true`, 'EBUSY'],
  ['echo 1 > enable', 'plain file /root/enable'],
  ['pwm -f 0440', '"0440" is read as 288'],
])('%j gets a warning', (script, message) => {
  expect(runScript(script).problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(message) as string },
  ]);
});

test('a mistake in a bare tune is placed at its word', () => {
  expect(runScript('f440\r\n\r\nd50 d1.5').problems).toMatchObject([{ place: { line: 3, column: 5 } }]);
});

test('only a typed line that changes an output adds a second', () => {
  const terminal = ['ls', OPEN, 'echo 10 > period', 'echo 1 > enable', 'cat period', 'echo 99 > duty_cycle'];
  const run = runScript('', { terminal: [...terminal, 'echo 0 > enable', 'sleep 3'] });
  expect(run.typed.map(({ start }) => start / SECOND)).toEqual([0n, 0n, 0n, 0n, 1n, 1n, 1n, 2n]);
  expect(run.trace.end).toBe(5n * SECOND);
});

test('a job that is typed goes on between lines', () => {
  const terminal = ['while :; do echo tick; sleep 0.45; done &', ':', 'kill $!'];
  const { printed, trace } = runScript('', { terminal });
  expect(printed.map(({ time }) => time / MS)).toEqual([0n, 450n, 900n, 1350n, 1800n]);
  expect(trace.end).toBe(2n * SECOND);
});

test('the waveforms are the states that lasted, with what the chip made of them', () => {
  const run = runScript(
    `${OPEN}echo 2272727 > period; echo 1 > enable\necho 1136364 > duty_cycle; sleep 1; echo 0 > ../unexport`,
    { chips: [{ chip: 'mt3620', clock: '32768 Hz', channels: 2 }] },
  );
  expect(waveformsOf(run)).toMatchObject([
    { time: 0n, cause: ['script', 3], made: { onTicks: 37, offTicks: 37 } },
  ]);
});

test('both ways in which a script fails on the other kernel are told', () => {
  const { problems } = runScript(`${OPEN}echo 0 > enable\necho 5 > duty_cycle\ncat ../../pwmchip1/npwm`);
  expect(problems.map(({ errno, place }) => [errno, place.line])).toEqual([
    ['EINVAL', 2],
    ['ENOENT', 4],
  ]);
});

test.each([
  ['sudo echo 0 > /sys/class/pwm/pwmchip0/export', '| sudo tee'],
  [`${OPEN}echo 1 > enabled`, 'Use enable.'],
  [`${OPEN}echo true > enable`, 'Write 0 or 1.'],
  [`${OPEN}echo 1500.00 > period`, 'printf %.0f'],
  [`${OPEN}echo 50% > duty_cycle`, 'percent / 100'],
  [`${OPEN}echo 1 > ../pwm-0:0/enable`, 'it is pwm0'],
  ['cat /sys/class/thermal/thermal_zone0/temp', '--file /sys/class/thermal/thermal_zone0/temp=55000'],
  ['echo 17 > /sys/class/gpio/export', '--file /sys/class/gpio/export=0'],
  ['pwm_request 0; pwm_enable 0', 'pwm_config'],
])('%j has the remedy %j', (script, remedy) => {
  expect(runScript(script).problems.map((problem) => problem.remedy)).toEqual([
    expect.stringContaining(remedy),
  ]);
});

test('a refusal names its line in the terminal, as bash does', () => {
  const { printed } = runScript(`${OPEN}echo x > period\necho 1 > nothing`);
  expect(printed.map(({ text }) => text)).toEqual([
    'script.sh: line 2: echo: write error: Invalid argument\n',
    'script.sh: line 3: nothing: Permission denied\n',
  ]);
});

test('a script can ask for the kernel, guard against a second copy, and use tput', () => {
  const script = 'set -e; exec 9> /tmp/lock; flock -n 9; tput bold; uname; uname -sr';
  expect(outputOf(runScript(script, { kernel: '6.1' }))).toBe('Linux\nLinux 6.1.0\n');
});

test('a script for 6.1 is warned of 6.12', () => {
  expect(
    runScript('echo 0 > /sys/class/pwm/pwmchip4/export', { kernel: '6.1' }).problems[0]?.message,
  ).toContain('not on 6.12');
});

test('the interface of 2013 exports by global number, and is stricter', () => {
  const dialogue = [
    ['cd /sys/class/pwm; cat pwmchip4/base pwmchip4/npwm', '4\n2'],
    ['echo 6 > export', 'ENODEV'],
    ['echo 5 > export; ls pwm5', 'duty_ns\nperiod_ns\npower\nrun\nuevent'],
    ['echo 0 > export; cd pwm0; echo 1 > duty_ns', 'EINVAL'],
    ['echo 10 > period_ns; echo 5 > duty_ns; echo 1 > polarity; echo 1 > run; cat polarity', '1'],
    ['echo 0 > polarity', 'EBUSY'],
    ['echo 0 > run; echo 4 > period_ns', 'EINVAL'],
  ];
  const chips = [
    { chip: 'ideal', channels: 4 },
    { chip: 'ideal', channels: 2, noPolarity: true },
  ];
  expect(
    typed(
      dialogue.map(([line]) => line!),
      { kernel: '2013', chips },
    ),
  ).toEqual(dialogue.map(([, answer]) => answer));
  expect(runScript('echo 0 > /sys/class/pwm/export').problems[0]?.why).toContain('2013');
});

test('push-pull sends the pulse to H and L in turn, and the debug file says so', () => {
  const chips = [{ chip: 'ideal', channels: 1, twoOutputs: true }];
  const run = runScript(
    `${OPEN}echo 4000 > period; echo 1000 > duty_cycle; echo push-pull > mode; echo 1 > enable; cat /sys/kernel/debug/pwm`,
    { chips },
  );
  const levels = run.trace.signals.map((signal) =>
    Array.from({ length: 8 }, (_, us) => levelAt(signal as DigitalSignal, BigInt(us) * US)).join(''),
  );
  expect(levels).toEqual(['10000000', '00001000']);
  expect(outputOf(run)).toContain('mode: push-pull');
  expect(typed([`${OPEN}cat mode`, 'echo both > mode'], { chips })).toEqual(['complementary', 'EINVAL']);
});

test('an endless script is cut off with a note, and gets its arguments and files', () => {
  const run = runScript('cat $1; while true; do sleep 7; done', {
    arguments: ['/sys/class/thermal/t'],
    files: [{ path: '/sys/class/thermal/t', text: '45000\n' }],
  });
  expect([outputOf(run), run.trace.end, run.problems[0]?.severity]).toEqual([
    '45000\n',
    60n * SECOND,
    'note',
  ]);
});

test.each([
  [{ chips: [{ chip: 'ideal', channels: 1e9 }] }, 'chips.0.channels'],
  [{ chips: [] }, 'chips'],
  [{ lookup: [{ consumer: 'fan', chip: 1, channel: 2, period: '1 ms', claimed: true }] }, 'lookup.0.channel'],
  [{ until: 'soon' }, 'until'],
])('%j is a problem at its place', (parts, path) => {
  expect(faultOf(simulateScript({ ...scriptProject('Test', ''), ...parts }))[0]?.place.path?.join('.')).toBe(
    path,
  );
});
