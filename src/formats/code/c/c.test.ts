// The generated C runs against mocks of the SDKs, and must leave the registers of the run at the times of the run.
import { describe, expect, test } from 'vitest';
import { writeCode } from '..';
import type { Channel } from '../../../core/pwm/channel';
import { wordsOf } from '../../../core/pwm/registers';
import type { PwmProject } from '../../../core/pwm/schema';
import { faultOf, pwmRun, step } from '../../../core/testing';
import { codeOf, compileAndRun, hasCompiler, HOSTILE, onChip, randomProjects, type Log } from '../testing';

const MS = 1e6;
/** Pin, timer, and where its bits lie in TCCRnA. */
const UNO = [
  [9, 1, 6],
  [10, 1, 4],
  [3, 2, 4],
  [11, 2, 6],
  [5, 0, 4],
  [6, 0, 6],
] as const;

type Read = (name: string, index?: number) => number | undefined;

interface Board {
  /** Where the mock keeps a register of a channel, and which bits of it are that channel's concern. */
  readonly place: (name: string, channel: number) => [name: string, index: number, mask?: number];
  readonly isIdle: (read: Read, channel: Channel) => boolean;
  readonly isConnected?: (read: Read, channel: Channel) => boolean;
}

const isInversed = ({ polarity }: Channel) => Number(polarity === 'inversed');
const isConnected = (read: Read, { index }: Channel) => read('connected', index) === 1;

const BOARDS: Record<string, Board> = {
  mt3620: {
    place: (name, at) => [name, name === 'GLO_CTRL' ? at >> 2 : at],
    isIdle: (read, channel) =>
      (read('PARAM_S0', channel.index)! & 0xffff) === 0 &&
      ((read('CTRL', channel.index)! >> 2) & 1) !== isInversed(channel),
  },
  bcm2835: {
    place: (name, at) => (name === 'CTL' ? [name, 0, 0xff << (8 * at)] : [name, at]),
    isIdle: (read, channel) =>
      read('DAT', channel.index) === 0 &&
      ((read('CTL')! >> (8 * channel.index + 4)) & 1) === isInversed(channel),
    isConnected: (read, channel) => isConnected(read, channel) && read('hertz') === Number(channel.clock.num),
  },
  pca9685: {
    place: (name, at) => [name, name === 'PRE_SCALE' ? 0 : at],
    isIdle: (read, { index }) => read('OFF', index) === 4096,
  },
  stm32: {
    place: (name, at) => (name === 'CCER' ? [name, 0, 0xf << (4 * at)] : [name, name === 'CCR' ? at : 0]),
    isIdle: (read, channel) =>
      read('CCR', channel.index) === 0 &&
      ((read('CCER')! >> (4 * channel.index + 1)) & 1) === isInversed(channel),
    isConnected,
  },
  'esp32-ledc': {
    place: (name, at) => [name, name === 'DUTY' || name === 'HPOINT' ? at : at >> 1],
    isIdle: (read, channel) => !isConnected(read, channel) || read('DUTY', channel.index) === 0,
    isConnected: (read, channel) =>
      isConnected(read, channel) && read('inverted', channel.index) === isInversed(channel),
  },
  rp2040: {
    place: (name, at) => [name, at >> 1, { CC: 0xffff << (16 * (at & 1)), CSR: 3 | (4 << (at & 1)) }[name]],
    isIdle: (read, channel) =>
      ((read('CC', channel.index >> 1)! >> (16 * (channel.index & 1))) & 0xffff) === 0 &&
      ((read('CSR', channel.index >> 1)! >> (2 + (channel.index & 1))) & 1) === isInversed(channel),
    isConnected: (read, channel) => isConnected(read, channel) && read('hertz') === Number(channel.clock.num),
  },
  atmega328p: {
    place: (name, at) => [
      name.replace(/\d/, ''),
      Number(/\d/.exec(name)![0]),
      /TCCR.A/.test(name) ? 3 | (3 << UNO[at]![2]) : undefined,
    ],
    isIdle(read, channel) {
      const [pin, timer, shift] = UNO[channel.index]!;
      const connection = (read('TCCRA', timer)! >> shift) & 3;
      if (connection === 0) return !read('toggles', pin) && read('port', pin) === isInversed(channel);
      // Only phase-correct PWM idles with a compare of 0.
      const isPhaseCorrect = timer === 1 ? read('TCCRB', 1)! >> 3 === 2 : (read('TCCRA', timer)! & 3) === 1;
      return (
        isPhaseCorrect &&
        connection === 2 + isInversed(channel) &&
        read(shift === 6 ? 'OCRA' : 'OCRB', timer) === 0
      );
    },
    isConnected: (read, { index }) => read('output', UNO[index]![0]) === 1,
  },
};

