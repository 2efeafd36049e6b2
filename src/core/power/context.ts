import { appended } from '../lists';
import type { Path } from '../problem';
import type { Reader } from '../reader';
import { formatTime } from '../units/format';
import { readTime } from '../units/values';
import type { Board, Node } from './board';
import { exactly, type Delay } from './moment';
import type { Names } from './names';
import type { DelaySpec } from './schema';

/** What the parts of a board are built with. */
export interface Context {
  readonly reader: Reader;
  readonly board: Board;
  readonly names: Names<Node>;
}

/** Reads the delay under `key` in the part at `owner`. */
export function readDelay(
  { reader }: Context,
  spec: DelaySpec | undefined,
  owner: Path,
  key: string,
  isWait = false,
): Delay | undefined {
  if (spec === undefined) return undefined;
  const path = appended(owner, key);
  if (typeof spec === 'string') return exactly(reader.read(readTime, spec, owner, key) ?? 0n, path, isWait);
  const typical = reader.read(readTime, spec.typical, path, 'typical');
  if (typical === undefined) return undefined;
  const least = reader.read(readTime, spec.least ?? spec.typical, path, 'least') ?? typical;
  const greatest = reader.read(readTime, spec.greatest ?? spec.typical, path, 'greatest') ?? typical;
  if (least > typical || greatest < typical) {
    const [bound, side] = least > typical ? ['least', 'above'] : ['greatest', 'below'];
    const message = `The ${bound} time is ${side} the typical ${formatTime(typical)}`;
    reader.report('error', [...path, bound], { message, remedy: 'Keep the typical time between the two.' });
  }
  return { least, typical, greatest, path, isWait };
}
