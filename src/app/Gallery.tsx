import { EXAMPLES, type Example } from '../content/examples';
import { openExample, useStore, type Kind } from './store';

const GROUPS: Record<Kind | 'bug', string> = {
  pwm: 'PWM',
  script: 'Linux',
  power: 'Power',
  bug: 'Find the bug',
};

const groupOf = ({ id, project }: Example) => (id.startsWith('bug-') ? 'bug' : project.kind);

export default function Gallery({ onOpened }: { onOpened: () => void }) {
  const tab = useStore((state) => state.tab);
  // The open workspace's examples come first: the list is several screens long.
  const groups = Object.entries(GROUPS).sort(([a], [b]) => Number(b === tab) - Number(a === tab));
  return (
    <>
      {groups.map(([group, label]) => (
        <section key={group} className="gallery" aria-label={label}>
          <h2 style={{ gridColumn: '1 / -1' }}>{label}</h2>
          {EXAMPLES.filter((example) => groupOf(example) === group).map(({ id, summary, project }) => (
            <button
              key={id}
              onClick={() => {
                openExample(project);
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
        Your own work stays in the list of projects. An example joins it once you edit it.
      </p>
    </>
  );
}
