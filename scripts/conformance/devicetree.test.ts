import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../src/cli/testing';
import { flatten } from '../../src/formats/devicetree/source/testing';
import { runConformance } from './runner';

it('counts each tree of a folder, and shows a fact that differs and a file that does not open', () => {
  const folder = scratchFolder();
  const facts = { model: 'A', fixedRegulators: [], pwmConsumers: [], mmcPwrseqs: [], powerDomainLinks: [] };
  for (const [name, content] of Object.entries({
    'expected/a.json': JSON.stringify(facts),
    'blob/a.dtb': flatten({ model: 'A' }),
    'decompiled/a.dts': '/ { model = "B"; };',
    'complete/a/a.dts': '#include <name.h>\n/ { model = NAME; };',
    'complete/a/include/name.h': '#define NAME "A"',
    'source/partial.dtsi': '&pwm { status = "okay"; };',
    'source/broken.dts': '/ {',
  })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  const lines: string[] = [];
  expect(runConformance([folder], (line) => lines.push(line))).toBe(1);
  expect(lines.join('\n')).toMatch(/decompiled\/a.dts: model: recorded "A", got "B"\n.*broken.dts.*never closed\n3 passed, 2 failed$/);
});
