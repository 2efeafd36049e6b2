// Exported dumps, as the programs that they are meant for read them.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, tickscope } from './testing';

const has = (program: string) => !spawnSync(program, ['--help']).error;
const output = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });

async function dump(command: string): Promise<string> {
  const path = join(scratchFolder(), 'a.vcd');
  expect((await tickscope([...command.split(' '), '--out', path])).status).toBe(0);
  return path;
}

/** Options of `tone`, and the duty that the chip's counter gives. */
const TONES: [string, number][] = [
  ['--clock 32768Hz --frequency 440 --duty 25% --duration 20ms', 19 / 74],
  ['--clock 2MHz --frequency 440 --duty 25% --duration 20ms', 1136 / 4545],
  ['--clock 26MHz --frequency 100kHz --duty 0.4% --duration 100us', 1 / 260],
  ['--chip ideal --frequency 10MHz --duty 37% --duration 2h --from 1h --until 3600.000001s', 37 / 100],
  ['--chip pca9685 --frequency 50 --duty 7.5% --duration 200ms', 307 / 4096],
  ['--chip atmega328p --frequency 1kHz --duty 10% --duration 10ms', 1600 / 16_000],
  ['--chip stm32 --frequency 20kHz --duty 90% --duration 500us', 0.9],
  ['--chip bcm2835 --frequency 25kHz --duty 40% --duration 400us', 0.4],
];

describe.skipIf(!has('sigrok-cli'))("sigrok's PWM decoder", () => {
  function duties(path: string): number[] {
    const lines = output(
      'sigrok-cli',
      '-I',
      'vcd',
      '-i',
      path,
      '-P',
      'pwm:data=pwm0',
      '-A',
      'pwm=duty-cycle',
    );
    const found = [...lines.matchAll(/([\d.]+)%/g)].map((match) => Number(match[1]) / 100);
    expect(found.length).toBeGreaterThan(5);
    return found;
  }

  test.each(TONES)('reads the duty of %s', async (options, duty) => {
    for (const read of duties(await dump(`tone ${options}`))) expect(read).toBeCloseTo(duty, 4);
  });

  test("sees a fractional divider's jitter, about the right mean", async () => {
    // 80 MHz / (16 × 1.5 MHz) is a divider of 3⅓: a period is 53 or 54 clocks, and its first quarter 13 or 14.
    const read = duties(
      await dump('tone --chip esp32-ledc --resolution 4 --frequency 1.5MHz --duty 25% --duration 200us'),
    );
    const possible = [13 / 53, 13 / 54, 14 / 53, 14 / 54];
    for (const duty of read)
      expect(Math.min(...possible.map((one) => Math.abs(one - duty)))).toBeLessThan(1e-6);
    expect(new Set(read).size).toBeGreaterThan(1);
    expect(read.reduce((sum, duty) => sum + duty) / read.length).toBeCloseTo(0.25, 2);
  });

  test('reads an RP2040 whose divider has a fraction', async () => {
    for (const read of duties(await dump('tone --chip rp2040 --frequency 440 --duty 30% --duration 20ms')))
      expect(read).toBeCloseTo(0.3, 3);
  });

  test('finds the backlight among rails and other pins', async () => {
    const read = duties(await dump('run example:panel-backlight'));
    expect(read.filter((duty) => Math.abs(duty - 0.6) > 1e-4)).toEqual([]);
  });
});

describe.skipIf(!has('vcd2fst'))("GTKWave's vcd2fst", () => {
  const stamps = (text: string) => text.match(/^#\d+/gm);
  const count = (text: string, pattern: RegExp) => text.match(pattern)?.length;

  test.each([
    ...TONES.map(([options]) => `tone ${options}`),
    'run example:panel-backlight',
    'run example:c-major-scale',
  ])('keeps every signal and change of %s', async (command) => {
    const path = await dump(command);
    output('vcd2fst', path, `${path}.fst`);
    const [written, back] = [readFileSync(path, 'utf8'), output('fst2vcd', `${path}.fst`)];
    expect(stamps(back)).toEqual(stamps(written));
    for (const line of [/^\$var wire/gm, /^\$var real/gm, /^1\S+$/gm, /^0\S+$/gm, /^r\S+ \S+$/gm])
      expect(count(back, line)).toBe(count(written, line));
  });
});
