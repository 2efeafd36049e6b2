import { forEachChild, parse, type ArithmeticFor, type Script, type SyntaxNode } from 'unbash';
import { Failure } from './failure';
import { checkSize, COST, type Budget } from './limits';

export interface Parsed {
  readonly script: Script;
  /** Where each command starts. */
  readonly offsets: Map<SyntaxNode, number>;
  /** The first one. */
  readonly error?: { message: string; offset: number };
}

const PLACED = new Set(
  'Command For ArithmeticFor Case TestCommand ArithmeticCommand Redirected Select Coproc Function'.split(' '),
);

const headers = new WeakMap<ArithmeticFor, string[]>();

/** The three expressions of a `for (( ))`, as text: bash expands arithmetic before it parses it. */
export const headerOf = (loop: ArithmeticFor) => headers.get(loop) ?? [];

const followers = new WeakSet<SyntaxNode>();

/** Whether a top-level command starts on the line where the one before it ends. */
export const sharesLine = (statement: SyntaxNode) => followers.has(statement);

function splitHeader(text: string): string[] {
  const clauses = [''];
  let depth = 0;
  for (const character of text.slice(text.indexOf('((') + 2)) {
    if (character === '(') depth++;
    if (character === ')' && depth-- === 0) break;
    if (character === ';' && depth === 0) clauses.push('');
    else clauses[clauses.length - 1] += character;
  }
  return clauses;
}

/** The parser is tolerant and lazy, so the whole tree is walked to find every error before anything runs. */
export function parseScript(text: string): Parsed {
  const script = parse(text);
  script.commands.forEach((statement, index) => {
    const before = script.commands[index - 1];
    if (before && !text.slice(before.end, statement.pos).replaceAll('\\\n', '').includes('\n'))
      followers.add(statement);
  });
  const offsets = new Map<SyntaxNode, number>();
  let error: Parsed['error'];
  const flag = (message: string, offset: number) => {
    if (!error || offset < error.offset) error = { message, offset };
  };
  // Escaped backticks have a source of their own, so all within them lies at `fixed`.
  const pending: [node: SyntaxNode, source: string, fixed?: number][] = [[script, text]];
  for (let next; (next = pending.pop());) {
    const [node, outer, fixed] = next;
    const source = (node.type === 'Script' && node.source) || outer;
    if (node.type === 'Script') for (const { message, pos } of node.errors ?? []) flag(message, fixed ?? pos);
    if (PLACED.has(node.type)) offsets.set(node, fixed ?? node.pos);
    if (node.type === 'ArithmeticFor') {
      headers.set(node, splitHeader(source.slice(node.pos, node.body.pos)));
      if (headerOf(node).length !== 3) flag('expected three expressions in for (( ; ; ))', fixed ?? node.pos);
    }
    forEachChild(node, (child) => {
      const isDetached = child.type === 'Script' && child.source !== undefined;
      pending.push([child, source, fixed ?? (isDetached ? node.pos : undefined)]);
    });
  }
  return { script, offsets, error };
}

export const SYNTAX_REMEDY =
  'Check that every quote and bracket is closed, and that each if, do and case has its fi, done and esac.';

/** For text that a script makes as it runs. */
export function parseInner(budget: Budget, text: string): Script {
  checkSize(text);
  budget.spend(COST.parse + text.length * 4);
  const { script, error } = parseScript(text);
  if (error) throw new Failure(`syntax error: ${error.message}`, SYNTAX_REMEDY, 2);
  return script;
}
