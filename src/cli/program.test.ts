import { describe, expect, test } from 'vitest';
import { pwmProject, step } from '../core/testing';
import { writeProject } from '../formats/project';
import { tickscope } from './testing';

const json = async (...args: Parameters<typeof tickscope>): Promise<unknown> =>
  JSON.parse((await tickscope(...args)).out);

test("a script's error names its line once", async () => {
  const { err } = await tickscope('run -', { stdin: 'echo 1\n nonesuch\n' });
  expect(err).toMatch(/^error: <stdin>:2:2: (?!line)/);
});

test('every example is listed name first, and runs', async () => {
  const names = (await tickscope('examples')).out.match(/^\S+/gm)!;
  expect(names).toEqual(expect.arrayContaining(['c-major-scale', 'panel-backlight']));
  for (const name of names.filter((one) => !one.startsWith('bug-')))
    expect(await tickscope(`run example:${name}`)).toMatchObject({
      status: 0,
      err: name === 'arduino-tone-30' ? (expect.stringMatching(/^warning: .*1953 Hz/) as string) : '',
    });
});

test.each(['--help', 'help run', 'tone --help', '--version'])('%s is no error', async (args) => {
  expect(await tickscope(args)).toMatchObject({
    status: 0,
    out: expect.stringMatching(/./) as string,
    err: '',
  });
});

describe('the report', () => {
  test('of a tone sets what was asked beside what the pin gives, with the registers', async () => {
    const { out } = await tickscope('tone --frequency A4 --clock 32768Hz --load none');
    expect(out).toMatch(/frequency +440 Hz +442\.81 Hz.*37 on, 37 off.*\+11\.0 cents.*PARAM_S0 +0x00250025/s);
  });

  test('of the scale has a row for each step, up to --until', async () => {
    const { out } = await tickscope('run example:c-major-scale --clock 32768 --rounding recipe --until 3s');
    expect([...out.matchAll(/% +(\d+) +\1 /g)].map((row) => Number(row[1]))).toEqual([
      62, 55, 49, 46, 41, 37,
    ]);
  });

  test('of a power project lists its events', async () => {
    expect((await tickscope('run example:panel-backlight')).out).toMatch(
      /ms +power-on +enable.*power-off +disable/s,
    );
  });

  test('of a long run is cut short', async () => {
    const stdin = writeProject(pwmProject(Array.from({ length: 150 }, () => step('5 Hz'))));
    const { out, err } = await tickscope('run -', { stdin });
    expect([out, err]).toEqual([
      expect.stringContaining('and 50 more'),
      expect.stringContaining('130 more problems'),
    ]);
  });

  test('never passes on control characters', async () => {
    const name = 'a\x1b[2J\x9b\u202e\nerror: b';
    const stdin = writeProject(pwmProject([step('440')], { name }));
    for (const args of [['run', '-'], ['run', '-', '--json'], ['run', name], [name], ['run', `--${name}`]]) {
      const { out, err } = await tickscope(args, { stdin });
      expect(out + err).not.toMatch(/[^\P{Cc}\n]|\u202e|^error: b/mu);
    }
    expect(await json('run - --json', { stdin })).toMatchObject({ run: { name } });
  });
});

describe('--json', () => {
  test('keeps the shape it promises', async () => {
    const figures = { frequencyHz: 1000, periodSeconds: 0.001, dutyPercent: 25 };
    expect(await json('tone --frequency 1k --duty 25% --duration 2s --json')).toEqual({
      format: 'tickscope-report',
      version: 1,
      ok: true,
      exitStatus: 0,
      run: {
        kind: 'pwm',
        moreChannels: [],
        name: 'Tone',
        durationSeconds: 2,
        signals: [{ name: 'pwm0', type: 'pwm', edges: 4000 }],
        events: [],
        rules: [],
        faults: null,
        channel: {
          chip: 'mt3620',
          number: 0,
          align: 'edge',
          clockHz: 2e6,
          tickSeconds: 5e-7,
          rounding: 'nearest',
          polarity: 'normal',
          load: 'none',
        },
        steps: [
          {
            label: 'B5',
            gapSeconds: 0,
            load: null,
            startSeconds: 0,
            durationSeconds: 2,
            asked: figures,
            actual: {
              ...figures,
              onTicks: 500,
              offTicks: 1500,
              divider: 1,
              startSeconds: 0,
              errorCents: 0,
              errorPercent: 0,
              nextLowerHz: 2e6 / 2001,
              nextHigherHz: 2e6 / 1999,
            },
            registers: { GLO_CTRL: 0xe402, CTRL: 0x115, PARAM_S0: 1500 * 65536 + 500, PARAM_S1: 0 },
          },
        ],
      },
      files: [],
      problems: [],
    });
  });

  test.each(['run - --json', 'run --json', 'tone --json --bogus', 'rnu --json'])(
    'is JSON when "%s" is unusable',
    async (args) => {
      expect(await json(args)).toMatchObject({
        ok: false,
        exitStatus: 2,
        run: null,
        problems: [{ severity: 'error' }],
      });
    },
  );
});

