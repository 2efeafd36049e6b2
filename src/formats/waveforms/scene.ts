// What of a run is exported. The page and the command line both come through here, and so write the same bytes.
import { filteredSignals } from '../../core/loads/filtered';
import type { Shown } from '../../core/picture/shapes';
import type { RuleResult } from '../../core/power/rules/check';
import { fail, listOf, quote, type Result } from '../../core/problem';
import type { Project } from '../../core/project';
import type { AnyRun } from '../../core/simulate';
import { earlier, type Span, type Time } from '../../core/trace/time';
import type { DigitalSignal, Trace } from '../../core/trace/trace';
import { formatExactTime } from '../../core/units/format';
import type { Export, Refusal } from '../export';
import { likely } from '../likely';

/** What is left out stands for all of the run. */
export interface Selection {
  readonly from?: Time;
  readonly until?: Time;
  /** By name, in order. */
  readonly signals?: readonly string[];
  readonly cursors?: readonly Time[];
}

export interface Scene {
  readonly title: string;
  readonly window: Span;
  /** With only the selected signals. */
  readonly trace: Trace;
  /** The same, and the voltages behind RC filters, which only a picture shows. */
  readonly lanes: readonly Shown[];
  readonly rules: readonly RuleResult[];
  readonly cursors: readonly Time[];
}

function filteredOf(run: AnyRun) {
  switch (run.kind) {
    case 'pwm':
      return run.channels.flatMap(({ pin, channel }) => filteredSignals(pin, channel));
    case 'script':
      return run.channels.flatMap(({ outputs: [high, low], load }) =>
        high ? filteredSignals(high, { load }, low) : [],
      );
    case 'power':
      return run.trace.signals.flatMap((signal) => {
        const channel = run.channels.get(signal.name);
        return channel && signal.kind === 'digital' ? filteredSignals(signal, channel) : [];
      });
  }
}

/** Every signal of a run, each filter's voltage after its pin. */
export function lanesOf(run: AnyRun): Shown[] {
  const lastPin = ({ pin, low }: { pin: DigitalSignal; low?: DigitalSignal }) => (low ?? pin).name;
  const filtered = new Map(filteredOf(run).map((signal) => [lastPin(signal), signal]));
  return run.trace.signals.flatMap((signal) => [signal, filtered.get(signal.name) ?? []].flat());
}

/** Makes an exporter of a function that writes a scene. */
export const ofScene =
  (write: (scene: Scene) => Result<Export, Refusal>, { showsFilters = false } = {}) =>
  ({ name }: Project, run: AnyRun, selection: Selection = {}): Result<Export, Refusal> => {
    const { end } = run.trace;
    const { from = 0n, until = end, signals: names, cursors = [] } = selection;
    if (from > 0n && from >= end) {
      return fail({
        message: `The window starts at ${formatExactTime(from)}, when the run is over`,
        why: `The run ends at ${formatExactTime(end)}.`,
        remedy: 'Start it earlier, or make the run longer.',
      });
    }
    const all = lanesOf(run);
    const byName = new Map(all.map((lane) => [lane.name, lane]));
    const unknown = names?.find((wanted) => !byName.has(wanted));
    if (unknown !== undefined) {
      const meant = likely(unknown, [...byName.keys()]);
      const choices = all.length > 0 ? `Use ${listOf(all.map((lane) => quote(lane.name)))}.` : 'Name none.';
      return fail({
        message: `The run has no signal ${quote(unknown)}`,
        remedy: meant ? `Did you mean ${quote(meant)}?` : choices,
      });
    }
    const lanes = names ? [...new Set(names)].map((wanted) => byName.get(wanted)!) : all;
    if (!showsFilters && lanes.length > 0 && lanes.every(({ kind }) => kind === 'filtered')) {
      return fail({
        message: 'None of these signals can be written',
        why: 'Only a timing diagram shows the voltage behind a filter.',
        remedy: 'Add its pin, or export an SVG.',
      });
    }
    return write({
      title: name,
      window: { start: from, end: earlier(until, end) },
      trace: { ...run.trace, signals: lanes.filter((lane) => lane.kind !== 'filtered') },
      lanes,
      rules: run.kind === 'power' ? run.rules : [],
      cursors,
    });
  };
