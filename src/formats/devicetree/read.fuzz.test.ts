// Damaged input is read or refused, and never throws. SEED=n explores other damage, and RUNS=n more of it.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellsOf, gpiosOf, isEnabled, pwmsOf, stringsOf, targetOf } from './query';
import { looksLikeTree, readTree } from './read';
import { flatten } from './source/testing';
import type { SourceFile } from './tree';

const SOURCE = String.raw`/dts-v1/; /plugin/;
#include "soc.dtsi"
#define RAIL(id, ...) id##_reg: id { name = #id; volts = <(__VA_ARGS__)>; }
#if defined(A) || 2 > 1 /* on */
/ { RAIL(vcc, 33 * 100000); aliases { p = &pwm; };
  /omit-if-no-ref/ fan: fan@1 { pwms = <&pwm 0 PWM_HZ(50) 1>; a-supply = <&vcc_reg>; b = "x\n", [00 ff], /bits/ 8 <'a'>; };
  fragment@0 { target = <&fan>; __overlay__ { gpios = <&{/gpio} PIN(1, 2) (1 ? 2 : 3)>, <0>, <7 1 0>; }; };
};
#else
/delete-node/ &fan;
#endif
&pwm { /delete-property/ status; }; // done
`;
const SOC =
  '/ { pwm: pwm { #pwm-cells = <3>; status = "disabled"; }; g: gpio { #gpio-cells = <2>; gpio-map = <1 0 &g 1 0>; }; };';
const BLOB = flatten({
  gpio: { '#gpio-cells': [2], phandle: [2] },
  'fragment@0': {
    target: [0xffffffff],
    __overlay__: { vcc: { phandle: [1] }, fan: { gpios: [2, 1, 0], 'a-supply': [1] } },
  },
  __symbols__: { vcc: '/fragment@0/__overlay__/vcc' },
  __fixups__: { pwm: '/fragment@0:target:0' },
  __local_fixups__: { 'fragment@0': { __overlay__: { fan: { 'a-supply': [0] } } } },
});

const numRuns = Number(process.env.RUNS ?? 1500);
const place = fc.noBias(fc.nat(9999));

/** Each edit cuts a little, and puts there a copy of another part or one of `extras`. */
const mutantsOf = <T>(parts: readonly T[], extras: fc.Arbitrary<T>) =>
  fc
    .array(fc.tuple(place, fc.nat(2), fc.oneof(place, fc.array(extras, { maxLength: 2 }))), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((mutant, [at, cut, put]) => {
        const added = typeof put === 'number' ? parts.slice(put % parts.length).slice(0, cut) : put;
        return mutant.toSpliced(at % parts.length, cut, ...added);
      }, parts),
    );

/** Says whether the files could be read. */
function check(files: SourceFile[]): boolean {
  const result = readTree(files);
  if (!result.ok) {
    const { place, remedy } = result.fault[0]!;
    expect(place.file !== undefined && remedy !== '').toBe(true);
    if (typeof files[0]!.content === 'string') expect(place.column).toBeGreaterThan(0);
    return false;
  }
  const tree = result.value;
  for (const node of tree.nodes) {
    if (node.parent && node.parent.children.get(node.name) !== node) expect.fail(`${node.path} is adrift`);
    for (const ask of [isEnabled, () => pwmsOf(tree, node)]) ask(node);
    for (const name of node.properties.keys()) {
      for (const ask of [stringsOf, cellsOf]) ask(node, name);
      for (const ask of [gpiosOf, targetOf]) ask(tree, node, name);
    }
  }
  return true;
}

function fuzz(mutants: fc.Arbitrary<SourceFile[]>): void {
  let read = 0;
  fc.assert(
    fc.property(mutants, (files) => void (read += Number(check(files)))),
    { numRuns },
  );
  // Were nearly all refused, or none, the later stages or the errors would go untried.
  expect(read / numRuns).toBeGreaterThan(0.1);
  expect(read / numRuns).toBeLessThan(0.9);
}

it('survives damaged source', () => {
  const extras = fc.oneof(
    fc.constantFrom(...'{}<>()[];&#"\'\\/\n\0', '/*', '##', '__overlay__'),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  fuzz(
    mutantsOf(SOURCE.match(/\w+|[^]/g)!, extras).map((parts) => {
      const content = parts.join('');
      looksLikeTree(content);
      return [
        { path: 'a.dts', content },
        { path: 'soc.dtsi', content: SOC },
      ];
    }),
  );
});

it('survives a damaged blob', () => {
  const bytes = fc.array(fc.tuple(place, fc.oneof(fc.nat(9), fc.nat(255))), { minLength: 1, maxLength: 3 });
  const overwritten = bytes.map((edits) =>
    edits.reduce((blob, [at, byte]) => blob.with(at % BLOB.length, byte), BLOB),
  );
  const shifted = mutantsOf([...BLOB], fc.nat(255)).map((mutant) => Uint8Array.from(mutant));
  fuzz(fc.oneof(overwritten, shifted).map((content) => [{ path: 'a.dtbo', content }]));
});
