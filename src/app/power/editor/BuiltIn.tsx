// The forms of the built-in drivers, and of the action that writes to one.
import { CONTROLS, type BuiltInSpec } from '../../../core/power/drivers/schema';
import type { ActionSpec } from '../../../core/power/schema';
import type { Path } from '../../../core/problem';
import { NS } from '../../../core/trace/time';
import { formatPercent, formatTime } from '../../../core/units/format';
import { clamp } from '../../lists';
import { Select } from '../../ui/Choice';
import { Field } from '../../ui/Field';
import { Slider } from '../../ui/Slider';
import { namesOf, useBoard, useValue } from '../board';
import { OriginNote } from '../tree/OriginTag';
import { dialOf, withDriver, type Dial, type DriverType } from './built-ins';
import { Flag, Reference, Text } from './inputs';
import { settable, settingOf } from './makers';
import { More } from './More';
import { NameList } from './NameList';

interface LevelProps {
  label: string;
  path: Path;
  dial: Dial | undefined;
  /** It stays in the project when it is emptied. */
  required?: boolean;
}

/** A brightness or a speed, with the duty that the driver makes of it. */
function Level({ label, path, dial, required }: LevelProps) {
  const [text = '', set] = useValue<string>(path);
  const field = {
    label,
    path,
    value: text,
    placeholder: required ? undefined : dial && `${dial.usual}`,
    onChange: (typed: string) => set(typed === '' && !required ? undefined : typed),
  };
  if (!dial) return <Field {...field} />;
  const value = clamp(text === '' ? dial.usual : Math.floor(Number(text)) || 0, 0, dial.most);
  const duty = dial.dutyAt(value);
  const words = `${value} of ${dial.most}: on for ${formatTime(duty * NS)}, ${formatPercent(Number(duty) / Number(dial.period), 1)}`;
  return (
    <>
      <Field {...field}>
        <Slider
          label={`${label} slider`}
          value={value}
          range={[0, dial.most]}
          step={1}
          text={words}
          onChange={(moved) => set(`${moved}`)}
        />
      </Field>
      <p className="hint">{words}</p>
      <OriginNote path={path} />
    </>
  );
}

const regulator = (hint: string, label = 'Supply') => ({
  hint,
  input: (at: Path) => <Reference label={label} type="regulator" fallback="none" path={at} />,
});
const time = (hint: string, label: string, fallback = 'none') => ({
  hint,
  input: (at: Path) => <Text label={label} quantity="time" fallback={fallback} path={at} />,
});
const text = (hint: string, label: string, fallback: string) => ({
  hint,
  input: (at: Path) => <Text label={label} fallback={fallback} path={at} />,
});
const flag = (hint: string, label: string) => ({
  hint,
  input: (at: Path) => <Flag label={label} path={at} />,
});

const RARE = {
  'pwm-backlight': {
    levels: text('brightness-levels: the largest stands for 100 %.', 'Levels', 'CIE 1931'),
    interpolatedSteps: text('num-interpolated-steps: from each level to the next.', 'Steps', 'none'),
    supply: regulator('power-supply: it comes on after the PWM.'),
    enableLine: {
      hint: 'enable-gpios: last on, first off.',
      input: (at: Path) => <Reference label="Enable line" type="gpio" fallback="none" path={at} />,
    },
    postPwmOnDelay: time('post-pwm-on-delay-ms: before the enable line.', 'On delay'),
    pwmOffDelay: time('pwm-off-delay-ms: after the enable line.', 'Off delay'),
    startsDark: flag('A node that a panel refers to waits for that panel.', 'Starts dark'),
  },
  'pwm-beeper': { supply: regulator('amp-supply: on while a tone sounds.', 'Amplifier') },
  'pwm-leds': {
    maxBrightness: text('max-brightness: it stands for 100 %.', 'Greatest', '255'),
    activeLow: flag('active-low: the driver inverts the duty.', 'Active low'),
    defaultOn: flag('default-state = "on": it is lit at boot.', 'On at boot'),
  },
  'pwm-fan': {
    supply: regulator('fan-supply: it comes on before the PWM.'),
    coolingLevels: text('cooling-levels: the speed for each cur_state.', 'Cooling', 'none'),
  },
  'mmc-pwrseq-simple': {
    clock: {
      hint: 'The clock named ext_clock.',
      input: (at: Path) => <Reference label="Clock" type="clock" fallback="none" path={at} />,
    },
    postPowerOnDelay: time('post-power-on-delay-ms: after reset is released.', 'On delay'),
    powerOffDelay: time('power-off-delay-us: after reset is asserted.', 'Off delay'),
  },
  'mmc-host': {
    supply: regulator('vmmc-supply: the card’s.'),
    ioSupply: regulator('vqmmc-supply: that of the bus’s lines.', 'I/O supply'),
    powerDelay: time('The host’s post-power-on-delay-ms, waited twice.', 'Delay', '10 ms'),
  },
};

