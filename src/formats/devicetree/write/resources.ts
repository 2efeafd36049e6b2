// Regulators, clocks, and stand-ins for the controllers of PWMs and lines.
import type { ResourceSpec } from '../../../core/power/schema';
import { cellOf, CLOCK, COMPATIBLE, holdsExactly, PERIOD, REGULATOR, VENDOR } from './bindings';
import { SCHEMAS } from './fields';
import { cells, SourceNode, string } from './source';
import type { Writer } from './writer';

type Of<Type> = ResourceSpec & { type: Type };

function writeRegulator(writer: Writer, node: SourceNode, spec: Of<'regulator'>): void {
  const { name, enableLine, switchless, voltage } = spec;
  const { property, unit } = REGULATOR.voltage as (typeof REGULATOR)[string] & { form: 'cell' };
  const microvolts = cells(cellOf(unit, voltage)!);
  node
    .set('regulator-name', string(name))
    .set(property, microvolts)
    .set('regulator-max-microvolt', microvolts);
  if (enableLine !== undefined) {
    node.set('gpio', writer.gpio(enableLine), enableLine);
    if (!writer.isActiveLow(enableLine)) node.set('enable-active-high');
  } else if (!switchless) {
    node.set(`${VENDOR}own-switch`);
    writer.caveats.notMainline('ownSwitch');
  }
  const except = ['type', 'name', 'enableLine', 'switchless'];
  writer.fields(node, SCHEMAS.resource, spec, { bindings: REGULATOR, except });
}

function writePwm(writer: Writer, node: SourceNode, spec: Of<'pwm'>): void {
  const { name, frequency, mode } = spec;
  node.set('#pwm-cells', cells(3)).set('label', string(name));
  const except = ['type', 'name'];
  if (writer.claimed.has(name)) {
    except.push('polarity');
    if (holdsExactly(PERIOD, cellOf(PERIOD, frequency)!, frequency)) except.push('frequency');
    else writer.caveats.noBinding('figures that a cell cannot hold exactly');
    if (mode === 'push-pull') except.push('mode');
  }
  writer.caveats.notMainline('standIns');
  writer.fields(node, SCHEMAS.resource, spec, { except });
}

/** A line has a node only if it is referred to, or has more to say than its specifiers do. */
function writeLines(writer: Writer, controller: SourceNode, specs: readonly Of<'gpio'>[]): void {
  controller.set('compatible', string(COMPATIBLE.gpio)).set('gpio-controller').set('#gpio-cells', cells(2));
  controller.set(
    'gpio-line-names',
    specs.map(({ name }) => string(name)),
  );
  writer.caveats.notMainline('standIns');
  specs.forEach((spec, line) => {
    const node = new SourceNode(`line-${line}`, writer.labelOf(spec.name));
    const except = ['type', 'name', ...(writer.claimed.has(spec.name) ? ['activeLow'] : [])];
    writer.fields(node, SCHEMAS.resource, spec, { except });
    if (node.isEmpty && !writer.referred.has(spec.name)) return;
    controller.children.push(node.set(`${VENDOR}line`, cells(line)));
  });
}

/** The order of the resources in the tree: the lines are together, where the first is. */
export function inTreeOrder(specs: readonly ResourceSpec[]): ResourceSpec[] {
  const lines = specs.filter(({ type }) => type === 'gpio');
  return specs.flatMap((spec) => (spec.type !== 'gpio' ? spec : spec === lines[0] ? lines : []));
}

/** It comes after their consumers are written, since what those do not hold is left to the controllers. */
export function writeResources(writer: Writer, parent: SourceNode, specs: readonly ResourceSpec[]): void {
  let controller: SourceNode | undefined;
  for (const spec of specs) {
    if (spec.type === 'gpio') {
      controller ??= parent.add('gpio-controller', writer.gpioLabel);
      continue;
    }
    const node = writer
      .addPart(parent, spec.type, spec.name)
      .set('compatible', string(COMPATIBLE[spec.type]));
    if (spec.type === 'regulator') writeRegulator(writer, node, spec);
    else if (spec.type === 'pwm') writePwm(writer, node, spec);
    else {
      node.set('#clock-cells', cells(0)).set('clock-output-names', string(spec.name));
      writer.fields(node, SCHEMAS.resource, spec, { bindings: CLOCK, except: ['type', 'name'] });
    }
  }
  if (controller)
    writeLines(
      writer,
      controller,
      specs.filter((spec) => spec.type === 'gpio'),
    );
}
