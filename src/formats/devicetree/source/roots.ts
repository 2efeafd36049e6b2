// Tells what the files of a dropped set are to each other.
import { isBlob } from '../blob';
import type { SourceFile } from '../tree';
import { contentOf, Files } from './files';
import { LIMITS } from './limits';

/** Best first. A piece is a .dtsi or a few pasted nodes. */
const ROLES = ['board', 'piece', 'overlay'] as const;

export interface Root {
  readonly file: SourceFile;
  readonly role: (typeof ROLES)[number];
}

const INCLUDE = /(?:^[ \t\xa0]*#[ \t\xa0]*include|\/include\/)[ \t\xa0]*["“<]([^"”>\r\n]{1,1000})["”>]/gm;
const TREE_NAME = /\.(?:dts|dtsi|dtso|dtb|dtbo|overlay)$/i;
const OTHER_NAME = /\.(?:h|c|ya?ml|rst|md|json|sh|patch|tmp)$/i;

/** A line that only a device tree has, unless it is in a script's here-document. */
const TREE_LINE =
  /^[ \t]*(?:\/(?:dts-v1|plugin|include|memreserve|delete-node|omit-if-no-ref)\/|#[ \t]*include[ \t]*["<][^">\n]{0,200}(?:\.dtsi?[">]|dt-bindings\/))/m;
const NODE_START =
  /^(?:\w+:\s*)*(?:\/|&\w+|&\{[^{}]*\}|[\w,.+@-]+)\s*\{\s*(?:\}|&|\/[a-z]|[\w#,.+?@-]+\s*[=;{:(]|$)/;
const PROPERTY_START = /^[\w#,.+?-]+\s*=\s*<[^<>]*>\s*[,;]|^[\w,-]+\s+=\s*"[^"]*"\s*[,;]/;
const COMMENT_OR_DIRECTIVE = /\/\*[^]*?(?:\*\/|(?![^]))|\/\/.*|^[ \t]*#(?![\w,-]+[ \t]*=)(?:.*\\\r?\n)*.*/gm;
/** Enough for the longest licence and list of macros. */
const SNIFFED = 200_000;

/** Whether text is device-tree source. It goes by the first statement, so a script that writes a tree is not. */
export function looksLikeTree(text: string): boolean {
  const head = text
    .slice(0, SNIFFED)
    .replace(/[^\S\r\n]|\u200b/g, ' ')
    .replace(/[“”„″]/g, '"')
    .replace(/[‐‑–−]/g, '-')
    .trimStart();
  if (head.startsWith('#!')) return false;
  const code = head.replace(COMMENT_OR_DIRECTIVE, ' ').trimStart().slice(0, 1000);
  if (NODE_START.test(code)) return !/^(?:function|do|then|else|time|coproc)\s*\{/.test(code);
  if (PROPERTY_START.test(code)) return true;
  // What is left starts with a keyword, a macro or nothing at all.
  return (
    /^(?:$|\/[a-z\d-]+\/(?:[\s;"&]|$)|\/\s*\{|&\w|[A-Z_][A-Z\d_]*[\s(]|\.\.\.)/.test(code) &&
    TREE_LINE.test(head)
  );
}

function roleOf(file: SourceFile, text: string, isCompiled: boolean): Root['role'] {
  const isOverlay = isCompiled
    ? text.includes('\x01__overlay__\0')
    : /^[ \t]*(?:\/dts-v1\/;\s*)?\/plugin\/|__overlay__\s*\{/m.test(text);
  if (isOverlay || /\.(?:dtso|dtbo|overlay)$/i.test(file.path)) return 'overlay';
  if (/\.dtsi$/i.test(file.path)) return 'piece';
  return isCompiled || /\.dts$/i.test(file.path) || text.includes('/dts-v1/') ? 'board' : 'piece';
}

/** Those of one role keep the order that they came in. */
export function rolesOf(files: readonly SourceFile[]): Root[] {
  const finder = new Files(files);
  const included = new Set<SourceFile | undefined>();
  const trees = files.flatMap((file): Root[] => {
    const { path, content } = file;
    if (OTHER_NAME.test(path)) return [];
    const isCompiled = typeof content !== 'string' && isBlob(content);
    const isTooLarge = content.length > LIMITS.bytes.most;
    const text = isTooLarge ? '' : isCompiled ? new TextDecoder().decode(content) : (contentOf(file) ?? '');
    if (!isCompiled && !TREE_NAME.test(path) && !looksLikeTree(text)) return [];
    const names = new Set(isCompiled ? [] : Array.from(text.matchAll(INCLUDE), (match) => match[1]!));
    for (const name of [...names].slice(0, LIMITS.includes.most)) included.add(finder.find(name, path));
    return [{ file, role: roleOf(file, text, isCompiled) }];
  });
  const roots = trees.filter(({ file }) => !included.has(file));
  // Files that include each other in a circle leave none.
  return (roots.length > 0 ? roots : trees).sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
}
