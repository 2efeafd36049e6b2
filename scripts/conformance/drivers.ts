// The regulator, backlight, beeper and mmc-pwrseq sets: a case's tree is imported, and its steps become the scenario.
import * as z from 'zod/mini';
import type { ActionSpec, PowerProject } from '../../src/core/power/schema';
import { stateAfter } from '../../src/core/power/state';
import { boardOf, nodesSchema, partOf } from './driver-board';
import { eventsOf, record, type Recording } from './driver-events';
import { jsonSet } from './json-set';

const [text, number] = [z.optional(z.string()), z.optional(z.number())];

/** A step without what was recorded of it. */
const stepSchema = z.object({
  op: z.string(),
  node: text,
  file: text,
  value: z.optional(z.union([z.string(), z.number()])),
  us: number,
  hz: number,
  min: number,
  max: number,
});
type Step = z.infer<typeof stepSchema>;

/** The test consumer's supply. Without one Linux gives it a dummy, which is always enabled. */
function supplyOf({ devices }: PowerProject, consumer: string): string | undefined {
  const [step] = devices?.find(({ name }) => name === consumer)?.sequences?.[0]?.steps ?? [];
  return step && 'resource' in step ? step.resource : undefined;
}

/** What the device's sysfs files hold after the event before `end`. */
const filesOf = ({ calls }: Recording, device: string, end = Infinity) =>
  calls.findLast(({ name, part, event }) => name === 'sysfs' && part.name === device && event < end)?.args;

function actionsOf(project: PowerProject, step: Step): ActionSpec[] {
  const device = partOf(project, step.node)?.name ?? '';
  const supply = supplyOf(project, device);
  const set = (control: string, value: unknown): ActionSpec => ({ action: 'set', device, control, value: String(value) });
  switch (step.op) {
    case 'wait':
      return [{ action: 'wait', time: `${step.us} us` }];
    case 'enable':
    case 'disable':
      // Not power-on, since a consumer may enable its supply again and again.
      return supply ? [{ action: 'run', device, sequence: step.op === 'enable' ? 'power-up' : 'power-down' }] : [];
    case 'set_voltage':
      return [{ action: 'set-voltage', regulator: supply!, least: `${step.min! / 1e6} V`, greatest: `${step.max! / 1e6} V` }];
    case 'late_cleanup':
      return [{ action: 'unused-regulators-off' }];
    case 'write':
      return [set(step.file!, step.value)];
    case 'sweep': {
      const most = Number(filesOf(record(project), device)?.max_brightness);
      return Array.from({ length: most + 1 }, (_, brightness) => set('brightness', brightness));
    }
    case 'unbind':
      return [{ action: 'unbind', device }];
    case 'tone':
    case 'bell':
      return [set(step.op, step.hz ?? step.value)];
    case 'mmc_power_up':
    case 'mmc_power_off':
      return [{ action: step.op === 'mmc_power_up' ? 'power-on' : 'power-off', part: device }];
    case 'probe':
    case 'read':
    case 'is_enabled':
    case 'get_voltage':
      return [];
    default:
      throw new Error(`unknown step "${step.op}"`);
  }
}

export const drivers = jsonSet(
  z.object({ nodes: nodesSchema, dts: text, steps: z.array(stepSchema) }),
  ({ nodes, dts, steps }) => {
    const project = boardOf(nodes, dts);
    // A wait of no time ends each step, which marks its place in the run.
    const lists = steps.map((step): ActionSpec[] => [...actionsOf(project, step), { action: 'wait', time: '0' }]);
    const recording = record({ ...project, scenario: lists.flat() });
    const { run, calls } = recording;
    const probed = new Set<string>();
    let next = 0;

    function probe(name: string) {
      const { props } = nodes.find((node) => node.name === name)!;
      const part = partOf(project, name);
      probed.add(name);
      // The run probes providers first by itself, as deferring does in the end.
      const cells = Object.values(props).flat();
      const isEarly = cells.some((cell) => typeof cell === 'string' && cell.startsWith('&') && !probed.has(cell.slice(1)));
      const path = run.parts.find((each) => each.name === part?.name)?.path.join();
      const own = calls.filter(({ cause }) => cause.join() === path);
      return { bound: !isEarly && (part !== undefined || String(props.compatible).startsWith('test,')), events: eventsOf(recording, own) };
    }

    function outputsOf(step: Step, index: number): object {
      const actions = run.actions.slice(next, (next += lists[index]!.length));
      const [{ first, result }, { end }] = [actions[0]!, actions.at(-1)!];
      const device = partOf(project, step.node)?.name ?? '';
      const supply = supplyOf(project, device);
      const events = eventsOf(recording, calls.filter(({ event }) => event >= first && event < end));
      switch (step.op) {
        case 'probe':
          return probe(step.node!);
        case 'wait':
          return {};
        case 'read':
          return { stdout: `${filesOf(recording, device, end)?.[step.file!]}\n` };
        case 'sweep': {
          const states = calls.filter(({ name }) => name === 'pwm');
          return { duty: actions.slice(0, -1).map((action) => Number(states.findLast(({ event }) => event < action.end)?.args.duty)) };
        }
        case 'is_enabled': {
          const isOn = [...stateAfter(run, end)].some(([{ name }, { status }]) => name === supply && status === 'on');
          return { result: Number(isOn || !supply), events };
        }
        case 'get_voltage': {
          const rail = run.trace.signals.find(({ name }) => name === supply);
          return { result: rail?.kind === 'rail' ? Math.round(rail.nominal * 1e6) : 'EINVAL', events };
        }
        default: {
          const warn = run.events.slice(first, end).some(({ text }) => text.startsWith('unbalanced'));
          return { result, events, ...(warn && { warn }) };
        }
      }
    }
    return { steps: steps.map((step, index) => ({ ...step, ...outputsOf(step, index) })) };
  },
  ['steps'],
);
