// Conditions and loops.
import type { ArithmeticCommand, ArithmeticFor, Case, For, If, TestCommand, While } from 'unbash';
import { evaluate } from './arithmetic';
import { assign, badName } from './assign';
import { holds } from './conditions';
import { runAs, runList } from './execute';
import { calculate, expandPattern, expandText, expandWords } from './expand';
import { COST } from './limits';
import { headerOf } from './parse';
import type { Process } from './process';
import type { Work } from './scheduler';
import { isName } from './variables';
import { isPlainSum } from './words';

export function* runIf(sh: Process, node: If): Work {
  for (const { clause, then } of [node, ...node.elif]) {
    const status = yield* runAs(sh, 'tested', runList(sh, clause));
    if (sh.jump) return status;
    if (status === 0) return yield* runList(sh, then);
  }
  return node.else ? yield* runList(sh, node.else) : 0;
}

/** Takes a `break` or `continue` that is meant for this loop, and tells whether the loop is over. */
function isLeft(sh: Process): boolean {
  sh.budget.spend(COST.item);
  const { jump } = sh;
  if (jump !== 'break' && jump !== 'continue') return jump !== undefined;
  if (--sh.levels > 0) return true;
  sh.jump = undefined;
  return jump === 'break';
}

export function* runFor(sh: Process, { name, wordlist, body }: For): Work {
  if (!isName(name.text)) return sh.complain(badName(name.text));
  const values = wordlist ? yield* expandWords(sh, wordlist) : sh.args;
  const [range] = values;
  if (range && /^\{-?\d+\.\.-?\d+(\.\.-?\d+)?\}$/.test(range))
    sh.note(
      `The loop runs once, with the text ${range}: bash expands braces before variables.`,
      'Use $(seq FIRST LAST) or for (( ; ; )) for a range with variables.',
      'warning',
    );
  let status = 0;
  sh.loops++;
  try {
    for (const value of values) {
      assign(sh, name.text, value);
      status = yield* runList(sh, body);
      if (isLeft(sh)) break;
    }
  } finally {
    sh.loops--;
  }
  return status;
}

export function* runArithmeticFor(sh: Process, node: ArithmeticFor): Work {
  const [initialize = '', test = '', update = ''] = headerOf(node);
  const { position } = sh;
  const isPlain = isPlainSum(test + update);
  let status = 0;
  sh.loops++;
  try {
    yield* calculate(sh, node, initialize);
    while (test.trim() === '' || (isPlain ? evaluate(sh, test) : yield* calculate(sh, node, test))) {
      status = yield* runList(sh, node.body);
      if (isLeft(sh)) break;
      sh.moveTo(position);
      if (isPlain) evaluate(sh, update);
      else yield* calculate(sh, node, update);
    }
    return status;
  } catch (error) {
    return sh.complain(error);
  } finally {
    sh.loops--;
  }
}

export function* runWhile(sh: Process, { kind, clause, body }: While): Work {
  let status = 0;
  sh.loops++;
  try {
    do {
      const tested = yield* runAs(sh, 'tested', runList(sh, clause));
      if (sh.jump) status = tested;
      else if ((tested === 0) !== (kind === 'while')) break;
      else status = yield* runList(sh, body);
    } while (!isLeft(sh));
  } finally {
    sh.loops--;
  }
  return status;
}

export function* runCase(sh: Process, { word, items }: Case): Work {
  const text = yield* expandText(sh, word);
  let status = 0;
  let isMatched = false;
  for (const { pattern, body, terminator } of items) {
    for (const choice of pattern)
      isMatched ||= sh.machine.patterns.matchesGlob(
        yield* expandPattern(sh, choice),
        text,
        sh.has('nocasematch'),
      );
    if (!isMatched) continue;
    status = yield* runList(sh, body);
    if (sh.jump || !terminator?.endsWith('&')) break;
    isMatched = terminator === ';&';
  }
  return status;
}

export function* runCondition(sh: Process, node: TestCommand | ArithmeticCommand): Work {
  try {
    const result = yield* node.type === 'TestCommand'
      ? holds(sh, node.expression)
      : calculate(sh, node, node.body);
    return result ? 0 : 1;
  } catch (error) {
    return sh.complain(error);
  }
}
