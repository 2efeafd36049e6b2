// Reads the keys of a part from the properties that `write/writer.ts` puts them in.
import { listOf, quote } from '../../../../core/problem';
import { cellsOf, gpiosOf, isEnabled, nameOf, nodeOf, pwmsOf, stringOf } from '../../query';
import type { Tree, TreeNode } from '../../tree';
import { cellOf, REFERENCES, VENDOR, type Binding } from '../../write/bindings';
import { fieldsOf, kebab, type Field, type Schema } from '../../write/fields';
import type { Options } from '../../write/writer';
import { fromTree } from '../origins';
import { Channels, type Draft } from './channels';
import { Ledger } from './ledger';

const ASSUMED = {
  supply: { type: 'regulator', key: 'voltage', value: '3.3 V' },
  clock: { type: 'clock', key: 'frequency', value: '24 MHz' },
};

export class Reader {
  readonly ledger: Ledger;
  readonly channels: Channels;
  /** The name of each node that is a part. */
  readonly names = new Map<TreeNode, string>();
  /** The regulators and clocks that are referred to, and that the tree does not describe. */
  readonly assumed: Draft[] = [];

  constructor(readonly tree: Tree) {
    this.ledger = new Ledger(tree);
    this.channels = new Channels(this.ledger);
  }

  /** The nodes that a list of phandles without cells points to. */
  targets(node: TreeNode, property: string): TreeNode[] {
    this.ledger.use(node, property);
    return cellsOf(node, property).map((cell) => nodeOf(this.tree, cell));
  }

  partName(node: TreeNode, property: string | undefined, target: TreeNode, form?: string): string {
    const known = this.names.get(target);
    if (known !== undefined) return known;
    const name = nameOf(target);
    const state = target.isPlaceholder
      ? 'is not defined'
      : isEnabled(target)
        ? 'is not modelled'
        : 'is disabled';
    if (form !== 'supply' && form !== 'clock') {
      const message = `${property ?? 'This'} refers to ${name}, which ${state}`;
      this.ledger.error(node, property, { message, remedy: 'Refer to a part of this tree, like <&label>.' });
      return name;
    }
    const { type, key, value } = ASSUMED[form];
    const note = `${target.path} ${state}`;
    this.assumed.push({ type, name, [key]: value, origins: [{ key, from: 'assumption', note }] });
    this.names.set(target, name);
    this.ledger.report('warning', node, property, {
      message: `${name} ${state}, so a ${type} of ${value} stands in for it`,
      remedy: `Describe it as ${form === 'supply' ? 'a regulator-fixed' : 'a fixed-clock'} that is enabled.`,
    });
    return name;
  }

  /** What is missing or faulty is an error in the ledger. `given` has the keys that the caller knows. */
  fields(
    node: TreeNode,
    schema: Schema,
    given: Record<string, unknown>,
    options: Options = {},
  ): Record<string, unknown> {
    const { bindings = {}, except = [], prefix = VENDOR } = options;
    const spec = { ...given };
    const origins = [];
    const fields = fieldsOf(schema, (key) => given[key] ?? stringOf(node, prefix + kebab(key)));
    for (const field of fields) {
      const { key, kind, isRequired } = field;
      if (key in given || except.includes(key) || kind === 'other') continue;
      const [binding, name] = [bindings[key], prefix + kebab(key)];
      const before = this.ledger.errors.length;
      const own = this.plain(node, name, field);
      let value = binding ? this.bound(node, binding, field, own) : own;
      const bounds = kind === 'delay' && value !== undefined ? this.bounds(node, name) : [];
      if (bounds.length > 0) value = { typical: value, ...Object.fromEntries(bounds) };
      if (value !== undefined) spec[key] = value;
      else if (isRequired && this.ledger.errors.length === before) {
        const property = binding?.property ?? (kind === 'record' ? `${name}-signal` : name);
        const remedy = field.choices ? `Add it, as ${listOf(field.choices.map(quote))}.` : 'Add it.';
        this.ledger.error(node, undefined, { message: `The property ${property} is missing`, remedy });
      }
      const isFigure = binding ? binding.form === 'cell' || binding.form === 'table' : kind === 'delay';
      if (value !== undefined && isFigure) origins.push(fromTree(key, node, binding?.property ?? name));
    }
    if (origins.length > 0 && fields.some(({ key }) => key === 'origins')) spec.origins = origins;
    return spec;
  }

