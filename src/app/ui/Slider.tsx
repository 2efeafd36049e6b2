import { useState } from 'react';
import { clamp } from '../lists';

const STEPS = 1000;

interface Props {
  label: string;
  value: number;
  range: readonly [number, number];
  /** The value in words, for a screen reader. */
  text: string;
  onChange: (value: number) => void;
}

export function Slider({ label, value, range: [min, max], text, onChange, step }: Props & { step: number }) {
  return (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={text}
      {...{ min, max, step, value }}
      onChange={({ target }) => onChange(target.valueAsNumber)}
    />
  );
}

/** A slider over several decades. With `unit`, the arrow keys move it by that much. */
export function LogSlider({
  value,
  range: [least, greatest],
  onChange,
  unit,
  ...rest
}: Props & { unit?: number }) {
  // The owner rounds what it is given; without its own position the thumb could never leave a coarse value.
  const [held, setHeld] = useState<number>();
  const decades = Math.log(greatest / least);
  const position = Math.round((STEPS * Math.log(Math.max(value, least) / least)) / decades);
  return (
    <span
      className="contents"
      onBlur={() => setHeld(undefined)}
      onKeyDown={(event) => {
        const sign = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
        if (!unit || !sign) return;
        event.preventDefault();
        setHeld(undefined);
        onChange(clamp(value + sign * unit, least, greatest));
      }}
    >
      <Slider
        {...rest}
        value={held ?? position}
        range={[0, STEPS]}
        step={1}
        onChange={(moved) => {
          setHeld(moved);
          onChange(least * Math.exp((decades * moved) / STEPS));
        }}
      />
    </span>
  );
}
