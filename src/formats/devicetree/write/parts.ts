// Domains, pwrseq providers, buses and devices.
import { readCells, tableCurve } from '../../../core/power/drivers/levels';
import type { SpecOf } from '../../../core/power/drivers/schema';
import type { DeviceSpec, PowerProject, ProviderSpec } from '../../../core/power/schema';
import { pmuSupplies } from '../wcn';
import {
  BUILT_IN,
  CALLBACKS,
  COMPATIBLE,
  DEVICE,
  DOMAIN,
  GENERIC_DEVICE,
  VENDOR,
  type Bindings,
} from './bindings';
import { SCHEMAS } from './fields';
import { writeCallbacks, writeSequences, type Taken } from './sequences';
import { cells, Spellings, string, type SourceNode } from './source';
import { PMU_LINES, pmuOf, type Pmu } from './wcn';
import type { Writer } from './writer';

/** The labels of the providers' outputs, by their names. */
type Outputs = Map<string, string>;

function standIn(writer: Writer, node: SourceNode, compatible: string, name: string): SourceNode {
  writer.caveats.notMainline('standIns');
  return node.set('compatible', string(compatible)).set('label', string(name));
}

function writeDomains(writer: Writer, parent: SourceNode, { domainProviders = [] }: PowerProject): void {
  domainProviders.forEach(({ name, domains }, index) => {
    const controller = standIn(writer, parent.add(`power-controller-${index}`), COMPATIBLE.domains, name);
    for (const spec of domains) {
      const node = writer.addPart(controller, 'domain', spec.name);
      node.set('label', string(spec.name)).set('#power-domain-cells', cells(0));
      writer.fields(node, SCHEMAS.domain, spec, { bindings: DOMAIN, except: ['name', ...CALLBACKS.domain] });
      writeCallbacks(writer, node, spec, CALLBACKS.domain);
    }
  });
}

function writePmu(writer: Writer, node: SourceNode, { compatible, supplies, clock, lines }: Pmu): void {
  pmuSupplies(compatible).forEach((property, index) => node.set(property, writer.phandle(supplies[index]!)));
  if (clock !== undefined) node.set('clocks', writer.phandle(clock));
  lines.forEach((line, index) => line === undefined || node.set(PMU_LINES[index]!, writer.gpio(line), line));
}

function writeProvider(writer: Writer, parent: SourceNode, spec: ProviderSpec, outputs: Outputs): void {
  const node = writer.addPart(parent, 'pwrseq', spec.name);
  const pmu = pmuOf(spec, (name) => writer.resources.get(name)?.type);
  node.set('compatible', string(pmu?.compatible ?? COMPATIBLE.provider)).set('label', string(spec.name));
  writer.fields(node, SCHEMAS.provider, spec, { except: ['name', 'outputs', 'units', 'targets'] });
  const regulators = node.add('regulators');
  for (const name of spec.outputs) {
    outputs.set(name, writer.spellings.of(name, 'output'));
    writer.addPart(regulators, 'output', name, outputs.get(name)).set('regulator-name', string(name));
  }
  if (pmu) return writePmu(writer, node, pmu);
  writer.caveats.notMainline('pwrseq');
  writer.caveats.noBinding('pwrseq units and targets');
  for (const noun of ['unit', 'target'] as const) {
    const [list, spellings] = [node.add(`${VENDOR}${noun}s`), new Spellings('-')];
    for (const member of spec[`${noun}s`]) {
      const child = list.add(spellings.of(member.name, noun));
      if (child.name !== member.name) child.set('label', string(member.name));
      writer.fields(child, SCHEMAS[noun], member, { prefix: '', except: ['name', ...CALLBACKS[noun]] });
      writeCallbacks(writer, child, member, CALLBACKS[noun]);
    }
  }
}

function middleLevel({ levels = '', interpolatedSteps }: SpecOf<'pwm-backlight'>): string | undefined {
  const table = readCells(levels);
  if (!table.ok) return undefined;
  return String(Math.floor(tableCurve(table.value, Number(interpolatedSteps ?? 0)).count / 2));
}

