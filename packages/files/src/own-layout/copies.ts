// The new tabs for the days that no tab shows: their names, and how their dates change.
import { type Calendar, range } from '@rotaguard/scenario';
import { monthOfDate } from '../grid/dating.js';
import type { Grid } from '../grid/grid.js';
import { languageOf } from '../grid/languages.js';
import type { Period } from '../import/period.js';
import { textOf } from '../table.js';
import type { NewPeriod } from './new-period.js';
import { monthsIn, redate } from './redate.js';
import { newSpans } from './tabs.js';
import type { Timeline } from './timeline.js';
import { movesOf } from './titles.js';

/** This much of a team's name leaves a tab's name room for a date. */
const LONGEST_TEAM = 20;

/**
 * @param model The tab that is to be copied, and the day that it starts on.
 * @param shown The days that other tabs take.
 * @param grids All the workbook's rosters, which help to tell its language and its periods.
 * @param isOfATeam Whether other teams get tabs for the same days, so that a date alone will not do for a name.
 */
export function copiesOf(
  model: Period & { readonly from: number },
  shown: ReadonlySet<number>,
  calendar: Calendar,
  time: Timeline,
  grids: readonly Grid[],
  isOfATeam: boolean,
): (NewPeriod & { readonly name: string })[] {
  const { grid, from, days, length, isDated } = model;
  const { name, rows } = grid.sheet;
  const top = rows.slice(0, Math.max(...grid.blocks[0].headerRows) + 1);
  const language = languageOf([
    ...grids.map(({ sheet }) => sheet.name),
    ...top.flatMap((cells) => cells.map(textOf)),
  ]);
  const countsUp = grid.labels.every(
    ({ numbers }, label) => numbers.join() === String((days[label] ?? NaN) + 1),
  );
  const areCounts = grid.labels[0].isCount === true || (!isDated && length % 7 === 0 && countsUp);
  const weekdays = new Set(
    range(calendar.days).flatMap((day) => (calendar.open[day] ? time.weekday(day) : [])),
  );
  const oldDays = days.flatMap((day) => (day === undefined ? [] : from + day));
  const kept = new Set([...weekdays, ...oldDays.map((day) => time.weekday(day))]);

  return newSpans({ ...model, to: from + length }, shown, calendar, time, grids).map((span) => {
    const newDays = range(span.to - span.from).flatMap((step) =>
      kept.has(time.weekday(span.from + step)) ? span.from + step : [],
    );
    const redating = { moves: movesOf(time, oldDays, newDays), language };
    const wanted = redate(name, redating);
    const months = new Set(newDays.map((day) => monthOfDate(time.date(day))));
    const isStale = wanted === name || monthsIn(wanted, language).some((month) => !months.has(month));
    return {
      ...span,
      ...redating,
      weekdays,
      areCounts,
      name:
        isStale && calendar.start
          ? `${isOfATeam ? name.slice(0, LONGEST_TEAM) : ''} ${time.date(newDays[0])}`.trim()
          : wanted,
    };
  });
}
