// What the user is told of a tree that could be read.
import { quote, type Problem } from '../../../core/problem';
import type { Position } from '../tree';
import { problemAt } from './limits';

const MOST_TOLD = 200;
const MOST_NAMED = 12;

const MISSING = {
  label: {
    one: 'is a placeholder: no file that was given defines it',
    many: 'nodes are placeholders: no file that was given defines them',
    remedy: 'Add the .dtsi files of the board, or the base tree of an overlay. Else check the spelling.',
  },
  phandle: {
    one: 'is a placeholder: no node has that phandle',
    many: 'nodes are placeholders: no node has their phandles',
    remedy: 'Give the whole decompiled tree, or the .dtb itself.',
  },
  macro: {
    one: 'is kept by its name: no file that was given defines this macro',
    many: 'macros are kept by their names: no file that was given defines them',
    remedy: 'Add the headers from include/dt-bindings, or a #define for each value that matters.',
  },
  statement: {
    one: 'is left out with what it would add: no file that was given defines this macro',
    many: 'macros are left out with what they would add: no file that was given defines them',
    remedy: 'Add the file with the #define.',
  },
};

const shorten = (name: string) => (name.length > 80 ? quote(name) : name);

export class Notes {
  private readonly told = new Map<string, Problem>();
  private readonly missing = new Map<keyof typeof MISSING, Map<string, Position>>();
  private firstUntold: Position | undefined;

  /** The same message is told once, at its first place. */
  add(severity: 'warning' | 'note', at: Position, message: string, remedy: string, why?: string): void {
    if (this.told.has(message)) return;
    if (this.told.size < MOST_TOLD) this.told.set(message, problemAt(severity, at, message, remedy, why));
    else this.firstUntold ??= at;
  }

  /** A pasted file lacks names by the dozen, so each kind makes one note. */
  lacks(kind: keyof typeof MISSING, name: string, at: Position): void {
    const names = this.missing.get(kind) ?? new Map<string, Position>();
    if (!names.has(name)) this.missing.set(kind, names.set(name, at));
  }

  get problems(): Problem[] {
    const problems = [...this.told.values()];
    if (this.firstUntold) {
      const message = `Only the first ${MOST_TOLD} notes on the files are shown`;
      problems.push(problemAt('note', this.firstUntold, message, 'Settle those to see the rest.'));
    }
    for (const [kind, names] of this.missing) {
      const { one, many, remedy } = MISSING[kind];
      const [at] = names.values();
      const shown = [...names.keys()].slice(0, MOST_NAMED).map(shorten).join(', ');
      const why = `They are ${shown}${names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : ''}.`;
      problems.push(
        names.size === 1
          ? problemAt('note', at!, `${shown} ${one}`, remedy)
          : problemAt('note', at!, `${names.size} ${many}`, remedy, why),
      );
    }
    return problems;
  }
}