function writeBuiltIn(writer: Writer, device: SourceNode, driver: NonNullable<DeviceSpec['driver']>): Taken {
  const { child, compatible } = BUILT_IN[driver.type];
  let bindings: Bindings = BUILT_IN[driver.type].bindings;
  // Linux reads a default level only beside a table, and wants one there.
  if (driver.type === 'pwm-backlight' && driver.levels === undefined)
    bindings = { ...bindings, brightness: undefined };
  else if (driver.type === 'pwm-backlight')
    driver = { ...driver, brightness: driver.brightness ?? middleLevel(driver) };
  const node = child ? device.add(child) : device;
  writer.fields(node, SCHEMAS.builtIn, driver, { bindings, except: ['type'] });
  if (compatible) writer.caveats.notMainline('standIns');
  if (driver.type === 'pwm-backlight' && !driver.startsDark) writer.caveats.notMainline('startsDark');
  if (node.has('clocks')) node.set('clock-names', string('ext_clock'));
  const supply = 'supply' in driver ? driver.supply : undefined;
  return {
    hasClocks: true,
    pwm: 'pwm' in driver && !child ? driver.pwm : undefined,
    supply: supply === undefined ? undefined : [supply, bindings.supply!.property.replace(/-supply$/, '')],
  };
}

function writeDevice(writer: Writer, parent: SourceNode, spec: DeviceSpec, outputs: Outputs): void {
  const { name, compatible, driver, supplies = [] } = spec;
  const node = writer.addPart(parent, 'device', name);
  const compatibleOf = (type: keyof typeof BUILT_IN) => BUILT_IN[type].compatible ?? type;
  const compatibles = new Set(
    [compatible, driver && compatibleOf(driver.type)].filter((one) => one !== undefined),
  );
  if (compatibles.size > 0) node.set('compatible', [...compatibles].map(string));
  node.set('label', string(name));
  const types = Object.keys(BUILT_IN) as (keyof typeof BUILT_IN)[];
  if (!driver && types.some((type) => compatibleOf(type) === compatible)) node.set(`${VENDOR}no-driver`);
  const taken = driver ? writeBuiltIn(writer, node, driver) : { hasClocks: spec.clocks !== undefined };
  const except = ['name', 'compatible', 'driver', 'bus', 'supplies', 'sequences'];
  writer.fields(node, SCHEMAS.device, spec, { bindings: driver ? DEVICE : GENERIC_DEVICE, except });
  if ((spec.resetLine ?? spec.clocks?.[0]) !== undefined) writer.caveats.notMainline('generic');
  const ids = new Spellings('-');
  for (const output of supplies) {
    // Linux matches a consumer to a PMU by this supply.
    let property = 'vddaon-supply';
    while (node.has(property) || /^(power|amp|fan|vq?mmc)-supply$/.test(property))
      property = `${ids.of(output, 'output')}-supply`;
    node.set(property, cells(`&${outputs.get(output)}`));
  }
  writeSequences(writer, node, spec.sequences, taken);
}

/** The order of the devices in the tree: those of a bus are together under it, and the buses come first. */
export function devicesInTreeOrder({ devices = [], buses = [] }: PowerProject): DeviceSpec[] {
  const places = new Map<string | undefined, number>(buses.map(({ name }, index) => [name, index]));
  const placeOf = ({ bus }: DeviceSpec) => places.get(bus) ?? buses.length;
  return devices.toSorted((a, b) => placeOf(a) - placeOf(b));
}

export function writeParts(writer: Writer, parent: SourceNode, project: PowerProject): void {
  const outputs: Outputs = new Map();
  writeDomains(writer, parent, project);
  for (const spec of project.providers ?? []) writeProvider(writer, parent, spec, outputs);
  const buses = new Map<string | undefined, SourceNode>();
  for (const spec of project.buses ?? []) {
    const node = standIn(writer, writer.addPart(parent, 'bus', spec.name), COMPATIBLE.bus, spec.name);
    writer.fields(node, SCHEMAS.bus, spec, { except: ['name'] });
    buses.set(spec.name, node);
  }
  for (const spec of project.devices ?? []) writeDevice(writer, buses.get(spec.bus) ?? parent, spec, outputs);
  if (project.sequences.length === 0) return;
  writeSequences(
    writer,
    parent.add('sequencer').set('compatible', string(COMPATIBLE.sequencer)),
    project.sequences,
  );
}
