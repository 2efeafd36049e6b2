import type { DomainSpec } from '../../../core/power/schema';
import { listOf, type Path } from '../../../core/problem';
import { useBoard, useValue } from '../board';
import { Flag, Name } from './inputs';
import { List, Section } from './List';
import { newName } from './makers';
import { More } from './More';
import { NameList } from './NameList';
import { Callback } from './Steps';
import { counted, joined } from './summaries';

function DomainFields({ domain, path }: { domain: DomainSpec; path: Path }) {
  const [, set] = useValue<DomainSpec>(path);
  return (
    <>
      <Name path={[...path, 'name']} />
      <NameList label="Parents" path={[...path, 'parents']} />
      <More
        path={path}
        fields={{
          alwaysOn: {
            hint: 'GENPD_FLAG_ALWAYS_ON: it must also start on.',
            input: (at) => (
              <Flag
                label="Always on"
                path={at}
                onTick={() => set({ ...domain, alwaysOn: true, startsOn: true })}
              />
            ),
          },
          startsOn: {
            hint: 'pm_genpd_init is told that it is not off.',
            input: (at) => <Flag label="Starts on" path={at} />,
          },
        }}
      />
      <Callback name="power_on" path={[...path, 'powerOn']} />
      <Callback name="power_off" path={[...path, 'powerOff']} />
    </>
  );
}

export function Domains() {
  const { project } = useBoard();
  const newDomain = () => ({ name: newName(project, ['domainProviders', 0, 'domains'], 'domain') });
  return (
    <Section<{ name: string; domains: DomainSpec[] }>
      label="PM domains"
      hint="A domain is on while a device or subdomain needs it."
      path={['domainProviders']}
      summary={({ name, domains }) => ({ kind: 'Provider', text: joined(name, counted(domains, 'domain')) })}
      form={(_, path) => (
        <>
          <Name path={[...path, 'name']} />
          <List<DomainSpec>
            label="Domains"
            path={[...path, 'domains']}
            summary={({ name, parents = [], alwaysOn }) => ({
              kind: 'Domain',
              text: joined(
                name,
                parents.length > 0 && `in ${listOf(parents, 'and')}`,
                alwaysOn && 'always on',
              ),
            })}
            form={(domain, at) => <DomainFields domain={domain} path={at} />}
            add={{ domain: newDomain }}
          />
        </>
      )}
      add={{
        'domain provider': () => ({
          name: newName(project, ['domainProviders'], 'genpd'),
          domains: [newDomain()],
        }),
      }}
    />
  );
}
