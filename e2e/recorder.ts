// Records whatever is connected to the audio destination, without the app's knowledge.
import type { Page } from '@playwright/test';

declare global {
  interface Window {
    recorded: Float32Array[];
    contexts: number;
  }
}

export const RATE = 48_000;

export async function installRecorder(page: Page) {
  // The page's policy would refuse the recorder's worklet.
  const session = await page.context().newCDPSession(page);
  await session.send('Page.enable');
  await session.send('Page.setBypassCSP', { enabled: true });
  await page.addInitScript(() => {
    window.recorded = [];
    window.contexts = 0;
    const BLOCK = 16384;
    const worklet = `registerProcessor('tap', class extends AudioWorkletProcessor {
      block = new Float32Array(${BLOCK});
      at = 0;
      process([[input]]) {
        this.block.set(input ?? new Float32Array(128), this.at);
        this.at = (this.at + 128) % ${BLOCK};
        if (this.at === 0) this.port.postMessage(this.block);
        return true;
      }
    })`;
    const connect = Reflect.get(AudioNode.prototype, 'connect') as (...to: unknown[]) => unknown;

    async function makeTap(context: AudioContext): Promise<AudioNode> {
      if (!isSecureContext) {
        // The only recorder over plain http. Now and then it drops samples itself.
        const tap = context.createScriptProcessor(BLOCK, 1, 1);
        tap.onaudioprocess = ({ inputBuffer }) => window.recorded.push(inputBuffer.getChannelData(0).slice());
        return tap;
      }
      await context.audioWorklet.addModule(
        URL.createObjectURL(new Blob([worklet], { type: 'text/javascript' })),
      );
      const tap = new AudioWorkletNode(context, 'tap');
      tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => window.recorded.push(data);
      return tap;
    }

    window.AudioContext = class extends AudioContext {
      constructor(options?: AudioContextOptions) {
        super(options);
        window.contexts++;
        const { destination } = this;
        const ready = makeTap(this).then((tap) => {
          connect.call(tap, destination);
          Reflect.set(AudioNode.prototype, 'connect', function (this: AudioNode, ...to: unknown[]) {
            if (to[0] === destination) connect.call(this, tap);
            return connect.apply(this, to);
          });
        });
        // The app waits for this, so nothing sounds before the tap is in place.
        const resume = this.resume.bind(this);
        this.resume = () => resume().then(() => ready);
      }
    };
  });
}

/** All that was recorded, once more blocks have come, which flushes what was sounding at the call. */
export async function recording(page: Page): Promise<Float32Array> {
  const blocks = await page.evaluate(() => window.recorded.length);
  await page.waitForFunction((least) => window.recorded.length >= least, blocks + 3);
  const base64 = await page.evaluate(async () => {
    const reader = new FileReader();
    reader.readAsDataURL(new Blob(window.recorded.splice(0) as BlobPart[]));
    await new Promise((done) => (reader.onload = done));
    return (reader.result as string).split(',')[1]!;
  });
  return new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);
}

/** A quarter of a second of what sounds now. */
export const listen = async (page: Page) => (await recording(page)).slice(-RATE / 4);

export const peakOf = (samples: Float32Array) =>
  samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

/** From the first sample that is not silent to the last. */
export function trimmed(samples: Float32Array): Float32Array {
  const sounds = (sample: number) => Math.abs(sample) > 1e-4;
  return samples.slice(samples.findIndex(sounds), samples.findLastIndex(sounds) + 1);
}
