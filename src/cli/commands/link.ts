import { InvalidArgumentError } from 'commander';
import { listOf, quote } from '../../core/problem';
import { controlsOf } from '../../formats/controls';
import { likely } from '../../formats/likely';
import { writeLink } from '../../formats/link';
import { INPUT_HELP, openInput } from '../input';
import { addInputOptions, type InputOptions } from '../input-options';
import { errorAt, type Located } from '../problems';
import { printReport } from '../report';
import type { Subcommand } from './command';
import { DEFAULT_PORT } from './serve';

function address(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return new URL(text).href;
  throw new InvalidArgumentError('Give an address that starts with http:// or https://.');
}

export const link: Subcommand<InputOptions & { base: string; embed?: string }> = {
  name: 'link',
  summary: 'print a link that carries the project',
  declare: (command) =>
    addInputOptions(command.argument('<input>', INPUT_HELP))
      .option('--base <url>', 'where the app is served', address, `http://127.0.0.1:${DEFAULT_PORT}/`)
      .option('--embed <controls>', 'the form for an iframe, with these controls, such as play,duty or none'),
  async run(terminal, { base, embed, ...options }, [name = '']) {
    const refuse = (refusals: readonly Located[]) => printReport(terminal, false, { refusals });
    const input = await openInput(name, terminal, options);
    if (!input.ok) return refuse(input.fault);
    const { project, findings } = input.value;

    const known = controlsOf(project.kind).map(({ id }) => id);
    const controls = embed
      ?.toLowerCase()
      .split(/[\s,]+/)
      .filter((id) => id !== '' && id !== 'none');
    const unknown = controls?.find((id) => !known.includes(id));
    if (unknown !== undefined) {
      const meant = likely(unknown, known);
      const remedy = meant ? `Did you mean ${meant}?` : `Use ${listOf([known.join(', '), 'none'])}.`;
      return refuse([
        errorAt('--embed', { message: `A ${project.kind} project has no control ${quote(unknown)}`, remedy }),
      ]);
    }
    const made = writeLink(base, { project, controls });
    if (!made.ok) return refuse([errorAt('', made.fault)]);
    terminal.out(`${made.value}\n`);
    return printReport(terminal, false, { refusals: [], problems: findings });
  },
};
