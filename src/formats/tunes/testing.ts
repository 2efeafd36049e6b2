import { toNumber } from '../../core/ratio';
import { faultOf, valueOf } from '../../core/testing';
import type { TuneResult } from './tune';

/** Such as "A4 240, rest 500": milliseconds to two decimals, then a duty if one was given. */
export const spelled = (result: TuneResult) =>
  valueOf(result)
    .notes.map(({ pitch = 'rest', seconds, duty }) =>
      [pitch, Number((1000 * toNumber(seconds)).toFixed(2)), ...(duty ? [duty] : [])].join(' '),
    )
    .join(', ');

export const faults = (result: TuneResult) =>
  faultOf(result).map(({ place, message }) => `${place.line}:${place.column} ${message}`);
