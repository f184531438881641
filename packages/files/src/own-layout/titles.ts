// The titles of a copied tab, and of each of its pages.
import { labelText } from '../grid/labels.js';
import type { Language } from '../grid/languages.js';
import { isStamp } from '../grid/vocabulary.js';
import { cellKey } from '../table.js';
import { bandsOf, sharesHeader } from './extents.js';
import type { Job } from './job.js';
import { columnsOf, daysOf, lastOf, type Page, readRowsOf, writtenRowsOf } from './pages.js';
import { type Move, redate, type Redating } from './redate.js';
import type { NewPage } from './reshape.js';
import type { Timeline } from './timeline.js';
import type { Track } from './view.js';

/** From the first, the last and the middle one of some days to those of others. */
export function movesOf(time: Timeline, old: readonly number[], fresh: readonly number[]): Move[] {
  if (old.length === 0 || fresh.length === 0) return [];
  const ends = (days: readonly number[]): string[] =>
    [days[0], lastOf(days), days[(days.length - 1) >> 1]].map((day) => time.date(day));
  return ends(old).map((date, place) => [date, ends(fresh)[place]]);
}

/** The part of a date that the next cell names, as in "2027 | 年". */
const UNITS = [/^[年년]/, /^[月월]/, /^[日일]/];

/**
 * @param whole For the titles that are no one page's.
 * @param isTitle Whether a row of a page may hold a title.
 * @returns The cells that were changed, by their first places.
 */
export function writeTitles(
  { view, time }: Job,
  old: readonly Page[],
  pages: readonly NewPage[],
  whole: Redating & { readonly language: Language },
  isTitle: (page: NewPage, row: Track) => boolean,
): Set<string> {
  const changed = new Set<string>();

  function retitle(row: Track, column: Track, redating: Redating): boolean {
    const [cell, text] = [view.old(row, column), view.oldText(row, column)];
    const formula = view.cell(row, column)?.formula?.text;
    // A formula that looks to another tab would bring the old dates back.
    const keepsFormula =
      formula !== undefined && view.referencesIn(formula).length > 0 && !formula.includes('!');
    if (text === '' || isStamp(text) || !view.cell(row, column)?.value) return false;
    if (view.wasDate(row, column)) {
      const date = labelText(cell);
      const exact = redating.moves.find(([from]) => from === date)?.[1];
      const month = redating.moves
        .findLast(([from]) => `${from.slice(0, 8)}01` === date)?.[1]
        .replace(/\d\d$/, '01');
      const fresh = exact ?? month;
      if (fresh === undefined) return false;
      view.writeDate(row, column, fresh, keepsFormula);
    } else {
      const fresh =
        typeof cell === 'number'
          ? renumber(row, column, cell, redating.moves)
          : redate(String(cell), redating);
      if (fresh === cell) return false;
      view.write(row, column, fresh, keepsFormula);
    }
    changed.add(cellKey(row.origin, column.origin));
    return true;
  }

  /** A date may have a cell for each of its parts. */
  function renumber(row: Track, column: Track, number: number, moves: readonly Move[]): number {
    const { isTurned } = view.grid.sheet;
    const line = isTurned
      ? view.originals.row.map((each) => view.oldText(each, column))
      : view.originals.column.map((each) => view.oldText(row, each));
    const next = line.slice((isTurned ? row : column).origin + 1).find(Boolean) ?? '';
    const hasYear = line.includes(moves[0][0].slice(0, 4));
    const stated = UNITS.findIndex((unit) => unit.test(next));
    const part =
      stated >= 0
        ? stated
        : number > 1900
          ? 0
          : hasYear && line.filter((text) => /^\d+$/.test(text)).length === 2
            ? 1
            : undefined;
    const partOf = (date: string): number => Number(date.split('-')[part ?? 0]);
    const move = part === undefined ? undefined : moves.find(([from]) => partOf(from) === number);
    return move ? partOf(move[1]) : number;
  }

  const days = new Set(pages.flatMap(columnsOf));
  const done = new Set<string>();
  const visit = (rows: readonly Track[], columns: readonly Track[], redating: Redating): void => {
    for (const row of redating.moves.length > 0 ? rows : [])
      for (const column of columns)
        if (!done.has(cellKey(row.index, column.index)) && retitle(row, column, redating))
          done.add(cellKey(row.index, column.index));
  };
  const topOf = (page: Page): number => Math.min(...writtenRowsOf(page).map(({ index }) => index));
  const beside = view.tracks.column.filter((column) => !days.has(column));
  const isSideways = bandsOf(pages).length < pages.length;
  const isShared = sharesHeader(old);

  pages.forEach((page, place) => {
    const moves = movesOf(time, daysOf(page.model), daysOf(page));
    const redating = old.length === 1 ? whole : { ...whole, moves, weeks: place - old.indexOf(page.model) };
    const from = place > 0 && isSideways ? lastOf(columnsOf(pages[place - 1])).index + 1 : 0;
    const columns = isSideways
      ? view.tracks.column.slice(from, lastOf(columnsOf(page)).index + 1)
      : view.tracks.column;
    const margin = columns.filter((column) => !days.has(column));
    // Under weekdays alone, each week has its date at the side.
    if (isShared)
      visit(
        readRowsOf(page),
        margin.filter((column) => !page.parts[0].nameColumns.includes(column)),
        redating,
      );
    else
      visit(
        page.parts.flatMap(({ headerRows }) => headerRows),
        margin,
        redating,
      );
    const top = isShared ? readRowsOf(page)[0].index : topOf(page);
    visit(
      page.others.filter((row) => row.index < top),
      margin,
      redating,
    );
    visit(
      page.others.filter((row) => row.index < top && isTitle(page, row)),
      columns,
      redating,
    );
  });

  const [first] = pages;
  const above = view.tracks.row.slice(0, topOf(first));
  visit([...above, ...first.parts[0].headerRows], beside, whole);
  visit(
    above.filter((row) => !first.others.includes(row) || isTitle(first, row)),
    view.tracks.column,
    whole,
  );
  // Where the days run down, what is above the names comes before them in every row.
  if (view.grid.sheet.isTurned)
    visit(view.tracks.row, view.tracks.column.slice(0, first.parts[0].nameColumns.at(0)?.index ?? 0), whole);
  return changed;
}
