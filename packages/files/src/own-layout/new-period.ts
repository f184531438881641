// Makes the copy of an earlier period's tab into one for other days.
import { range } from '@rotaguard/scenario';
import { refuseGrid } from '../grid/grid.js';
import { isInside } from '../grid/placing.js';
import { isNotesHeading } from '../grid/vocabulary.js';
import { cellKey, oneLine } from '../table.js';
import { writeHeaders } from './headers.js';
import type { Job } from './job.js';
import { isOfKey, type Margins } from './margins.js';
import { columnsOf, daysOf, type Page, readIn, readRowsOf, writtenRowsOf } from './pages.js';
import type { Redating } from './redate.js';
import { type NewPage, reshape, type Wanted } from './reshape.js';
import { writeTitles } from './titles.js';
import type { Side } from './totals.js';
import type { Track } from './view.js';

export interface NewPeriod extends Wanted, Redating {
  /** Whether the days are numbered from the start, and not by the month. */
  readonly areCounts: boolean;
}

const MOST_QUOTED = 5;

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
  sayWhatIsLeft(
    job,
    old,
    margins,
    sides,
    (row, column) => !goesByDay(row) && !changed.has(cellKey(row.origin, column.origin)),
  );
  return pages;
}

/** Names what may have been of the old days alone: remarks around the roster, and what is typed beside each person. */
function sayWhatIsLeft(
  job: Job,
  old: readonly Page[],
  margins: Margins,
  sides: readonly Side[],
  isLeft: (row: Track, column: Track) => boolean,
): void {
  const { view } = job;
  const [
    {
      parts: [{ headerRows }],
    },
  ] = old;
  const present = { row: new Set(view.tracks.row), column: new Set(view.tracks.column) };
  const days = new Set(old.flatMap(columnsOf));
  const headings = new Set(
    old.flatMap(({ parts }) =>
      parts.flatMap(({ holders }) => holders.flatMap(({ role, rows }) => (role === 'heading' ? rows : []))),
    ),
  );
  // Where the days run down, a key at the side has its codes in the line before their meanings.
  const isOfACode = (row: Track, column: Track): boolean =>
    view.originals.row
      .slice(Math.max(0, row.origin - Number(Boolean(view.grid.sheet.isTurned))), row.origin + 1)
      .some((each) => view.oldText(each, column) !== '' && job.reading.meaningOf(view.oldText(each, column)));
  const remarks = view.originals.row.flatMap((row) =>
    view.originals.column.flatMap((column) => {
      const text = oneLine(view.oldText(row, column));
      const isRemark =
        (days.has(column) && /\p{L}./u.test(text) && !isOfACode(row, column)) || text.split(' ').length > 4;
      const isThere = present.row.has(row) && present.column.has(column);
      return isRemark &&
        isThere &&
        isLeft(row, column) &&
        !view.oldCell(row, column)?.formula &&
        !(headings.has(row) && text.length < 30) &&
        !isOfKey(job, row)
        ? { row, column, text }
        : [];
    }),
  );
  const lines = old[0].parts.flatMap(readIn);
  const before = view.originals.column.filter(
    (column) =>
      column.origin < columnsOf(old[0])[0].origin &&
      headerRows.some((row) => isNotesHeading(view.oldText(row, column))) &&
      lines.some(({ rows }) => view.oldText(rows[0], column) !== ''),
  );
  const columns = [...before, ...sides.flatMap(({ column, measure }) => (measure ? [] : column))].map(
    (column) => {
      const row =
        [...headerRows, ...readRowsOf(old[0])].find((each) => view.oldText(each, column) !== '') ??
        headerRows[0];
      return { row, column, text: oneLine(view.oldText(row, column)) };
    },
  );
  const all = [...columns, ...margins.carried(), ...remarks];
  if (all.length === 0) return;
  const texts = [...new Set(all.map(({ text }) => (text.length > 40 ? `${text.slice(0, 39)}…` : text)))];
  view.say(all[0].row, all[0].column, 'layout.left', {
    texts: texts.slice(0, MOST_QUOTED),
    more: Math.max(0, texts.length - MOST_QUOTED),
  });
}
