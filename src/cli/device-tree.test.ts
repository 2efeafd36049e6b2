import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, tickscope } from './testing';

interface Report {
  run: {
    signals: { name: string; nominalVolts?: number }[];
    parts: { name: string; needs: string[] }[];
    figures: { value: unknown; from: string }[];
    notModelled: { node: string }[];
  };
  problems: {
    severity: string;
    message: string;
    choices: string[];
    place: { input: string; line: number };
  }[];
}

const FILES = {
  'board.dts': `/dts-v1/;
#include "rails.dtsi"
/ {
	buzzer { compatible = "pwm-beeper"; pwms = <&pwm 0 250000>; amp-supply = <&amp>; };
	motor { compatible = "pwm-vibrator"; pwms = <&pwm 1 50000>; };
};`,
  'rails.dtsi': `#include <board/volts.h>
/ {
	gpio: gpio { gpio-controller; #gpio-cells = <2>; };
	pwm: pwm { #pwm-cells = <2>; };
	amp: amp { compatible = "regulator-fixed"; regulator-name = "amp"; regulator-min-microvolt = <AMP>; regulator-max-microvolt = <AMP>; };
	cam { compatible = "regulator-fixed"; regulator-name = "cam"; gpio = <&gpio 1 0>; };
};`,
  'include/board/volts.h': '#define AMP 4200000\n',
  'low.dtso':
    '/dts-v1/;\n/plugin/;\n&amp { regulator-min-microvolt = <1800000>; regulator-max-microvolt = <1800000>; };',
};

function board() {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const at = (name: string) => join(folder, name);
  async function report(command: string, ...more: string[]) {
    const { status, out } = await tickscope([command, at('board.dts'), '--json', ...more]);
    return { status, ...(JSON.parse(out) as Report) };
  }
  return { at, report };
}

const ampVolts = ({ run }: Report) => run.signals.find(({ name }) => name === 'amp')?.nominalVolts;

test('-I finds a header that is otherwise noted as missing, and --overlay changes the board', async () => {
  const { at, report } = board();
  const partial = await report('run');
  expect(partial.status).toBe(0);
  expect(partial.problems.some(({ message }) => message.includes('board/volts.h'))).toBe(true);
  expect(ampVolts(await report('run', '-I', at('.'), '-I', at('include')))).toBe(4.2);
  expect(ampVolts(await report('run', '-I', at('include'), '--overlay', at('low.dtso')))).toBe(1.8);
  expect((await report('run', '-I', at('nowhere'))).status).toBe(2);
});

test.each(['run', 'check'])(
  '%s places a finding in the included file, and lists figures and gaps',
  async (command) => {
    const { at, report } = board();
    const { status, problems, run } = await report(command, '-I', at('include'));
    expect(status).toBe(0);
    expect(problems[0]).toMatchObject({ severity: 'warning', place: { input: at('rails.dtsi'), line: 6 } });
    expect(run.figures).toContainEqual(expect.objectContaining({ value: '4.2 V', from: 'tree' }));
    expect(run.notModelled.map(({ node }) => node)).toContain('/motor');
    expect(run.parts.find(({ name }) => name === 'buzzer')?.needs).toContain('amp');
  },
);

test('--device leaves out what is not involved, and lists the devices on a miss', async () => {
  const { at, report } = board();
  const { out } = await tickscope(['run', at('board.dts'), '-I', at('include'), '--device', 'buzzer']);
  expect(out).toMatch(/^amp +regulator +4\.2 V.*\n {2}buzzer +device +pwm-beeper/m);
  expect(out).not.toMatch(/\bcam\b/);
  const miss = await report('run', '--device', 'buzer');
  expect(miss.status).toBe(2);
  expect(miss.problems[0]!.choices).toContain('buzzer');
});

test('a syntax error has its line and column, and options for a tree warn elsewhere', async () => {
  const broken = await tickscope('run -', { stdin: '/dts-v1/;\n/ {\n  a = <1 ?>;\n};' });
  expect(broken).toMatchObject({ status: 2, err: expect.stringMatching(/^error: <stdin>:3:10: /) as string });
  const idle = await tickscope('run example:c-major-scale -I . --device x');
  expect(idle.err.match(/This has no effect/g)).toHaveLength(2);
});

test('--device offers the device whose compatible holds the word', async () => {
  const { err } = await tickscope(['run', board().at('board.dts'), '--device', 'vibrator']);
  expect(err).toContain('Did you mean motor?');
});

test('a saved project is checked for the chip that it now has', async () => {
  const { at } = board();
  await tickscope(['run', at('board.dts'), '--chip', 'mt3620', '--clock', '32768Hz', '--out', at('a.json')]);
  const warns = async () => (await tickscope(['run', at('a.json')])).err.includes('period of 50000 ns');
  expect(await warns()).toBe(true);
  writeFileSync(at('a.json'), readFileSync(at('a.json'), 'utf8').replaceAll('"32768Hz"', '"2 MHz"'));
  expect(await warns()).toBe(false);
});
