import { describe, expect, it } from 'vitest';
import { valueOf } from '../../testing';
import type { BoardOptions } from '../board';
import type { ActionSpec, DeviceSpec, PowerProject, ResourceSpec } from '../schema';
import { simulatePower } from '../simulate';
import { stateAfter } from '../state';
import { sweep } from '../sweep';
import { board, clock, edgesOf, gpio, leftOn, off, on, regulator, runBoard, wait } from '../testing';
import type { BuiltInSpec } from './schema';

const pwm = (frequency: string, more = {}): ResourceSpec => ({
  type: 'pwm',
  name: 'pwm',
  chip: 'ideal',
  clock: '1 GHz',
  rounding: 'nearest',
  polarity: 'normal',
  frequency,
  duty: '50 %',
  ...more,
});
const set = (control: string, value: string): ActionSpec => ({
  action: 'set',
  device: 'part',
  control,
  value,
});
const act = (action: 'power-on' | 'power-off' | 'suspend' | 'resume', part = 'part'): ActionSpec => ({
  action,
  part,
});
const withDriver = (driver: BuiltInSpec, scenario: ActionSpec[] = [], channel = pwm('1 kHz')) =>
  board({
    resources: [channel, regulator('vdd', { startupDelay: '2 ms' }), gpio('en')],
    devices: [{ name: 'part', driver }],
    scenario,
  });

/** Each state that reaches the chip, as "duty/period", with "off" if it is disabled. */
function statesOf(project: PowerProject) {
  const states: string[] = [];
  const onCall: BoardOptions['onCall'] = ({ name, args }) => {
    if (name === 'pwm') states.push(`${args.duty}/${args.period}${args.enabled ? '' : ' off'}`);
  };
  expect(simulatePower(project, { onCall }).ok).toBe(true);
  return states;
}

function problemsOf(project: PowerProject) {
  const outcome = simulatePower(project);
  return (outcome.ok ? outcome.value.problems : outcome.fault).map(
    ({ severity, place, errno }) => `${errno ?? severity} ${place?.path?.join('.')}`,
  );
}

