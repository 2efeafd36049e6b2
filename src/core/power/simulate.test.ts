import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faultOf } from '../testing';
import type { ActionSpec, PowerProject } from './schema';
import { simulatePower } from './simulate';
import { stateAfter } from './state';
import { board, clock, edgesOf, failing, gpio, leftOn, off, on, regulator, runBoard, wait } from './testing';

test('an active-low GPIO idles high, and delays stand around its step', () => {
  const run = runBoard({
    resources: [gpio('x', true)],
    scenario: [{ ...on('x'), delayBefore: '2 ms', delayAfter: '3 ms' }, off('x')],
  });
  expect(edgesOf(run, 'x')).toEqual(['0@2000', '1@5000']);
});

test('a clock is counted, and a disable too many is a problem', () => {
  expect(leftOn(runBoard({ resources: [clock('x')], scenario: [on('x'), on('x'), off('x')] }))).toEqual([
    'x',
  ]);
  expect(runBoard({ resources: [clock('x')], scenario: [off('x')] }).problems).toMatchObject([
    { place: { path: ['scenario', 0] } },
  ]);
});

const domains = (...list: { name: string; parents: string[] }[]) => ({
  domainProviders: [{ name: 'soc', domains: list }],
});
const chain = Array.from({ length: 5000 }, (_, at) =>
  regulator(`r${at}`, at < 4999 ? { supply: `r${at + 1}` } : {}),
);

test.each<[string, Partial<PowerProject>, string]>([
  [
    'no resource "x"',
    { sequences: [{ name: 'go', steps: [wait(1), on('x')] }] },
    'sequences.0.steps.1.resource',
  ],
  ['no regulator "en"', { resources: [gpio('en'), regulator('a', { supply: 'en' })] }, 'resources.1.supply'],
  [
    'no domain "__proto__"',
    domains({ name: 'a', parents: ['__proto__'] }),
    'domainProviders.0.domains.0.parents.0',
  ],
  ['used twice', { resources: [gpio('a')], devices: [{ name: 'a' }] }, 'devices.0.name'],
  [
    '"a" needs "b" needs "a"',
    { resources: [regulator('a', { supply: 'b' }), regulator('b', { supply: 'a' })] },
    'resources.1.supply',
  ],
  ['"a" needs "a"', domains({ name: 'a', parents: ['a'] }), 'domainProviders.0.domains.0.parents'],
  ['more than 200 deep', { resources: chain }, 'resources.200.supply'],
  ['negative', { scenario: [wait(-1)] }, 'scenario.0.time'],
  ['above the typical', { scenario: [wait({ typical: '1 ms', least: '2 ms' })] }, 'scenario.0.time.least'],
  [
    'no callback "probe"',
    { resources: [gpio('a')], scenario: [failing('a', 'probe')] },
    'scenario.0.callback',
  ],
  ['past 1000 h', { scenario: [wait('600 h'), wait('600 h')] }, 'scenario.1'],
])('%s is a problem at its place', (message, parts, path) => {
  const [problem] = faultOf(simulatePower(board(parts)));
  expect(problem?.message).toContain(message);
  expect(problem?.place.path?.join('.')).toBe(path);
});

const SIZE = 5;
const indices = [...Array(SIZE).keys()];
const perPart = <T>(each: fc.Arbitrary<T>) => fc.array(each, { minLength: SIZE, maxLength: SIZE });

/** Regulators and units in trees, domains in any acyclic graph, and a device on each; then every device on and off twice. */
const boards = fc
  .record({
    supplies: perPart(fc.nat(SIZE)),
    dependencies: perPart(fc.nat(SIZE)),
    parents: perPart(fc.subarray(indices)),
    order: fc.shuffledSubarray([...indices, ...indices, ...indices, ...indices], { minLength: 4 * SIZE }),
  })
  .map(({ supplies, dependencies, parents, order }) => {
    const earlier = (prefix: string, own: number, others: number[]) =>
      others.filter((other) => other < own).map((other) => prefix + other);
    const uses = (at: number) => [
      [on(`r${at}`), on('clk'), wait(1)],
      [off('clk'), off(`r${at}`)],
    ];
    return board({
      resources: [
        clock('clk'),
        ...indices.map((at) => regulator(`r${at}`, { supply: earlier('r', at, [supplies[at]!])[0] })),
      ],
      domainProviders: [
        {
          name: 'soc',
          domains: indices.map((at) => ({
            name: `d${at}`,
            parents: earlier('d', at, parents[at]!),
            powerOn: uses(at)[0],
            powerOff: uses(at)[1],
          })),
        },
      ],
      providers: [
        {
          name: 'pmu',
          outputs: ['aon'],
          units: indices.map((at) => ({
            name: `u${at}`,
            dependencies: earlier('u', at, [dependencies[at]!]),
            enable: uses(at)[0],
            disable: uses(at)[1],
          })),
          targets: indices.map((at) => ({ name: `t${at}`, unit: `u${at}` })),
        },
      ],
      devices: indices.map((at) => ({
        name: `dev${at}`,
        domains: [`d${(at * 2) % SIZE}`],
        supplies: ['aon'],
        target: `t${at}`,
        clocks: ['clk'],
      })),
      scenario: order.map((device, at): ActionSpec => {
        const isOn = order.slice(0, at).filter((other) => other === device).length % 2;
        return { action: isOn ? 'power-off' : 'power-on', part: `dev${device}` };
      }),
    });
  });

test('balanced use in any order leaves everything off', () => {
  fc.assert(
    fc.property(boards, (project) => {
      const run = runBoard(project);
      expect([leftOn(run), run.problems]).toEqual([[], []]);
      expect(run.events.length).toBeGreaterThan(100);
    }),
  );
});

test('no unit or domain is on above a dependency that is off, between any two actions', () => {
  fc.assert(
    fc.property(boards, (project) => {
      const run = runBoard(project);
      for (const { end } of run.actions) {
        const state = stateAfter(run, end);
        const above = run.parts.filter(
          (part) => ['unit', 'domain'].includes(part.kind) && state.get(part)!.status === 'on',
        );
        expect(
          above.flatMap(({ needs }) => [...needs]).filter((need) => state.get(need)!.status !== 'on'),
        ).toEqual([]);
      }
    }),
    { numRuns: 40 },
  );
});
