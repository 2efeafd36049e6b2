import { EXAMPLES, type Example } from '../content/examples';
import { openProject, type Kind } from './store';

const GROUPS: Record<Kind | 'bug', string> = {
  pwm: 'PWM',
  script: 'Linux',
  power: 'Power',
  bug: 'Find the bug',
};

const groupOf = ({ id, project }: Example) => (id.startsWith('bug-') ? 'bug' : project.kind);

export default function Gallery({ onOpened }: { onOpened: () => void }) {
  return (
    <>
      {Object.entries(GROUPS).map(([group, label]) => (
        <section key={group} className="gallery" aria-label={label}>
          <h2 style={{ gridColumn: '1 / -1' }}>{label}</h2>
          {EXAMPLES.filter((example) => groupOf(example) === group).map(({ id, summary, project }) => (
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
