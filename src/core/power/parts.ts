// Builds the parts of a project and ties them together by name.
import type { Path } from '../problem';
import { Node } from './board';
import { Bus } from './bus';
import type { Context } from './context';
import { Device, type Driver } from './device';
import { Domain } from './genpd';
import { instanceOf, Names, neededFirst } from './names';
import { Provider } from './pwrseq';
import { Clock } from './resources/clock';
import { Gpio } from './resources/gpio';
import { Pwm } from './resources/pwm';
import { Regulator } from './resources/regulator';
import type { PowerProject, ResourceSpec } from './schema';
import { readSequences } from './steps';

function readResource(context: Context, spec: ResourceSpec, path: Path) {
  switch (spec.type) {
    case 'regulator':
      return new Regulator(context, spec, path);
    case 'gpio':
      return new Gpio(context, spec, path);
    case 'clock':
      return new Clock(context, spec, path);
    case 'pwm':
      return new Pwm(context, spec, path);
  }
}

export function readParts(context: Context, project: PowerProject) {
  const { reader, names, board } = context;
  const declare = <Spec, Own extends Node>(
    list: Path,
    specs: readonly Spec[] = [],
    build: (spec: Spec, path: Path) => Own,
  ) =>
    specs.map((spec, index) => {
      const part = build(spec, [...list, index]);
      return names.declare(part.name, [...part.path, 'name'], part);
    });

  const resources = declare(['resources'], project.resources, (spec, path) =>
    readResource(context, spec, path),
  );
  Pwm.link(resources.filter(instanceOf(Pwm)));
  const regulators = resources.filter(instanceOf(Regulator));
  const domains = (project.domainProviders ?? []).flatMap((provider, index) =>
    declare(
      ['domainProviders', index, 'domains'],
      provider.domains,
      (spec, path) => new Domain(context, spec, path),
    ),
  );
  const domainProviders = new Names(reader);
  project.domainProviders?.forEach((spec, index) =>
    domainProviders.declare(spec.name, ['domainProviders', index, 'name'], spec),
  );
  for (const part of [...regulators, ...domains]) part.link(context);
  neededFirst(reader, domains, 'parents', (domain) => domain.parents);

  const providers = declare(
    ['providers'],
    project.providers,
    (spec, path) => new Provider(context, spec, path),
  );
  const outputs = new Names<Provider>(reader);
  for (const provider of providers) {
    provider.spec.outputs.forEach((name, index) =>
      outputs.declare(name, [...provider.path, 'outputs', index], provider),
    );
  }

  const drivers = new Names<Driver>(reader);
  project.drivers?.forEach(({ compatible, sequences }, index) => {
    const [path, needs] = [['drivers', index], new Set<Node>()];
    drivers.declare(compatible, [...path, 'compatible'], {
      needs,
      sequences: readSequences(context, sequences, path, needs),
    });
  });
  const buses = declare(['buses'], project.buses, ({ name }, path) => new Bus(board, name, path));
  const devices = declare(['devices'], project.devices, (spec, path) => {
    const driver = spec.compatible === undefined ? undefined : drivers.get(spec.compatible);
    return new Device(context, spec, path, driver, outputs);
  });
  for (const device of devices) {
    const { bus: name } = device.spec;
    const bus =
      name === undefined ? undefined : names.find('bus', name, [...device.path, 'bus'], instanceOf(Bus));
    device.bus = bus;
    bus?.members.push(device);
    bus?.needs.add(device);
  }

  /** The consumer of the steps that belong to no device. */
  const root = new Node('board', 'board', ['sequences']);
  const sequences = readSequences(context, project.sequences, [], root.needs);
  names.settle();
  return {
    resources,
    /** In the order in which they probe. */
    regulators: neededFirst(reader, regulators, 'supply', ({ supply }) => (supply ? [supply] : [])),
    domains,
    providers,
    buses,
    devices,
    root,
    sequences,
  };
}

export type Parts = ReturnType<typeof readParts>;