  private bounds(node: TreeNode, name: string): [string, string][] {
    return ['least', 'greatest'].flatMap((bound) => {
      const text = this.ledger.text(node, `${name}-${bound}`);
      return text === undefined ? [] : [[bound, text]];
    });
  }

  /** `own` is what the vendor's property says, which counts where the binding cannot hold it. */
  private bound(node: TreeNode, binding: Binding, field: Field, own: unknown): unknown {
    const { ledger, tree, channels } = this;
    const { property } = binding;
    const isThere = !ledger.isUsed(node, property) && ledger.has(node, property);
    if (binding.form === 'cell') {
      const [cell] = (isThere && ledger.numbers(node, property, 1)) || [];
      if (typeof own === 'string' && cellOf(binding.unit, own) === cell) return own;
      if (cell === undefined) return own;
      if (own !== undefined) {
        const name = VENDOR + kebab(field.key);
        ledger.report('note', node, name, {
          message: `${name} is ignored`,
          why: `It only adds digits to ${property}, and the two no longer agree.`,
          remedy: 'Remove it, or change both.',
        });
      }
      return binding.unit.text(cell);
    }
    if (!isThere) return own;
    switch (binding.form) {
      case 'flag':
        return true;
      case 'word':
        return ledger.text(node, property) === binding.word || undefined;
      case 'table':
        return ledger.numbers(node, property)?.join(' ');
      case 'gpio':
        return this.some(
          node,
          property,
          field,
          gpiosOf(tree, node, property).map((gpio) => channels.claimLine(node, gpio).name),
        );
      case 'pwm': {
        const [pwm] = pwmsOf(tree, node);
        const claim = pwm && channels.claimPwm(node, pwm);
        if (claim?.frequency) channels.disagree(node, claim, 'period');
        return claim?.name;
      }
      default:
        return this.parts(node, property, field, binding.form);
    }
  }

  private parts(node: TreeNode, property: string, field: Field, form?: string): unknown {
    if (node.properties.get(property)!.values.some(({ type }) => type === 'string')) {
      const remedy = `Write it like ${property} = <&label>.`;
      return this.ledger.error(node, property, { message: `${property} is text, not a reference`, remedy });
    }
    const names = this.targets(node, property).map((target) => this.partName(node, property, target, form));
    return this.some(node, property, field, names);
  }

  private some(node: TreeNode, property: string, { kind }: Field, names: string[]): unknown {
    if (kind === 'texts') return names;
    if (names.length === 1) return names[0];
    return this.ledger.error(node, property, {
      message: `${property} takes one entry`,
      remedy: 'Give it one.',
    });
  }

  private plain(node: TreeNode, name: string, field: Field): unknown {
    const { ledger } = this;
    const { kind, key, choices } = field;
    if (kind === 'flag') return ledger.has(node, name) || undefined;
    if (kind === 'number') return ledger.numbers(node, name, 1)?.[0];
    if (kind === 'record') {
      const isThere = [...node.properties.keys()].some((property) => property.startsWith(`${name}-`));
      return isThere ? this.fields(node, field.schema, {}, { prefix: `${name}-` }) : undefined;
    }
    if (REFERENCES.has(key) && ledger.has(node, name)) return this.parts(node, name, field);
    const property = REFERENCES.has(key) ? `${name}-name` : name;
    if (kind === 'texts') return ledger.texts(node, property);
    const text = ledger.text(node, property);
    if (text === undefined || !choices || choices.includes(text)) return text;
    const remedy = `Write ${listOf(choices.map(quote))}.`;
    return ledger.error(node, property, { message: `There is no ${property} ${quote(text)}`, remedy });
  }
}
