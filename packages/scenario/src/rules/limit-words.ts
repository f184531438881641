// What a limit asks, and how it was missed, in words.
import { dateOf, MINUTES_A_DAY } from '../calendar.js';
import { type Day, dayOf, type Voice } from '../notices.js';
import { counted, roundHours } from '../words.js';
import type { RuleKind } from './kind.js';
import { amountWorked, type Counts, countsOf, unitOf } from './measure.js';
import type { Total } from './totals.js';

export interface Asks extends Counts, Pick<Total, 'side' | 'limit' | 'credit'> {
  readonly isSoft: boolean;
  /** Set if the credit may be of holidays too. */
  readonly hasHolidays?: boolean;
  readonly window?: {
    readonly per: 'week' | 'period' | number;
    readonly last: Day;
    readonly clock?: { readonly hours: number; readonly first: Day; readonly minutes: number };
  };
}

export const limitWords: Pick<
  RuleKind<Total, Asks, { worked: number }>,
  'asks' | 'found' | 'demand' | 'breach'
> = {
  asks(clause, frame) {
    const { side, limit: bound, credit, weight, window } = clause;
    const { hours = 0, day = 0, minutes = 0 } = window?.clock ?? {};
    return {
      ...countsOf(frame, clause),
      side,
      limit: bound,
      credit,
      ...(credit > 0 && clause.count === 'hours' && frame.calendar.holidays && { hasHolidays: true }),
      isSoft: weight !== undefined,
      window: window && {
        per: window.per,
        last: dayOf(frame.calendar, window.to - 1),
        ...(window.clock && { clock: { hours, first: dayOf(frame.calendar, day), minutes } }),
      },
    };
  },
  found: (clause, context, line) => ({ worked: amountWorked(context, clause, line, clause.window) }),

  demand(asks, voice) {
    const { count, side, credit, window } = asks;
    const [modal, unit] = [asks.isSoft ? 'should' : side === 'min' ? 'must' : 'may', unitOf(asks)];
    // Rounding towards the stricter limit keeps every breach one.
    const shown = (amount: number, round: (amount: number) => number): number =>
      voice.isPage && count === 'hours' ? roundHours(amount, round) : amount;
    const round = side === 'min' ? Math.ceil : Math.floor;
    const left = Math.max(0, Number((asks.limit - credit).toFixed(6)));
    const bound =
      side === 'max' && asks.limit === 0 && (asks.shifts ?? asks.days ?? asks.rooms)
        ? `no ${unit[0]}`
        : `${side === 'min' ? 'at least' : 'at most'} ${counted(shown(left, round), ...unit)}`;
    const less =
      credit > 0
        ? ` besides ${counted(shown(credit, Math.round), unit[0])} of paid leave${asks.hasHolidays ? ' and holidays' : ''}`
        : '';
    return `${modal} ${count === 'missedWishes' ? 'be refused' : 'work'} ${bound}${window ? windowText(window, voice) : ''}${less}`;
  },
  breach: (params) =>
    `${params.count === 'missedWishes' ? 'is refused' : 'works'} ${counted(params.worked, ...unitOf({ ...params, days: undefined, rooms: undefined }))}`,
};

function windowText({ per, last, clock }: NonNullable<Asks['window']>, voice: Voice): string {
  if (!clock)
    return ` in the ${typeof per === 'string' ? per : counted(per, 'day')} up to ${voice.day(last)}`;
  const time = new Date(60_000 * clock.minutes).toISOString().slice(11, 16);
  const { index, date } = clock.first;
  const later = Math.floor(clock.minutes / MINUTES_A_DAY);
  const first = { index: index + later, date: dateOf({ start: date, days: 0 }, later) };
  return ` in the ${counted(clock.hours, 'hour')} from ${time} on ${voice.day(first)}`;
}
