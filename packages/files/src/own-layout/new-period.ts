// Makes the copy of an earlier period's tab into one for other days.
import { range } from '@rotaguard/scenario';
import { refuseGrid } from '../grid/grid.js';
import { isInside } from '../grid/placing.js';
import { cellKey } from '../table.js';
import { writeHeaders } from './headers.js';
import type { Job } from './job.js';
import { sayWhatIsLeft } from './left-over.js';
import type { Margins } from './margins.js';
import { columnsOf, daysOf, type Page, readRowsOf, writtenRowsOf } from './pages.js';
import type { Redating } from './redate.js';
import { type NewPage, reshape, type Wanted } from './reshape.js';
import { writeTitles } from './titles.js';
import type { Side } from './totals.js';
import type { Track } from './view.js';

export interface NewPeriod extends Wanted, Redating {
  /** Whether the days are numbered from the start, and not by the month. */
  readonly areCounts: boolean;
}

/** Its duties are left empty. Throws `InputError` if the days cannot be given a place. */
export function layOutAnew(
  job: Job,
  old: readonly Page[],
  period: NewPeriod,
  margins: Margins,
  sides: readonly Side[],
): NewPage[] {
  const { view, time, scenario, meanings } = job;
  const written = new Set(old.flatMap(writtenRowsOf).map(({ origin }) => origin));
  const goesByDay = (row: Track): boolean =>
    written.has(row.origin) || old.some((page) => (margins.at(page, row)?.kind ?? 'other') !== 'other');
  for (const page of old) view.clear(readRowsOf(page), columnsOf(page));
  margins.clear();

  const pages = reshape(view, old, period, time, goesByDay);
  const shown = new Set(pages.flatMap(daysOf));
  const lacking = range(scenario.calendar.days).filter(
    (day) =>
      day >= period.from && day < period.to && !shown.has(day) && meanings.some((own) => own[day].duty),
  );
  if (lacking.length > 0) refuseGrid(view.grid, undefined, 'layout.noPlace', { date: time.date(lacking[0]) });

  const changed = writeTitles(
    job,
    old,
    pages,
    period,
    (page, row) => margins.at(page.model, row)?.kind === 'other',
  );
  writeHeaders(view, old, pages, { ...period, time });
  margins.write(pages, period.language);
  if (
    [...shown].some((day) => !isInside(scenario.calendar, day) && scenario.calendar.open[((day % 7) + 7) % 7])
  )
    view.say(pages[0].parts[0].headerRows[0], undefined, 'layout.otherDays');
  sayWhatIsLeft(job, old, margins, sides, goesByDay, (row, column) =>
    changed.has(cellKey(row.origin, column.origin)),
  );
  return pages;
}
