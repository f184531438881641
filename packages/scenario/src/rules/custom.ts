// A program's own rule or cost. Its steps are a table, so that it can be posted to a worker like any other clause.
import { range } from '../calendar.js';
import { type Day, dayOf } from '../notices.js';
import type { RuleKind, Stated } from './kind.js';

export interface CustomClause extends Stated {
  readonly type: 'custom';
  readonly kind: 'custom';
  readonly name: string;
  readonly demand: string;
  readonly start: number;
  /** For each state, whether a pattern may end in it. */
  readonly accepts: readonly boolean[];
  /** For each day, its place in the two tables. Days that are alike share one. */
  readonly days: readonly number[];
  /** At `state * duties + duty`: the next state or `BROKEN`, and what the step costs at a weight of 1. */
  readonly next: readonly (readonly number[])[];
  readonly amounts: readonly (readonly number[])[];
}

/** A term of the objective that a program has added. */
export interface Cost {
  readonly name: string;
  readonly level: number;
  /** For each unit. */
  readonly points: number;
  /** For each person, a soft clause with a weight of 1. */
  readonly clauses: readonly CustomClause[];
}

export const custom: RuleKind<CustomClause, { demand: string }, { day?: Day }> = {
  key: ({ name }) => name,
  steps({ start, accepts, days, next, amounts, weight }, { frame }) {
    const duties = frame.shifts.length + 1;
    return {
      stateCount: accepts.length,
      start,
      step: (state, day, duty) => next[days[day]][state * duties + duty],
      accepts: (state) => accepts[state],
      ...(weight && { penalty: (state, day, duty) => weight * amounts[days[day]][state * duties + duty] }),
    };
  },
  asks: ({ demand }) => ({ demand }),
  found: (_clause, { frame: { calendar } }, _line, day) => ({
    day: day < calendar.days ? dayOf(calendar, day) : undefined,
  }),
  demand: ({ demand }) => demand,
  breach: ({ day }, voice) => `does not keep to that${day ? ` on ${voice.day(day)}` : ''}`,
  // On the further days it stays in its state.
  end(clause, { shifts }, days) {
    const stays = clause.next[0].map((_, at) => Math.floor(at / (shifts.length + 1)));
    return {
      ...clause,
      days: range(days).map((day) => clause.days.at(day) ?? clause.next.length),
      next: [...clause.next, stays],
      amounts: [...clause.amounts, stays.map(() => 0)],
    };
  },
  charges({ amounts, weight = 0 }) {
    const points = [...new Set(amounts.flat())].map((amount) => weight * amount);
    return { points, areWhole: true, mostAShift: points.reduce((a, b) => Math.max(a, b)) };
  },
};
