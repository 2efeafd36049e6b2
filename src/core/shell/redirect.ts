import type { HereDoc, Redirect, Redirection } from 'unbash';
import { memoize } from '../memo';
import { assign } from './assign';
import { expandAtOnce, expandText, expandWhole, expandWords } from './expand';
import { Failure, unsupported } from './failure';
import type { Process } from './process';
import type { Work } from './scheduler';
import { Input, type Stream } from './streams';
import { flatten, type Piece } from './words';

const MOST_FDS = 256;

const documentOf = memoize(({ body, operator, delimiter }: HereDoc): readonly Piece[] => {
  const text = delimiter?.quoted ? body.text : body.text.replace(/\\(?:\n|([$`\\]))/g, '$1');
  const pieces: Piece[] = body.parts ? flatten(body.parts, true) : [{ kind: 'text', text, isQuoted: true }];
  if (operator === '<<') return pieces;
  return pieces.map((piece, index) =>
    piece.kind === 'text'
      ? { ...piece, text: piece.text.replace(index ? /(\n)\t+/g : /(^|\n)\t+/g, '$1') }
      : piece,
  );
});

const badDescriptor = (fd: string | number) =>
  new Failure(
    `${fd}: Bad file descriptor`,
    `Open it first, as in "exec 3> file", with a number below ${MOST_FDS}.`,
  );

function descriptorOf(sh: Process, { descriptor, operator }: Redirection, isClosing = false): number {
  if (!descriptor) return operator.startsWith('<') ? 0 : 1;
  let fd = descriptor.type === 'FileDescriptor' ? descriptor.value : 10;
  if (descriptor.type === 'FileDescriptorVariable') {
    while (sh.fds[fd]) fd++;
    if (isClosing) fd = Number(sh.variables.get(descriptor.name));
    else assign(sh, descriptor.name, String(fd));
  }
  if (!(Number.isInteger(fd) && fd >= 0 && fd < MOST_FDS)) throw badDescriptor(fd);
  return fd;
}

function openTarget(sh: Process, { operator }: Redirect, path: string): Stream | undefined {
  if (operator === '<>')
    throw unsupported('The redirection <>', 'Open the file once with < and once with >.');
  return sh.openOrTell(path, operator === '<' ? 'read' : operator.endsWith('>>') ? 'append' : 'write');
}

const silencesErrors = (redirection: Redirection) =>
  redirection.type === 'Redirect' &&
  redirection.target?.value === '/dev/null' &&
  (redirection.operator.startsWith('&') ||
    (redirection.descriptor?.type === 'FileDescriptor' && redirection.descriptor.value === 2));

/** Changes the descriptors of `sh`. False if one could not be opened, which has then been told. */
export function* redirect(sh: Process, redirections: readonly Redirection[]): Work<boolean> {
  for (const redirection of redirections) {
    sh.budget.spend(2 + sh.fds.length / 8);
    if (redirection.type !== 'Redirect') {
      const text =
        redirection.type === 'HereDoc'
          ? (yield* expandWhole(sh, documentOf(redirection))).text
          : `${redirection.target ? yield* expandText(sh, redirection.target) : ''}\n`;
      sh.setFd(descriptorOf(sh, redirection), { input: new Input(text) });
      continue;
    }
    const { operator, target } = redirection;
    const words = target ? [target] : [];
    const paths = expandAtOnce(sh, words) ?? (yield* expandWords(sh, words));
    const [path = ''] = paths;
    const { use } = sh;
    try {
      if (paths.length !== 1)
        throw new Failure(
          `${target?.text}: ambiguous redirect`,
          'Check that the variable is set, and quote it.',
        );
      if (operator.endsWith('&') && /^(\d+-?|-)$/.test(path)) {
        const source = parseInt(path);
        if (path !== '-' && !sh.fds[source]) throw badDescriptor(path);
        sh.setFd(descriptorOf(sh, redirection, path === '-'), sh.fds[source]);
        if (path !== '-' && path.endsWith('-')) sh.setFd(source, undefined);
        continue;
      }
      // In `> file 2> /dev/null` the message still shows, but the script does allow for the failure.
      if (redirections.length > 1 && redirections.some(silencesErrors)) sh.use = 'tested';
      sh.command = sh.name;
      const stream = openTarget(sh, redirection, path);
      if (!stream) return false;
      sh.setFd(descriptorOf(sh, redirection), stream);
      if (operator.includes('&')) sh.setFd(2, stream);
    } catch (error) {
      sh.complain(error);
      return false;
    } finally {
      sh.use = use;
    }
  }
  return true;
}

/** Undoes redirections, keeping what an `exec` has since done to other descriptors. */
export function restore(sh: Process, before: Process['fds'], during: Process['fds']): void {
  if (sh.fds === during) sh.fds = before;
  else for (const [fd, stream] of during.entries()) if (stream !== before[fd]) sh.setFd(fd, before[fd]);
}
