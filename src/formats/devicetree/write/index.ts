// A power project as device-tree source. `import/own` reads it back.
import type { PowerProject } from '../../../core/power/schema';
import { fail, ok, quote, type Result } from '../../../core/problem';
import type { Project } from '../../../core/project';
import type { Export } from '../../export';
import { COMPATIBLE } from './bindings';
import { SCHEMAS } from './fields';
import { devicesInTreeOrder, writeParts } from './parts';
import { inTreeOrder, writeResources } from './resources';
import { writeSequences } from './sequences';
import { SourceNode, string } from './source';
import { Writer } from './writer';

const ELSEWHERE =
  'kind name resources sequences devices drivers buses providers domainProviders scenario rules imported';

/** What is about the simulation and not about the board. */
function writeSimulation(writer: Writer, parent: SourceNode, project: PowerProject): void {
  const { resources, devices = [], drivers = [], scenario, rules = [] } = project;
  const node = parent.add('tickscope').set('compatible', string(COMPATIBLE.project));
  writer.fields(node, SCHEMAS.project, project, { prefix: '', isNamed: false, except: ELSEWHERE.split(' ') });
  const orders = [
    ['resource-order', resources, inTreeOrder(resources)],
    ['device-order', devices, devicesInTreeOrder(project)],
  ] as const;
  for (const [property, wanted, written] of orders) {
    if (wanted.some((part, index) => part !== written[index]))
      node.set(
        property,
        wanted.map(({ name }) => writer.phandle(name)),
      );
  }
  drivers.forEach(({ compatible, sequences }, index) => {
    const driver = node.add(`driver-${index}`).set('compatible', string(COMPATIBLE.driver));
    writeSequences(writer, driver.set('matches', string(compatible)), sequences, {});
    writer.caveats.noBinding('sequences for a whole compatible');
  });
  for (const [name, noun, specs] of [
    ['scenario', 'action', scenario],
    ['rules', 'rule', rules],
  ] as const) {
    if (specs.length === 0) continue;
    writer.caveats.noBinding(`the ${name}`);
    const list = node.add(name);
    specs.forEach((spec, index) =>
      writer.fields(list.add(`${noun}-${index}`), SCHEMAS[noun], spec, { prefix: '' }),
    );
  }
}

/** A string in a tree is UTF-8, and ends at a NUL. */
function findUnwritable(value: unknown): string | undefined {
  if (typeof value === 'string') return /\0|\p{Cs}/u.test(value) ? value : undefined;
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    const found = key === 'origins' || key === 'imported' ? undefined : findUnwritable(inner);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The project must be one that `simulate` accepts, so that every name finds its part. */
export function exportDeviceTree(project: Project): Result<Export> {
  if (project.kind !== 'power') {
    return fail({
      message: 'Only a power project can be written as a device tree',
      why: `A device tree describes a board, and this is a ${project.kind === 'pwm' ? 'PWM project' : 'script'}.`,
      remedy:
        'Export it as .json or .vcd, or start from a power project such as the example panel-backlight.',
    });
  }
  const unwritable = findUnwritable(project);
  if (unwritable !== undefined) {
    return fail({
      message: `${quote(unwritable)} cannot be written in a device tree`,
      why: 'It has a NUL, which ends a string there, or half of a surrogate pair.',
      remedy: 'Remove that character.',
    });
  }
  const writer = new Writer(project);
  const [root, consumers] = [new SourceNode('/'), new SourceNode('')];
  root.set('model', string(project.name)).set('compatible', string('tickscope,board'));
  writeParts(writer, consumers, project);
  writeSimulation(writer, consumers, project);
  writeResources(writer, root, project.resources);
  for (const node of consumers.children) root.children.push(node);
  const { caveats } = writer;
  const { findings = [], notModelled = [] } = project.imported ?? {};
  if (findings.length > 0) caveats.notWritten('the warnings and notes of the import');
  if (notModelled.length > 0) caveats.notWritten('the nodes of the imported tree that were not modelled');
  const text = [caveats.header(project.name), '', '/dts-v1/;', '', ...root.lines(), ''].join('\n');
  return ok({ chunks: [text], note: caveats.note() || undefined });
}
