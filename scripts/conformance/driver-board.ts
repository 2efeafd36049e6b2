// A case's nodes as a project: through the reader and the importer, as a user's tree goes.
import * as z from 'zod/mini';
import type { PowerProject, ResourceSpec } from '../../src/core/power/schema';
import { importTree } from '../../src/formats/devicetree/import';
import { readTree } from '../../src/formats/devicetree/read';

const cellsSchema = z.array(z.union([z.string(), z.number()]));
export const nodesSchema = z.array(
  z.object({ name: z.string(), props: z.record(z.string(), z.union([z.literal(true), z.string(), cellsSchema])) }),
);
type Nodes = z.infer<typeof nodesSchema>;

function sourceOf(nodes: Nodes): string {
  const property = ([key, value]: [string, Nodes[number]['props'][string]]) =>
    value === true ? `${key};` : `${key} = ${typeof value === 'string' ? JSON.stringify(value) : `<${value.join(' ')}>`};`;
  return nodes.map(({ name, props }) => `${name}: ${name} { ${Object.entries(props).map(property).join(' ')} };`).join('\n');
}

const originOf = ({ origins }: Pick<ResourceSpec, 'origins'>) => origins?.find(({ key }) => key === 'name')?.note ?? '';

/** The regulator or the device that was made of a node. */
export const partOf = ({ resources, devices = [] }: PowerProject, node: string | undefined) =>
  [...resources, ...devices].find((part) => originOf(part).startsWith(`/${node} `));

/** The line of a GPIO, or the channel of a PWM. */
export const pinOf = (resource: ResourceSpec) => Number(/(?:line|channel) (\d+)$/.exec(originOf(resource))?.[1]);

/** The test providers say in properties of their own what the bootloader left: a mask of high lines, and a state of channel 0. */
function asLeft(nodes: Nodes, resource: ResourceSpec): ResourceSpec {
  const cellsOf = (key: string) => nodes.flatMap(({ props }) => [props[key] ?? []].flat()).map(Number);
  const [[high = 0], [period, duty]] = [cellsOf('left-high'), cellsOf('left-running')];
  if (resource.type === 'gpio')
    return { ...resource, startsActive: Boolean((high >> pinOf(resource)) & 1) !== Boolean(resource.activeLow) };
  if (resource.type !== 'pwm' || !period || pinOf(resource) !== 0) return resource;
  return { ...resource, leftRunning: { frequency: `${1e9 / period} Hz`, duty: `${duty}/${period}` } };
}

export function boardOf(nodes: Nodes, source = sourceOf(nodes)): PowerProject {
  const tree = readTree([{ path: 'case.dts', content: `/dts-v1/;\n/ {\n${source}\n};\n` }]);
  if (!tree.ok) throw new Error(tree.fault[0]?.message);
  const project = importTree(tree.value, 'case');
  return { ...project, resources: project.resources.map((resource) => asLeft(nodes, resource)), scenario: [] };
}
