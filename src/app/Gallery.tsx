import { EXAMPLES } from '../content/examples';
import { openProject, type Kind } from './store';

const WORKSPACES: Record<Kind, string> = { pwm: 'PWM', power: 'Power' };

export default function Gallery({ onOpened }: { onOpened: () => void }) {
  return (
    <>
      {Object.entries(WORKSPACES).map(([kind, label]) => (
        <section key={kind} className="gallery" aria-label={label}>
          <h2 style={{ gridColumn: '1 / -1' }}>{label}</h2>
          {EXAMPLES.filter(({ project }) => project.kind === kind).map(({ id, summary, project }) => (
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
        </section>
      ))}
      <p className="hint">
        An example takes the place of the project in its workspace. Save first to keep yours.
      </p>
    </>
  );
}
