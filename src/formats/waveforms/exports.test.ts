import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EXAMPLES } from '../../content/examples';
import { enable, rises, wait } from '../../content/notation';
import type { Project } from '../../core/project';
import { simulate } from '../../core/simulate';
import { faultOf, pwmProject, step, valueOf } from '../../core/testing';
import { MS, NS, SECOND, US } from '../../core/trace/time';
import { TARGET_IDS } from '../code';
import { codeOf } from '../code/testing';
import { bytesOf, sizeOf } from '../export';
import { EXPORTERS } from '../exporters';
import { readInput } from '../input';
import type { Selection } from './scene';

type Markup = [name: string, ...rest: (string | object | Markup)[]];
const require = createRequire(import.meta.url);
const wavedrom = require('wavedrom') as {
  renderAny(index: number, source: unknown, skin: unknown): Markup;
  waveSkin: unknown;
  onml: { stringify(markup: Markup): string };
};

const plan = (extension: string, project: Project, selection?: Selection) =>
  EXPORTERS.get(extension)!(project, valueOf(simulate(project)), selection);
const bytes = (...args: Parameters<typeof plan>) =>
  Buffer.concat([...valueOf(plan(...args)).chunks].map(bytesOf));
const text = (...args: Parameters<typeof plan>) => String(bytes(...args));

