import { useEffect, useMemo, useState } from 'react';
import type { Lesson, Values } from '../../content/lessons/lesson';
import { simulatePower } from '../../core/power/simulate';
import type { Project } from '../../core/project';
import { simulatePwm } from '../../core/pwm/simulate';
import type { Outcome } from '../../core/run';
import type { AnyRun } from '../../core/simulate';
import { simulateAside } from '../linux/simulator';

interface Answer {
  readonly project: Project;
  readonly values: Values;
  readonly outcome: Outcome<AnyRun>;
}

/** A run with what it was made from. */
export interface Ran extends Omit<Answer, 'outcome'> {
  readonly run: AnyRun;
}

/** The run of a lesson's values, or the last good one. A script may never end, so it runs in the worker. */
export function useRun(lesson: Lesson, values: Values) {
  const project = useMemo(() => lesson.project(values), [lesson, values]);
  const [late, setLate] = useState<Answer>();
  useEffect(() => {
    if (project.kind !== 'script') return;
    return simulateAside(project, (outcome) => setLate({ project, values, outcome }));
  }, [project, values]);
  const answer = useMemo((): Answer | undefined => {
    if (project.kind === 'script') return late;
    return {
      project,
      values,
      outcome: project.kind === 'pwm' ? simulatePwm(project) : simulatePower(project),
    };
  }, [project, values, late]);

  const outcome = answer?.outcome;
  const [ran, setRan] = useState<Ran>();
  if (answer && outcome?.ok && outcome.value !== ran?.run) setRan({ ...answer, run: outcome.value });
  return {
    project,
    ran,
    isCurrent: ran?.project === project,
    /** What keeps the values from running. */
    refusal: outcome?.ok === false ? outcome.fault[0] : undefined,
  };
}
