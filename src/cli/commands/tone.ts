import { defaultSettings } from '../../core/pwm/channel';
import { withUnit } from '../../core/units/parse';
import type { Input } from '../input';
import { printReport } from '../report';
import { addSimulationOptions, simulateInput, type SimulationOptions } from '../simulation';
import type { Subcommand } from './command';

interface ToneOptions extends SimulationOptions {
  frequency: string;
  duty: string;
  duration: string;
}

function toneInput({ frequency, duty, duration }: ToneOptions): Input {
  const step = { frequency: withUnit('frequency', frequency), duty: withUnit('duty', duty), duration };
  return {
    project: { kind: 'pwm', name: 'Tone', ...defaultSettings(), steps: [step] },
    // Each key of the project has an option of the same name.
    place: (problems) =>
      problems.map((problem) => ({ ...problem, place: { label: `--${problem.place.path?.at(-1)}` } })),
  };
}

export const tone: Subcommand<ToneOptions> = {
  name: 'tone',
  summary: 'simulate one steady output, and print its ticks and registers',
  declare: (command) =>
    addSimulationOptions(
      command
        .requiredOption('--frequency <frequency>', 'such as 440Hz, 4.4k or A4')
        .option('--duty <duty>', 'such as 25% or 1/4', '50%')
        .option('--duration <time>', 'such as 500ms or 3s', '1s'),
    ),
  run: async (terminal, options) =>
    printReport(terminal, options.json === true, await simulateInput(toneInput(options), options, terminal)),
};
