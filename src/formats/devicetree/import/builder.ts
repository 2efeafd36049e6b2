// The project while it is being made. Drivers ask it for resources, and tell it of devices and findings.
import type {
  DeviceSpec,
  PowerProject,
  ProviderSpec,
  ResourceSpec,
  StepSpec,
} from '../../../core/power/schema';
import type { Fault } from '../../../core/problem';
import type { ChannelSettings } from '../../../core/pwm/schema';
import { compatiblesOf, gpiosOf, has, isEnabled, nameOf, targetOf, type Gpio, type Pwm } from '../query';
import type { Tree, TreeNode } from '../tree';
import { Domains } from './domains';
import { fromTree, positionOf } from './origins';
import { consumersBySupply, hardwareOf } from './properties';
import { Regulators } from './regulators';
import { Signals, type Line, type LineOptions, type PwmChannel } from './signals';

type Imported = NonNullable<PowerProject['imported']>;

/** Turns one enabled node into devices and resources. */
export type Driver = (builder: Builder, node: TreeNode) => void;

export const powerSequences = (up: StepSpec[], down: StepSpec[]) => [
  { name: 'power-up', steps: up },
  { name: 'power-down', steps: down },
];

export class Builder {
  readonly resources: ResourceSpec[] = [];
  readonly devices: DeviceSpec[] = [];
  readonly providers: ProviderSpec[] = [];
  readonly imported: Imported = { findings: [], notModelled: [] };
  /** The nodes that describe hardware, and those of them that are enabled. */
  readonly nodes: readonly TreeNode[];
  readonly enabled: readonly TreeNode[];
  readonly consumers: ReadonlyMap<TreeNode, readonly TreeNode[]>;
  /** Nodes that a driver has dealt with, which therefore do not become generic devices. */
  readonly taken = new Set<TreeNode>();
  readonly regulators = new Regulators(this);
  readonly domains = new Domains(this);
  private readonly signals = new Signals(this);
  private readonly copies = new Map<string, number>([['board', 1]]);
  private readonly deviceByNode = new Map<TreeNode, DeviceSpec>();
  private readonly bound = new Set<TreeNode>();
  private readonly said = new Set<string>();
  private depth = 0;

  constructor(
    readonly tree: Tree,
    private readonly driverOf: (node: TreeNode) => Driver | undefined,
    /** The chip that every PWM is put on, if the user chose one. */
    readonly channel?: ChannelSettings,
  ) {
    this.nodes = hardwareOf(tree);
    this.enabled = this.nodes.filter(isEnabled);
    this.consumers = consumersBySupply(tree, this.nodes);
  }

  /** Takes a name that no other part has. */
  name(wanted: string): string {
    const base =
      wanted
        .replace(/[\s\p{C}]+/gu, ' ')
        .trim()
        .slice(0, 80) || 'unnamed';
    let [name, copy] = [base, this.copies.get(base) ?? 1];
    while (this.copies.has(name)) name = `${base}_${++copy}`;
    this.copies.set(name, 1).set(base, copy);
    return name;
  }

  isNamed(name: string): boolean {
    return this.copies.has(name);
  }

  /** Runs the node's driver, once. A driver calls it for a node whose device it builds on. */
  bind(node: TreeNode): DeviceSpec | undefined {
    // Real devices build on one another two deep. The rest of a longer chain is bound in its turn.
    if (!this.bound.has(node) && isEnabled(node) && this.depth < 8) {
      this.bound.add(node);
      const driver = this.driverOf(node);
      if (driver) this.taken.add(node);
      this.depth++;
      driver?.(this, node);
      this.depth--;
    }
    return this.deviceByNode.get(node);
  }

  /** Adds the node's device, with its compatible and its domains. The name is made unique. */
  device(node: TreeNode, { name = nameOf(node), origins = [], ...spec }: Partial<DeviceSpec>): DeviceSpec {
    const [compatible] = compatiblesOf(node);
    const domains = this.domains.usedBy(node);
    const device = {
      name: this.name(name),
      ...(compatible !== undefined && { compatible }),
      ...(domains.length > 0 && { domains }),
      ...spec,
      origins: [
        fromTree('name', node),
        ...(domains.length > 0 ? [fromTree('domains', node, 'power-domains')] : []),
        ...origins,
      ],
    };
    this.taken.add(node);
    this.devices.push(device);
    if (!this.deviceByNode.has(node)) this.deviceByNode.set(node, device);
    return device;
  }

  /** The name of the regulator that a property such as "power-supply" refers to. */
  supply(node: TreeNode, property: string): string | undefined {
    this.taken.add(node);
    const target = targetOf(this.tree, node, property);
    return target && this.regulators.of(target).name;
  }

  /** The lines of `<role>-gpios` or `<role>-gpio`; for the role "", of `gpios` or `gpio`. */
  lines(node: TreeNode, role: string, options?: LineOptions): Line[] {
    const prefix = role && `${role}-`;
    const property = has(node, `${prefix}gpios`) ? `${prefix}gpios` : `${prefix}gpio`;
    return gpiosOf(this.tree, node, property).map((gpio) => this.gpio(node, property, gpio, options));
  }

  /** The line of one specifier of `property`. */
  gpio(node: TreeNode, property: string, gpio: Gpio, options: LineOptions = {}): Line {
    this.taken.add(node);
    return this.signals.gpio(node, property, gpio, options);
  }

  /** The channel of one entry of `pwms`, at 50 % until the driver sets its resource's duty. */
  pwm(node: TreeNode, pwm: Pwm): PwmChannel {
    this.taken.add(node);
    return this.signals.pwm(node, pwm);
  }

  /** The names of the node's clocks; with `id`, of the one that `clock-names` calls so. */
  clocks(node: TreeNode, id?: string): string[] {
    return this.signals.clocks(node, id);
  }

  /** A finding at a node, or at one of its properties. */
  report(severity: 'warning' | 'note', node: TreeNode, property: string | undefined, fault: Fault): void {
    const { message, why, remedy } = fault;
    const { file, line } = positionOf(node, property);
    if (!this.isNews(node, message)) return;
    this.imported.findings.push({
      severity,
      message,
      ...(why !== undefined && { why }),
      remedy,
      node: node.path,
      file,
      ...(line !== undefined && { line }),
    });
  }

  notModelled(node: TreeNode, what: string): void {
    if (this.isNews(node, what)) this.imported.notModelled.push({ node: node.path, what });
  }

  private isNews(node: TreeNode, text: string): boolean {
    const key = `${node.path}\n${text}`;
    return !this.said.has(key) && Boolean(this.said.add(key));
  }
}
