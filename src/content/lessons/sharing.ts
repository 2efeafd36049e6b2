import { isError } from '../../core/problem';
import type { PowerRun } from '../../core/power/run';
import type { ActionSpec, DeviceSpec } from '../../core/power/schema';
import { stateAfter } from '../../core/power/state';
import { totalEdges } from '../../core/trace/digital';
import { MS } from '../../core/trace/time';
import { plural } from '../../core/units/format';
import { disable, enable } from '../notation';
import { linesOf, type Control, type Lesson } from './lesson';

const APART_MS = 10;

const radio = (name: string): DeviceSpec => ({
  name,
  sequences: [
    { name: 'power-up', steps: [enable('vdd')] },
    { name: 'power-down', steps: [disable('vdd')] },
  ],
});

/** A line such as "camera get". */
function actionOf(line: string, index: number): ActionSpec {
  const [name = '', verb] = line.split(' ');
  const at = `${(index + 1) * APART_MS} ms`;
  if (verb === 'on' || verb === 'off') return { action: `power-${verb}`, part: name, at };
  return { action: verb === 'get' ? 'runtime-get-sync' : 'runtime-put', device: name, at };
}

const buttons = (...rows: [name: string, ...verbs: string[]][]): Control => ({
  type: 'buttons',
  label: 'Devices',
  rows: rows.map(([name, ...verbs]) => ({ name, options: verbs.map((verb) => [`${name} ${verb}`, verb]) })),
});

function endOf(run: PowerRun, name: string) {
  const part = run.parts.find((each) => each.name === name);
  return part && stateAfter(run, run.events.length).get(part);
}

const windowMs = (actions: number) => Math.max(8, actions + 2) * APART_MS;

export const sharing: Lesson<PowerRun, 'board' | 'radios' | 'users'> = {
  id: 'sharing',
  title: 'Shared rails and domains',
  summary: 'When devices share power, a count decides who may switch it off.',
  start: { board: 'radios', radios: '', users: '' },
  controls: {
    radios: buttons(['wifi', 'on', 'off'], ['bluetooth', 'on', 'off']),
    users: buttons(['camera', 'get', 'put'], ['display', 'get', 'put'], ['wifi', 'on', 'off']),
  },
  project({ board, radios, users }) {
    const actions = linesOf(board === 'radios' ? radios : users).map(actionOf);
    const media = { name: 'media', powerOn: [enable('vdd')], powerOff: [disable('vdd')] };
    return {
      kind: 'power',
      name: 'Shared rails and domains',
      resources: [{ type: 'regulator', name: 'vdd', voltage: '1.8 V', ramp: '2 ms', decay: '1 ms' }],
      sequences: [],
      ...(board === 'radios'
        ? { devices: [radio('wifi'), radio('bluetooth')] }
        : {
            domainProviders: [{ name: 'controller', domains: [media] }],
            devices: [...['camera', 'display'].map((name) => ({ name, domains: ['media'] })), radio('wifi')],
          }),
      scenario: [...actions, { action: 'wait', time: '1 ms', at: `${windowMs(actions.length)} ms` }],
    };
  },
  figure: (run) => ({
    window: BigInt(windowMs(run.actions.length - 1)) * MS,
    hasTree: true,
    readings: [],
    // The last action only fills the scope.
    note:
      run.actions.at(-2)?.result === 'EINVAL'
        ? 'Refused with EINVAL: a put needs a get before it.'
        : undefined,
  }),
  pages: [
    {
      title: 'One rail, two users',
      text: [
        'Wi-Fi and Bluetooth share the rail `vdd`. Neither driver knows of the other: each just asks for the rail, and later lets go.',
        'Linux keeps a **use count** of how many are holding it. Switch them on, and watch the count.',
      ],
      controls: ['radios'],
    },
    {
      title: 'Who turns out the light?',
      text: ['Both radios are on. Wi-Fi came first, so it was Wi-Fi that made the rail rise.'],
      set: { radios: 'wifi on\nbluetooth on' },
      prediction: {
        question: 'Wi-Fi now switches off. What does the rail do?',
        options: ['It goes off', 'It stays on', 'It drops to half'],
        answer: 'It stays on',
        reveal: { radios: 'wifi on\nbluetooth on\nwifi off' },
        because:
          'The count falls from 2 to 1. The first user switches a rail on, and only the last one switches it off.',
      },
      controls: ['radios'],
    },
    {
      title: 'Domains',
      text: [
        'Inside a chip, blocks share a switch too. Such a group is a **power domain**. Here a domain named `media` holds the rail while the camera or the display is busy.',
        'A driver calls **get** before it works and **put** when it is done. These are counted as well: every get needs its put.',
      ],
      set: { board: 'media' },
      controls: ['users'],
    },
    {
      title: 'Find the battery drain',
      text: [
        'A video call has ended, but a download is still running. The media domain is on, and wasting power.',
      ],
      set: { board: 'media', users: 'wifi on\ndisplay get\ncamera get\ncamera get' },
      controls: ['users'],
      challenge: {
        id: 'drain',
        task: 'Get the media domain to switch off, without ever interrupting Wi-Fi.',
        hints: [
          'A domain goes off when all its devices are off. Read the count on each.',
          'The camera has had two gets, so it needs two puts. The display needs one.',
        ],
        fault(run) {
          const wifi = run.trace.signals.find(({ name }) => name === 'wifi');
          if (wifi?.kind !== 'digital' || totalEdges(wifi) !== 1)
            return 'Wi-Fi was switched off, and the download is lost. Start over.';
          if (run.problems.some(isError) || run.actions.some(({ result }) => result === 'EINVAL'))
            return 'There was a put without a get, which is a bug in a driver. Start over.';
          const held = ['camera', 'display'].flatMap((name) => {
            const count = endOf(run, name)?.count ?? 0;
            return count > 0 ? `the ${name} has ${plural(count, 'get')} without a put` : [];
          });
          return endOf(run, 'media')?.status === 'off'
            ? undefined
            : `The domain is still on: ${held.join(', and ')}.`;
        },
        praise:
          'The domain is off, and Wi-Fi alone keeps the rail up. One forgotten put is a classic cause of a flat battery.',
      },
    },
  ],
};
