// The statements of device-tree source. Each takes effect on the draft as it is read, as merging requires.
import { quote } from '../../../core/problem';
import { isInName, positionOf } from './cursor';
import type { DraftNode } from './draft';
import { checkLimit, Refusal } from './limits';
import { spell, type Token } from './scanner';
import { integer, referenceOf, valuesOf, type Reading } from './values';

const LABEL = /^[a-z_]\w*$/i;
const MACRO_NAME = /^[A-Z_][A-Z\d_]+$/;

/** The node whose braces the parser is in. At the top of a file that is the root, so that bare nodes work. */
interface Block {
  readonly node: DraftNode;
  readonly depth: number;
  /** The properties that these braces have set. */
  readonly set: Set<string>;
}

function body(reading: Reading, node: DraftNode, depth: number): void {
  const { cursor } = reading;
  const brace = cursor.token;
  checkLimit('depth', depth - 1, brace);
  cursor.expect('{', 'Write the properties of a node in braces: &label { … };');
  const block = { node, depth, set: new Set<string>() };
  while (!cursor.accept('}')) {
    if (cursor.token.kind === 'end')
      throw new Refusal(brace, 'This "{" is never closed', 'End the node with "};".');
    statement(reading, block);
  }
  cursor.endStatement();
}

/** Says whether there was one. */
function keywordStatement(reading: Reading, { node, set }: Block): boolean {
  const { cursor, draft } = reading;
  if (cursor.accept('/delete-property/')) {
    const name = cursor.name();
    node.properties.delete(name);
    set.delete(name);
  } else if (cursor.accept('/delete-node/')) {
    const at = positionOf(cursor.token);
    if (cursor.accept('&')) {
      const to = referenceOf(reading);
      const target = draft.need(to, at);
      if (target.isPlaceholder) {
        const message = `${quote(`&${to}`)} is to be deleted, but no file that was given defines it`;
        draft.notes.add('note', at, message, 'Nothing is needed, unless the label is misspelt.');
      }
      draft.delete(target);
    } else draft.delete(node.children.get(cursor.name()));
  } else if (cursor.accept('/memreserve/')) {
    integer(reading, 64);
    integer(reading, 64);
  } else if (!cursor.accept('/dts-v1/') && !cursor.accept('/plugin/')) return false;
  cursor.endStatement();
  return true;
}

/** The root, or a node by its label or path. Nothing if the statement is not of that kind. */
function reopened(reading: Reading, { depth }: Block): DraftNode | undefined {
  const { cursor, draft } = reading;
  const { token } = cursor;
  if (!cursor.is('&') && !cursor.is('/')) return undefined;
  if (depth > 0) {
    const message = `${token.text === '&' ? 'A reference' : 'The root'} cannot be opened inside another node`;
    throw new Refusal(token, message, 'Close the nodes above it with "};" first.');
  }
  cursor.take();
  return token.text === '/' ? draft.root : draft.need(referenceOf(reading), positionOf(token));
}

function property(reading: Reading, { node, set }: Block, name: string, first: Token): void {
  const { cursor, draft } = reading;
  const hasValue = cursor.accept('=');
  if (!hasValue && !cursor.token.startsLine && !cursor.is(';') && !cursor.is('}')) {
    const isPatch = /^[+-]/.test(name);
    const remedy = isPatch
      ? 'Remove the + and - that a patch puts before its lines.'
      : 'A name cannot hold spaces.';
    cursor.refuse(
      `"=", ";" or "{" after ${quote(name)}`,
      isPatch || isInName(cursor.token) ? remedy : 'Write name = value;',
    );
  }
  if (!hasValue) {
    cursor.endStatement();
    draft.countValue(first);
  }
  node.properties.set(name, { values: hasValue ? valuesOf(reading) : [], at: positionOf(first) });
  if (set.has(name)) {
    const message = `${quote(name)} is set twice in ${quote(node.name || '/')}`;
    draft.notes.add('warning', first, message, 'Remove one.', 'The later one holds.');
  }
  set.add(name);
}

function statement(reading: Reading, block: Block): void {
  const { cursor, draft } = reading;
  const labels: string[] = [];
  let omitsIfUnused = false;
  for (;;) {
    const first = cursor.token;
    if (first.kind === 'keyword') {
      if (keywordStatement(reading, block)) return;
      if (!cursor.accept('/omit-if-no-ref/')) cursor.refuse('a name', `${first.text} belongs after an "=".`);
      omitsIfUnused = true;
      continue;
    }
    if (cursor.accept('...') || cursor.accept('…')) {
      cursor.accept(';');
      return draft.notes.add(
        'note',
        first,
        'An ellipsis stands for lines that were left out',
        'Add any that bear on power.',
      );
    }
    if (block.depth === 0 && cursor.is('}'))
      throw new Refusal(first, 'This "}" closes nothing', 'Remove it, or add the line that opens its node.');

    let node = reopened(reading, block);
    if (node && omitsIfUnused && cursor.accept(';')) return void (node.omitsIfUnused = true);
    if (!node) {
      let name = cursor.name();
      const isCall = cursor.is('(');
      if (isCall) name += spell(cursor.bracketed());
      if (cursor.accept(':')) {
        if (!isCall && !LABEL.test(name))
          throw new Refusal(
            first,
            `${quote(name)} cannot be a label`,
            'Use letters, digits and "_", and no digit first.',
          );
        checkLimit('values', labels.push(name), first);
        continue;
      }
      if (!cursor.is('{')) {
        const isMacro = !cursor.is('=') && (isCall || (!cursor.is(';') && MACRO_NAME.test(name)));
        if (!isMacro) return property(reading, block, name, first);
        cursor.accept(';');
        return draft.notes.lacks('statement', name.split('(', 1)[0]!, first);
      }
      if (isCall) draft.notes.lacks('macro', first.text, first);
      node = draft.childOf(block.node, name, positionOf(first));
    }
    for (const label of labels) draft.label(node, label, first);
    node.omitsIfUnused ||= omitsIfUnused;
    // A bare node is as deep as one within the root's braces.
    return body(reading, node, block.depth + (block.depth === 0 && node.parent ? 2 : 1));
  }
}

export function parse(reading: Reading): void {
  const top = { node: reading.draft.root, depth: 0, set: new Set<string>() };
  while (reading.cursor.token.kind !== 'end') statement(reading, top);
}
