import { useState } from 'react';
import { LESSONS } from '../../content/lessons';
import { quote } from '../../core/problem';
import { forgetProgress, isDone, useProgress } from './progress';
import { useHeading } from './use-heading';

/** The course at a glance. `unknown` is what a link asked for in vain. */
export function Contents({ unknown }: { unknown: string | undefined }) {
  const { solved, at, work } = useProgress();
  const [isAsking, setAsking] = useState(false);
  const heading = useHeading(unknown);
  const left = LESSONS.filter((lesson) => !isDone(lesson, solved));
  const hasBegun = Object.keys({ ...at, ...work }).length > 0;
  return (
    <div className="learn course">
      {unknown && (
        <p className="notice warning" role="alert">
          There is no lesson {quote(unknown)}. Choose one from the list.
        </p>
      )}
      <header>
        <h2 ref={heading} tabIndex={-1}>
          What a pin really does
        </h2>
        <p>
          From a blinking LED to a board that powers up in order, in {LESSONS.length} short lessons. In each
          you predict, try it on the simulator, and solve a challenge. You need no electronics to begin.
        </p>
        <p className="course-start">
          {left[0] && (
            <a className="go" href={`#learn/${left[0].id}`}>
              {hasBegun ? 'Continue with' : 'Start'} lesson {LESSONS.indexOf(left[0]) + 1}
            </a>
          )}
          <span>
            {LESSONS.length - left.length} of {LESSONS.length} done
          </span>
        </p>
      </header>
      <ol aria-label="Lessons">
        {LESSONS.map((lesson, index) => {
          const done = !left.includes(lesson);
          return (
            <li key={lesson.id}>
              <a className="card" href={`#learn/${lesson.id}`} data-done={done}>
                <span className="numeral">{index + 1}</span>
                <strong>{lesson.title}</strong>
                {done && <small>✓ Done</small>}
                <span>{lesson.summary}</span>
              </a>
            </li>
          );
        })}
      </ol>
      <footer className="buttons">
        <span className="hint">
          {isAsking ? 'Forget all your answers?' : 'Progress is kept in this browser.'}
        </span>
        {hasBegun && (
          <button onClick={() => setAsking(!isAsking)}>{isAsking ? 'Keep them' : 'Reset progress'}</button>
        )}
        {isAsking && (
          <button
            onClick={() => {
              forgetProgress();
              setAsking(false);
              heading.current?.focus();
            }}
          >
            Forget them
          </button>
        )}
      </footer>
    </div>
  );
}
