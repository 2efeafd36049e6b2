import { use, useMemo } from 'react';
import type { EdgeSpec, LevelSpec, RuleSpec } from '../../../core/power/rules/schema';
import type { Path, Problem } from '../../../core/problem';
import { Segmented, Select } from '../../ui/Choice';
import { ProblemsContext } from '../../ui/Problems';
import { useBoard, useValue } from '../board';
import { signalsOf } from '../rules/words';
import { Flag, Reference, Text } from './inputs';
import { List } from './List';
import { railsOf, ruleMakers } from './rule-makers';
import { colorOf } from './summaries';

const KINDS: Record<RuleSpec['kind'], [name: string, hint: string]> = {
  order: ['Order', 'One edge comes before another.'],
  delay: ['Delay', 'The time from one edge to another.'],
  width: ['Width', 'A signal stays at a level for long enough.'],
  spacing: ['Spacing', 'Two edges keep apart, in either order.'],
  requires: ['Requires', 'One level only ever occurs within another.'],
  ramp: ['Ramp', 'The time a rail takes between two thresholds.'],
  difference: ['Difference', 'How far one rail may exceed another.'],
};

/** Upwards and downwards, for an edge and then for a level. */
const WORDS = {
  pin: ['Rises', 'Falls', 'High', 'Low'],
  rail: ['Rises', 'Falls', 'Above', 'Below'],
  running: ['Starts', 'Stops', 'Running', 'Stopped'],
  state: ['Goes on', 'Goes off', 'On', 'Off'],
} as const;
const STYLES = { regulator: 'rail', gpio: 'pin', clock: 'running', pwm: 'running' } as const;

/** An edge or a level of a signal. */
function Probe({ label, path }: { label: string; path: Path }) {
  const { project } = useBoard();
  const [value, set] = useValue<EdgeSpec | LevelSpec>(path);
  const probe = value!;
  const styleOf = (signal: string) => {
    const type = project.resources.find(({ name }) => name === signal)?.type;
    return type ? STYLES[type] : 'state';
  };
  const [rises, falls, high, low] = WORDS[styleOf(probe.signal)];
  const isUp = 'level' in probe ? probe.level === 'high' : probe.direction === 'rises';
  function aim(signal = '') {
    const { threshold, ...rest } = probe;
    set({ ...(styleOf(signal) === 'rail' ? probe : rest), signal });
  }
  return (
    <div className="probe" role="group" aria-label={label}>
      <Reference label={label} path={[...path, 'signal']} onChange={aim} />
      {'level' in probe ? (
        <Segmented
          label="Level"
          value={probe.level}
          options={[
            ['high', high],
            ['low', low],
          ]}
          onChange={(level) => set({ ...probe, level })}
        />
      ) : (
        <Segmented
          label="Edge"
          value={probe.direction}
          options={[
            ['rises', rises],
            ['falls', falls],
          ]}
          onChange={(direction) => set({ ...probe, direction })}
        />
      )}
      {(styleOf(probe.signal) === 'rail' || probe.threshold !== undefined) && (
        <Text label="Threshold" fallback={isUp ? '90 %' : '10 %'} path={[...path, 'threshold']} />
      )}
    </div>
  );
}