describe('a problem', () => {
  test('out of range exits 1, and names the range and a clock that would do', async () => {
    const { status, err } = await tickscope('tone --frequency 5Hz');
    expect(status).toBe(1);
    expect(err).toMatch(/^error: --frequency: .*15\.259 Hz to 1 MHz.*32\.768 kHz clock/s);
  });

  test('that is only a warning exits 0', async () => {
    const { status, err } = await tickscope('tone --frequency 1MHz --duty 1%');
    expect([status, err]).toEqual([0, expect.stringMatching(/^warning: --duty:/)]);
  });

  test('with a value in a file has its line and column', async () => {
    const { err } = await tickscope('run -', {
      stdin: writeProject(pwmProject([step('440'), step('1,000')])),
    });
    expect(err).toMatch(/^error: <stdin>:12:7: step 2, frequency: .*Write 1000 Hz or 1 Hz/s);
  });

  test.each([
    ['tone', "'--frequency <frequency>' not specified"],
    ['tone --frequency 440 Hz', 'in quotes'],
    ['tone --frequency 440 --duty 120%', '--duty: "120%" is too large'],
    ['tone --frequency 440 --untill 1s', 'Did you mean --until?'],
    ['tone --frequency 440 --until 0', '--until: "0" is no time'],
    ['tone --frequency 440 --load kazoo', '--load: "kazoo"'],
    ['tone --frequency 440 --out a.mp3', 'End the name with .vcd'],
    ['run example:panel-backlight --clock 5kHz', 'error: --clock: The MT3620 has no 5 kHz clock'],
    ['run example:c-major', 'Did you mean example:c-major-scale?'],
    ['run c-major-scale', 'write example:c-major-scale'],
    ['run .', 'It is a folder'],
    ['exampels', 'Did you mean examples?'],
    ['--port 70000', '"70000" is not a port'],
    ['--port 0 --no-open', 'has not been built'],
  ])('with "%s" exits 2 and says why', async (args, text) => {
    expect(await tickscope(args)).toEqual({
      status: 2,
      out: '',
      err: expect.stringContaining(text) as string,
    });
  });
});

test('another chip brings its own clock and rounding, and the same chip changes nothing', async () => {
  const channelOn = (chip: string) => json(`run example:c-major-scale --json --chip ${chip}`);
  expect(await channelOn('ideal')).toMatchObject({ run: { channel: { clockHz: 1e9, rounding: 'nearest' } } });
  expect(await channelOn('MT3620')).toMatchObject({
    run: { channel: { clockHz: 2e6, rounding: 'firmware' } },
  });
});

test('an option that finds no channel to change says so', async () => {
  const stdin = writeProject({ kind: 'power', name: 'Empty', resources: [], sequences: [], scenario: [] });
  expect((await tickscope('run - --clock 2MHz', { stdin })).err).toContain(
    'warning: --clock: This has no effect',
  );
});

test('a problem in a script is told with its line', async () => {
  expect(await tickscope('run -', { stdin: 'echo a\nnope\n' })).toMatchObject({
    status: 1,
    err: expect.stringMatching(/:2:1: .*nope/) as string,
  });
});

describe('other chips', () => {
  test('a tone gives the divider and the registers of its channel', async () => {
    // 125 MHz over 500 Hz is 2 × 125000 clocks, and 125000 is 2 × 62500.
    const { out } = await tickscope(
      'tone --frequency 500 --duty 25% --chip rp2040 --channel 3 --align center',
    );
    expect(out).toMatch(/slice 1B.*of 2 clocks each.*CSR +0x03.*TOP +0xF423 \(62499\).*CC +0x3D090000/s);
  });

  test('an option that the chip lacks is refused by its name', async () => {
    expect(await tickscope('tone --frequency 500 --resolution 8')).toMatchObject({
      status: 2,
      err: expect.stringMatching(/--resolution.*MT3620 cannot be set/) as string,
    });
  });

  test('--compare has a row for each', async () => {
    const { out } = await tickscope('tone --frequency 2kHz --compare');
    expect(out).toMatch(/mt3620 +26 MHz +\+?0\.00 +13\.7 .*pca9685 .*1 out of range.*atmega328p/s);
  });
});

test("a ringtone is read out of an Arduino sketch's string", async () => {
  const stdin = '// The tune\nconst char song[] PROGMEM = "x:o=4,b=125,d=8:a";\n';
  expect((await tickscope('run -', { stdin })).out).toMatch(/^x: 1 step, 240 ms.*frequency +440 Hz/s);
});
