import { lazy, Suspense, useId, useState } from 'react';
import type { PwmProject, TuneSettings } from '../../core/pwm/schema';
import { formatSigned } from '../../core/units/format';
import { useProblem } from '../ui/Problems';
import type { Edit } from '../use-project';
import './tune.css';

const TuneEditor = lazy(() => import('./TuneEditor'));

export interface TuneProps {
  project: PwmProject;
  edit: Edit<PwmProject>;
}

/** The settings act while the section is folded too, so it shows them. */
function summaryOf({ transpose, tempo, gap }: TuneSettings = {}): string {
  const parts = [transpose && `${formatSigned(transpose, 0)} semitones`, tempo, gap && `gap ${gap}`];
  return parts.filter(Boolean).join(', ') || 'Type notes, or open RTTTL or MIDI';
}

/** Folded, unless the project is a tune. */
export function TuneSection({ project, edit }: TuneProps) {
  const id = useId();
  const [isOpen, setOpen] = useState(project.tune !== undefined);
  const problem = useProblem(['tune']);
  return (
    <section aria-label="Tune" className="tune">
      <h2>
        <button aria-expanded={isOpen} aria-controls={id} onClick={() => setOpen(!isOpen)}>
          Tune
        </button>
        {!isOpen && (
          <span className={problem?.severity ?? 'hint'}>{problem?.message ?? summaryOf(project.tune)}</span>
        )}
      </h2>
      <div id={id} hidden={!isOpen}>
        <Suspense>{isOpen && <TuneEditor project={project} edit={edit} />}</Suspense>
      </div>
    </section>
  );
}
