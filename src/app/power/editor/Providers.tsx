import type { ProviderSpec } from '../../../core/power/schema';
import { listOf, type Path } from '../../../core/problem';
import { freshName, useBoard } from '../board';
import { Flag, Name, Reference } from './inputs';
import { Section } from './List';
import { newName } from './makers';
import { More } from './More';
import { NameList } from './NameList';
import { NAMES, namesIn } from './references';
import { Callback } from './Steps';
import { counted, joined } from './summaries';

function ProviderFields({ provider: { units, targets }, path }: { provider: ProviderSpec; path: Path }) {
  const { project } = useBoard();
  const unit = units.findLast(({ name }) => !targets.some((target) => target.unit === name)) ?? units.at(-1);
  return (
    <>
      <Name path={[...path, 'name']} />
      <More
        path={path}
        fields={{
          late: {
            hint: 'Consumers get EPROBE_DEFER until it registers.',
            input: (at) => <Flag label="Registers late" path={at} />,
          },
        }}
      />
      <Section<ProviderSpec['units'][number]>
        label="Units"
        hint="A unit is counted, and starts after its dependencies."
        path={[...path, 'units']}
        summary={({ name, dependencies = [] }) => ({
          kind: 'Unit',
          text: joined(name, dependencies.length > 0 && `needs ${listOf(dependencies, 'and')}`),
        })}
        form={(_, at) => (
          <>
            <Name path={[...at, 'name']} />
            <NameList label="Depends on" path={[...at, 'dependencies']} />
            <Callback name="enable" path={[...at, 'enable']} />
            <Callback name="disable" path={[...at, 'disable']} />
          </>
        )}
        add={{
          unit: () => ({ name: newName(project, [...path, 'units'], 'unit'), enable: [], disable: [] }),
        }}
      />
      <Section<ProviderSpec['targets'][number]>
        label="Targets"
        hint="A consumer asks for a target, which names a unit."
        path={[...path, 'targets']}
        summary={({ name, unit }) => ({ kind: 'Target', text: joined(name, unit) })}
        form={(_, at) => (
          <>
            <Name path={[...at, 'name']} />
            <Reference label="Unit" path={[...at, 'unit']} />
            <Callback name="post_enable" path={[...at, 'postEnable']} />
          </>
        )}
        add={{
          target:
            !!unit && (() => ({ name: newName(project, [...path, 'targets'], 'target'), unit: unit.name })),
        }}
      />
      <Section<string>
        label="Outputs"
        hint="A device whose supply is one of these is its consumer."
        path={[...path, 'outputs']}
        summary={(name) => ({ kind: 'Output', text: name })}
        form={(_, at) => <Name path={at} />}
        add={{ output: () => freshName('ldo', namesIn(project, NAMES.output)) }}
      />
    </>
  );
}

export function Providers() {
  const { project } = useBoard();
  return (
    <Section<ProviderSpec>
      label="pwrseq providers"
      hint="A power unit that several devices share."
      path={['providers']}
      summary={({ name, targets, late }) => ({
        kind: 'Provider',
        text: joined(name, counted(targets, 'target'), late && 'late'),
      })}
      form={(provider, path) => <ProviderFields provider={provider} path={path} />}
      add={{
        'pwrseq provider': () => ({
          name: newName(project, ['providers'], 'pmu'),
          outputs: [freshName('ldo', namesIn(project, NAMES.output))],
          units: [{ name: 'unit1', enable: [], disable: [] }],
          targets: [{ name: 'target1', unit: 'unit1' }],
        }),
      }}
    />
  );
}
