// A program may write clauses by hand, in the short forms too. The parser's clauses have these shapes, and more fields.
import type { Frame } from '../frame.js';
import { REST } from '../roster.js';
import { workDuties } from './duties.js';
import type { GeneralClause } from './index.js';
import type { Stated } from './kind.js';
import { type LimitClause, shiftCap, SHORT_LIMITS } from './limit.js';
import { type RunClause, SHORT_RUNS } from './run.js';
import { type SequenceClause, succession } from './sequence.js';

type Written<General, Kind = unknown> = General extends GeneralClause
  ? Omit<General, 'type' | 'kind'> & { readonly kind: General['kind'] & Kind }
  : never;
type Short<Kind, Fields> = Omit<Stated, 'kind'> & Readonly<{ kind: Kind } & Fields>;

/** One rule for one person, as plain data. One with a `weight` is soft. */
export type Clause =
  | Written<Exclude<GeneralClause, LimitClause | RunClause | SequenceClause>>
  | Written<LimitClause, 'limits'>
  | Written<RunClause, 'runs'>
  | Written<SequenceClause, Exclude<SequenceClause['kind'], 'notFollowedBy'>>
  | Short<'minDays' | 'maxDays' | 'minHours' | 'maxHours', { limit: number; credit: number }>
  | Short<'maxWeekends', { limit: number }>
  | Short<'maxShifts', { duty: number; limit: number }>
  | Short<keyof typeof SHORT_RUNS, Pick<RunClause, 'limit' | 'within'>>
  | Short<'notFollowedBy', { duty: number; banned: readonly number[] }>;

/** Each other type has a field that none before it has. */
const TYPES = {
  day: 'day',
  edge: 'employment',
  count: 'limit',
  duties: 'run',
  sequence: 'sequence',
  share: 'share',
  rooms: 'rooms',
  others: 'pair',
};

export function generalForm(frame: Pick<Frame, 'shifts'>, clause: Clause): GeneralClause {
  const { kind } = clause;
  if ('type' in clause) return clause as GeneralClause;
  if (kind === 'maxShifts') return shiftCap(clause.duty, clause.limit);
  if (kind === 'notFollowedBy') return succession(clause.duty, clause.banned);
  if (kind in SHORT_LIMITS)
    return {
      type: 'limit',
      credit: 0,
      ...SHORT_LIMITS[kind as keyof typeof SHORT_LIMITS],
      ...clause,
    } as LimitClause;
  if (kind in SHORT_RUNS) {
    const { isOfRest, side } = SHORT_RUNS[kind as keyof typeof SHORT_RUNS];
    return { type: 'run', duties: isOfRest ? [REST] : workDuties(frame), side, ...clause } as RunClause;
  }
  const [, type] = Object.entries(TYPES).find(([field]) => field in clause) ?? ['', 'roomChange'];
  return { type, ...clause } as GeneralClause;
}
