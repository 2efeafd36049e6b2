import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import { frequencyOf, reach, type Channel } from '../../core/pwm/channel';
import { outOfRange } from '../../core/pwm/range';
import { ratio, toNumber, type Ratio } from '../../core/ratio';
import { formatMeasuredHertz, formatSigned } from '../../core/units/format';
import { cents, noteFrequency, noteName } from '../../core/units/notes';
import { playNote } from '../audio/player';
import { IconButton } from '../ui/Icon';
import { steadyTone, type Hear } from './sounds';

const OCTAVES = [1, 7] as const;
const SEMITONES = Array.from({ length: 13 }, (_, semitone) => semitone);

interface Props {
  channel: Channel;
  hear: Hear;
  /** The duty of the step that is being edited. */
  duty: Ratio;
  /** The name of the note to light up. */
  lit: string;
  onUse: (note: string) => void;
}

/** Plays notes on the chosen chip and clock, without changing the project. */
export function Keyboard({ channel, hear, duty, lit, onUse }: Props) {
  const [octave, setOctave] = useState(4);
  const [last, setLast] = useState<string>();
  const [down, setDown] = useState(false);
  const release = useRef<() => void>(undefined);
  // A step at 0 or 100 % would make every key silent.
  const requestFor = (name: string) => ({
    frequency: noteFrequency(name)!,
    duty: duty.den === 1n ? ratio(1, 2) : duty,
  });

  function lift() {
    release.current?.();
    release.current = undefined;
    setDown(false);
  }
  function press(name: string) {
    lift();
    release.current = playNote(steadyTone(channel, hear, requestFor(name)));
    setLast(name);
    setDown(true);
  }
  useEffect(() => {
    window.addEventListener('blur', lift);
    return () => {
      window.removeEventListener('blur', lift);
      lift();
    };
  }, []);

  function describe(name: string) {
    const request = requestFor(name);
    const ticks = reach(channel, request);
    if (!ticks) return `${outOfRange(channel, request).message}.`;
    if (ticks.doubt?.isMisfire) return `${ticks.doubt.message}.`;
    const hertz = toNumber(frequencyOf(channel, ticks));
    const lower = channel.pair?.mode === 'push-pull' ? ' In push-pull it sounds an octave lower.' : '';
    return `${name} gives ${formatMeasuredHertz(hertz)}, ${formatSigned(cents(hertz, toNumber(request.frequency)), 1)} cents.${lower}`;
  }

  const handlers = (name: string) => ({
    onPointerDown(event: PointerEvent) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      press(name);
    },
    onKeyDown: ({ key, repeat }: KeyboardEvent) => (key === ' ' || key === 'Enter') && !repeat && press(name),
    onLostPointerCapture: () => last === name && lift(),
    onBlur: () => last === name && lift(),
    onKeyUp: lift,
  });

  return (
    <section aria-label="Keyboard">
      <header className="heading">
        <h2>Keyboard</h2>
        <IconButton
          icon="left"
          label="Octave down"
          disabled={octave === OCTAVES[0]}
          onClick={() => setOctave(octave - 1)}
        />
        <IconButton
          icon="right"
          label="Octave up"
          disabled={octave === OCTAVES[1]}
          onClick={() => setOctave(octave + 1)}
        />
      </header>
      <div className="keyboard" data-own-keys>
        {SEMITONES.map((semitone) => {
          const name = noteName(12 * (octave + 1) + semitone);
          const isBlack = name.includes('#');
          return (
            <button
              key={semitone}
              className={isBlack ? 'black' : 'white'}
              aria-label={name}
              data-lit={name === (down ? last : lit)}
              {...handlers(name)}
            >
              {!isBlack && name}
            </button>
          );
        })}
      </div>
      {last && (
        <p className="hint">
          {describe(last)}{' '}
          <button className="link" onClick={() => onUse(last)}>
            Use for this step
          </button>
        </p>
      )}
    </section>
  );
}
