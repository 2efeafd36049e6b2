import { measuredWords } from '../../../core/power/rules/check';
import { holds } from '../../../core/power/rules/rule';
import type { Panel } from '../../ui/Tabs';
import { useBoard } from '../board';
import { usePage } from '../editor/Pages';
import { FixReport } from './FixReport';
import { rowsOf, STANDINGS, tallyOf, toneOf, type RuleRow } from './standing';
import type { Fixing } from './use-fix';
import type { Review } from './use-review';
import { signed } from './words';

const PAGE = 50;
const COLUMNS = ['Verdict', 'Rule', 'Needs', 'Measured', 'Margin', 'Worst margin'];

const ACCURACY = {
  exact: undefined,
  bound: 'The worst margin is a safe bound: no timing does worse, and perhaps none does as badly.',
  partial: 'The worst margin is partial: some timings give other edges, and it does not cover those.',
};

function Row({ row, review }: { row: RuleRow; review: Review }) {
  const { select } = useBoard();
  const { index, standing, result, finding } = row;
  const { sentence, needs, tightest, occurrences, idle, isRequired, culprit, spec } = result;
  const { mark, words } = STANDINGS[standing];
  const broken = occurrences.filter((one) => !holds(one)).length;
  const notes = [
    !tightest && `In this run ${idle}.`,
    tightest?.note && broken > 0 && `${tightest.note}.`,
    broken > 1 && `Broken ${broken} times.`,
    finding && ACCURACY[finding.accuracy],
  ].filter(Boolean);

  function show() {
    const place = culprit ?? finding?.problem?.place.path;
    if (place) select(place);
    review.showRule(index);
  }
  return (
    <tr aria-current={index === review.rule} data-tone={toneOf(row)} onClick={show}>
      <td className="verdict">
        <span aria-hidden="true">{mark}</span> {words}
      </td>
      <td className="sentence">
        <button data-number={index + 1}>{sentence}</button>
        {notes.length > 0 && <p>{notes.join(' ')}</p>}
        {(spec.source || !isRequired) && (
          <p className="source" title={spec.source}>
            {!isRequired && <em>Recommended. </em>}
            {spec.source}
          </p>
        )}
      </td>
      <td data-title="Needs">{needs}</td>
      <td data-title="Measured">
        {!tightest || (tightest.note && broken > 0) ? '–' : measuredWords(tightest)}
      </td>
      <td data-title="Margin" data-short={broken > 0}>
        {tightest ? signed(tightest.margin) : '–'}
      </td>
      <td data-title="Worst margin" data-short={finding?.verdict === 'broken'} className="worst">
        {finding?.margin !== undefined
          ? `${finding.accuracy === 'bound' ? '≥ ' : ''}${signed(finding.margin)}`
          : !finding && review.isPending && !review.failure
            ? '…'
            : '–'}
      </td>
    </tr>
  );
}

interface Props {
  rows: readonly RuleRow[];
  review: Review;
  fixing: Fixing;
  /** The project has an error, so these are the results of an older one. */
  isStale: boolean;
}

function RuleResults({ rows, review, fixing, isStale }: Props) {
  const { failure, corner, isPending, error } = review;
  const byIndex = new Map(rows.map((row) => [row.index, row]));
  const { shown, pager } = usePage('results', ['rules'], [...byIndex.keys()], PAGE);
  const remark =
    (isStale && 'These are from the last good run.') ||
    (failure && 'These are from the run with the failure.') ||
    (isPending && 'Finding the worst case…') ||
    (corner && 'Measured and margin are from the worst case on show.');
  return (
    <div className="review rule-results" aria-busy={isPending} data-stale={isStale}>
      <header>
        <p className="hint">
          {tallyOf(rows).join(', ')}. {remark}
          {error && <span className="error"> The worst case was not checked: {error}.</span>}
        </p>
        {pager}
        {fixing.isBusy ? (
          <>
            <progress aria-label="Solving" />
            <button onClick={fixing.dismiss}>Cancel</button>
          </>
        ) : (
          <button
            className={
              rows.some(({ standing }) => standing !== 'holds' && standing !== 'idle') ? 'primary' : ''
            }
            title="Sets the waits to the least total at which every rule holds at worst case"
            disabled={isStale || fixing.isFixed || failure !== undefined}
            onClick={fixing.begin}
          >
            Fix waits
          </button>
        )}
      </header>
      <FixReport {...fixing} />
      <table aria-label="Rule results">
        <thead>
          <tr>
            {COLUMNS.map((title) => (
              <th key={title}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((index) => (
            <Row key={index} row={byIndex.get(index)!} review={review} />
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** The tab, if there are rules. */
export function rulesPanel(props: Omit<Props, 'rows'>): Panel[] {
  const rows = rowsOf(props.review);
  if (!rows[0]) return [];
  const { findings, failure } = props.review;
  const tones = rows.map(toneOf);
  const tone = tones.includes('error') ? 'error' : tones[0];
  // Until the worst case is known, nothing is said to hold.
  const isOpen = tone === 'good' && !findings && !failure;
  const badge = <span className={`badge ${isOpen ? '' : tone}`}>{isOpen ? '…' : tallyOf(rows)[0]}</span>;
  return [{ id: 'rules', label: 'Rules', badge, content: <RuleResults rows={rows} {...props} /> }];
}
