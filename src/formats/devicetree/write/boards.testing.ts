// Random boards that use every kind of part, with awkward names and figures that no cell holds.
import fc from 'fast-check';
import type {
  ActionSpec,
  DeviceSpec,
  PowerProject,
  ResourceSpec,
  StepSpec,
} from '../../../core/power/schema';

const AWKWARD = [
  'a',
  'A',
  '3V3',
  '"q"',
  '*/',
  '/*',
  'x\ny',
  'é€𝄞',
  '\\',
  '??/',
  'linux',
  'spi',
  'gpio',
  '#if',
  '\u202e',
  '&a',
];
const TIMES = ['0', '1 ms', '250 us', '1.5 us', '7 ps', '20 ms', '3 s', '2 h'];
const FREQUENCIES = ['200 Hz', '440 Hz', 'A4', '1 kHz', '0.1 Hz', '32768 Hz', '999.5 Hz'];
const SEQUENCES = ['power-up', 'power-down', 'power-on', 'suspend', 'resume', 'endpoint', 'Bell */'];

export const boards = fc.gen().map((generate): PowerProject => {
  const upTo = (max: number) => generate(fc.nat, { max });
  const one = <T>(items: readonly T[]): T => items[upTo(items.length - 1)]!;
  const maybe = <T>(make: () => T) => (upTo(2) === 2 ? make() : undefined);
  const flag = () => maybe(() => true);
  const some = <T>(items: readonly T[]) => items.filter(() => upTo(2) === 2);
  const many = <T>(max: number, make: (index: number) => T) =>
    Array.from({ length: upTo(max) }, (_, index) => make(index));
  let count = 0;
  const name = () => one(AWKWARD) + "'".repeat(count++);
  const time = () => one(TIMES);
  const delay = () =>
    upTo(3) === 3 ? { typical: time(), least: maybe(() => '0'), greatest: '3 h' } : time();

  const types = ['gpio', 'regulator', 'pwm', 'clock'] as const;
  const declared = [...many(6, () => one(types)), ...types].map((type) => ({ type, name: name() }));
  const all = (type?: string, among = declared) =>
    among.filter((part) => !type || part.type === type).map((part) => part.name);
  const resources = declared.map(({ type, name }, index): ResourceSpec => {
    if (type === 'gpio') return { type, name, activeLow: flag(), startsActive: flag() };
    if (type === 'clock') return { type, name, frequency: one(FREQUENCIES) };
    if (type === 'pwm') {
      const mode = maybe(() => one(['push-pull', 'complementary'] as const));
      return {
        ...{ type, name, mode, frequency: one(FREQUENCIES), duty: one(['50 %', '1/3', '0']) },
        ...one([
          { chip: 'ideal', clock: '1 GHz' },
          { chip: 'mt3620', clock: '2 MHz' },
          {
            chip: 'stm32',
            clock: '72 MHz',
            align: 'centre' as const,
            channel: index % 4,
            controller: 'tim1',
          },
          { chip: 'esp32-ledc', clock: '80 MHz', resolution: '10 bits', channel: index % 8 },
        ]),
        rounding: 'nearest',
        polarity: one(['normal', 'inversed'] as const),
        deadTime: mode && maybe(() => '2 us'),
        load: maybe(() => one([{ type: 'piezo', resonance: '3 kHz' }, { type: 'led' }] as const)),
        leftRunning: maybe(() => ({ frequency: '100 Hz', duty: '10 %' })),
      };
    }
    const enableLine = maybe(() => one(all('gpio')));
    return {
      ...{ type, name, enableLine, voltage: one(['3.3 V', '900 mV', '1.0000005 V']) },
      supply: some(all('regulator', declared.slice(0, index)))[0],
      switchless: enableLine === undefined ? flag() : undefined,
      ...{ alwaysOn: flag(), bootOn: flag(), minOffTime: maybe(time) },
      ...{ startupDelay: maybe(delay), ramp: maybe(delay), decay: maybe(delay) },
    };
  });

  const step = (): StepSpec =>
    one<() => StepSpec>([
      () => ({ action: 'enable', resource: one(all()), delayBefore: maybe(delay), delayAfter: maybe(delay) }),
      () => ({ action: one(['enable', 'disable'] as const), resource: one(all()) }),
      () => ({
        action: 'enable',
        resource: one(all('pwm')),
        frequency: maybe(() => '1 kHz'),
        duty: maybe(() => '5 %'),
      }),
      () => ({ action: 'wait', time: delay() }),
      () => ({ action: one(['bulk-enable', 'bulk-disable'] as const), resources: some(all()) }),
      () => ({
        action: 'wait-since',
        time: time(),
        since: one(['on', 'off'] as const),
        resources: some(all()),
      }),
    ])();
  const steps = () => many(4, step);
  const sequences = () => some(SEQUENCES).map((name) => ({ name, steps: steps() }));

  const domainNames = many(3, name);
  const domains = domainNames.map((name, index) => ({
    ...{ name, parents: some(domainNames.slice(0, index)), startsOn: flag() },
    ...{ powerOn: maybe(steps), powerOff: maybe(steps) },
  }));
  const [first, second, target, output] = [name(), name(), name(), name()];
  const provider = {
    ...{ name: name(), outputs: [output], late: flag() },
    units: [
      { name: first, enable: maybe(steps) },
      { name: second, dependencies: some([first]), enable: steps(), disable: maybe(steps) },
    ],
    targets: [{ name: target, unit: second, postEnable: maybe(steps) }],
  };
  const buses = many(2, () => ({ name: name() }));
  const [pwm, line, supply] = [
    () => one(all('pwm')),
    () => one(all('gpio')),
    () => maybe(() => one(all('regulator'))),
  ];
  const driver = () =>
    one<() => DeviceSpec['driver']>([
      () => ({
        ...{
          type: 'pwm-backlight',
          pwm: pwm(),
          supply: supply(),
          enableLine: maybe(line),
          startsDark: flag(),
        },
        ...{
          levels: maybe(() => '0, 0x10 64 255'),
          brightness: maybe(() => '2'),
          postPwmOnDelay: maybe(time),
        },
      }),
      () => ({ type: 'gpio-backlight', enableLine: line(), defaultOn: flag() }),
      () => ({ type: 'pwm-beeper', pwm: pwm(), supply: supply(), bell: maybe(() => '2000') }),
      () => ({
        type: 'pwm-leds',
        pwm: pwm(),
        brightness: maybe(() => '9'),
        activeLow: flag(),
        defaultOn: flag(),
      }),
      () => ({
        type: 'pwm-fan',
        pwm: pwm(),
        supply: supply(),
        speed: maybe(() => '99'),
        coolingLevels: maybe(() => '0 255'),
      }),
      () => ({
        type: 'mmc-pwrseq-simple',
        resetLines: some(all('gpio')),
        clock: some(all('clock'))[0],
        powerOffDelay: maybe(time),
      }),
      () => ({ type: 'mmc-host', supply: supply(), ioSupply: supply(), powerDelay: maybe(time) }),
    ])();
  const devices = many(4, (): DeviceSpec => ({
    ...{ name: name(), bus: some(buses)[0]?.name, domains: some(domainNames), driver: maybe(driver) },
    compatible: maybe(() => one(['acme,"hub"', 'pwm-beeper', 'regulator-fixed'])),
    ...maybe(() => ({ supplies: [output], target })),
    ...{ clocks: maybe(() => some(all('clock'))), resetLine: maybe(line), resetDuration: maybe(time) },
    sequences: maybe(sequences),
  }));
  const own = sequences();
  const actions: ActionSpec[] = [
    ...own.map(({ name }) => ({ action: 'run', sequence: name }) as const),
    ...[...devices, ...buses].flatMap(({ name }) =>
      (['power-on', 'power-on', 'suspend', 'power-off'] as const).map((action) => ({ action, part: name })),
    ),
    ...(provider.late ? [{ action: 'register', provider: provider.name } as const] : []),
    { action: 'fail', part: one(all()), callback: 'enable', errno: 'EBUSY' },
    { action: 'fail', part: provider.name, member: second, callback: 'enable' },
    { action: 'unused-regulators-off' },
  ];
  return {
    ...{ kind: 'power', name: name(), resources, sequences: own, devices, buses, providers: [provider] },
    drivers: maybe(() => [{ compatible: 'acme,"hub"', sequences: sequences() }]),
    domainProviders: [{ name: name(), domains }],
    scenario: many(12, () => ({ ...(upTo(3) === 3 ? step() : one(actions)), at: maybe(time) })),
    sleepOverrun: maybe(time),
    rules: many(1, () => ({
      kind: 'width',
      of: { signal: line(), level: 'high' },
      min: '1 ms',
      source: name(),
    })),
  };
});