async function play(project: PwmProject): Promise<Log> {
  const { run, text } = codeOf('c', project);
  // The PCA9685 is woken before the first step.
  const log = await compileAndRun(text, { lead: project.chip === 'pca9685' ? 500_000 : 0 });
  const board = BOARDS[project.chip]!;
  const nsOf = (time: bigint) => Number(time / 1000n);
  const times = [
    ...new Set(
      run.channels.flatMap(({ steps }) =>
        steps.flatMap(({ start, release, end }) => [start, release, end].map(nsOf)),
      ),
    ),
  ];
  expect(log.times()).toEqual(times.sort((a, b) => a - b));

  for (const ns of times) {
    const read: Read = (name, index) => log.at(ns, name, index);
    for (const { channel, steps } of run.channels) {
      const ticks = steps.find(({ start, release }) => nsOf(start) <= ns && ns < nsOf(release))?.ticks;
      const where = `channel ${channel.index} at ${ns} ns`;
      if (!ticks?.on) {
        expect(board.isIdle(read, channel), `${where} idles`).toBe(true);
        continue;
      }
      expect(board.isConnected?.(read, channel) ?? true, `${where} is connected`).toBe(true);
      for (const [register, word] of Object.entries(wordsOf(channel, ticks))) {
        const [name, index, mask = -1] = board.place(register, channel.index);
        expect((read(name, index) ?? 0) & mask, `${register} of ${where}`).toBe(word & mask);
      }
    }
  }
  return log;
}

const TUNE = [
  step('440 Hz', '50 %', '10 ms'),
  step('440 Hz', '25 %', '10 ms'),
  step('880 Hz', '50 %', '10 ms'),
];
const registers = (words: Record<string, string>) => ({ registers: words, duration: '5 ms' });

