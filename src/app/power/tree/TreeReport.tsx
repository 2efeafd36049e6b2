import { useState } from 'react';
import { findingsOfImport } from '../../../core/power/imported';
import type { Part } from '../../../core/power/run';
import type { PowerProject } from '../../../core/power/schema';
import { withPeriodsChecked } from '../../../formats/devicetree/import/periods';
import { showSource, useImport } from '../../import/store';
import { Segmented } from '../../ui/Choice';
import { ProblemList } from '../../ui/Problems';
import type { Panel } from '../../ui/Tabs';
import { useBoard, type BoardRun } from '../board';
import { Figures } from './Figures';
import { Outline } from './Outline';

interface Props {
  run: BoardRun | undefined;
  shown: ReadonlySet<Part> | undefined;
}

function NotModelled({ items }: { items: NonNullable<PowerProject['imported']>['notModelled'] }) {
  if (items.length === 0) return <p className="empty">All that was seen of power and PWM is modelled.</p>;
  return (
    <ul className="not-modelled">
      {items.map(({ node, what }, index) => (
        <li key={index}>
          <code>{node}</code>
          <span>{what}</span>
        </li>
      ))}
    </ul>
  );
}

function TreeReport({ run, shown }: Props) {
  const { project } = useBoard();
  const checked = withPeriodsChecked(project);
  const { findings, notModelled } = checked.imported!;
  const hasSources = useImport(({ made }) => made?.imported === project.imported);
  const [view, setView] = useState(findings.length > 0 ? 'findings' : 'outline');
  const views = [
    ['findings', `Findings ${findings.length}`],
    ['outline', 'Outline'],
    ['figures', 'Figures'],
    ['gaps', `Not modelled ${notModelled.length}`],
  ] as const;
  return (
    <div className="tree-report">
      <header>
        <Segmented wide label="Part of the report" value={view} options={views} onChange={setView} />
        {hasSources && (
          <button className="link" onClick={() => showSource()}>
            Edit the source, or add missing files
          </button>
        )}
      </header>
      <div key={view}>
        {view === 'findings' && (
          <ProblemList problems={findingsOfImport(checked)} onLine={hasSources ? showSource : undefined} />
        )}
        {view === 'outline' && run && <Outline {...{ run, shown }} />}
        {view === 'figures' && <Figures shown={shown} />}
        {view === 'gaps' && <NotModelled items={notModelled} />}
      </div>
    </div>
  );
}

/** Only an imported project has one. */
export function treePanel(project: PowerProject, props: Props): Panel[] {
  const { imported } = withPeriodsChecked(project);
  if (!imported) return [];
  const warnings = imported.findings.filter(({ severity }) => severity === 'warning').length;
  const badge = warnings > 0 && <span className="badge warning">{warnings}</span>;
  return [{ id: 'import', label: 'Device tree', badge, content: <TreeReport {...props} /> }];
}