const render = (json: string) =>
  wavedrom.onml.stringify(wavedrom.renderAny(0, JSON.parse(json), wavedrom.waveSkin));
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"' };
const wordsIn = (svg: string) =>
  [...svg.matchAll(/<(?:text|tspan)\b[^>]*>([^<]+)</g)].map(([, words]) =>
    words!.replace(/&#?(\w+);/g, (_, name: string) => ENTITIES[name] ?? String.fromCharCode(Number(name))),
  );

const TONE = pwmProject([step('1 kHz', '25 %', '2 ms')]);
const HOURS = pwmProject([step('10 MHz', '30 %', '2 h')], { chip: 'ideal', clock: '1 GHz' });
const LATE = { from: 3600n * SECOND + 10n * NS, until: 3600n * SECOND + 160n * NS };

/** A rail that takes 1 ms to rise, and a pin that follows it 6 ms later where 10 ms are needed. */
const board = (rail = 'vdd', pin = 'reset', name = 'Board'): Project => ({
  kind: 'power',
  name,
  resources: [
    { type: 'regulator', name: rail, voltage: '3.3 V', ramp: '1 ms' },
    { type: 'gpio', name: pin },
  ],
  sequences: [{ name: 'on', steps: [enable(rail), wait('7 ms'), enable(pin), wait('1 ms')] }],
  scenario: [{ action: 'run', sequence: 'on' }],
  rules: [{ kind: 'delay', from: rises(rail, '100 %'), to: rises(pin), min: '10 ms' }],
});
const example = (id: string) => EXAMPLES.find((each) => each.id === id)!.project;

describe('CSV', () => {
  test('has a row for the start, each change and the end', () => {
    expect(text('.csv', TONE)).toBe(
      '"time (s)","pwm0"\r\n0,1\r\n0.00025,0\r\n0.001,1\r\n0.00125,0\r\n0.002,0\r\n',
    );
  });

  test('keeps every digit an hour in', () => {
    expect(text('.csv', HOURS, LATE).split('\r\n').slice(1, -1)).toEqual([
      '3600.00000001,1',
      '3600.00000003,0',
      '3600.0000001,1',
      '3600.00000013,0',
      '3600.00000016,0',
    ]);
  });

  test('gives a rail in volts, and only the signals asked for, in their order', () => {
    const rows = text('.csv', board(), { signals: ['reset', 'vdd'] }).split('\r\n');
    expect(rows[0]).toBe('"time (s)","reset","vdd (V)"');
    expect(rows).toContain('0.0005,0,1.65');
    expect(rows).toContain('0.007,1,3.3');
  });

  test('says when a spreadsheet would cut it short', () => {
    expect(valueOf(plan('.csv', HOURS, { from: 0n, until: 100n * MS })).note).toContain(
      'about 2,000,000 rows',
    );
  });
});

describe('SVG', () => {
  test('draws edges to scale, names the period, and reads the cursors', () => {
    const svg = text('.svg', TONE, { from: 500n * US, until: 1500n * US, cursors: [MS, 1250n * US] });
    const xs = [...new Set(/<polyline points="(.*?)"/.exec(svg)![1]!.split(' ').map(parseFloat))];
    expect(xs.map((x) => Number((x / xs.at(-1)!).toFixed(3)))).toEqual([0, 0.5, 0.75, 1]);
    expect(wordsIn(svg)).toContain('A 1 ms · B 1.25 ms · Δt 250 µs · 1/Δt 4 kHz');
    expect(wordsIn(text('.svg', TONE))).toEqual(expect.arrayContaining(['high 250 µs', 'period 1 ms']));
  });

  test('shows hours of PWM as one labelled band, and fetches nothing', () => {
    const svg = text('.svg', HOURS);
    expect(svg.length).toBeLessThan(5000);
    expect(wordsIn(svg)).toContain('10 MHz, 30 %');
    expect(svg).not.toMatch(/href|url\(|<style|<script/);
  });

  test('marks a broken rule, and lists it', () => {
    expect(wordsIn(text('.svg', board()))).toEqual(
      expect.arrayContaining(['R1 6 ms ✗', 'broken: 6 ms, needs ≥ 10 ms']),
    );
  });
});

describe('WaveDrom', () => {
  test('has the edges in proportion, and the length of each stretch', () => {
    const json = text('.json5', pwmProject([step('1 kHz', '40 %', '2 ms')]));
    expect((JSON.parse(json) as { signal: unknown }).signal).toEqual([
      { name: 'lasts', wave: '=...=.....=...=.....', data: ['400 µs', '600 µs', '400 µs', '600 µs'] },
      { name: 'pwm0', wave: '1...0.....1...0.....' },
    ]);
    expect(wordsIn(render(json))).toEqual(expect.arrayContaining(['pwm0', '400 µs', '600 µs']));
  });

  test('renders dense PWM and rails as boxes, and rules and cursors as arrows', () => {
    expect(wordsIn(render(text('.json5', HOURS)))).toContain('10 MHz, 30 %');
    const svg = render(text('.json5', board(), { cursors: [0n, MS] }));
    expect(wordsIn(svg)).toEqual(
      expect.arrayContaining(['rising', '3.3 V', 'R1 6 ms, needs ≥ 10 ms: broken']),
    );
    expect(svg.match(/id="gmark_[A-Z]_[A-Z]"/g)).toHaveLength(2);
  });
});

test('the voltage behind a filter is drawn, and is refused where it alone would leave a file empty', () => {
  const only = { signals: ['pwm0 RC'] };
  expect(wordsIn(text('.svg', example('rc-dac'), only))).toContain('pwm0 RC');
  expect(faultOf(plan('.csv', example('rc-dac'), only)).remedy).toContain('SVG');
});

test('a WAV of a window is that part of the whole', () => {
  const project = pwmProject([step('440', '50 %', '200 ms')]);
  const [whole, part] = [
    bytes('.wav', project),
    bytes('.wav', project, { from: 100n * MS, until: 150n * MS }),
  ];
  expect(part).toHaveLength(44 + 3 * 2400);
  const gaps = Array.from(
    { length: 2400 },
    (_, at) => part.readIntLE(44 + 3 * at, 3) - whole.readIntLE(44 + 3 * (4800 + at), 3),
  );
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThanOrEqual(1);
});

const NAMES = [
  '<script>x</script>',
  '<b>a</b>',
  `"a', b`,
  '=1+1',
  ' @SUM(A1)',
  'a;-1',
  '$end',
  '*/ x /*',
  ']]>&amp;',
  '電源',
];

test.each(NAMES)('the name %s stays text in every export', (name) => {
  const project = board(`${name} rail`, name, name);
  const svg = text('.svg', project);
  expect(wordsIn(svg).filter((words) => words === name)).toHaveLength(2);
  expect(new Set(svg.match(/(?<=<)[^\s/>]+/g))).toEqual(
    new Set(['svg', 'title', 'rect', 'g', 'text', 'line', 'polyline']),
  );

  const json = text('.json5', project);
  expect(json).not.toMatch(/<[^-]/);
  expect(wordsIn(render(json)).map((words) => words.replaceAll('\u2060', ''))).toContain(name);

  const [header] = text('.csv', project).replace('\ufeff', '').split('\r\n');
  expect(header).toMatch(/^"time \(s\)"(,"([^"]|"")*"){2}$/);
  expect(header).not.toMatch(/(,"|;)\s*[=+\-@]/);
  expect(header!.replaceAll("'", '')).toContain(name.replaceAll('"', '""').replaceAll("'", ''));

  const vcd = text('.vcd', project);
  expect(vcd).toMatch(/^[ -~\n]+$/);
  expect(vcd.match(/^\$var (wire 1|real 64) [AB] \w+ \$end$/gm)).toHaveLength(2);
  expect(JSON.parse(text('.json', project))).toMatchObject({ name });
  expect(valueOf(readInput({ path: 'a.dts', bytes: bytes('.dts', project) })).name).toBe(name);
});

describe.each(TARGET_IDS)('in %s code', (target) => {
  const written = (name: string) =>
    codeOf(target, { ...pwmProject([step('A4', '50 %', '500 ms')]), name }).text;
  /** What a compiler, a shell or a ring-tone player acts on. */
  const live = (code: string) => {
    if (target === 'rtttl') return code.replace(/^[^:\r\n]*/, '');
    if (code.startsWith('#!')) return code.replace(/(?<=^|\s)#.*/gm, '');
    return code.replace(/\\\n/g, '').replace(/\/\*.*?\*\//gs, '');
  };

  test.each([...NAMES, 'a\nexit 7', 'a\rb', '$(exit 7)`x`', 'a:d=1,b', 'a *\\\n/ b', 'a\\'])(
    'the name %j changes nothing that runs',
    (name) => expect(live(written(name))).toBe(live(written('Plain'))),
  );
});

test('a diagram says how far its verdicts reach, and no cursor crosses its labels', () => {
  const svg = text('.svg', board(), { cursors: [3n * MS] });
  expect(wordsIn(svg).at(-1)).toContain('this one run');
  expect(svg.indexOf('stroke-dasharray="5 3"')).toSatisfy((at: number) => at > 0 && at < svg.indexOf('>R1 '));
  expect(text('.svg', TONE)).not.toContain('verdicts');
});

test.each(['.vcd', '.csv', '.wav'])('the size of a %s is known beforehand to a tenth', (extension) => {
  for (const project of [example('c-major-scale'), example('panel-backlight'), pwmProject([step('50 kHz')])])
    expect(sizeOf(valueOf(plan(extension, project))) / bytes(extension, project).length).toSatisfy(
      (share: number) => share > 0.9 && share < 1.1,
    );
});

test.each([
  ['.vcd', HOURS],
  ['.csv', HOURS],
  ['.wav', { ...HOURS, steps: [step('440', '50 %', '5 h')] }],
  ['.json5', pwmProject(Array.from({ length: 400 }, () => step('1 kHz', '50 %', '2 ms')))],
])('too large a %s is refused with a window that is accepted', (extension, project) => {
  const { fits, remedy } = faultOf(plan(extension, project, { from: MS }));
  expect(remedy).toMatch(/--from 1ms --until [\d.]+m?s or less/);
  expect(plan(extension, project, { from: fits!.start, until: fits!.end }).ok).toBe(true);
  expect(plan(extension, project, { from: fits!.start, until: (fits!.end * 12n) / 10n }).ok).toBe(false);
});

test('any window of any example gives files with numbers in them', () => {
  const runs = EXAMPLES.map(({ project }) => [project, valueOf(simulate(project))] as const);
  const anyCase = fc.tuple(fc.constantFrom(...runs), fc.nat(999), fc.integer({ min: 0, max: 11 }));
  fc.assert(
    fc.property(anyCase, ([[project, run], share, power]) => {
      const from = (run.trace.end * BigInt(share)) / 1000n;
      const selection = { from, until: from + 7n * 10n ** BigInt(power), cursors: [from] };
      for (const extension of ['.vcd', '.csv', '.svg', '.json5']) {
        const made = EXPORTERS.get(extension)!(project, run, selection);
        if (!made.ok && made.fault.fits) continue;
        const [first = ''] = valueOf(made).chunks;
        expect(sizeOf(valueOf(made))).toBeGreaterThan(0);
        expect(first).not.toMatch(/NaN|undefined|Infinity|(width|height)="-/);
        if (extension === '.json5') expect(render(String(first))).not.toContain('NaN');
      }
    }),
    { numRuns: 60 },
  );
});
