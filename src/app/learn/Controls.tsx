import { linesOf, type Control } from '../../content/lessons/lesson';
import { formatHertz } from '../../core/units/format';
import { clamp } from '../lists';
import { Segmented } from '../ui/Choice';
import { Field } from '../ui/Field';
import { Icon } from '../ui/Icon';
import { Slider } from '../ui/Slider';
import './controls.css';
import { SmallTerminal } from './SmallTerminal';
import type { Ran } from './use-run';

/** A logarithmic slider stops at these in each decade, so that every press of an arrow key moves it. */
const STOPS = [1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9];

const stopsIn = ([least, greatest]: readonly [number, number]) =>
  [0, 1, 2, 3, 4, 5, 6]
    .flatMap((power) => STOPS.map((stop) => Number(`${stop}e${power}`)))
    .filter((stop) => stop >= least && stop <= greatest);

interface Props<Type extends Control['type'] = Control['type']> {
  control: Extract<Control, { type: Type }>;
  value: string;
  onChange: (value: string) => void;
}

function Amount({ control: { label, range, step, unit }, value, onChange }: Props<'slider'>) {
  const amount = parseFloat(value) || 0;
  const text = unit === 'Hz' ? formatHertz(amount) : value;
  const stops = stopsIn(range);
  const send = (next: number) => onChange(`${next} ${unit}`);
  return (
    <div className="amount">
      <span>{label}</span>
      <b>{text}</b>
      {step ? (
        <Slider {...{ label, text, range, step }} value={amount} onChange={send} />
      ) : (
        <Slider
          {...{ label, text }}
          range={[0, stops.length - 1]}
          step={1}
          value={stops.findLastIndex((stop) => stop <= amount)}
          onChange={(index) => send(stops[index]!)}
        />
      )}
    </div>
  );
}

function Order({ control: { label, options }, value, onChange }: Props<'order'>) {
  const items = linesOf(value);
  const names = new Map(options);
  function move(from: number, by: number) {
    const to = clamp(from + by, 0, items.length - 1);
    onChange(items.with(from, items[to]!).with(to, items[from]!).join('\n'));
  }
  return (
    <ol className="rows" aria-label={label}>
      {items.map((item, index) => (
        <li key={item}>
          <span>
            {index + 1}. {names.get(item)}
          </span>
          {[-1, 1].map((by) => (
            <button
              key={by}
              aria-label={`${names.get(item)} ${by < 0 ? 'earlier' : 'later'}`}
              aria-disabled={!items[index + by]}
              onClick={() => move(index, by)}
            >
              <Icon name={by < 0 ? 'raise' : 'lower'} />
            </button>
          ))}
        </li>
      ))}
    </ol>
  );
}

const Buttons = ({ control: { label, rows }, value, onChange }: Props<'buttons'>) => (
  <ul className="rows" aria-label={label}>
    {rows.map(({ name, options }) => (
      <li key={name}>
        <span>{name}</span>
        {options.map(([line, text]) => (
          <button key={line} aria-label={line} onClick={() => onChange(`${value}\n${line}`)}>
            {text}
          </button>
        ))}
      </li>
    ))}
  </ul>
);

export function ControlView({
  control,
  commands,
  ran,
  ...rest
}: Props & { commands: readonly string[] | undefined; ran: Ran | undefined }) {
  switch (control.type) {
    case 'slider':
      return <Amount control={control} {...rest} />;
    case 'field':
      return <Field label={control.label} quantity={control.quantity} {...rest} />;
    case 'choice':
      return <Segmented label={control.label} options={control.options} {...rest} />;
    case 'order':
      return <Order control={control} {...rest} />;
    case 'buttons':
      return <Buttons control={control} {...rest} />;
    case 'terminal':
      return <SmallTerminal label={control.label} {...{ commands, ran }} {...rest} />;
  }
}
