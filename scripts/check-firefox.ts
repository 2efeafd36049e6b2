// Loads each tab of the built app in Firefox, with the server gone after the first visit, and renders the scale there.
// Playwright cannot drive a stock Firefox, so this goes through WebDriver BiDi. `FOLDER` gets a picture of each tab.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { launch, type Page } from 'puppeteer-core';
import { pitchOf } from '../src/core/sound/testing';
import { onPath } from './browser';
import { startServer } from './server';

const RATE = 48_000;
/** Half periods in ticks of 2 MHz, as recorded from the sample firmware. */
const HALVES = [3816, 3401, 3030, 2857, 2551, 2272, 2024, 1912];
/** Each tab, and a word that shows once it has simulated. */
const TABS = { PWM: 'pwm0', Linux: 'pwm0', Power: 'vled', Learn: 'blink' };

const [folder] = process.argv.slice(2);
const executablePath = onPath(['firefox-esr', 'firefox']);
assert.ok(executablePath, 'There is no Firefox on PATH. Install firefox-esr.');

const press = (page: Page, name: string) =>
  page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();

/** A machine without a sound card starts no AudioContext, so the page gets an offline one, whose clock follows the wall's. */
const STAND_IN = `window.AudioContext = class extends OfflineAudioContext {
  constructor() {
    super(1, 20 * ${RATE}, ${RATE});
    this.opened = performance.now();
    this.baseLatency = this.outputLatency = 0;
    window.standIn = this;
  }
  get currentTime() { return this.stopped ?? (performance.now() - this.opened) / 1000; }
  get state() { return 'running'; }
  async resume() {}
}`;

interface StandIn extends OfflineAudioContext {
  stopped?: number;
}

/** Plays the scale once through, and renders the page's whole audio graph from the start of the sound. */
async function renderScale(page: Page): Promise<number[]> {
  await page.evaluate(STAND_IN);
  // A voice that ends is taken out of the graph.
  await press(page, 'Loop');
  await press(page, 'Play');
  await page.waitForFunction(() => parseFloat(document.querySelector('.elapsed')!.textContent) > 4);
  await page.waitForFunction(() => parseFloat(document.querySelector('.elapsed')!.textContent) < 4);
  const samples = await page.evaluate(async () => {
    const context = Reflect.get(window, 'standIn') as StandIn;
    context.stopped = context.currentTime;
    return Array.from((await context.startRendering()).getChannelData(0));
  });
  return samples.slice(samples.findIndex((sample) => Math.abs(sample) > 0.01));
}

const server = await startServer();
const browser = await launch({
  browser: 'firefox',
  executablePath,
  defaultViewport: { width: 1440, height: 900 },
});
try {
  const page = await browser.newPage();
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(String(error)));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  await page.goto(server.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
  server.stop();
  await page.reload();

  const samples = await renderScale(page);
  [...HALVES, ...HALVES.toReversed()].forEach((half, step) => {
    const hertz = pitchOf(samples.slice((step * 0.5 + 0.1) * RATE, (step * 0.5 + 0.4) * RATE));
    assert.ok(Math.abs(1200 * Math.log2(hertz / (1e6 / half))) < 1, `step ${step + 1} is at ${hertz} Hz`);
  });

  for (const [tab, word] of Object.entries(TABS)) {
    await press(page, tab);
    await page.waitForFunction(
      (text) => document.querySelector('main')!.innerText.toLowerCase().includes(text),
      {},
      word,
    );
    if (folder) await page.screenshot({ path: `${join(folder, tab)}.png` });
  }
  assert.deepEqual(faults, []);
  console.log(`${await browser.version()}: every tab loads offline, and the scale has its sixteen pitches.`);
} finally {
  server.stop();
  await browser.close();
}