describe.skipIf(!hasCompiler).concurrent('compiled C', { timeout: 60_000 }, () => {
  test.each(
    Object.keys(BOARDS).flatMap((chip) =>
      randomProjects(chip, Number(process.env.RUNS ?? 2)).map((project) => [chip, project] as const),
    ),
  )(
    'a random project of several channels on the %s',
    async (_, project) => void (await play({ ...project, name: HOSTILE })),
  );

  test("MT3620: the vendor's driver gets the recorded ticks of the sample firmware", async () => {
    const project = onChip('mt3620', [step('262 Hz', '50 %', '5 ms')], { rounding: 'firmware' });
    expect(codeOf('c', project).text).toContain('PWM_ConfigurePin(step->pin');
    expect((await play(project)).at(0, 'PARAM_S0')).toBe(3816 * 0x10001);
  });

  test('MT3620: a second state, ticks, and a clock for each block', async () => {
    const second = { after: 3, frequency: '2 kHz', duty: '25 %', stay: 5 };
    const log = await play(
      onChip(
        'mt3620',
        [
          { ...step('1 kHz', '50 %', '9 ms'), second },
          { on: '7', off: '9', duration: '2 ms' },
        ],
        {
          moreChannels: [{ channel: 11, clock: '32768 Hz', polarity: 'inversed', steps: TUNE }],
        },
      ),
    );
    expect([log.at(0, 'CTRL'), log.at(0, 'PARAM_S1'), log.at(0, 'GLO_CTRL', 2)]).toEqual([
      0x500317,
      750 * 65536 + 250,
      0xe400,
    ]);
    expect(log.times('restart.11')).toEqual([0, 10 * MS, 20 * MS, 30 * MS]);
  });

  test('Raspberry Pi: a step of two hours, on a clock from the crystal', async () => {
    const log = await play(onChip('bcm2835', [step('50 Hz', '7.5 %', '2 h')], { clock: '1.2 MHz' }));
    expect([log.at(0, 'RNG'), log.at(0, 'DAT'), log.times().at(-1)]).toEqual([24_000, 1800, 7200e9]);
  });

  test('PCA9685: it sleeps for a new prescaler, and not for a new duty', async () => {
    const log = await play(
      onChip('pca9685', [...TUNE, registers({ PRE_SCALE: '6', ON: '4000', OFF: '100' })]),
    );
    expect(log.times('restart.0')).toEqual([0, 20 * MS]);
  });

  test('PCA9685: with a gap it sleeps there, so that the note is on time', async () => {
    const log = await play(onChip('pca9685', TUNE, { tune: { gap: '2 ms', transpose: -12 } }));
    expect(log.times('restart.0')).toEqual([0, 18 * MS]);
  });

  test('STM32: a centred pair with dead time starts once, and ends with L off too', async () => {
    const log = await play(
      onChip('stm32', TUNE, { channel: 1, align: 'centre', mode: 'complementary', deadTime: '500 ns' }),
    );
    expect([log.at(0, 'DTG'), log.at(0, 'CMS'), log.at(0, 'CCER')]).toEqual([36, 1, 0x50]);
    expect([log.at(30 * MS, 'CCER'), log.at(30 * MS, 'connected', 1)]).toEqual([0x10, 0]);
    expect(log.times('restart.0')).toEqual([0]);
  });

  test('ESP32: new values wait for the period, on either clock', async () => {
    const own = registers({ DIV_NUM: '300', DUTY_RES: '8', TICK_SEL: '0', HPOINT: '17', DUTY: '40' });
    const log = await play(onChip('esp32-ledc', [...TUNE, own], { channel: 7, rounding: 'esp-idf' }));
    expect(log.times('restart.3')).toEqual([0]);
  });

  test('RP2040: a slice restarts only after a gap', async () => {
    const steps = [...TUNE, { on: '100', off: '300', divider: '38.125', duration: '5 ms' }];
    expect(
      (await play(onChip('rp2040', steps, { channel: 15, clock: '133 MHz' }))).times('restart.7'),
    ).toEqual([0]);
    expect((await play(onChip('rp2040', TUNE, { tune: { gap: '1 ms' } }))).times('restart.0')).toEqual([
      0,
      10 * MS,
      20 * MS,
    ]);
  });

  test('ATmega: a new TOP restarts the counter, and a new duty does not', async () => {
    expect((await play(onChip('atmega328p', TUNE))).times('restart.1')).toEqual([0, 20 * MS]);
  });

  test('ATmega: tone() plays beside analogWrite() and the registers of Timer1', async () => {
    const tones = [
      step('440 Hz', '50 %', '100 ms'),
      step('440 Hz', '0 %', '5 ms'),
      step('30 Hz', '50 %', '100 ms'),
    ];
    const project = onChip('atmega328p', tones, {
      channel: 2,
      rounding: 'tone',
      moreChannels: [
        { channel: 4, polarity: 'normal', rounding: 'analog-write', steps: [step('977 Hz', '20 %', '7 ms')] },
        {
          channel: 0,
          polarity: 'normal',
          rounding: 'nearest',
          steps: [registers({ TCCR1A: '0x40', TCCR1B: '0x09', OCR1A: '999' })],
        },
      ],
    });
    const log = await play(project);
    expect([log.at(0, 'toggles', 3), log.at(0, 'OCRB', 0)]).toEqual([88, 51]);
  });
});

test('C says what the chip cannot do, in its first comment too', () => {
  const steps = [step('440 Hz', '50 %', '1500 ns'), step('1 Hz')];
  const { notes, text } = codeOf('c', onChip('rp2040', steps, { mode: 'complementary' }));
  expect(notes).toEqual([
    expect.stringContaining('no second output'),
    'The chip cannot make the request, so the pin idles (step 2).',
    'Times are rounded to whole microseconds (step 1).',
  ]);
  expect(text.slice(0, text.indexOf('*/'))).toContain(notes[1]);
});

test('C is refused for channels in conflict, and for the ideal chip', () => {
  const refusal = (project: PwmProject) =>
    faultOf(writeCode('c', project, pwmRun(project.steps, project))).message;
  const other = { channel: 1, polarity: 'normal' as const, steps: [step('1 kHz')] };
  expect(refusal(onChip('stm32', TUNE, { moreChannels: [other] }))).toContain('share the timer');
  expect(refusal(onChip('ideal', TUNE))).toContain('no SDK');
});