function Settings({ driver, path }: { driver: BuiltInSpec; path: Path }) {
  const { project } = useBoard();
  const at = (key: string) => [...path, key];
  const { type } = driver;
  if (type === 'gpio-backlight') {
    return (
      <>
        <Reference label="Enable line" type="gpio" path={at('enableLine')} />
        <Flag label="On at boot" path={at('defaultOn')} />
      </>
    );
  }
  const dial = dialOf(project, driver);
  const pwrseqs = project.devices?.filter((each) => each.driver?.type === 'mmc-pwrseq-simple');
  return (
    <>
      {(type === 'pwm-backlight' || type === 'pwm-leds') && (
        <Level label="Brightness" path={at('brightness')} dial={dial} />
      )}
      {type === 'pwm-fan' && <Level label="Speed" path={at('speed')} dial={dial} />}
      {type === 'pwm-beeper' && <Text label="Bell" quantity="frequency" fallback="1 kHz" path={at('bell')} />}
      {'pwm' in driver && <Reference label="PWM" type="pwm" path={at('pwm')} />}
      {type === 'mmc-pwrseq-simple' && <NameList label="Reset lines" type="gpio" path={at('resetLines')} />}
      {type === 'mmc-host' && (
        <Reference label="pwrseq" names={namesOf(pwrseqs)} fallback="none" path={at('pwrseq')} />
      )}
      <More key={type} path={path} fields={RARE[type]} noun="driver settings" />
    </>
  );
}

/** `path` is the device's. */
export function BuiltInFields({ driver, path }: { driver: BuiltInSpec | undefined; path: Path }) {
  const { edit } = useBoard();
  const types = Object.keys(CONTROLS) as DriverType[];
  return (
    <>
      <Select<DriverType | ''>
        label="Driver"
        path={[...path, 'driver', 'type']}
        value={driver?.type ?? ''}
        options={[['', 'sequences'], ...types.map((type) => [type, type] as const)]}
        onChange={(type) => edit((old) => withDriver(old, path[1] as number, type || undefined))}
      />
      {driver && <Settings driver={driver} path={[...path, 'driver']} />}
    </>
  );
}

const CONTROL_HINTS: Record<string, string> = {
  bl_power: '0 shows the brightness, and anything else blanks it.',
  tone: 'Whole hertz, or a note. 0 is silence.',
  bell: 'Anything but 0 sounds the bell.',
  cur_state: 'An index into the cooling levels.',
};

export function SetFields({ action, path }: { action: ActionSpec & { action: 'set' }; path: Path }) {
  const { project } = useBoard();
  const [, set] = useValue<ActionSpec>(path);
  const devices = settable(project);
  const deviceOf = (name: string | undefined) => devices.find((each) => each.name === name);
  const device = deviceOf(action.device);
  const hint = Object.hasOwn(CONTROL_HINTS, action.control) ? CONTROL_HINTS[action.control] : undefined;
  return (
    <>
      <Reference
        label="Device"
        path={[...path, 'device']}
        names={namesOf(devices)}
        onChange={(name) => set({ ...action, ...settingOf(deviceOf(name)!) })}
      />
      <Reference
        label="Control"
        path={[...path, 'control']}
        names={device ? CONTROLS[device.driver.type] : []}
        onChange={(control) => set({ ...action, ...settingOf(device!, control) })}
      />
      <Level
        required
        label="Value"
        path={[...path, 'value']}
        dial={hint ? undefined : dialOf(project, device?.driver)}
      />
      {hint && <p className="hint">{hint}</p>}
    </>
  );
}
