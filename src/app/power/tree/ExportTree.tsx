import { useMemo } from 'react';
import { fail } from '../../../core/problem';
import { exportDeviceTree } from '../../../formats/devicetree/write';
import { downloadText } from '../../files';
import { ProblemNote } from '../../ui/Problems';
import { simulateBoard, useBoard } from '../board';

export default function ExportTree() {
  const { project } = useBoard();
  const plan = useMemo(() => {
    const outcome = simulateBoard(project);
    if (outcome.ok) return exportDeviceTree(project);
    const { message, place } = outcome.fault.find(({ severity }) => severity === 'error')!;
    return fail({
      message: 'The project has an error',
      why: `${message}.`,
      remedy: `Mend ${place.label} first.`,
    });
  }, [project]);
  const text = useMemo(() => (plan.ok ? [...plan.value.chunks].join('') : ''), [plan]);
  if (!plan.ok) return <ProblemNote problem={{ severity: 'error', ...plan.fault, place: { label: '' } }} />;
  return (
    <div className="export-tree">
      <ul aria-label="Notes on the export">
        {plan.value.note?.split('\n').map((line) => (
          <li key={line} className="notice">
            {line}
          </li>
        ))}
      </ul>
      <textarea readOnly wrap="off" aria-label="Exported source" value={text} />
      <button className="primary" onClick={() => downloadText(project, '.dts', 'text/plain', text)}>
        Download
      </button>
    </div>
  );
}
