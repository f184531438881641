// Nobody holds a call from home while they are at work for nearly all of it.
import { minutesShared } from '../clock.js';
import { type Day, dayOf } from '../notices.js';
import type { RuleKind, Stated } from './kind.js';
import { dailySteps } from './steps.js';

export interface CallClause extends Stated {
  readonly type: 'call';
  readonly kind: 'onCall';
  /** The shift with the call on top. */
  readonly duty: number;
}

const MOST_AT_WORK = 0.75;

export const call: RuleKind<CallClause, { shift: string; call: string }, { day: Day }> = {
  read({ frame: { shifts }, contracts }) {
    const clauses = shifts.flatMap(({ parts }, joined): CallClause | [] => {
      if (!parts) return [];
      const [shift, held] = parts.map((part) => shifts[part - 1]);
      return minutesShared(shift, held) > MOST_AT_WORK * minutesShared(held, held)
        ? { type: 'call', kind: 'onCall', duty: joined + 1, path: ['shifts', parts[1] - 1, 'onCall'] }
        : [];
    });
    return contracts.map(() => clauses);
  },
  steps: (clause) => dailySteps((_day, duty) => duty === clause.duty, clause.weight),
  asks({ duty }, { shifts }) {
    const [shift, held] = (shifts[duty - 1].parts ?? []).map((part) => shifts[part - 1].name);
    return { shift, call: held };
  },
  found: (_clause, { frame }, _line, day) => ({ day: dayOf(frame.calendar, day) }),
  demand: (asks) => `cannot hold ${asks.call} from home while at work on ${asks.shift}`,
  breach: ({ day }, voice) => `has both on ${voice.day(day)}`,
  isBinding: () => true,
  isFixed: () => true,
};
