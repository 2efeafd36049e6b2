import { useEffect, useId, useRef, useState, type CSSProperties, type ReactNode } from 'react';
import { findTerm } from '../../content/lessons/terms';
import { clamp } from '../lists';
import './term.css';

const WIDTH = 280;
const MARGIN = 8;

/** Under its word, or over one in the lower half of the screen. */
function placeBy(word: HTMLElement): CSSProperties {
  const { left, top, bottom } = word.getBoundingClientRect();
  return {
    width: WIDTH,
    left: clamp(left, MARGIN, innerWidth - WIDTH - MARGIN),
    ...(top < innerHeight / 2 ? { top: bottom } : { bottom: innerHeight - top }),
  };
}

/**
 * A word with its explanation, if it has one. The button lies over the word and not around it,
 * so a label among the children still names its field and nothing else.
 */
export function Term({ word, children = word }: { word: string; children?: ReactNode }) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const note = useRef<HTMLSpanElement>(null);
  const [place, setPlace] = useState<CSSProperties>();
  const [meanings, setMeanings] = useState<Record<string, string>>();
  useEffect(() => {
    if (!place) return;
    const follow = () => setPlace(placeBy(button.current!));
    addEventListener('scroll', follow, true);
    return () => removeEventListener('scroll', follow, true);
  }, [place]);

  const hide = () => note.current?.hidePopover();
  const term = findTerm(word);
  if (!term) return children;
  return (
    <span
      className="term"
      onBlur={({ relatedTarget, currentTarget }) =>
        place &&
        relatedTarget &&
        !relatedTarget.contains(currentTarget) &&
        !currentTarget.contains(relatedTarget) &&
        hide()
      }
    >
      {children}
      <button ref={button} type="button" title={`Explain “${term.name}”`} popoverTarget={id} />
      <span
        id={id}
        ref={note}
        popover="auto"
        aria-live="polite"
        style={place}
        onBeforeToggle={({ newState }) => {
          setPlace(newState === 'open' ? placeBy(button.current!) : undefined);
          import('../../content/lessons/meanings').then(
            ({ MEANINGS }) => setMeanings(MEANINGS),
            () => setMeanings({ [term.name]: 'The explanation did not load.' }),
          );
        }}
      >
        {place && (
          <>
            <b>{term.name}</b> {meanings?.[term.name] ?? '…'}{' '}
            <a href={`#learn/${term.lesson}`} onClick={hide}>
              Go to the lesson
            </a>
          </>
        )}
      </span>
    </span>
  );
}
