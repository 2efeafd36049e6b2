import { useMemo } from 'react';
import { LESSONS } from '../../content/lessons';
import { startOf, type Lesson } from '../../content/lessons/lesson';
import { clamp } from '../lists';
import { openExample } from '../store';
import { Icon } from '../ui/Icon';
import { ProblemNote } from '../ui/Problems';
import { ControlView } from './Controls';
import { FigureView } from './FigureView';
import { changeWork, turnTo, useProgress, type Work } from './progress';
import { ChallengeView, PredictionView } from './Questions';
import { Text } from './Text';
import { useHeading } from './use-heading';
import { useRun } from './use-run';

const UNTOUCHED: Work = {};

/** One page of a lesson beside its figure, which stays from page to page. */
export function LessonView({ lesson }: { lesson: Lesson }) {
  const { id, pages } = lesson;
  const index = useProgress(({ at }) => clamp(Math.trunc(at[id] ?? 0), 0, pages.length - 1));
  const page = pages[index]!;
  const { prediction, challenge } = page;
  const key = `${id}/${index}`;
  const { values: own, guess, hints = 0 } = useProgress(({ work }) => work[key] ?? UNTOUCHED);
  const solved = useProgress((progress) => progress.solved);
  const isRevealed = guess !== undefined;
  const values = useMemo(
    () => ({ ...startOf(lesson, page, isRevealed), ...own }),
    [lesson, page, isRevealed, own],
  );
  const { project, ran, isCurrent, refusal } = useRun(lesson, values);
  const heading = useHeading(key);
  const number = LESSONS.indexOf(lesson) + 1;
  const next = LESSONS[number];
  const isWaiting = prediction ? !isRevealed : challenge && !solved.includes(challenge.id);

  function openInWorkspace() {
    // The workspace takes over this entry of the history, so a copy lets Back return to the lesson.
    history.pushState(null, '', location.href);
    openExample(project);
  }

  const controls = (!prediction || isRevealed) && page.controls && (
    <div className="lesson-controls">
      {page.controls.map((name) => (
        <ControlView
          key={name}
          control={lesson.controls[name]!}
          value={values[name]!}
          commands={page.commands}
          ran={ran}
          onChange={(value) => changeWork(key, (work) => ({ values: { ...work.values, [name]: value } }))}
        />
      ))}
    </div>
  );
  // Under the buttons, so that its coming does not move one from under a finger.
  const note = <ProblemNote problem={refusal} />;

  return (
    <div className="learn lesson">
      <header>
        <a href="#learn">
          <Icon name="left" />
          Lessons
        </a>
        <h2>
          {number}. {lesson.title}
        </h2>
        <nav aria-label="Pages">
          {pages.map(({ title }, at) => (
            <button
              key={title}
              title={title}
              aria-label={`Page ${at + 1}: ${title}`}
              aria-current={at === index && 'step'}
              onClick={() => turnTo(id, at)}
            />
          ))}
        </nav>
      </header>
      <article key={key}>
        <h3 ref={heading} tabIndex={-1}>
          {page.title}
        </h3>
        {page.text.map((paragraph) => (
          <p key={paragraph}>
            <Text>{paragraph}</Text>
          </p>
        ))}
        {prediction && (
          <PredictionView
            {...{ prediction, guess }}
            onGuess={(guess) => changeWork(key, () => ({ guess }))}
          />
        )}
        {challenge ? (
          <ChallengeView
            {...{ challenge, hints, values }}
            run={isCurrent ? ran?.run : undefined}
            isRefused={refusal !== undefined}
            isSolved={!isWaiting}
            onHint={() => changeWork(key, () => ({ hints: hints + 1 }))}
            note={note}
          >
            {controls}
          </ChallengeView>
        ) : (
          <>
            {controls}
            {note}
          </>
        )}
        <div className="turn">
          {index > 0 && <button onClick={() => turnTo(id, index - 1)}>Back</button>}
          {index + 1 < pages.length ? (
            <button className={isWaiting ? undefined : 'primary'} onClick={() => turnTo(id, index + 1)}>
              Next
            </button>
          ) : (
            <a className="go" data-quiet={Boolean(isWaiting)} href={next ? `#learn/${next.id}` : '#learn'}>
              {next ? 'Next lesson' : 'Finish'}
            </a>
          )}
        </div>
        <footer>
          <button className="link" onClick={openInWorkspace}>
            Open in the workspace
          </button>
          {(own ?? isRevealed) && (
            <button
              className="link"
              onClick={() => {
                changeWork(key, () => ({ values: undefined, guess: undefined }));
                heading.current?.focus({ preventScroll: true });
              }}
            >
              Start over
            </button>
          )}
        </footer>
      </article>
      <section className="card lesson-figure" aria-label="Figure" data-stale={refusal !== undefined}>
        {ran && <FigureView lesson={lesson} ran={ran} page={key} />}
      </section>
    </div>
  );
}