describe('pwm-backlight', () => {
  const backlight = { type: 'pwm-backlight', pwm: 'pwm' } as const;
  const full = {
    ...backlight,
    levels: '0 1 4',
    brightness: '1',
    supply: 'vdd',
    enableLine: 'en',
    postPwmOnDelay: '3 ms',
    pwmOffDelay: '1 ms',
    startsDark: true,
  };

  it('starts the PWM first and stops it last', () => {
    const run = runBoard(withDriver(full, [wait(1), act('power-on'), wait(1), act('power-off')]));
    // 1 ms, then 2 ms of start-up and 3 ms of delay; a quarter of each 1 ms period until 7 + 1 ms.
    expect(edgesOf(run, 'en')).toEqual(['1@6000', '0@7000']);
    expect(edgesOf(run, 'pwm')).toEqual([1, 2, 3, 4, 5, 6, 7].flatMap((ms) => [`1@${ms}000`, `0@${ms}250`]));
    expect(leftOn(run)).toEqual([]);
  });

  it('interpolates towards zero, rising and falling', () => {
    const driver = { ...backlight, levels: '10, 20, 0', interpolatedSteps: '3', brightness: '1' };
    // Levels 13, 16, 20, 14, 7 of 20.
    expect(
      statesOf(
        withDriver(
          driver,
          ['2', '3', '4', '5'].map((value) => set('brightness', value)),
        ),
      ).slice(1),
    ).toEqual([650, 800, 1000, 700, 350].map((us) => `${us}000/1000000`));
  });

  it.each([100, 1000, 2048, 4000])('follows the CIE 1931 formula at brightness %i', (brightness) => {
    const luminance = (lightness: number) =>
      lightness <= 8 ? lightness / 903.3 : ((lightness + 16) / 116) ** 3;
    const duty = parseInt(statesOf(withDriver({ ...backlight, brightness: `${brightness}` }))[1]!) / 1e6;
    expect(duty).toBeCloseTo(luminance((100 * brightness) / 4096) / luminance((100 * 4095) / 4096), 4);
  });

  it('keeps a brightness that is set while suspended for the resume', () => {
    const scenario = [act('power-on'), act('suspend'), set('brightness', '2'), act('resume')];
    expect(statesOf(withDriver(full, scenario))).toEqual([
      '0/1000000 off',
      '250000/1000000',
      '0/1000000 off',
      '1000000/1000000',
    ]);
  });

  it('is refused writes once it is unbound, and probes again when bound', () => {
    const scenario: ActionSpec[] = [
      { action: 'unbind', device: 'part' },
      set('brightness', '1'),
      { action: 'bind', device: 'part' },
      act('power-on'),
    ];
    const run = runBoard(withDriver(full, scenario));
    expect(run.actions.map(({ result }) => result)).toEqual([0, 'ENODEV', 0, 0]);
    expect(leftOn(run)).toContain('en');
  });

  it('blames a failed probe for the calls that it cannot take', () => {
    const { problems } = valueOf(
      simulatePower(withDriver(backlight, [act('power-on')]), { failOperation: 0 }),
    );
    expect(problems.find(({ errno }) => errno === 'ENODEV')).toMatchObject({
      message: '"part" has no driver, because its probe failed with EIO',
    });
  });

  it('says so when the chip cannot make the period, or loses the pulse', () => {
    const slow = (frequency: string) => pwm(frequency, { chip: 'mt3620', clock: '32768 Hz' });
    const dim = { ...backlight, levels: '0 1 1000', brightness: '1' };
    expect(problemsOf(withDriver(dim, [], slow('50 kHz')))).toEqual(['EINVAL resources.0.frequency']);
    expect(problemsOf(withDriver(dim, [], slow('1 kHz')))).toEqual(['warning devices.0']);
  });

  it.each([
    [{ levels: '0 x' }, 'error', 'levels'],
    [{ levels: '0 65,535' }, 'error', 'levels'],
    [{ levels: '' }, 'error', 'levels'],
    [{ levels: '0 0' }, 'error', 'levels'],
    [{ levels: '0 4294967296' }, 'error', 'levels'],
    [{ levels: '5', interpolatedSteps: '2' }, 'error', 'interpolatedSteps'],
    [{ levels: '0 5', interpolatedSteps: '4000000000' }, 'error', 'interpolatedSteps'],
    [{ interpolatedSteps: '2' }, 'error', 'interpolatedSteps'],
    [{ levels: '0 128 255', brightness: '128' }, 'warning', 'brightness'],
    [{ brightness: '-1' }, 'error', 'brightness'],
    [{ pwm: 'en' }, 'error', 'pwm'],
    [{ supply: 'en' }, 'error', 'supply'],
    [{ pwmOffDelay: 'soon' }, 'error', 'pwmOffDelay'],
  ])('has a problem with %j', (settings, severity, key) => {
    expect(problemsOf(withDriver({ ...backlight, ...settings }))).toEqual([
      `${severity} devices.0.driver.${key}`,
    ]);
  });
});

it('a gpio-backlight follows its brightness and bl_power', () => {
  const scenario = [
    wait(1),
    set('bl_power', '4'),
    wait(1),
    act('power-on'),
    wait(1),
    set('brightness', '0'),
    set('brightness', '2'),
  ];
  const run = runBoard(withDriver({ type: 'gpio-backlight', enableLine: 'en', defaultOn: true }, scenario));
  expect(edgesOf(run, 'en')).toEqual(['1@0', '0@1000', '1@2000', '0@3000']);
  expect(run.actions.at(-1)?.result).toBe('EINVAL');
});

it('a beeper rings its bell when powered on, and rounds a note to whole hertz', () => {
  const scenario = [act('power-on'), set('tone', 'C4'), act('power-off')];
  // C4 is 261.63 Hz, and 10^9 / 262 is 3816793.9.
  expect(statesOf(withDriver({ type: 'pwm-beeper', pwm: 'pwm', bell: '2.5 kHz' }, scenario))).toEqual([
    '0/1000000 off',
    '200000/400000',
    '1908397/3816793',
    '1908397/3816793 off',
  ]);
});

it('an active-low LED has the rest of the period, and takes no more than its greatest', () => {
  const project = withDriver({ type: 'pwm-leds', pwm: 'pwm', maxBrightness: '3', activeLow: true }, [
    set('brightness', '1'),
    set('brightness', '9'),
  ]);
  expect(statesOf(project)).toEqual(['1000000/1000000', '666667/1000000', '0/1000000']);
  expect(problemsOf(project)).toEqual(['warning scenario.1']);
});

