import { useLayoutEffect, useRef, type ReactNode } from 'react';
import uPlot from 'uplot';
import { canvasFont, cssColor, useTheme, type Color } from '../ui/theme';
import { useSize } from '../ui/use-size';
import './plots.css';

export type Points = [xs: number[], ys: (number | null)[]];

export interface ChartSeries {
  readonly label: string;
  readonly color: Color;
  readonly style: 'line' | 'bold' | 'dot';
}

export interface ChartAxis {
  readonly label: (value: number) => string;
  readonly isLog?: boolean;
}

/** It should not change often: the plot is built anew from it. */
export interface ChartSpec {
  readonly series: readonly ChartSeries[];
  readonly x: ChartAxis;
  readonly y: ChartAxis;
}

interface Props {
  spec: ChartSpec;
  data: readonly Points[];
  ranges: Record<'x' | 'y', readonly [number, number]>;
  /** What it shows, in words. */
  label: string;
  children?: ReactNode;
}

const WIDTHS = { line: 1, bold: 3, dot: 9 };

/** A plot whose series each have their own x values. */
export function Chart({ spec, data, ranges, label, children }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(null);
  const theme = useTheme();
  const { width, height } = useSize(element);

  useLayoutEffect(() => {
    const axis = ({ label }: ChartAxis, size: number): uPlot.Axis => ({
      size,
      font: canvasFont(),
      stroke: theme.muted,
      ticks: { show: false },
      grid: { stroke: theme.grid, width: 1 },
      values: (_, splits: (number | null)[]) => splits.map((split) => (split === null ? '' : label(split))),
    });
    const series = spec.series.map(({ color, style }): uPlot.Series => ({
      facets: [
        { scale: 'x', auto: false },
        { scale: 'y', auto: false },
      ],
      stroke: theme[color],
      // A dot is a line of no length with round ends.
      cap: style === 'dot' ? 'round' : 'butt',
      width: WIDTHS[style],
      pxAlign: style !== 'dot',
      paths: uPlot.paths.linear!(),
      points: { show: false },
    }));
    const options: uPlot.Options = {
      mode: 2,
      width,
      height,
      padding: [10, 26, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, auto: false, distr: spec.x.isLog ? 3 : 1 }, y: { auto: false } },
      axes: [{ ...axis(spec.x, 26), space: 70 }, axis(spec.y, 62)],
      series: [{}, ...series],
    };
    const created = (plot.current = new uPlot(
      options,
      [null, ...series.map(() => [[], []])] as never,
      element.current!,
    ));
    return () => created.destroy();
  }, [spec, theme, width, height]);

  useLayoutEffect(() => {
    const chart = plot.current!;
    chart.batch(() => {
      chart.setData([null, ...data] as never, false);
      for (const [key, [min, max]] of Object.entries(ranges)) chart.setScale(key, { min, max });
    });
  });

  return (
    <figure className="chart">
      <div ref={element} role="img" aria-label={label} />
      <figcaption>
        {spec.series.map(({ label, color, style }) => (
          <span key={label}>
            <i className={style} style={{ background: cssColor(color) }} /> {label}
          </span>
        ))}
        <span>{children}</span>
      </figcaption>
    </figure>
  );
}
