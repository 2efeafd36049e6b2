import { loadReport, oneWay } from '../../core/loads/figures';
import type { Load } from '../../core/loads/load';
import type { LoadSpec } from '../../core/loads/schema';
import type { Segment } from '../../core/trace/trace';
import { ReadingList } from '../scope/Readings';
import './loads.css';
import { BuzzerPicture, LedPicture, RcPicture, ServoPicture } from './pictures';

interface Props {
  load: Load | undefined;
  /** Of the counter, behind any divider. */
  tickSeconds: number;
  spec: LoadSpec | undefined;
  /** What the pin does at the moment that is shown. */
  segment: Segment;
  /** What L does then, if the load lies across a pair. `pairAt` gives both. */
  low?: Segment;
}

export function Picture({ load, spec, segment, low }: Omit<Props, 'tickSeconds'>) {
  switch (load?.type) {
    case 'led':
      return (
        <LedPicture
          load={load}
          waveform={oneWay(load, segment, low)}
          since={segment.start}
          color={(spec?.type === 'led' && spec.color) || 'red'}
        />
      );
    case 'rc':
      return <RcPicture load={load} waveform={segment} low={low} />;
    case 'servo':
      return <ServoPicture load={load} waveform={oneWay(load, segment, low)} />;
    default:
      return <BuzzerPicture buzzer={load} waveform={low?.pattern ? low : segment} />;
  }
}

/** A load's picture beside its figures. */
export function LoadView(props: Props) {
  const { load, tickSeconds } = props;
  const report = load && loadReport(load, props.segment, tickSeconds, props.low);
  return (
    <div className="load">
      <svg viewBox="0 0 100 64" aria-hidden="true">
        <Picture {...props} />
      </svg>
      <div>
        {report && <ReadingList label="Load readings" readings={report.figures} />}
        <p className="hint">{report?.note ?? `You hear ${props.low ? 'H − L' : 'the pin'} as it is.`}</p>
      </div>
    </div>
  );
}
