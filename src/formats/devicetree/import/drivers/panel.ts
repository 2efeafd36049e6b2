// Panels, as panel-simple and panel-edp power them, with their backlight.
import type { StepSpec } from '../../../../core/power/schema';
import { MS } from '../../../../core/trace/time';
import { compatiblesOf, has, isEnabled, nameOf, numberOf, targetOf } from '../../query';
import type { TreeNode } from '../../tree';
import { powerSequences, type Builder, type Driver } from '../builder';
import { assumed, disable, enable, fromDriver, fromTree, timeText, treeWait, waitSteps } from '../origins';
import type { Origin } from '../origins';
import { suppliesOf } from '../properties';
import { controlLines } from './generic';
import { PANEL_DELAYS, TYPICAL_EDP } from './panel-delays';

const AUTOSUSPEND_MS = 1000;

/** Those of mainline's edp-panel, and those that vendors' kernels read. */
const PROPERTIES = {
  prepare: ['hpd-reliable-delay-ms', 'prepare-delay-ms'],
  hpdAbsent: ['hpd-absent-delay-ms'],
  enable: ['enable-delay-ms'],
  disable: ['disable-delay-ms'],
  unprepare: ['unprepare-delay-ms'],
};

export function isPanel(node: TreeNode): boolean {
  const compatibles = compatiblesOf(node);
  if (compatibles.some((name) => PANEL_DELAYS.has(name) || /^(edp-panel|panel-|simple-panel)/.test(name)))
    return true;
  return has(node, 'backlight') || (compatibles.length > 0 && /^(\w+-)?panel(@|-?\d*$)/.test(node.name));
}

function delaysOf(builder: Builder, node: TreeNode) {
  const compatibles = compatiblesOf(node);
  const known = compatibles.find((name) => PANEL_DELAYS.has(name));
  const table =
    PANEL_DELAYS.get(known ?? '') ?? (compatibles.includes('edp-panel') ? TYPICAL_EDP : undefined);
  if (
    !table &&
    !Object.values(PROPERTIES)
      .flat()
      .some((name) => has(node, name))
  )
    builder.notModelled(node, `the delays that the driver of ${compatibles[0] ?? 'this panel'} may have`);
  const figure = (key: keyof typeof PROPERTIES): [number, Origin] => {
    const property = PROPERTIES[key].find((name) => numberOf(node, name) !== undefined);
    if (property) return [numberOf(node, property)!, fromTree('time', node, property)];
    const name =
      key === 'hpdAbsent'
        ? 'hpd_absent'
        : key === 'prepare' && table?.driver === 'panel-edp'
          ? 'hpd_reliable'
          : key;
    const origin = known
      ? fromDriver('time', `${name} of ${known} in ${table?.driver}`)
      : assumed('time', `${name} of a typical eDP panel: the driver finds the real one by EDID.`);
    return [table?.[key] ?? 0, origin];
  };
  return { driver: table?.driver, figure };
}

/** From power to video. */
function prepareSteps(node: TreeNode, { figure }: ReturnType<typeof delaysOf>): StepSpec[] {
  const [[reliable, first], [absent, second]] = [figure('prepare'), figure('hpdAbsent')];
  if (absent <= reliable) return waitSteps(reliable, MS, first);
  if (has(node, 'no-hpd')) return waitSteps(absent, MS, second);
  const longest = timeText(absent - reliable, MS);
  return [
    ...waitSteps(reliable, MS, first),
    {
      action: 'wait',
      time: { typical: longest, least: '0 ms' },
      origins: [assumed('time', `The panel raises HPD as late as it may, ${absent} ms after power.`)],
    },
  ];
}

function backlightOf(builder: Builder, node: TreeNode) {
  const target = targetOf(builder.tree, node, 'backlight');
  const device = target && builder.bind(target);
  if (target && !device && isEnabled(target)) builder.notModelled(node, `its backlight, ${target.path}`);
  return (action: 'power-on' | 'power-off'): StepSpec[] =>
    device ? [{ action, part: device.name, origins: [fromTree('part', node, 'backlight')] }] : [];
}

export const panel: Driver = (builder, node) => {
  const delays = delaysOf(builder, node);
  const wait = (key: 'enable' | 'disable') => waitSteps(delays.figure(key)[0], MS, delays.figure(key)[1]);
  const supplies = suppliesOf(node).flatMap((property) => builder.supply(node, property) ?? []);
  const { enables, holds } = controlLines(builder, node);
  const video = builder.name(`${nameOf(node).replace(/@.*/, '')}_video`);
  builder.resources.push({
    type: 'gpio',
    name: video,
    origins: [
      assumed('name', 'No pin: it is high while the display controller sends video, which starts at once.'),
    ],
  });
  const backlight = backlightOf(builder, node);
  const [offTime, offOrigin] = delays.figure('unprepare');
  const switched = [...supplies, ...enables.map(({ name }) => name)];
  const rest: StepSpec[] = offTime
    ? [
        {
          action: 'wait-since',
          time: timeText(offTime, MS),
          since: 'off',
          resources: [...switched, video],
          origins: [offOrigin],
        },
      ]
    : [];
  const autosuspend = delays.driver === 'panel-simple' && switched.length > 0 ? AUTOSUSPEND_MS : 0;
  const order = 'supply, enable line, video, backlight; off in reverse.';
  builder.device(node, {
    sequences: powerSequences(
      [
        ...rest,
        ...supplies.flatMap(enable),
        ...enables.map(({ on }) => on),
        ...prepareSteps(node, delays),
        ...treeWait(node, 'reset-delay-ms', MS),
        ...holds.map(({ off }) => off),
        ...treeWait(node, 'init-delay-ms', MS),
        ...enable(video),
        ...wait('enable'),
        ...backlight('power-on'),
      ],
      [
        ...backlight('power-off'),
        ...wait('disable'),
        ...disable(video),
        ...waitSteps(autosuspend, MS, fromDriver('time', 'The autosuspend delay of panel-simple.')),
        ...holds.toReversed().map(({ on }) => on),
        ...enables.toReversed().map(({ off }) => off),
        ...supplies.toReversed().flatMap(disable),
      ],
    ),
    origins: [
      delays.driver
        ? fromDriver('sequences', `${delays.driver}: ${order}`)
        : assumed('sequences', `Its driver is not known. This is the order of panel-simple: ${order}`),
    ],
  });
};
