// The built app while it plays, in real time.
import assert from 'node:assert';
import type { Page } from '@playwright/test';
import { button, enter } from '../../e2e/app';
import { installRecorder, RATE, recording } from '../../e2e/recorder';
import { amplitudeAt } from '../../src/core/sound/testing';
import { withApp } from '../browser';
import { drag } from '../gestures';
import { FULL } from '../options';
import { atLeast, laterBy, within, type Figures, type Row } from '../row';
import { quantile } from '../timing';

declare global {
  interface Window {
    audio: AudioContext;
  }
}

const HERTZ = 1000;
/** A mark far louder than the app can be is set this many seconds after a move, to date the recording. */
const MARK = { delay: 0.25, level: 8 };

async function listenIn(page: Page): Promise<void> {
  await installRecorder(page);
  await page.addInitScript(() => {
    window.AudioContext = new Proxy(AudioContext, {
      construct: (Context, [options]) => (window.audio = new Context(options as AudioContextOptions)),
    });
  });
}

async function holdTone(page: Page, duty: string): Promise<void> {
  await enter(page, 'Frequency', `${HERTZ}`);
  await enter(page, 'Duty', duty);
  await button(page, 'Hold step').click();
  await button(page, 'Play').click();
  await page.waitForFunction(() => window.recorded.length > 1);
}

/** The slider ends a silence. The sound has changed once it has half of its final level. */
async function sliderToSound(page: Page): Promise<Figures> {
  await holdTone(page, '0');
  await page.evaluate(({ delay, level }) => {
    const { audio } = window;
    const mark = ({ target }: Event) => {
      if ((target as HTMLInputElement).value === '0') return;
      const when = audio.currentTime + delay;
      const source = new ConstantSourceNode(audio, { offset: level });
      source.connect(audio.destination);
      source.start(when);
      source.stop(when + 0.001);
    };
    addEventListener('input', mark, { capture: true });
  }, MARK);
  const slider = page.getByRole('slider', { name: 'Duty slider' });
  const delays: number[] = [];
  for (let move = 0; move < 10; move++) {
    await slider.fill('50');
    const samples = (await recording(page)).map(Math.abs);
    await slider.fill('0');
    await recording(page);
    const marked = samples.findIndex((sample) => sample > MARK.level / 2);
    const peak = Math.max(...samples.subarray(marked - RATE / 100, marked - 1));
    assert(marked > 0 && peak > 0.01, 'The move was not heard');
    delays.push(1000 * (MARK.delay + (samples.findIndex((sample) => sample > peak / 2) - marked) / RATE));
  }
  const own = await page.evaluate(() => 1000 * (window.audio.baseLatency + window.audio.outputLatency));
  return [own + Math.max(...delays), own];
}

/** The fundamental in the quietest 4 ms, as the duty is dragged between 30 and 70 % and as it rests at 30. */
async function dropout(page: Page): Promise<Figures> {
  const size = (4 * RATE) / HERTZ;
  async function quietest(during?: () => Promise<void>): Promise<number> {
    await recording(page);
    await during?.();
    const samples = await recording(page);
    let least = Infinity;
    for (let at = 0; at + size <= samples.length; at += size / 4)
      least = Math.min(least, amplitudeAt(samples.subarray(at, at + size), HERTZ));
    return least;
  }
  await holdTone(page, '30');
  const resting = await quietest();
  assert(resting > 0.001, 'The tone was not heard');
  return [await quietest(() => drag(page, 'Duty slider', 400)), resting];
}

/** Scripts' objects, the browser's own (audio nodes, DOM) and array buffers, after a collection. */
async function loopingMemory(page: Page, seconds: number): Promise<Figures> {
  const session = await page.context().newCDPSession(page);
  async function bytes(): Promise<number> {
    const readings: number[] = [];
    // One reading a second, over a whole turn of the scale.
    while (readings.length < 8) {
      await page.waitForTimeout(1000);
      await session.send('HeapProfiler.collectGarbage');
      const heap = await session.send('Runtime.getHeapUsage');
      readings.push(heap.usedSize + heap.embedderHeapUsedSize + heap.backingStorageSize);
    }
    return quantile(readings, 0.5);
  }
  await button(page, 'Loop').click();
  await button(page, 'Play').click();
  await page.waitForTimeout(16_000);
  const early = await bytes();
  await page.waitForTimeout(1000 * (seconds - 8));
  const late = await bytes();
  assert(await button(page, 'Stop').isVisible(), 'Play has stopped');
  assert((await page.getByRole('alert').count()) === 0, 'There was no sound');
  return [late, early];
}

export const rows: Row[] = [
  {
    work: 'Slider to changed sound',
    baseline: "the context's output latency",
    unit: 'ms',
    target: laterBy(50),
    measure: () => withApp(sliderToSound, listenIn),
  },
  {
    work: 'Dropout: the quietest 4 ms of a drag',
    baseline: 'the same with the slider at rest',
    unit: '',
    target: atLeast(0.8),
    measure: () => withApp(dropout, listenIn),
  },
  {
    work: `Memory after ${FULL ? 'ten minutes' : '40 s'} of looping`,
    baseline: 'at the start',
    unit: 'bytes',
    target: within(1.1),
    measure: () => withApp((page) => loopingMemory(page, FULL ? 600 : 40)),
  },
];
