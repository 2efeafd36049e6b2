// The built app, as a user meets it.
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { openProject } from '../../e2e/app';
import type { PowerProject, ResourceSpec } from '../../src/core/power/schema';
import { defaultSettings } from '../../src/core/pwm/channel';
import { bundle, callIn, withApp } from '../browser';
import { drag } from '../gestures';
import { atMostBytes, within, type Figures, type Row } from '../row';

const gzipped = (code: string) => gzipSync(code).length;

/** Every script that was asked for before the first contentful paint, whether it had come or not. */
async function scriptBytes(page: Page): Promise<Figures> {
  await page.waitForFunction(() => performance.getEntriesByName('first-contentful-paint').length > 0);
  await page.waitForLoadState('networkidle');
  const scripts = await page.evaluate(() => {
    const painted = performance.getEntriesByName('first-contentful-paint')[0]!.startTime;
    const early = performance
      .getEntriesByType('resource')
      .filter(({ name, startTime }) => name.endsWith('.js') && startTime <= painted);
    return Promise.all(early.map(async ({ name }) => (await fetch(name)).text()));
  });
  return [scripts.map(gzipped).reduce((sum, bytes) => sum + bytes), gzipped(await bundle('libraries.ts'))];
}

async function sliderToScope(page: Page): Promise<Figures> {
  await callIn(page, 'frames.ts', 'watchInputs');
  await drag(page, 'Duty slider', 200);
  return page.evaluate('bench.redrawDelay()');
}

/** Rails, lines, PWM outputs and clocks, each switched on and off five times. */
function board(signals: number): PowerProject {
  const kinds = (name: string, at: number): ResourceSpec[] => [
    { type: 'regulator', name, voltage: '3.3 V', ramp: '5 ms', decay: '5 ms' },
    { type: 'gpio', name },
    { type: 'pwm', name, ...defaultSettings(), frequency: `${20 + at} Hz`, duty: '40 %' },
    { type: 'clock', name, frequency: '24 MHz' },
  ];
  const resources = Array.from({ length: signals }, (_, at) => kinds(`signal${at}`, at)[at % 4]!);
  const steps = (['enable', 'disable'] as const).flatMap((action) =>
    resources.map(({ name }) => ({ action, resource: name, delayAfter: '0.5 ms' })),
  );
  const scenario = Array.from({ length: 5 }, () => ({ action: 'run', sequence: 'cycle' }) as const);
  return { kind: 'power', name: 'Opened', resources, sequences: [{ name: 'cycle', steps }], scenario };
}

async function scrolling(page: Page): Promise<Figures> {
  await openProject(page, board(200));
  await page.locator('.lane-names').getByText('signal0').waitFor();
  return callIn(page, 'frames.ts', 'scrolling');
}

export const rows: Row[] = [
  {
    work: 'JavaScript before first paint, gzipped',
    baseline: 'React, zustand and uPlot alone',
    unit: 'bytes',
    target: atMostBytes(165_000),
    measure: () => withApp(scriptBytes),
  },
  {
    work: 'Slider to redrawn scope',
    baseline: 'one frame',
    unit: 'ms',
    target: within(1),
    measure: () => withApp(sliderToScope),
  },
  {
    work: 'A frame while 200 signals scroll',
    baseline: 'a frame at rest',
    unit: 'ms',
    target: within(1.1),
    measure: () => withApp(scrolling),
  },
];