function KindFields({ kind, path }: { kind: RuleSpec['kind']; path: Path }) {
  const { project } = useBoard();
  const probe = (label: string, key: string) => <Probe label={label} path={[...path, key]} />;
  const time = (label: string, key: string, fallback?: string) => (
    <Text label={label} quantity="time" fallback={fallback} path={[...path, key]} />
  );
  const rail = (label: string, key: string) => (
    <Reference label={label} names={railsOf(project)} path={[...path, key]} />
  );
  const limits = (
    <>
      {time('At least', 'min', 'no limit')}
      {time('At most', 'max', 'no limit')}
    </>
  );
  switch (kind) {
    case 'order':
      return (
        <>
          {probe('First', 'from')}
          {probe('Then', 'to')}
          <Flag label="They may come together" path={[...path, 'allowTies']} />
        </>
      );
    case 'delay':
      return (
        <>
          {probe('From', 'from')}
          {probe('To', 'to')}
          {limits}
        </>
      );
    case 'width':
      return (
        <>
          {probe('Signal', 'of')}
          {time('At least', 'min')}
        </>
      );
    case 'spacing':
      return (
        <>
          {probe('Between', 'from')}
          {probe('And', 'to')}
          {time('At least', 'min')}
        </>
      );
    case 'requires':
      return (
        <>
          {probe('Signal', 'while')}
          {probe('Only while', 'needs')}
        </>
      );
    case 'ramp':
      return (
        <>
          {rail('Rail', 'signal')}
          <Text label="From" path={[...path, 'start']} />
          <Text label="To" path={[...path, 'end']} />
          {limits}
          <Flag label="It must not turn back" path={[...path, 'monotonic']} />
        </>
      );
    case 'difference':
      return (
        <>
          {rail('Rail', 'signal')}
          {rail('Minus', 'minus')}
          <Text label="At most" quantity="voltage" path={[...path, 'limit']} />
          {time('Allowance', 'allowance', 'none in a cycle')}
        </>
      );
  }
}

function RuleFields({ rule, path }: { rule: RuleSpec; path: Path }) {
  const [, set] = useValue<RuleSpec>(path);
  const makers = ruleMakers(useBoard().project, rule);
  const kinds = (Object.keys(KINDS) as RuleSpec['kind'][]).filter(
    (kind) => makers[kind] || kind === rule.kind,
  );
  return (
    <>
      <Select
        label="Kind"
        value={rule.kind}
        options={kinds.map((kind) => [kind, KINDS[kind][0]])}
        onChange={(kind) => makers[kind] && set(makers[kind]())}
      />
      <p className="hint">{KINDS[rule.kind][1]}</p>
      <KindFields key={rule.kind} kind={rule.kind} path={path} />
      <Segmented
        label="Severity"
        value={rule.severity ?? 'required'}
        options={[
          ['required', 'Required'],
          ['recommended', 'Recommended'],
        ]}
        onChange={(severity) => set({ ...rule, severity })}
      />
      <Text label="Source" fallback="data sheet, table" path={[...path, 'source']} />
    </>
  );
}

/** A broken rule's problem stands at the step at fault; in this list it also marks the rule that it quotes. */
function useRuleProblems(): Problem[] {
  const { project, sentenceOf } = useBoard();
  const problems = use(ProblemsContext);
  return useMemo(() => {
    const bySentence = new Map(
      problems.map((one) => [one.message.slice(one.message.indexOf(': ') + 2), one]),
    );
    const marks = (project.rules ?? []).flatMap((rule, index) => {
      const problem = bySentence.get(sentenceOf(rule));
      if (!problem) return [];
      const message = problem.message.slice(0, problem.message.indexOf(': '));
      return { ...problem, message, place: { ...problem.place, path: ['rules', index] } };
    });
    return [...marks, ...problems];
  }, [problems, project.rules, sentenceOf]);
}

export function Rules() {
  const { project, sentenceOf } = useBoard();
  const problems = useRuleProblems();
  const makers = ruleMakers(project);
  return (
    <ProblemsContext value={problems}>
      <p className="hint">
        What the data sheets ask of the signals.{' '}
        {Object.values(makers).some(Boolean)
          ? "Add a rule here, or put the scope's cursors on two edges."
          : 'This board has none yet: add a regulator, a GPIO or a clock under Resources first.'}
      </p>
      <div className="sentences">
        <List<RuleSpec>
          label="Rules"
          path={['rules']}
          summary={(rule) => ({
            kind: KINDS[rule.kind][0],
            text: sentenceOf(rule),
            color: colorOf(project.resources, signalsOf(rule).at(rule.kind === 'delay' ? 1 : 0)!),
          })}
          form={(rule, path) => <RuleFields rule={rule} path={path} />}
          add={makers}
        />
      </div>
      <section>
        <h2>Worst case</h2>
        <Text label="Sleep overrun" quantity="time" fallback="none" path={['sleepOverrun']} />
        <p className="hint">
          How much longer than asked any sleep may take. Waits, ramps and decays get their own range with ±.
        </p>
      </section>
    </ProblemsContext>
  );
}
