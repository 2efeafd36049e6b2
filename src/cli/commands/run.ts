import { INPUT_HELP, openInput } from '../input';
import { addInputOptions, type InputOptions } from '../input-options';
import { printReport } from '../report';
import { addSimulationOptions, simulateInput, type SimulationOptions } from '../simulation';
import type { Subcommand } from './command';

export const run: Subcommand<SimulationOptions & InputOptions> = {
  name: 'run',
  summary: 'simulate, and print a short report',
  declare: (command) => addSimulationOptions(addInputOptions(command.argument('<input>', INPUT_HELP))),
  async run(terminal, options, [name = '']) {
    const input = await openInput(name, terminal, options);
    const report = input.ok ? await simulateInput(input.value, options, terminal) : { refusals: input.fault };
    return printReport(terminal, options.json === true, report);
  },
};
