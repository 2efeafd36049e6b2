import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readTree } from '../../src/formats/devicetree/read';
import { tenfold } from '../cost';
import { within, type Figures, type Row } from '../row';
import { race } from '../timing';

const REAL = join(import.meta.dirname, '../../../shared/devicetree/decompiled');
/** About 100 kB of source, as a large board has. */
const RAILS = 360;
const COMPILES = 20;

/** A chain of regulators, written with labels and macros. */
function board(rails: number): string {
  const rail = (n: number) => `
	rail${n}: regulator-${n} {
		compatible = "regulator-fixed";
		regulator-name = "rail${n}";
		regulator-min-microvolt = <MV(1800)>;
		regulator-max-microvolt = <1800000>;
		gpio = <&gpio ${n} GPIO_ACTIVE_HIGH>;
		enable-active-high;
		vin-supply = <&rail${n >> 1}>;
	};`;
  const buses = Array.from(
    { length: rails / 20 },
    (_, bus) => `bus-${bus} {${Array.from({ length: 20 }, (_, n) => rail(20 * bus + n + 1)).join('')}\n};\n`,
  );
  return `/dts-v1/;\n/ { gpio: gpio { #gpio-cells = <2>; }; rail0: battery { };\n${buses.join('')}};\n`;
}

const dtc = (input: string | Uint8Array, from: string, to: string) =>
  execFileSync('dtc', ['-q', '-I', from, '-O', to], { input, maxBuffer: Infinity });

const withMacros = (rails: number) => `#define MV(n) ((n) * 1000)\n${board(rails)}`;
const compiled = (rails: number) =>
  dtc(board(rails).replaceAll('MV(1800)', '1800000').replaceAll('GPIO_ACTIVE_HIGH', '0'), 'dts', 'dtb');
const decompiled = (rails: number) => dtc(compiled(rails), 'dtb', 'dts').toString();

const reading = (content: string | Uint8Array) => () => {
  const tree = readTree([{ path: 'board', content }]);
  assert(tree.ok && tree.value.nodes.length > RAILS && tree.value.problems.length === 0);
  return tree;
};

async function againstDtc(): Promise<Figures> {
  const real = existsSync(REAL)
    ? readdirSync(REAL).map((name) => readFileSync(join(REAL, name), 'utf8'))
    : [];
  const text = real.sort((a, b) => b.length - a.length)[0] ?? decompiled(RAILS);
  const folder = mkdtempSync(join(tmpdir(), 'tickscope-'));
  try {
    writeFileSync(join(folder, 'board.dts'), text);
    // One shell runs dtc many times, since Node takes longer to start a process than dtc to compile.
    const script = 'dtc -q -O dtb board.dts;'.repeat(COMPILES);
    const [ours, all] = await race(reading(text), () =>
      execFileSync('sh', ['-ec', script], { cwd: folder, stdio: 'ignore' }),
    );
    return [ours, all / COMPILES];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const rows: Row[] = [
  {
    work: `Reading ${existsSync(REAL) ? 'the largest real' : 'a generated'} decompiled device tree`,
    baseline: 'dtc compiling it',
    unit: 'ms',
    target: within(3),
    measure: againstDtc,
  },
  ...tenfold('decompiled nodes', RAILS, (rails) => reading(decompiled(rails))),
  ...tenfold('nodes with labels and macros', RAILS, (rails) => reading(withMacros(rails))),
  ...tenfold('nodes of a blob', RAILS, (rails) => reading(compiled(rails))),
];
