import { EXAMPLES } from '../content/examples';
import { openProject } from './store';

export default function Gallery({ onOpened }: { onOpened: () => void }) {
  return (
    <>
      <div className="gallery">
        {EXAMPLES.map(({ id, summary, project }) => (
          <button
            key={id}
            onClick={() => {
              openProject(project);
              onOpened();
            }}
          >
            <strong>{project.name}</strong>
            <span>{summary}</span>
          </button>
        ))}
      </div>
      <p className="hint">
        An example takes the place of the project in its workspace. Save first to keep yours.
      </p>
    </>
  );
}
