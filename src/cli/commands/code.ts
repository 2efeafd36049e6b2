import { isError, listOf } from '../../core/problem';
import { findTarget, TARGET_IDS, writeCode } from '../../formats/code';
import { INPUT_HELP, openInput } from '../input';
import { errorAt, problemLines, type Located } from '../problems';
import { printReport } from '../report';
import { addPlayOptions, simulateInput, type SimulationOptions } from '../simulation';
import { asText, EXIT } from '../terminal';
import type { Subcommand } from './command';

export const code: Subcommand<SimulationOptions & { target: string }> = {
  name: 'code',
  summary: 'print code that plays a PWM project or a tune on the board',
  declare: (command) =>
    addPlayOptions(
      command.argument('<input>', INPUT_HELP).option('--target <name>', listOf(TARGET_IDS), 'c'),
    ),
  async run(terminal, options, [name = '']) {
    const refuse = (refusals: readonly Located[]) => printReport(terminal, false, { refusals });
    const target = findTarget(options.target);
    if (!target.ok) return refuse([errorAt('--target', target.fault)]);
    const input = await openInput(name, terminal, options);
    if (!input.ok) return refuse(input.fault);
    const { ran, refusals, problems = [] } = await simulateInput(input.value, options);
    if (!ran) return refuse(refusals);
    const written = writeCode(target.value.id, ran.project, ran.run);
    if (!written.ok) return refuse([errorAt(`--target ${target.value.id}`, written.fault)]);

    terminal.out(written.value.text);
    terminal.err(asText([...problemLines(problems), ...written.value.notes.map((note) => `note: ${note}`)]));
    return problems.some(isError) ? EXIT.failed : EXIT.fine;
  },
};
