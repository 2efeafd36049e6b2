// What a lesson asks of the learner: a prediction, and a challenge.
import { useEffect, useId, useRef, useState, type ReactNode } from 'react';
import type { Challenge, Prediction, Values } from '../../content/lessons/lesson';
import type { AnyRun } from '../../core/simulate';
import { markSolved } from './progress';
import { Text } from './Text';

/** On a phone, an answer to a press may come out below the screen. */
function useInSight(cause: unknown) {
  const element = useRef<HTMLDivElement>(null);
  const seen = useRef(cause);
  useEffect(() => {
    if (cause && cause !== seen.current) element.current?.scrollIntoView({ block: 'nearest' });
    seen.current = cause;
  }, [cause]);
  return element;
}

interface PredictionProps {
  prediction: Prediction;
  guess: string | undefined;
  onGuess: (option: string) => void;
}

export function PredictionView({ prediction, guess, onGuess }: PredictionProps) {
  const { question, options, answer, because } = prediction;
  const id = useId();
  const status = useInSight(guess);
  const isMade = guess !== undefined;
  return (
    <section className="question" aria-labelledby={id}>
      <h4 id={id}>Predict</h4>
      <p className="asked">
        <Text>{question}</Text>
      </p>
      <div className="options">
        {options.map((option) => {
          const mark = isMade && option === answer ? 'right' : option === guess ? 'wrong' : undefined;
          return (
            <button
              key={option}
              aria-disabled={isMade}
              data-mark={mark}
              onClick={() => isMade || onGuess(option)}
            >
              {option}
              {mark && <span aria-hidden="true">{mark === 'right' ? '✓' : '✗'}</span>}
            </button>
          );
        })}
      </div>
      <div role="status" ref={status}>
        {isMade && (
          <p>
            <strong>{guess === answer ? 'Yes.' : `Not quite. The answer is “${answer}”.`}</strong>{' '}
            <Text>{because}</Text>
          </p>
        )}
      </div>
    </section>
  );
}

interface ChallengeProps {
  challenge: Challenge;
  values: Values;
  /** Absent while the values have none. */
  run: AnyRun | undefined;
  isRefused: boolean;
  isSolved: boolean;
  hints: number;
  onHint: () => void;
  note: ReactNode;
  /** The controls. */
  children: ReactNode;
}

export function ChallengeView({
  challenge,
  values,
  run,
  isRefused,
  isSolved,
  hints,
  ...props
}: ChallengeProps) {
  const id = useId();
  // A verdict is about the values that were checked. It waits for their run, and goes when they change.
  const [checked, setChecked] = useState<{ values: Values }>();
  const isChecked = checked?.values === values && (run !== undefined || isRefused);
  const fault = isChecked && (run ? challenge.fault(run) : 'First mend the value that was refused.');
  const hasPassed = isChecked && !fault;
  useEffect(() => void (hasPassed && markSolved(challenge.id)), [hasPassed, challenge]);
  const status = useInSight(isChecked && checked);
  const hintList = useInSight(hints);
  const isSpent = hints >= challenge.hints.length;
  return (
    <section className="question" aria-labelledby={id}>
      <h4>
        <span id={id}>Challenge</span> {isSolved && <span className="solved">✓ Solved</span>}
      </h4>
      <p className="asked">
        <Text>{challenge.task}</Text>
      </p>
      {props.children}
      <div className="buttons">
        <button className={isSolved ? undefined : 'primary'} onClick={() => setChecked({ values })}>
          Check
        </button>
        <button aria-disabled={isSpent} onClick={() => isSpent || props.onHint()}>
          {hints === 0 ? 'Hint' : isSpent ? 'No more hints' : 'Another hint'}
        </button>
      </div>
      {props.note}
      <div role="status" ref={status}>
        {isChecked && (
          <p className="verdict-line" data-passed={hasPassed}>
            <strong>{fault ? 'Not yet.' : 'Solved.'}</strong> <Text>{fault || challenge.praise}</Text>
          </p>
        )}
      </div>
      <div className="hints" aria-live="polite" ref={hintList}>
        {challenge.hints.slice(0, hints).map((hint, index) => (
          <p key={hint}>
            Hint {index + 1}: <Text>{hint}</Text>
          </p>
        ))}
      </div>
    </section>
  );
}
