import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { axisTicks, type AxisTick } from '../../core/picture/axis';
import { AXIS_HEIGHT, type Row } from './layout';
import { heightAt, isTooDense, paintBehind, paintInFront, type Drawn, type Frame } from './paint';
import { shapeOf, type Shape } from '../../core/picture/shapes';
import { shareOf } from './view';

interface Line {
  readonly data: [number[], number[]];
  readonly color: string;
  readonly width: number;
  readonly dash: number[];
  /** Edges are set on whole pixels, to be sharp; a curve would turn ragged. */
  readonly isSharp: boolean;
}

const NO_DATA: Line['data'] = [[], []];

function linesOf({ theme }: Frame, drawn: Drawn): Line[] {
  const { row, shape, ghost } = drawn;
  if (isTooDense(drawn)) return [];
  const data = ({ xs, ys }: Shape, within: Row): Line['data'] => [xs, ys.map((y) => heightAt(within, y))];
  const isBusy =
    row.lane.isTicks || (row.lane.signal.kind === 'digital' && shape.xs.length > shape.width / 4);
  const line = {
    data: data(shape, row),
    color: theme[row.lane.color],
    width: isBusy ? 1 : 2,
    dash: [],
    isSharp: row.lane.signal.kind === 'digital',
  };
  if (!ghost) return [line];
  return [
    {
      ...line,
      data: data(ghost, row),
      color: theme.blue,
      width: 1,
      dash: [4, 4].map((px) => px * uPlot.pxRatio),
    },
    line,
  ];
}

/** The scope's canvas. uPlot is given pixels, a few points each, so it never sees a large time or a tiny range. */
export class Plot {
  private readonly plot: uPlot;
  private frame: Frame | undefined;
  private drawn: Drawn[] = [];
  private lines: Line[] = [];
  private ticks: AxisTick[] = [];

  constructor(element: HTMLElement) {
    const painter = (paint: (ctx: CanvasRenderingContext2D, frame: Frame) => void) => [
      ({ ctx }: uPlot) => {
        if (!this.frame) return;
        ctx.save();
        ctx.scale(uPlot.pxRatio, uPlot.pxRatio);
        paint(ctx, this.frame);
        ctx.restore();
      },
    ];
    const options: uPlot.Options = {
      mode: 2,
      width: 1,
      height: 1,
      padding: [0, 0, AXIS_HEIGHT, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, auto: false }, y: { dir: -1, auto: false } },
      axes: [
        {
          size: 0,
          space: 1,
          ticks: { show: false },
          grid: { stroke: () => this.frame?.theme.grid ?? '', width: 1 },
          splits: () => this.ticks.map(({ time }) => shareOf(this.frame!.view, time) * this.frame!.width),
          // The labels are painted by us, which keeps the long first one inside the plot.
          values: () => [],
        },
        { show: false },
      ],
      series: [{}, this.slot(0)],
      hooks: {
        drawAxes: painter((ctx, frame) => paintBehind(ctx, frame, this.drawn, uPlot.pxRatio)),
        draw: painter((ctx, frame) => paintInFront(ctx, frame, this.ticks)),
      },
    };
    this.plot = new uPlot(options, [null, NO_DATA] as unknown as uPlot.AlignedData, element);
  }

  /** Draws at once. */
  draw(frame: Frame): void {
    const { view, width, height, runEnd } = frame;
    this.frame = frame;
    this.ticks = axisTicks(view, width / frame.textScale);
    this.drawn = frame.rows.map((row) => {
      const { signal, ghost, fineness = 1 } = row.lane;
      const asked = ghost && shapeOf(ghost, view, width, runEnd);
      const isLegible = asked?.bands.length === 0 && asked.xs.length < width / 4;
      const shape = shapeOf(signal, view, width * fineness, runEnd);
      if (fineness > 1) shape.xs.forEach((x, at) => (shape.xs[at] = x / fineness));
      return { row, shape, ghost: isLegible ? asked : undefined };
    });
    this.lines = this.drawn.flatMap((drawn) => linesOf(frame, drawn));
    const { plot } = this;
    plot.batch(() => {
      while (plot.series.length <= this.lines.length) plot.addSeries(this.slot(plot.series.length - 1));
      const data = plot.series.slice(1).map((series, index) => {
        const line = this.lines[index];
        Object.assign(series, {
          show: Boolean(line),
          width: line?.width,
          dash: line?.dash,
          pxRound: line?.isSharp ? Math.round : Number,
        });
        return line?.data ?? NO_DATA;
      });
      if (plot.width !== width || plot.height !== height + AXIS_HEIGHT)
        plot.setSize({ width, height: height + AXIS_HEIGHT });
      plot.setData([null, ...data] as unknown as uPlot.AlignedData, false);
      plot.setScale('x', { min: 0, max: width });
      plot.setScale('y', { min: 0, max: height });
      // The scales are pixels and never change, so uPlot would keep the grid of the first view.
      plot.redraw(false, true);
    });
  }

  destroy(): void {
    this.plot.destroy();
  }

  /** Series are reused for whichever lanes are in sight. */
  private slot(index: number): uPlot.Series {
    return {
      facets: [
        { scale: 'x', auto: false },
        { scale: 'y', auto: false },
      ],
      stroke: () => this.lines[index]?.color ?? '',
      paths: uPlot.paths.linear!(),
      points: { show: false },
      spanGaps: true,
    };
  }
}
