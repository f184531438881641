// What the staff have seen, and how the roster differs from that.
import { checkSpan } from './checks.js';
import { type Dates, datesOf } from './dates.js';
import { awayIn, dutiesIn, type Spot } from './duties.js';
import { type Duty, type Grid, isSame, readLayer, writeLayer } from './layers.js';
import type { Edit, Ward } from './record.js';
import { tablesOf } from './tables.js';

/** One person's day that is not as the staff last saw it. */
export interface Difference extends Spot {
  readonly before: readonly Duty[];
  readonly after: readonly Duty[];
  /** Whether they are away on that day. */
  readonly isAbsence: boolean;
  /** If not, the day has never been published, and `before` is what it was planned as. */
  readonly isPublished: boolean;
}

const daysWithAny = (grid: Grid<unknown>, span: Dates): boolean[] =>
  datesOf(span).map((_, day) => [...grid.values()].some((line) => line[day]));

/** For each day of a span, whether it has been published. */
export const publishedDays = (ward: Ward, span: Dates): boolean[] =>
  daysWithAny(readLayer(ward, 'published', span), span);

/** Notes that the staff have seen the roster of some dates as it is now. */
export function publish(ward: Ward, span: Dates): Edit {
  checkSpan(span);
  const [seen, duties, dates] = [readLayer(ward, 'published', span), dutiesIn(ward, span), datesOf(span)];
  const cells = [...new Set([...duties.keys(), ...seen.keys()])].flatMap((person) =>
    dates.flatMap((date, day) => {
      const [before, after] = [seen.get(person)?.[day], duties.get(person)?.[day]];
      return (before ? isSame(before, after) : !after) ? [] : { person, date, value: [...(after ?? [])] };
    }),
  );
  return { name: 'publish', days: writeLayer('published', cells) };
}

/** What has changed since some dates were published, in date order. */
export function changesIn(ward: Ward, span: Dates): Difference[] {
  checkSpan(span);
  const [seen, planned] = [
    readLayer(ward, 'published', span),
    readLayer(ward, 'duties', span, ({ name }) => name === 'plan'),
  ];
  const [isSeen, isPlanned] = [seen, planned].map((grid) => daysWithAny(grid, span));
  const [duties, away] = [dutiesIn(ward, span), awayIn(ward, span)];
  const people = [...tablesOf(ward).staff.keys()];
  return datesOf(span).flatMap((date, day) =>
    (isSeen[day] || isPlanned[day] ? people : []).flatMap((person) => {
      const [before = [], after = []] = [
        (isSeen[day] ? seen : planned).get(person)?.[day],
        duties.get(person)?.[day],
      ];
      if (isSame(before, after)) return [];
      return {
        person,
        date,
        before,
        after,
        isAbsence: away.get(person)?.has(day) ?? false,
        isPublished: isSeen[day],
      };
    }),
  );
}
