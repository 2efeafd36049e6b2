import { plural } from '../../core/units/format';
import { INPUT_HELP, openInput, type Input } from '../input';
import { addInputOptions, type InputOptions } from '../input-options';
import { kindOf } from '../kinds';
import type { Checked } from '../kinds/kind';
import { printReport, type Report } from '../report';
import { simulateInput } from '../simulation';
import type { Subcommand } from './command';

const NO_RULES: Checked = { rules: 0, lines: [], data: {}, problems: [] };

const IDLE_FAULTS = {
  severity: 'warning',
  message: 'This has no effect',
  why: 'Only a power project has operations to fail.',
  remedy: 'Leave it out.',
  place: { label: '--faults' },
} as const;

async function checkInput(input: Input, faults: boolean, strict: boolean): Promise<Report> {
  const report = await simulateInput(input, {});
  if (!report.ran) return report;
  const { project, run } = report.ran;
  const checked = kindOf(project).check?.(project, run, faults);
  const { rules, lines, data, problems: found } = checked ?? NO_RULES;
  const problems = [
    ...(report.problems ?? []),
    ...input.place(found),
    ...(faults && !checked ? [IDLE_FAULTS] : []),
  ].map((problem) =>
    strict && problem.severity === 'warning' ? { ...problem, severity: 'error' as const } : problem,
  );
  const count = (severity: string) => problems.filter((one) => one.severity === severity).length;
  const tally = [plural(rules, 'rule'), plural(count('error'), 'error'), plural(count('warning'), 'warning')];
  const verdict = `${project.name} ${count('error') > 0 ? 'fails' : 'passes'}: ${tally.join(', ')}`;
  return { ...report, problems, checked: { lines: [...lines, verdict], data } };
}

export const check: Subcommand<InputOptions & { json?: boolean; faults?: boolean; strict?: boolean }> = {
  name: 'check',
  summary: 'check the rules at typical and worst-case timing',
  declare: (command) =>
    addInputOptions(command.argument('<input>', INPUT_HELP))
      .option('--json', 'print the report as JSON')
      .option('--strict', 'count every warning as an error, such as a rule that is not exercised')
      .option('--faults', 'also fail each operation in turn; this does not change the exit status'),
  async run(terminal, { json = false, faults = false, strict = false, ...options }, [name = '']) {
    const input = await openInput(name, terminal, options);
    return printReport(
      terminal,
      json,
      input.ok ? await checkInput(input.value, faults, strict) : { refusals: input.fault },
    );
  },
};
