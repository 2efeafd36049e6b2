import type { ResourceSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { LoadFields } from '../../loads/LoadFields';
import { ChannelFields, chipOf } from '../../pwm/ChannelFields';
import { chipChange } from '../../pwm/channels';
import { Limitations } from '../../pwm/Limitations';
import { useBoard, useValue } from '../board';
import { Delay, Flag, Name, Reference, Text } from './inputs';
import { List } from './List';
import { newName } from './makers';
import { More } from './More';
import { colorOf, joined } from './summaries';

const TYPE_NAMES = { regulator: 'Regulator', gpio: 'GPIO', clock: 'Clock', pwm: 'PWM' };

function detailOf(spec: ResourceSpec): string {
  if (spec.type === 'regulator') return joined(spec.voltage, spec.supply && `from ${spec.supply}`);
  if (spec.type === 'gpio') return spec.activeLow ? 'active low' : 'active high';
  return spec.type === 'pwm' ? `${spec.frequency} · ${spec.duty}` : spec.frequency;
}

function RegulatorFields({ path }: { path: Path }) {
  return (
    <>
      <Text label="Voltage" quantity="voltage" path={[...path, 'voltage']} />
      <Delay label="Ramp" fallback="at once" path={[...path, 'ramp']} />
      <More
        path={path}
        fields={{
          decay: {
            hint: 'The time constant of its fall.',
            input: (at) => <Delay label="Decay" fallback="at once" path={at} />,
          },
          startupDelay: {
            hint: 'startup-delay-us: waited out before the ramp.',
            input: (at) => <Delay label="Start-up delay" fallback="none" path={at} />,
          },
          supply: {
            hint: 'vin-supply: enabled first, and released last.',
            input: (at) => <Reference label="Supply" type="regulator" fallback="none" path={at} />,
          },
          enableLine: {
            hint: 'gpio: its switch, which others may share.',
            input: (at) => <Reference label="Enable line" type="gpio" fallback="its own" path={at} />,
          },
          minOffTime: {
            hint: 'off-on-delay-us: an enable waits out the rest.',
            input: (at) => <Text label="Least time off" quantity="time" fallback="none" path={at} />,
          },
          switchless: {
            hint: 'A regulator-fixed with no gpio follows its supply.',
            input: (at) => <Flag label="No switch" path={at} />,
          },
          alwaysOn: {
            hint: 'regulator-always-on: never switched off.',
            input: (at) => <Flag label="Always on" path={at} />,
          },
          bootOn: {
            hint: 'regulator-boot-on: left on by the firmware.',
            input: (at) => <Flag label="On at boot" path={at} />,
          },
        }}
      />
    </>
  );
}

function TypeFields({ spec, path }: { spec: ResourceSpec; path: Path }) {
  const [, set] = useValue<ResourceSpec>(path);
  const { devices } = useBoard().project;
  const driven = devices?.find(({ driver }) => driver && 'pwm' in driver && driver.pwm === spec.name);
  const frequency = <Text label="Frequency" quantity="frequency" path={[...path, 'frequency']} />;
  switch (spec.type) {
    case 'regulator':
      return <RegulatorFields path={path} />;
    case 'gpio':
      return (
        <>
          <Flag label="Active low" path={[...path, 'activeLow']} />
          <More
            path={path}
            fields={{
              startsActive: {
                hint: 'GPIOD_OUT_HIGH: its logical value starts at 1.',
                input: (at) => <Flag label="Starts active" path={at} />,
              },
            }}
          />
        </>
      );
    case 'clock':
      return frequency;
    case 'pwm':
      return (
        <>
          {frequency}
          <Text label="Duty" quantity="duty" path={[...path, 'duty']} />
          {driven && <p className="hint">The driver of {driven.name} sets its own duty.</p>}
          <Limitations chip={chipOf(spec.chip)} isNamed />
          <More
            path={path}
            fields={{
              chip: {
                covers: [
                  'chip',
                  'clock',
                  'rounding',
                  'channel',
                  'resolution',
                  'align',
                  'polarity',
                  'mode',
                  'deadTime',
                ],
                hint: 'The pwm_chip rounds each state to its ticks.',
                input: () => (
                  <ChannelFields
                    settings={spec}
                    path={path}
                    onChange={(change) => set({ ...spec, ...change })}
                    onChip={(chip) => set({ ...spec, ...chipChange(chip) })}
                  />
                ),
              },
              controller: {
                hint: 'PWMs that name one controller are its channels, and share what those share. So do all that pick a channel and name none.',
                input: (at) => <Text label="Controller" fallback="none" path={at} />,
              },
              leftRunning: {
                hint: 'The bootloader left it on, so a backlight may stay lit.',
                input: (at) => (
                  <>
                    <label className="flag">
                      <input
                        type="checkbox"
                        checked={spec.leftRunning !== undefined}
                        onChange={({ target }) =>
                          set({
                            ...spec,
                            leftRunning: target.checked
                              ? { frequency: spec.frequency, duty: spec.duty }
                              : undefined,
                          })
                        }
                      />
                      Left running
                    </label>
                    {spec.leftRunning && (
                      <Text label="Left at" quantity="frequency" path={[...at, 'frequency']} />
                    )}
                    {spec.leftRunning && <Text label="Left duty" quantity="duty" path={[...at, 'duty']} />}
                  </>
                ),
              },
              load: {
                hint: 'What the pin drives.',
                input: (at) => (
                  <LoadFields spec={spec.load} path={at} onChange={(load) => set({ ...spec, load })} />
                ),
              },
            }}
          />
        </>
      );
  }
}

export function Resources() {
  const { project } = useBoard();
  const name = (stem: string) => newName(project, ['resources'], stem);
  return (
    <List<ResourceSpec>
      label="Resources"
      path={['resources']}
      summary={(spec) => ({
        kind: TYPE_NAMES[spec.type],
        text: `${spec.name} · ${detailOf(spec)}`,
        color: colorOf(project.resources, spec.name),
      })}
      form={(spec, path) => (
        <>
          <Name path={[...path, 'name']} />
          <TypeFields spec={spec} path={path} />
        </>
      )}
      add={{
        regulator: () => ({
          type: 'regulator',
          name: name('vdd'),
          voltage: '3.3 V',
          ramp: '1 ms',
          decay: '2 ms',
        }),
        GPIO: () => ({ type: 'gpio', name: name('gpio') }),
        clock: () => ({ type: 'clock', name: name('clk'), frequency: '24 MHz' }),
        PWM: () => ({
          type: 'pwm',
          name: name('pwm'),
          ...defaultSettings(),
          frequency: '1 kHz',
          duty: '50 %',
        }),
      }}
    />
  );
}
