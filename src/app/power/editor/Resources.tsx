import type { ResourceSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { defaultSettings } from '../../../core/pwm/channel';
import { ChannelFields } from '../../pwm/ChannelFields';
import { signalColor } from '../../ui/theme';
import { freshName, namesOf, useBoard, useValue } from '../board';
import { Amount, Flag, Name } from './inputs';
import { List } from './List';

const TYPE_NAMES = { regulator: 'Regulator', gpio: 'GPIO', clock: 'Clock', pwm: 'PWM' };

function detailOf(spec: ResourceSpec): string {
  if (spec.type === 'regulator') return spec.voltage;
  if (spec.type === 'gpio') return spec.activeLow ? 'active low' : 'active high';
  return spec.type === 'pwm' ? `${spec.frequency} · ${spec.duty}` : spec.frequency;
}

function TypeFields({ spec, path }: { spec: ResourceSpec; path: Path }) {
  const [, set] = useValue<ResourceSpec>(path);
  const at = (key: string) => [...path, key];
  switch (spec.type) {
    case 'regulator':
      return (
        <>
          <Amount label="Voltage" quantity="voltage" path={at('voltage')} />
          <Amount label="Start-up delay" fallback="none" path={at('startupDelay')} />
          <Amount label="Ramp" fallback="at once" path={at('ramp')} />
          <Amount label="Decay" fallback="at once" path={at('decay')} />
          <p className="hint">
            Enabling waits out the start-up delay, and then the ramp begins. Decay is a time constant.
          </p>
        </>
      );
    case 'gpio':
      return <Flag label="Active low" path={at('activeLow')} />;
    case 'clock':
      return <Amount label="Frequency" quantity="frequency" path={at('frequency')} />;
    case 'pwm':
      return (
        <>
          <Amount label="Frequency" quantity="frequency" path={at('frequency')} />
          <Amount label="Duty" quantity="duty" path={at('duty')} />
          <ChannelFields settings={spec} path={path} onChange={(change) => set({ ...spec, ...change })} />
        </>
      );
  }
}

export function Resources() {
  const { resources } = useBoard().project;
  const name = (stem: string) => freshName(stem, namesOf(resources));
  return (
    <List<ResourceSpec>
      label="Resources"
      path={['resources']}
      summary={(spec) => ({
        kind: TYPE_NAMES[spec.type],
        text: `${spec.name} · ${detailOf(spec)}`,
        color: signalColor(resources.indexOf(spec)),
      })}
      form={(spec, path) => (
        <>
          <Name path={path} />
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
