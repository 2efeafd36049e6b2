// Writes the keys of a part as properties: by a binding where there is one, else under the vendor's prefix.
import { readCells } from '../../../core/power/drivers/levels';
import type { DelaySpec, PowerProject, ResourceSpec } from '../../../core/power/schema';
import {
  cellOf,
  GPIO_ACTIVE_LOW,
  holdsExactly,
  PERIOD,
  PWM_INVERTED,
  PWM_PUSH_PULL,
  REFERENCES,
  VENDOR,
  type Binding,
  type Bindings,
} from './bindings';
import { Caveats } from './caveats';
import { fieldsOf, kebab, type Field, type Schema, type Spec } from './fields';
import { cells, Spellings, string, type SourceNode } from './source';

export interface Options {
  readonly bindings?: Bindings;
  /** The keys that the caller writes. */
  readonly except?: readonly string[];
  /** It is empty inside nodes that only Tickscope reads. */
  readonly prefix?: string;
  /** The caller has named the whole among the caveats. */
  readonly isNamed?: boolean;
}

type Origins = ResourceSpec['origins'];

export class Writer {
  readonly caveats = new Caveats();
  readonly spellings = new Spellings('_');
  readonly gpioLabel = this.spellings.of('gpio', '');
  readonly resources: ReadonlyMap<string, ResourceSpec>;
  readonly lines = new Map<string, number>();
  /** The lines and PWMs that are in a specifier, which then holds their polarity and period. */
  readonly claimed = new Set<string>();
  /** The parts that a bare phandle points to. */
  readonly referred = new Set<string>();
  private readonly labels = new Map<string, string>();

  constructor(project: PowerProject) {
    const { resources, devices = [], buses = [], providers = [], domainProviders = [] } = project;
    this.resources = new Map(resources.map((spec) => [spec.name, spec]));
    for (const { name, type } of resources) {
      this.labels.set(name, this.spellings.of(name, type));
      if (type === 'gpio') this.lines.set(name, this.lines.size);
    }
    for (const { name } of [
      ...devices,
      ...buses,
      ...providers,
      ...domainProviders.flatMap((one) => one.domains),
    ])
      this.labels.set(name, this.spellings.of(name, 'part'));
  }

  labelOf(name: string): string {
    return this.labels.get(name)!;
  }

  /** Adds a part's node. With its noun in front, its name is none that dtc or Linux gives a meaning. */
  addPart(parent: SourceNode, noun: string, name: string, label = this.labelOf(name)): SourceNode {
    return parent.add(`${noun}-${label.replaceAll('_', '-')}`, label);
  }

  phandle(name: string): string {
    this.referred.add(name);
    return cells(`&${this.labelOf(name)}`);
  }

  isActiveLow(name: string): boolean {
    const spec = this.resources.get(name);
    return spec?.type === 'gpio' && Boolean(spec.activeLow);
  }

  gpio(name: string): string {
    this.claimed.add(name);
    return cells(`&${this.gpioLabel}`, this.lines.get(name)!, this.isActiveLow(name) ? GPIO_ACTIVE_LOW : 0);
  }

  pwm(name: string): string {
    const { frequency, polarity, mode } = this.resources.get(name) as ResourceSpec & { type: 'pwm' };
    this.claimed.add(name);
    if (mode === 'push-pull') this.caveats.notMainline('pushPull');
    const flags = (polarity === 'inversed' ? PWM_INVERTED : 0) | (mode === 'push-pull' ? PWM_PUSH_PULL : 0);
    return cells(`&${this.labelOf(name)}`, 0, cellOf(PERIOD, frequency)!, flags);
  }

  fields(node: SourceNode, schema: Schema, spec: Spec, options: Options = {}): void {
    const { bindings = {}, except = [], prefix = VENDOR, isNamed = prefix !== VENDOR } = options;
    for (const field of fieldsOf(schema, (key) => spec[key])) {
      const { key } = field;
      const value = spec[key];
      if (value === undefined || value === false || except.includes(key)) continue;
      if (key === 'origins') {
        this.caveats.notWritten('where each figure came from (comments mark those that are not from a tree)');
        continue;
      }
      const origin = (spec.origins as Origins)?.find((one) => one.key === key && one.from !== 'tree');
      const remark = origin && `${origin.from === 'driver' ? 'From the driver' : 'Assumed'}: ${origin.note}`;
      const [binding, name] = [bindings[key], prefix + kebab(key)];
      const { typical, ...bounds } =
        field.kind === 'delay' && typeof value === 'object'
          ? (value as DelaySpec & object)
          : { typical: value };
      if (!binding || !this.bound(node, binding, typical, remark)) {
        this.plain(node, name, field, typical, remark);
        if (binding) this.caveats.noBinding('figures that a cell cannot hold exactly');
        else if (!isNamed) this.caveats.noBinding(key);
      }
      for (const [bound, text] of Object.entries<string | undefined>(bounds)) {
        if (text === undefined) continue;
        node.set(`${name}-${bound}`, string(text));
        this.caveats.noBinding('the least and greatest of a time');
      }
    }
  }

  /** Whether the binding holds all of the value. */
  private bound(node: SourceNode, binding: Binding, value: unknown, remark?: string): boolean {
    const set = (values?: string | string[]) => Boolean(node.set(binding.property, values, remark));
    const names = [value].flat() as string[];
    switch (binding.form) {
      case 'flag':
        return set();
      case 'word':
        return set(string(binding.word));
      case 'cell': {
        const cell = cellOf(binding.unit, String(value));
        return cell !== undefined && set(cells(cell)) && holdsExactly(binding.unit, cell, String(value));
      }
      case 'table': {
        const table = readCells(String(value));
        return table.ok && set(cells(table.value.join(' ')));
      }
      case 'gpio':
      case 'pwm':
        return names.length === 0 || set(names.map((name) => this[binding.form as 'gpio' | 'pwm'](name)));
      default:
        return (
          (names.length === 0 && binding.form === 'part') || set(names.map((name) => this.phandle(name)))
        );
    }
  }

  private plain(node: SourceNode, name: string, field: Field, value: unknown, remark?: string): void {
    if (field.kind === 'other') return this.caveats.notWritten(field.key);
    if (field.kind === 'record')
      return this.fields(node, field.schema, value as Spec, { prefix: `${name}-` });
    if (field.kind === 'number') return void node.set(name, cells(value as number), remark);
    if (field.kind === 'flag') return void node.set(name, [], remark);
    const texts = [value].flat() as string[];
    if (!REFERENCES.has(field.key)) node.set(name, texts.map(string), remark);
    else if (texts.every((text) => this.labels.has(text)))
      node.set(
        name,
        texts.map((text) => this.phandle(text)),
      );
    else node.set(`${name}-name`, texts.map(string));
  }
}
