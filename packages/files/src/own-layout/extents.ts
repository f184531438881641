// Which rows or columns belong to each of several pages, beyond its header and its people.
import { groupBy } from '@rotaguard/scenario/internal';
import { monthNamed } from '../grid/languages.js';
import type { Axis } from '../workbook/worksheet.js';
import { columnsOf, lastOf, type Page, readRowsOf, writtenRowsOf } from './pages.js';
import type { Track, View } from './view.js';

export type Extent = [first: Track, last: Track];

/** Whether one row of weekdays is all the header that some stacked pages have. */
export const sharesHeader = (pages: readonly Page[]): boolean =>
  pages.length > 1 &&
  pages[0].parts[0].headerRows[0] === pages[1].parts[0].headerRows[0] &&
  columnsOf(pages[0])[0] === columnsOf(pages[1])[0];

/** The pages that stand side by side, for each run of rows from the top. */
export function bandsOf(pages: readonly Page[]): Page[][] {
  return sharesHeader(pages)
    ? pages.map((page) => [page])
    : [...groupBy(pages, ({ parts }) => parts[0].headerRows[0]).values()];
}

/** The same pages, each with the other rows that go with it. */
export function withOthers(view: View, pages: readonly Page[]): Page[] {
  const bands = bandsOf(pages);
  const extents =
    bands.length > 1
      ? rowsOf(
          view,
          bands.map(([page]) => page),
        )
      : undefined;
  return pages.map((page) => {
    const written = new Set(writtenRowsOf(page));
    const extent = extents?.[bands.findIndex((band) => band.includes(page))];
    const rows = extent ? view.between('row', ...extent) : view.tracks.row;
    return { ...page, others: rows.filter((row) => !written.has(row)) };
  });
}

/** The last of several pages side by side has none, since the sheet's own totals may follow it. */
export function extentsOf(view: View, pages: readonly Page[], axis: Axis): (Extent | undefined)[] {
  if (axis === 'row') return rowsOf(view, pages);
  const columns = view.tracks.column;
  if (pages.length === 1) return [[columnsOf(pages[0])[0], lastOf(columnsOf(pages[0]))]];
  const hasOwnNames = pages[1].parts[0].nameColumns[0] !== pages[0].parts[0].nameColumns[0];
  const lefts = pages.map((page) =>
    Math.min(
      ...[...columnsOf(page), ...(hasOwnNames ? page.parts[0].nameColumns : [])].map(({ index }) => index),
    ),
  );
  return lefts.map((left, index) =>
    index + 1 < lefts.length ? [columns[left], columns[lefts[index + 1] - 1]] : undefined,
  );
}

/** A page has the rows above its header and below its people that the other pages have too. */
function rowsOf(view: View, pages: readonly Page[]): Extent[] {
  const rows = view.tracks.row;
  // One row of weekdays may serve them all, and then is none's own.
  const levels = sharesHeader(pages) ? 0 : Math.min(...pages.map(({ parts }) => parts[0].headerRows.length));
  const places = pages.map((page) =>
    [...page.parts.flatMap(({ headerRows }) => headerRows.slice(0, levels)), ...readRowsOf(page)].map(
      ({ index }) => index,
    ),
  );
  const [tops, bottoms] = [places.map((own) => Math.min(...own)), places.map((own) => Math.max(...own))];
  const columns = view.tracks.column.slice(0, columnsOf(pages[0])[0].index + 1);
  const gist = (row: number): string => {
    const texts = row < rows.length ? columns.map((column) => view.oldText(rows[row], column)) : [];
    const text = texts.find(Boolean) ?? '';
    return text && `:${(text.match(/\p{L}{3,}/gu) ?? []).filter((word) => !monthNamed(word)).join()}`;
  };

  const gap = tops[1] - bottoms[0] - 1;
  let lead = 0;
  for (let up = 1; up <= Math.min(gap, tops[0]) && gist(tops[0] - up) === gist(tops[1] - up); up++)
    if (gist(tops[0] - up) !== '') lead = up;
  let tail = 0;
  while (
    tail < gap - lead &&
    lastOf(bottoms) + tail + 1 < rows.length &&
    gist(bottoms[0] + tail + 1) === gist(lastOf(bottoms) + tail + 1)
  )
    tail++;
  const firsts = tops.map((top, index) => Math.max(top - lead, index === 0 ? 0 : bottoms[index - 1] + 1));
  return firsts.map((first, index) => [
    rows[first],
    rows[index + 1 < firsts.length ? firsts[index + 1] - 1 : bottoms[index] + tail],
  ]);
}
