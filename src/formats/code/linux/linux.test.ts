import { describe, expect, test } from 'vitest';
import type { ScriptRun } from '../../../core/linux/run';
import { runScript } from '../../../core/linux/testing';
import { wordsOf } from '../../../core/pwm/registers';
import type { PwmRun } from '../../../core/pwm/simulate';
import { toNumber } from '../../../core/ratio';
import { step } from '../../../core/testing';
import { MS, type Time } from '../../../core/trace/time';
import { codeOf, compileAndRun, hasCompiler, HOSTILE, onChip, randomProjects } from '../testing';

const KERNELS = ['6.1', '6.12'] as const;

interface Output {
  period: number;
  duty: number;
  inversed: boolean;
}

/** At every change of any channel, each has what the run asks of it. */
function expectNotes(
  run: PwmRun,
  outputAt: (index: number, time: Time) => Output | undefined,
  isTone = false,
) {
  const times = run.channels.flatMap(({ steps }) =>
    steps.flatMap(({ start, release, end }) => [start, release - 1n, release, end - 1n, end]),
  );
  for (const { channel, steps } of run.channels) {
    for (const time of times) {
      const request = steps.find(({ start, release }) => start <= time && time < release)?.request;
      const output = outputAt(channel.index, time);
      expect(output !== undefined, `channel ${channel.index} at ${time}`).toBe(Boolean(request?.duty.num));
      if (!output) continue;
      expect(Math.abs(output.period - 1e9 / toNumber(request!.frequency))).toBeLessThan(0.7);
      expect(Math.abs(output.duty - output.period * (isTone ? 0.5 : toNumber(request!.duty)))).toBeLessThan(
        0.51,
      );
      expect(output.inversed).toBe(!isTone && channel.polarity === 'inversed');
    }
  }
}

const recordAt = ({ channels }: ScriptRun, index: number, time: Time) =>
  channels[index]!.records.findLast((record) => record.time <= time);

function outputsOf(script: ScriptRun) {
  expect(script.problems).toEqual([]);
  expect(script.ending.exit).toBe(0);
  return (index: number, time: Time) => {
    const state = recordAt(script, index, time)?.state;
    return state?.enabled
      ? { period: Number(state.period), duty: Number(state.duty), inversed: state.polarity === 'inversed' }
      : undefined;
  };
}

const chips = [{ chip: 'ideal', channels: 5 }];
const PROJECTS = randomProjects('ideal', 4).map((project) => ({ ...project, name: HOSTILE }));

