// A small made-up SoC for the importer's tests to put their nodes on.
import { powerProjectSchema, type ActionSpec, type PowerProject } from '../../../core/power/schema';
import { simulatePower } from '../../../core/power/simulate';
import type { ChannelSettings } from '../../../core/pwm/schema';
import { valueOf } from '../../../core/testing';
import { readTree } from '../read';
import { importTree } from '.';

const SOC = `
  gpio: gpio { gpio-controller; #gpio-cells = <2>; };
  pio: pio { gpio-controller; #gpio-cells = <3>; };
  pwm1: pwm1 { compatible = "acme,pwm"; #pwm-cells = <1>; };
  pwm2: pwm2 { compatible = "acme,pwm"; #pwm-cells = <2>; };
  pwm3: pwm3 { compatible = "acme,pwm"; #pwm-cells = <3>; };
  xtal: xtal { compatible = "fixed-clock"; #clock-cells = <0>; clock-frequency = <12000000>; };`;

export function importSource(content: string, channel?: ChannelSettings): PowerProject {
  const tree = valueOf(readTree([{ path: 'board.dts', content }]));
  return powerProjectSchema.parse(importTree(tree, 'Board', channel));
}

/** The nodes start on line 1. */
export const importNodes = (nodes: string, channel?: ChannelSettings) =>
  importSource(`/dts-v1/; / { ${nodes} ${SOC} };`, channel);

export const fixed = (name: string, more = '') =>
  `${name}: ${name} { compatible = "regulator-fixed"; ${more} };`;
/** A fixed regulator on an active-high line. */
export const switched = (name: string, line: number, more = '') =>
  fixed(name, `gpio = <&gpio ${line} 0>; enable-active-high; ${more}`);

export const resourceOf = (project: PowerProject, name: string) =>
  project.resources.find((resource) => resource.name === name);

export const runWith = (project: PowerProject, scenario: ActionSpec[] = project.scenario) =>
  valueOf(simulatePower({ ...project, scenario }));

/** On at 1 ms, and off at 1 s. */
export const onAndOff = (part: string): ActionSpec[] => [
  { action: 'power-on', part, at: '1 ms' },
  { action: 'power-off', part, at: '1 s' },
];