it('a fan starts at full speed, and keeps its supply until it is powered off', () => {
  const fan = { type: 'pwm-fan', pwm: 'pwm', supply: 'vdd', coolingLevels: '0 100 255' } as const;
  const project = withDriver(fan, [set('cur_state', '1'), set('pwm1', '0')], pwm('25 kHz'));
  // 100 × 39999 / 255 is 15685.9.
  expect(statesOf(project)).toEqual(['39999/40000', '15686/40000', '0/40000 off']);
  expect(leftOn(runBoard(project))).toEqual(['vdd']);
  expect(leftOn(runBoard(withDriver(fan, [act('power-off')])))).toEqual([]);
});

it('a write with a leading zero is octal, with a warning', () => {
  const project = withDriver({ type: 'pwm-leds', pwm: 'pwm', maxBrightness: '10' }, [
    set('brightness', '010'),
  ]);
  expect([statesOf(project).at(-1), problemsOf(project)]).toEqual(['800000/1000000', ['warning scenario.0']]);
});

it('a write names a control that the driver has', () => {
  expect(problemsOf(withDriver({ type: 'mmc-host' }, [set('tone', '1')]))).toEqual([
    'error scenario.0.control',
  ]);
  expect(problemsOf(withDriver({ type: 'pwm-beeper', pwm: 'pwm' }, [set('tone', 'loud')]))).toEqual([
    'error scenario.0.value',
  ]);
  expect(problemsOf(board({ devices: [{ name: 'part' }], scenario: [set('tone', '1')] }))).toEqual([
    'error scenario.0.device',
  ]);
});

describe('an MMC host', () => {
  const project = board({
    resources: [regulator('vmmc', { startupDelay: '3 ms' }), gpio('reset', true), clock('lpo')],
    devices: [
      { name: 'host', driver: { type: 'mmc-host', pwrseq: 'seq', supply: 'vmmc' } },
      {
        name: 'seq',
        driver: { type: 'mmc-pwrseq-simple', resetLines: ['reset'], clock: 'lpo', postPowerOnDelay: '50 ms' },
      },
    ],
    scenario: [act('power-on', 'host'), wait(1), act('power-off', 'host')],
  });

  it('releases reset between its two delays', () => {
    const run = runBoard(project);
    expect(edgesOf(run, 'reset')).toEqual(['0@0', '1@13000', '0@74000']);
    expect(edgesOf(run, 'host')).toEqual(['1@73000', '0@74000']);
  });

  it('strands only the resource whose own disable failed', () => {
    for (const { label, stranded } of sweep(project, runBoard(project)))
      if (!label.startsWith('power-down'))
        expect(stranded.filter((name) => !label.endsWith(name))).toEqual([]);
  });
});

describe('a step that powers a device', () => {
  const powering = (name: string, part: string): DeviceSpec => ({
    name,
    sequences: [
      { name: 'power-up', steps: [on('vdd'), { action: 'power-on', part }] },
      { name: 'power-down', steps: [{ action: 'power-off', part }, off('vdd')] },
    ],
  });
  const resources = [regulator('vdd', { startupDelay: '2 ms' }), gpio('en')];

  it('holds it meanwhile', () => {
    const run = runBoard({
      resources,
      devices: [
        powering('panel', 'lamp'),
        { name: 'lamp', driver: { type: 'gpio-backlight', enableLine: 'en' } },
      ],
      scenario: [act('power-on', 'panel'), wait(1), act('power-off', 'panel')],
    });
    const holders = (action: number) =>
      [...stateAfter(run, run.actions[action]!.end)].flatMap(([{ name }, { holders }]) =>
        name === 'lamp' ? [...holders.keys()].map((holder) => holder.name) : [],
      );
    expect(edgesOf(run, 'en')).toEqual(['1@2000', '0@3000']);
    expect([holders(0), holders(2)]).toEqual([['panel'], []]);
  });

  it.each([1, 2, 500])('fails in a ring of %i', (size) => {
    const devices = Array.from({ length: size }, (_, index) =>
      powering(`d${index}`, `d${(index + 1) % size}`),
    );
    expect(runBoard({ resources, devices, scenario: [act('power-on', 'd0')] }).actions[0]?.result).toBe(
      'EDEADLK',
    );
  });
});