describe.each(KERNELS)('on Linux %s', (kernel) => {
  test('the sysfs script plays the same notes', () => {
    for (const project of PROJECTS) {
      const { run, text } = codeOf('sysfs', project);
      expectNotes(run, outputsOf(runScript(text, { kernel, chips })));
    }
  });

  const EARLIER = [
    '',
    'echo 900000000 > period; echo 800000000 > duty_cycle; echo inversed > polarity; echo 1 > enable',
    'echo 10 > period; echo 10 > duty_cycle; echo 1 > enable; cd ..; echo 0 > unexport',
    'echo 2272727 > period; echo 2272727 > duty_cycle',
    ...(kernel === '6.12'
      ? ['echo 900000000 > duty_cycle', 'echo 5 > period; echo 900000000 > duty_cycle']
      : []),
  ];
  test.each(EARLIER)('the sysfs script works after: %s', (writes) => {
    const { run, text } = codeOf(
      'sysfs',
      onChip('ideal', [step('A4', '90 %', '10 s'), step('8 kHz', '10 %', '20 ms')]),
    );
    const script = runScript(
      `cd /sys/class/pwm/pwmchip0; echo 0 > export; cd pwm0\n${writes}\ncd /\n${text}`,
      { kernel },
    );
    // The earlier writes may be such as only 6.12 takes.
    expectNotes(
      run,
      outputsOf({ ...script, problems: script.problems.filter(({ place }) => place.line !== 2) }),
    );
  });

  test.each(['bcm2835', 'pca9685', 'stm32'])(
    "the %s's driver makes the project's registers of the script",
    (chip) => {
      const steps = (duty: string) =>
        ['300 Hz', '700 Hz', '450 Hz'].map((hertz) => step(hertz, duty, '20 ms'));
      const project = onChip(chip, steps('30 %'), {
        rounding: 'linux',
        moreChannels: [{ channel: 1, polarity: 'normal', steps: steps('75 %') }],
      });
      const { run, text, notes } = codeOf('sysfs', project);
      const script = runScript(text, { kernel, chips: [{ chip, channels: 2 }] });
      expectNotes(run, outputsOf(script));
      expect(notes).toEqual([]);
      for (const { channel, steps } of run.channels)
        for (const { start, ticks } of steps) {
          const own = Object.entries(wordsOf(channel, ticks!)).filter(
            ([name]) => !channel.chip.fields[name]!.isCommon,
          );
          expect(recordAt(script, channel.index, start)!.made!.registers).toMatchObject(
            Object.fromEntries(own),
          );
        }
    },
  );

  test('the pwm-tool command plays the same pitches', () => {
    for (const project of PROJECTS) {
      const { run, text } = codeOf('pwm-tool', project);
      expectNotes(run, outputsOf(runScript(text, { kernel, chips })), true);
    }
  });

  test.skipIf(!hasCompiler)('the kernel snippet applies the same states', { timeout: 60_000 }, async () => {
    const { run, text } = codeOf('kernel', PROJECTS[KERNELS.indexOf(kernel)]!);
    const log = await compileAndRun(text, { flags: [`-DMINOR=${kernel.slice(2)}`] });
    expectNotes(run, (index, time) => {
      const [enabled, period, duty, inversed] = ['enabled', 'period', 'duty', 'inversed'].map((name) =>
        log.at(Number(time / 1000n), name, index)!,
      );
      return enabled ? { period: period!, duty: duty!, inversed: inversed === 1 } : undefined;
    });
  });
});

test('steps given as ticks or registers become nanoseconds, with their own polarity', () => {
  const steps = [
    { on: '50', off: '150', duration: '1 ms' },
    { registers: { RNG: '1000', DAT: '100', CTL: '0x91' }, duration: '1 ms' },
  ];
  const outputAt = outputsOf(runScript(codeOf('sysfs', onChip('bcm2835', steps)).text));
  expect([outputAt(0, 0n), outputAt(0, MS)]).toEqual([
    { period: 4000, duty: 1000, inversed: false },
    { period: 20_000, duty: 2000, inversed: true },
  ]);
});

test('pwm-tool says what it cannot express, and its rounding does not add up', () => {
  const steps = [
    step('C4', '25 %', '1.4 ms'),
    step('440 Hz', '50 %', '1.4 ms'),
    step('0.1 Hz', '50 %', '1.4 ms'),
  ];
  const { text, notes } = codeOf('pwm-tool', onChip('ideal', steps, { polarity: 'inversed' }));
  expect(text).toContain('pwm -p 0 -c 0 -s "f262d1k f440d2 d1"');
  expect(notes).toEqual([
    'pwm-tool has no duty, so every tone is at 50 % (step 1).',
    'pwm-tool has no polarity, so it does not invert the output.',
    'pwm-tool takes whole hertz, so pitches move by up to 2.5 cents (step 1).',
    'pwm-tool plays 1 Hz to 500 MHz, so a rest stands in (step 3).',
    'Times are rounded to whole milliseconds (steps 1, 2 and 3).',
  ]);
  for (const note of notes) expect(text).toContain(`# - ${note}`);
});

test.each(['sysfs', 'kernel', 'pwm-tool', 'rtttl'])(
  '%s owns up to pairs, centring and second states',
  (target) => {
    const pair = onChip('stm32', [step('A4')], { align: 'centre', mode: 'complementary', deadTime: '1 us' });
    expect(codeOf(target, pair).notes.join()).toMatch(/no dead time.*cannot centre/);
    const second = { after: 2, frequency: 'A5', duty: '50 %' };
    expect(codeOf(target, onChip('mt3620', [{ ...step('A4'), second }])).notes.join()).toContain(
      'no second state',
    );
  },
);
