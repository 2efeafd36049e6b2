// Frames of the scope's own canvas. Reading a pixel back makes the browser rasterise what was drawn.
import uPlot from 'uplot';
import { AXIS_HEIGHT, layOut } from '../../src/app/scope/layout';
import { Plot } from '../../src/app/scope/plot';
import { readTheme } from '../../src/app/ui/theme';
import { ratio } from '../../src/core/ratio';
import { edgesIn } from '../../src/core/trace/digital';
import { repeating } from '../../src/core/trace/pattern';
import { PinRecorder } from '../../src/core/trace/recorder';
import { NS, toSeconds, US } from '../../src/core/trace/time';
import type { DigitalSignal } from '../../src/core/trace/trace';
import { race } from '../timing';

const [WIDTH, HEIGHT] = [1000, 300];
const theme = { ...readTheme(), accent: '#fb3', grid: '#234', muted: '#89a' };

const host = () => document.body.appendChild(document.createElement('div'));
const endOf = (signal: DigitalSignal) => signal.segments.at(-1)!.end;

const pulses = (on: number, off: number) =>
  repeating(ratio(NS), [
    [1, on],
    [0, off],
  ]);

function carrier(edges: number): DigitalSignal {
  const pin = new PinRecorder(0);
  pin.drive(0n, pulses(300, 700));
  return pin.finish(BigInt(edges / 2) * US, { name: 'pin', role: 'pwm' });
}

/** Three periods each, and no two alike: the period runs through 1009 values, and the duty sweeps. */
function segments(count: number): DigitalSignal {
  const pin = new PinRecorder(0);
  let time = 0n;
  for (let at = 0; at < count; at++) {
    const period = 2000 + ((at * 389) % 1009);
    const on = 100 + Math.floor((1800 * at) / count);
    pin.drive(time, pulses(on, period - on));
    time += 3n * BigInt(period) * NS;
  }
  return pin.finish(time, { name: 'pin', role: 'pwm' });
}

function rasterise(element: HTMLElement): void {
  const { data } = element
    .querySelector('canvas')!
    .getContext('2d')!
    .getImageData(WIDTH / 2, HEIGHT / 2, 4, 1);
  if (!data.some((value, at) => at % 4 === 0 && value > 128)) throw new Error('The signal was not drawn');
}

/** The view moves with every frame, so that no frame can reuse the last. */
function ourFrame(signal: DigitalSignal) {
  const element = host();
  const plot = new Plot(element);
  const rows = layOut([{ signal, color: 'accent' }], HEIGHT);
  const runEnd = endOf(signal);
  let frame = 0n;
  return () => {
    const start = (runEnd * (frame++ % 100n)) / 10_007n;
    const view = { start, end: start + runEnd };
    plot.draw({ width: WIDTH, height: HEIGHT, view, runEnd, rows, dimensions: [], theme, textScale: 1 });
    rasterise(element);
  };
}

/** The arrays and the plot are made beforehand; only the redraw is timed. */
function rawFrame(signal: DigitalSignal) {
  const element = host();
  const edges = [...edgesIn(signal, { start: 0n, end: endOf(signal) })];
  const end = toSeconds(endOf(signal));
  const plot = new uPlot(
    {
      width: WIDTH,
      height: HEIGHT + AXIS_HEIGHT,
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false }, y: { auto: false, range: [-0.1, 1.1] } },
      axes: [{}, { show: false }],
      series: [{}, { stroke: theme.accent, paths: uPlot.paths.stepped!({ align: 1 }) }],
    },
    [Float64Array.from(edges, ({ time }) => toSeconds(time)), Float64Array.from(edges, ({ level }) => level)],
    element,
  );
  let frame = 0;
  return () => {
    const min = (end * (frame++ % 100)) / 10_007;
    plot.batch(() => plot.setScale('x', { min, max: min + end }));
    rasterise(element);
  };
}

export const millionEdges = () => race(ourFrame(carrier(1e6)), rawFrame(carrier(1e6)));
export const billionEdges = () => race(ourFrame(carrier(1e9)), ourFrame(carrier(1e3)));
export const millionSegments = () => race(ourFrame(segments(1e6)), ourFrame(carrier(1e3)));
