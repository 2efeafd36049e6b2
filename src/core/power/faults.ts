import { listOf, quote, type Path } from '../problem';
import type { Node } from './board';
import { CALLBACKS } from './callbacks';
import type { Context } from './context';
import { Provider } from './pwrseq';
import { Resource } from './resources/resource';
import type { ActionSpec } from './schema';

type FaultSpec = ActionSpec & { action: 'fail' | 'heal' };

function callbacksOf(part: Node): readonly string[] {
  if (part instanceof Resource) return CALLBACKS.resource;
  return part.kind in CALLBACKS ? CALLBACKS[part.kind as keyof typeof CALLBACKS] : [];
}

function findFaulty({ names, reader }: Context, spec: FaultSpec, path: Path): Node | undefined {
  const part = names.find('part', spec.part, [...path, 'part']);
  if (!(part instanceof Provider)) return part;
  const { member = '' } = spec;
  if (spec.callback !== 'post_enable') return part.unitNames.find('unit', member, [...path, 'member']);
  const target = part.targets.get(member);
  if (!target)
    reader.report('error', [...path, 'member'], {
      message: `There is no target ${quote(member)}`,
      remedy: `Name a target of ${quote(part.name)}.`,
    });
  return target;
}

/** The action that makes a callback fail from then on, or heals it. */
export function readFault(context: Context, spec: FaultSpec, path: Path): () => undefined {
  const { reader, board } = context;
  const part = findFaulty(context, spec, path)!;
  const { callback } = spec;
  const errno =
    spec.action === 'fail' ? (spec.errno ?? 'EIO').trim().toUpperCase().replace(/^-/, '') : undefined;
  if (errno !== undefined && !/^E[A-Z0-9_]{2,15}$/.test(errno)) {
    reader.report('error', [...path, 'errno'], {
      message: `${quote(errno)} is not the name of an errno`,
      remedy: 'Use one such as EIO or ETIMEDOUT.',
    });
  }
  const known = part && callbacksOf(part);
  if (known && !known.includes(callback)) {
    const remedy = known.length > 0 ? `Use ${listOf(known)}.` : 'Make one of its devices fail.';
    reader.report('error', [...path, 'callback'], {
      message: `A ${part.kind} has no callback ${quote(callback)}`,
      remedy,
    });
  }
  return () => {
    board.log(part, errno ? `from now on, ${callback} returns ${errno}` : `${callback} is healed`);
    if (errno) (part.faults ??= new Map()).set(callback, errno);
    else part.faults?.delete(callback);
  };
}
