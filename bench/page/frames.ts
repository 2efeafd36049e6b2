// Runs inside the app, and watches its scope.
import type { Figures } from '../row';
import { quantile } from '../timing';

const nextFrame = () => new Promise(requestAnimationFrame);
const visible = <T extends HTMLElement>(selector: string) =>
  [...document.querySelectorAll<T>(selector)].find((element) => element.checkVisibility())!;

/** The mean time from one frame to the next, so every frame that is missed counts. */
async function frameTime(frames: number, change?: (frame: number) => void): Promise<number> {
  const start = await nextFrame();
  let end = start;
  for (let frame = 0; frame < frames; frame++) {
    change?.(frame);
    end = await nextFrame();
  }
  return (end - start) / frames;
}

/** One line of pixels through the scope. Reading it makes the browser rasterise the canvas. */
function pixels(): string {
  const canvas = visible<HTMLCanvasElement>('.scope canvas');
  return canvas
    .getContext('2d')!
    .getImageData(0, canvas.height / 2, canvas.width, 1)
    .data.join();
}

const delays: Promise<number>[] = [];
let idleFrame = NaN;

/** From each input event until the page is laid out and the scope holds other pixels. */
export async function watchInputs(): Promise<void> {
  idleFrame = quantile([await frameTime(20), await frameTime(20), await frameTime(20)], 0.5);
  let before = pixels();
  let start = 0;
  async function redrawn(since: number): Promise<number> {
    const old = before;
    while ((before = pixels()) === old && performance.now() - since < 1000) await nextFrame();
    document.body.getBoundingClientRect();
    return performance.now() - since;
  }
  addEventListener('input', () => (start = performance.now()), { capture: true });
  addEventListener('input', () => delays.push(redrawn(start)));
}

export async function redrawDelay(): Promise<Figures> {
  if (delays.length < 50) throw new Error(`The slider moved only ${delays.length} times`);
  return [quantile(await Promise.all(delays), 0.95), idleFrame];
}

/** From top to bottom in 120 frames, and back, by turns with a page at rest. */
export async function scrolling(): Promise<Figures> {
  const lanes = visible('.lanes');
  const [moving, resting]: [number[], number[]] = [[], []];
  for (let pass = 0; pass < 5; pass++) {
    const before = lanes.textContent;
    const share = (frame: number) => (pass % 2 ? 119 - frame : frame) / 119;
    const room = lanes.scrollHeight - lanes.clientHeight;
    moving.push(await frameTime(120, (frame) => (lanes.scrollTop = room * share(frame))));
    if (lanes.textContent === before) throw new Error('The signals did not scroll');
    resting.push(await frameTime(30));
  }
  return [quantile(moving, 0.5), quantile(resting, 0.5)];
}
