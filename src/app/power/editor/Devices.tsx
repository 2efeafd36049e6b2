import type { DeviceSpec, PowerProject } from '../../../core/power/schema';
import { listOf, type Path } from '../../../core/problem';
import { freshName, namesOf, useBoard } from '../board';
import { BuiltInFields } from './BuiltIn';
import { DRIVER_NAMES } from './built-ins';
import { Name, Reference, Text } from './inputs';
import { Section } from './List';
import { newName } from './makers';
import { More } from './More';
import { NameList } from './NameList';
import { OwnSequences } from './Sequences';
import { counted, joined } from './summaries';

function DeviceFields({ device, path }: { device: DeviceSpec; path: Path }) {
  const { drivers = [] } = useBoard().project;
  const powersUp = ({ sequences }: Pick<DeviceSpec, 'sequences'>) => namesOf(sequences).includes('power-up');
  const driver = drivers.find(({ compatible }) => compatible === device.compatible);
  return (
    <>
      <Name path={[...path, 'name']} />
      <BuiltInFields driver={device.driver} path={path} />
      <More
        path={path}
        fields={{
          compatible: {
            hint: 'compatible: picks its driver.',
            input: (at) => <Text label="Compatible" fallback="none" path={at} />,
          },
          bus: {
            hint: 'The bus finds it once its sequence has run.',
            input: (at) => <Reference label="Bus" fallback="none" path={at} />,
          },
          domains: {
            hint: 'power-domains: these come on first.',
            input: (at) => <NameList label="Domains" path={at} />,
          },
          supplies: {
            hint: 'NAME-supply: matches it to a pwrseq provider.',
            input: (at) => <NameList label="Supplies" path={at} />,
          },
          target: {
            hint: 'What it asks of that provider in pwrseq_get.',
            input: (at) => <Reference label="Target" fallback="none" path={at} />,
          },
          clocks: {
            hint: 'clocks: the generic sequence starts the first 3.',
            input: (at) => <NameList label="Clocks" type="clock" path={at} />,
          },
          resetLine: {
            hint: 'reset-gpios: released after the clocks start.',
            input: (at) => <Reference label="Reset line" type="gpio" fallback="none" path={at} />,
          },
          resetDuration: {
            hint: 'reset-duration-us: counts from the last clock.',
            input: (at) => <Text label="Reset time" quantity="time" fallback="10 µs" path={at} />,
          },
        }}
      />
      {!device.driver && !powersUp(device) && (
        <p className="hint">
          With no power-up of its own, it gets{' '}
          {driver && powersUp(driver) ? "its driver's" : 'the generic sequence'}.
        </p>
      )}
      {(!device.driver || device.sequences) && <OwnSequences path={[...path, 'sequences']} />}
    </>
  );
}

export function Devices() {
  const { project } = useBoard();
  return (
    <Section<DeviceSpec>
      label="Devices"
      hint="A device holds resources while it is powered."
      path={['devices']}
      summary={({ name, bus, target, compatible, driver }) => ({
        kind: driver ? DRIVER_NAMES[driver.type] : 'Device',
        text: joined(name, bus && `on ${bus}`, target ? `target ${target}` : compatible),
      })}
      form={(device, path) => <DeviceFields device={device} path={path} />}
      add={{ device: () => ({ name: newName(project, ['devices'], 'device') }) }}
    />
  );
}

export function Buses() {
  const { project } = useBoard();
  const membersOf = (name: string) => namesOf(project.devices?.filter(({ bus }) => bus === name));
  return (
    <Section<{ name: string }>
      label="Buses"
      hint="A bus powers its hard-wired devices in turn."
      path={['buses']}
      summary={({ name }) => ({ kind: 'Bus', text: name })}
      form={({ name }, path) => (
        <>
          <Name path={[...path, 'name']} />
          <p className="hint">
            Its members are the devices that name it: {listOf(membersOf(name), 'and') || 'none yet'}.
          </p>
        </>
      )}
      add={{ bus: () => ({ name: newName(project, ['buses'], 'bus') }) }}
    />
  );
}

export function Drivers() {
  const { devices = [], drivers = [] } = useBoard().project;
  function unserved() {
    const served = new Set(drivers.map(({ compatible }) => compatible));
    const device = devices.find(({ compatible }) => compatible && !served.has(compatible));
    return device?.compatible ?? freshName('vendor,part', [...served]);
  }
  return (
    <Section<NonNullable<PowerProject['drivers']>[number]>
      label="Drivers"
      hint="Sequences for every device with a compatible."
      path={['drivers']}
      summary={({ compatible, sequences }) => ({
        kind: 'Driver',
        text: joined(compatible, counted(sequences, 'sequence')),
      })}
      form={(_, path) => (
        <>
          <Text label="Compatible" path={[...path, 'compatible']} />
          <OwnSequences path={[...path, 'sequences']} />
        </>
      )}
      add={{ driver: () => ({ compatible: unserved(), sequences: [] }) }}
    />
  );
}
