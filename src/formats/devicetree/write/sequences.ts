// Steps in the last form of the step-sequence binding: typed nodes under `power-sequences`.
import type { SequenceSpec, StepSpec } from '../../../core/power/schema';
import { DEVICE_SEQUENCES } from '../import/sequences/parse';
import { ATTACHED, VENDOR, WAIT } from './bindings';
import { kebab, SCHEMAS } from './fields';
import { cells, Spellings, string, type SourceNode } from './source';
import type { Writer } from './writer';

/** What a built-in driver has put on the node already, as resources' names and ids. */
export interface Taken {
  readonly pwm?: string;
  readonly supply?: readonly [name: string, id: string];
  /** The node's `clocks` are not the steps' to use. */
  readonly hasClocks?: boolean;
}

/** A node with sequences. Its steps name regulators, PWMs and clocks by the ids that it gives them. */
class Consumer {
  private readonly ids = new Map<string, string>();
  private readonly spellings = new Spellings('-');
  private readonly lists = { pwm: new Set<string>(), clock: new Set<string>() };

  constructor(
    private readonly writer: Writer,
    private readonly node: SourceNode,
    private readonly taken: Taken,
  ) {
    if (taken.supply) this.ids.set(...taken.supply);
  }

  private idOf(name: string, type: 'regulator' | 'pwm' | 'clock'): string {
    const { node, taken } = this;
    if (type === 'pwm' && taken.pwm !== undefined) this.lists.pwm.add(taken.pwm);
    if (type !== 'regulator') this.lists[type].add(name);
    let id = this.ids.get(name);
    if (id !== undefined) return id;
    do id = this.spellings.of(name, type);
    while (node.has(`${id}-supply`));
    this.ids.set(name, id);
    if (type === 'regulator') node.set(`${id}-supply`, this.writer.phandle(name));
    return id;
  }

  finish(): void {
    const { node, writer } = this;
    for (const type of ['pwm', 'clock'] as const) {
      const names = [...this.lists[type]];
      if (names.length === 0) continue;
      node.set(
        `${type}s`,
        names.map((name) => (type === 'pwm' ? writer.pwm(name) : writer.phandle(name))),
      );
      node.set(
        `${type}-names`,
        names.map((name) => string(this.idOf(name, type))),
      );
    }
  }

  step(sequence: SourceNode, step: StepSpec): void {
    const { writer } = this;
    const add = (type: string) => sequence.add(`step${sequence.children.length}`).set('type', string(type));
    const delay = (wait: StepSpec) => {
      const node = add('delay');
      writer.fields(node, SCHEMAS.step, wait, { bindings: WAIT, except: ['action'] });
      return node;
    };
    if (step.action === 'wait') return void delay(step);
    if (!('resource' in step)) {
      writer.caveats.noBinding('steps that switch a clock, a group or a device, or wait since an edge');
      return writer.fields(add(VENDOR + step.action), SCHEMAS.step, step, {
        except: ['action'],
        isNamed: true,
      });
    }
    const attached = (key: keyof typeof ATTACHED) => {
      const time = step[key];
      const origins = step.origins?.flatMap((one) => (one.key === key ? { ...one, key: 'time' } : []));
      if (time !== undefined) delay({ action: 'wait', time, origins }).set(ATTACHED[key]);
    };
    const { action, resource } = step;
    const { type } = writer.resources.get(resource)!;
    attached('delayBefore');
    const node = add(type === 'clock' ? `${VENDOR}clock` : type);
    if (type === 'gpio') {
      const isHigh = (action === 'enable') !== writer.isActiveLow(resource);
      node.set('gpio', writer.gpio(resource), resource).set('value', cells(Number(isHigh)));
    } else if (type === 'clock' && this.taken.hasClocks) {
      node.set(`${VENDOR}resource`, writer.phandle(resource)).set(action);
    } else node.set('id', string(this.idOf(resource, type))).set(action);
    if (type === 'clock')
      writer.caveats.noBinding('steps that switch a clock, a group or a device, or wait since an edge');
    writer.fields(node, SCHEMAS.step, step, { except: ['action', 'resource', ...Object.keys(ATTACHED)] });
    attached('delayAfter');
  }
}

/** `device` is given for a device or a driver, whose power-up and power-down take the binding's names. */
export function writeSequences(
  writer: Writer,
  node: SourceNode,
  sequences: readonly SequenceSpec[] = [],
  device?: Taken,
): void {
  if (sequences.length === 0) return;
  writer.caveats.notMainline('sequences');
  const consumer = new Consumer(writer, node, device ?? {});
  const parent = node.add('power-sequences');
  const spellings = new Spellings('-');
  const renamed = new Map(device && [...DEVICE_SEQUENCES].map(([binding, own]) => [own, binding]));
  for (const spelling of renamed.values()) spellings.reserve(spelling);
  for (const { name, steps } of sequences) {
    const sequence = parent.add(renamed.get(name) ?? spellings.of(name, 'sequence'));
    if (sequence.name !== name) sequence.set('label', string(name));
    for (const step of steps) consumer.step(sequence, step);
  }
  consumer.finish();
}

/** A callback that is left out has no sequence, and an empty one has an empty sequence. */
export function writeCallbacks<Key extends string>(
  writer: Writer,
  node: SourceNode,
  spec: Partial<Record<NoInfer<Key>, StepSpec[]>>,
  keys: readonly Key[],
): void {
  const sequences = keys.flatMap((key) => {
    const steps = spec[key];
    return steps ? { name: kebab(key), steps } : [];
  });
  writeSequences(writer, node, sequences);
}
