// PM domains: one for each provider and list of cells, nested by `power-domains` or by child nodes.
import type { DomainSpec, PowerProject } from '../../../core/power/schema';
import { quote } from '../../../core/problem';
import { cellsOf, has, isNode, nameOf, numberOf, specifiersOf, stringOf, type Argument } from '../query';
import type { Specifier } from '../query';
import type { TreeNode } from '../tree';
import type { Builder } from './builder';
import { cutLinks, cycleText, TOO_DEEP } from './links';
import { assumed, cellText, disable, enable } from './origins';
import { suppliesOf } from './properties';

const CELLS = '#power-domain-cells';

interface Domain {
  readonly spec: DomainSpec;
  readonly provider: TreeNode;
  /** The node that describes it alone, if there is one. */
  readonly node: TreeNode | undefined;
  parents: Domain[];
}

/** A child node by which a provider describes one of its domains. */
const isDescription = (node: TreeNode) =>
  !has(node, 'compatible') &&
  has(node, 'reg') &&
  (has(node, CELLS) || /^(power-domain|pd[-_])/.test(node.name));

const isDomain = (node: TreeNode) => numberOf(node, CELLS) === 0 || isDescription(node);

function idOf(node: TreeNode): Argument | undefined {
  const [cell] = cellsOf(node, 'reg');
  return isNode(cell) || typeof cell === 'bigint' ? undefined : cell;
}

export class Domains {
  private readonly byKey = new Map<TreeNode | string, Domain>();
  private readonly described = new Map<TreeNode, Map<string, TreeNode>>();

  constructor(private readonly builder: Builder) {}

  /** A provider is no device: its own domains and supplies belong to the domains that it gives. */
  addAll(): void {
    for (const node of this.builder.enabled) {
      if (isDomain(node)) this.ofNode(node);
      if (isDomain(node) || has(node, CELLS)) this.builder.taken.add(node);
    }
  }

  usedBy(node: TreeNode): string[] {
    return this.linksOf(node).map(({ spec }) => spec.name);
  }

  private linksOf(node: TreeNode): Domain[] {
    const specifiers = specifiersOf(this.builder.tree, node, 'power-domains', CELLS);
    return [...new Set(specifiers.map((specifier) => this.of(specifier)))];
  }

  private of({ provider, cells }: Specifier): Domain {
    const [first] = cells;
    const node = first === undefined ? provider : this.descriptionsOf(provider).get(cellText(first));
    if (node) return this.ofNode(node);
    // TI's second cell says whether the domain is shared, not which it is.
    const isFlagged = /ti,sci-pm-domain|k3_pds/.test(
      `${stringOf(provider, 'compatible')} ${nameOf(provider)}`,
    );
    const id = cells.slice(0, isFlagged ? 1 : undefined).map(cellText);
    const key = [provider.path, ...id].join(' ');
    const stem = typeof first === 'object' ? [] : [nameOf(provider)];
    return this.byKey.get(key) ?? this.add(key, [...stem, ...id].join('_'), provider, undefined);
  }

  private ofNode(node: TreeNode): Domain {
    const known = this.byKey.get(node);
    if (known) return known;
    let provider = node;
    while (provider.parent?.parent && isDomain(provider)) provider = provider.parent;
    const id = isDescription(node) ? idOf(node) : undefined;
    const name =
      stringOf(node, 'label') ?? node.labels[0] ?? (typeof id === 'object' ? id.unknown : node.name);
    return this.add(node, name, provider, node);
  }

  private add(key: TreeNode | string, name: string, provider: TreeNode, node: TreeNode | undefined): Domain {
    const domain = { spec: { name: this.builder.name(name) }, provider, node, parents: [] };
    this.byKey.set(key, domain);
    return domain;
  }

