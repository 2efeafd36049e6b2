import type { Fault } from '../problem';

/** Steps are counted, never timed, so that a script ends at the same place on every machine. */
export const STEP_BUDGET = 18_000_000;

/** What things cost in steps, roughly in proportion to the time and memory that they take. */
export const COST = {
  command: 5,
  item: 3,
  entry: 8,
  open: 8,
  attribute: 30,
  print: 12,
  fork: 25,
  parse: 60,
  failure: 300,
  character: 1 / 6,
} as const;

const LIMITS = {
  script: [2_000_000, 'The script is longer than # characters'],
  words: [400_000, 'The script has more than # words'],
  documents: [10_000, 'The script has more than # here-documents and shifts (<<)'],
  session: [200_000, 'A pasted terminal session is longer than # characters'],
  program: [100_000, 'A program for awk, bc or sed is longer than # characters'],
  string: [4_000_000, 'A text is longer than # characters'],
  items: [500_000, 'A list or array has more than # items'],
  storage: [16_000_000, 'The files hold more than # characters in all'],
  files: [10_000, 'There are more than # files and directories'],
  path: [4096, 'A path is longer than # characters'],
  output: [4_000_000, 'The script has printed more than # characters'],
  tasks: [200, 'More than # jobs and pipeline stages run at once'],
  depth: [500, 'Commands and function calls are nested more than # deep'],
  nesting: [100, 'An expression is nested more than # deep'],
  pattern: [2000, 'A pattern is longer than # characters'],
  digits: [10_000, 'A number has more than # digits'],
} as const;

/** Ends the whole run. No script can catch it. */
export class Halt extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export function beyond(limit: keyof typeof LIMITS): Halt {
  const [most, message] = LIMITS[limit];
  return new Halt({
    message: message.replace('#', most.toLocaleString('en-US')),
    why: 'The simulator stops there, so that no script can use up the memory.',
    remedy: 'Look for a loop or a recursion that does not end, or work on less at a time.',
  });
}

export function within(limit: keyof typeof LIMITS, amount: number): void {
  if (amount > LIMITS[limit][0]) throw beyond(limit);
}

export const isTooLong = (script: string) => script.length > LIMITS.script[0];

/** Before it is parsed: the parser takes memory for each word, and reads the text again for each level of $( ). */
export function checkSize(script: string): void {
  within('script', script.length);
  let [words, depth, documents] = [0, 0, 0];
  for (const [part] of script.matchAll(/<<|[$<>]\(|\)|\$?[^\s;&|()$<>]+|[$<>]/g)) {
    if (part === ')') depth = Math.max(0, depth - 1);
    else if (part === '<<') within('documents', ++documents);
    else if (part[1] === '(') within('nesting', ++depth);
    else within('words', ++words);
  }
}

export class Budget {
  #left = STEP_BUDGET;

  refill(): void {
    this.#left = STEP_BUDGET;
  }

  spend(steps: number): void {
    if ((this.#left -= steps) >= 0) return;
    throw new Halt({
      message: `The script used up its budget of ${STEP_BUDGET.toLocaleString('en-US')} steps`,
      why: 'Only sleeps take time here, so a loop without one, or with very short ones, never reaches the end of the run.',
      remedy: 'Make the loop end, put a longer sleep in it, or simulate a shorter time.',
    });
  }

  /** Pays for a text that was made or read through. */
  text(text: string): string {
    within('string', text.length);
    this.spend(1 + text.length * COST.character);
    return text;
  }

  /** Pays for a list before it is made. */
  items(count: number): void {
    within('items', count);
    this.spend(count * COST.item);
  }
}
