import { createContext, use } from 'react';
import { isError, isWithin, type Path, type Place, type Problem } from '../../core/problem';
import type { Panel } from './Tabs';
import { Term } from './Term';

/** The problems of the workspace, for its fields to mark their own. */
export const ProblemsContext = createContext<readonly Problem[]>([]);

/** The gravest problem at or under `path`. */
export function problemAt(problems: readonly Problem[], path: Path | undefined): Problem | undefined {
  const here = path ? problems.filter(({ place }) => isWithin(place.path, path)) : [];
  return here.find(isError) ?? here[0];
}

export const useProblem = (path: Path | undefined) => problemAt(use(ProblemsContext), path);

interface NoteProps {
  problem: Problem | undefined;
  id?: string;
  onChoose?: (text: string) => void;
}

/** A problem as it stands beside its place. */
export function ProblemNote({ problem, id, onChoose }: NoteProps) {
  if (!problem) return null;
  const { severity, message, why, remedy, choices } = problem;
  return (
    <p id={id} className={`problem-note ${severity}`} role="alert">
      <strong>{message}.</strong> {why} {choices && onChoose ? 'Which do you mean?' : remedy}
      {onChoose &&
        choices?.map((choice) => (
          <button key={choice} onClick={() => onChoose(choice)}>
            {choice}
          </button>
        ))}
    </p>
  );
}

const MOST_LISTED = 200;

const positionOf = ({ file, line, column }: Place) => [file, line, column].filter(Boolean).join(':');

export function ProblemList({
  problems,
  onGo,
  onLine,
}: {
  problems: readonly Problem[];
  onGo?: (path: Path) => void;
  /** Makes a link of each place that has a file and a line. */
  onLine?: (place: Place) => void;
}) {
  if (problems.length === 0) return <p className="empty">No problems.</p>;
  return (
    <ul className="problems">
      {problems.slice(0, MOST_LISTED).map(({ severity, message, why, remedy, errno, place }, index) => (
        <li key={index}>
          <span className={`severity ${severity}`}>{severity}</span>
          <div>
            <strong>{message}.</strong>{' '}
            {errno && (
              <code>
                <Term word={errno} />
              </code>
            )}{' '}
            {onGo && place.path ? (
              <button className="link" onClick={() => onGo(place.path!)}>
                {place.label}
              </button>
            ) : (
              <span className="hint">{place.label}</span>
            )}{' '}
            {onLine && place.file && place.line ? (
              <button className="link" onClick={() => onLine(place)}>
                {positionOf(place)}
              </button>
            ) : (
              place.file && <span className="hint">{positionOf(place)}</span>
            )}
            <p>
              {why} {remedy}
            </p>
          </div>
        </li>
      ))}
      {problems.length > MOST_LISTED && <li className="hint">And {problems.length - MOST_LISTED} more.</li>}
    </ul>
  );
}

export function problemsPanel(problems: readonly Problem[], onGo: (path: Path) => void): Panel {
  const tone = problems.some(isError) ? 'error' : 'warning';
  return {
    id: 'problems',
    label: 'Problems',
    badge: problems.length > 0 && <span className={`badge ${tone}`}>{problems.length}</span>,
    content: <ProblemList problems={problems} onGo={onGo} />,
  };
}
