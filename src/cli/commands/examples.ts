import { EXAMPLES } from '../../content/examples';
import { asJson, asText, EXIT, table } from '../terminal';
import type { Subcommand } from './command';

export const examples: Subcommand<{ json?: boolean }> = {
  name: 'examples',
  summary: 'list the examples, one a line, name first',
  declare: (command) => command.option('--json', 'print the list as JSON'),
  run(terminal, { json }) {
    const list = EXAMPLES.map(({ id, project, summary }) => ({ name: id, kind: project.kind, summary }));
    const rows = list.map(({ name, kind, summary }) => [name, kind, summary]);
    terminal.out(
      json
        ? asJson({ format: 'tickscope-examples', version: 1, examples: list })
        : asText(table('lll', rows)),
    );
    return EXIT.fine;
  },
};
