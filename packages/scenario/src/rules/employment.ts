// The first or the last day on which someone may work.
import { type Day, dayOf } from '../notices.js';
import { REST } from '../roster.js';
import { byEntry, type RuleKind, type Stated } from './kind.js';
import { dailySteps } from './steps.js';

export interface EmploymentClause extends Stated {
  readonly type: 'employment';
  readonly kind: 'from' | 'until';
  readonly edge: number;
}

export const employment: RuleKind<EmploymentClause, { isFirst: boolean; edge: Day }, { day: Day }> = {
  read: ({ frame, contracts }) =>
    byEntry(contracts, ({ path, employed: { from, to } }) => {
      const clause = (kind: 'from' | 'until', edge: number): EmploymentClause[] => [
        { type: 'employment', kind, edge, path: [...path, kind] },
      ];
      return [
        ...(from > 0 ? clause('from', from) : []),
        ...(to < frame.calendar.days ? clause('until', to - 1) : []),
      ];
    }),
  steps: ({ kind, edge }) =>
    dailySteps((day, duty) => duty !== REST && (kind === 'from' ? day < edge : day > edge)),
  asks: ({ kind, edge }, { calendar }) => ({ isFirst: kind === 'from', edge: dayOf(calendar, edge) }),
  found: (_clause, { frame }, _line, day) => ({ day: dayOf(frame.calendar, day) }),
  demand: ({ isFirst, edge }, voice) =>
    `${isFirst ? 'starts' : 'has their last day'} ${edge.index < 0 ? 'before day 1' : `on ${voice.day(edge)}`}`,
  breach: ({ day }, voice) => `works on ${voice.day(day)}`,
  isBinding: () => true,
};