  private descriptionsOf(provider: TreeNode): Map<string, TreeNode> {
    const known = this.described.get(provider);
    if (known) return known;
    const byId = new Map<string, TreeNode>();
    const nodes = [...provider.children.values()];
    for (const node of nodes) {
      const id = isDescription(node) ? idOf(node) : undefined;
      if (id === undefined) continue;
      byId.set(cellText(id), node);
      for (const child of node.children.values()) nodes.push(child);
    }
    this.described.set(provider, byId);
    return byId;
  }

  /** Call it once every device has named its domains. */
  finish(): NonNullable<PowerProject['domainProviders']> {
    // This also visits the parents that it adds.
    for (const domain of this.byKey.values()) this.complete(domain);
    const domains = [...this.byKey.values()];
    cutLinks(domains, ({ parents }) => parents, this.cut.bind(this));
    const lit = new Set(domains.filter(({ spec }) => spec.alwaysOn));
    for (const { spec, parents } of lit) {
      spec.startsOn = true;
      for (const parent of parents) lit.add(parent);
    }
    const groups = new Map<TreeNode, DomainSpec[]>();
    for (const { spec, provider, parents } of domains) {
      if (parents.length > 0) spec.parents = parents.map((parent) => parent.spec.name);
      if (!groups.has(provider)) groups.set(provider, []);
      groups.get(provider)!.push(spec);
    }
    this.addUser(domains);
    return [...groups].map(([provider, specs]) => ({
      name: this.builder.name(`${nameOf(provider)}_domains`),
      domains: specs,
    }));
  }

  private complete(domain: Domain): void {
    const { builder } = this;
    const { spec, node, provider } = domain;
    if (!node) {
      // The tree does not say which of a provider's domains lie under its own, so all are taken to.
      domain.parents = this.linksOf(provider).filter((parent) => parent.provider !== provider);
      if (domain.parents.length > 1)
        builder.notModelled(
          provider,
          'which of its power-domains each of its own domains needs: each takes all',
        );
      for (const property of suppliesOf(provider))
        builder.notModelled(provider, `${property}: which of its domains need it`);
      return;
    }
    const outer = node.parent && isDomain(node.parent) ? [this.ofNode(node.parent)] : [];
    domain.parents = [...new Set([...outer, ...this.linksOf(node)])];
    if ([...node.properties.keys()].some((name) => /(^|,)always-on$/.test(name))) spec.alwaysOn = true;
    const supplies = suppliesOf(node).map((property) => builder.supply(node, property));
    if (supplies.length === 0) return;
    spec.powerOn = supplies.flatMap(enable);
    spec.powerOff = supplies.toReversed().flatMap(disable);
  }

  private cut(from: Domain, to: Domain, cycle: Domain[] | undefined): void {
    const { builder } = this;
    const node = from.node ?? from.provider;
    from.parents = from.parents.filter((parent) => parent !== to);
    if (!cycle) return builder.report('warning', node, 'power-domains', TOO_DEEP);
    if (cycle.some((domain) => !domain.node))
      return builder.notModelled(
        node,
        `the link from ${from.spec.name} to ${to.spec.name}, which would close a cycle`,
      );
    const names = cycle.map(({ spec }) => quote(spec.name));
    builder.report('warning', node, 'power-domains', {
      message: `There is a cycle of power domains: ${cycleText(names, 'lies in')}`,
      why: 'None of them can come up first. It is simulated without this link.',
      remedy: 'Remove one of these links.',
    });
  }

  /** A file of domains alone would otherwise show nothing happening. */
  private addUser(domains: readonly Domain[]): void {
    const { builder } = this;
    if (domains.length === 0 || builder.devices.length > 0) return;
    const inner = new Set(domains.flatMap(({ parents }) => parents));
    builder.devices.push({
      name: builder.name('domain_user'),
      domains: domains.filter((domain) => !inner.has(domain)).map(({ spec }) => spec.name),
      origins: [assumed('name', 'The input has no device, so this one stands in and uses every domain.')],
    });
  }
}
