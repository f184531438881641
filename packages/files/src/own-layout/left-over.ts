// What a written tab still has as it was, and may no longer hold.
import { isNotesHeading } from '../grid/vocabulary.js';
import { detailHeaded, isBareHoursHeading } from '../grid/vocabulary.js';
import { oneLine } from '../table.js';
import type { Job } from './job.js';
import { isOfKey, type Margins } from './margins.js';
import { columnsOf, type Page, readIn, readRowsOf, writtenRowsOf } from './pages.js';
import { isAmount, isOfAmounts, type Side } from './totals.js';
import type { Track } from './view.js';

interface Quote {
  readonly row: Track;
  readonly column: Track;
  readonly text: string;
}

const MOST_QUOTED = 8;
/** How many cells before a number its label may stand. */
const FARTHEST_LABEL = 8;

function quotesOf(all: readonly string[]): { texts: string[]; more: number } {
  const texts = [...new Set(all.map((text) => (text.length > 40 ? `${text.slice(0, 39)}…` : text)))];
  return { texts: texts.slice(0, MOST_QUOTED), more: Math.max(0, texts.length - MOST_QUOTED) };
}

/** Names the columns of typed totals that are not counted again, and some other numbers. */
export function sayStaleTotals(
  { view }: Job,
  old: readonly Page[],
  sides: readonly Side[],
  others: readonly string[],
): void {
  const columns = sides.flatMap(({ heading, isNumeric, measure }) => (isNumeric && !measure ? heading : []));
  const isTotal = (heading: string): boolean => isBareHoursHeading(heading) || !detailHeaded(heading);
  const names = [...columns.filter(isTotal), ...others].filter(Boolean);
  if (names.length > 0)
    view.say(old[0].parts[0].headerRows[0], undefined, 'layout.staleTotals', quotesOf(names));
}

/** A typed amount with its label, as in "Working days 20", whether they share a cell or not. */
function amountAt({ view, reading }: Job, row: Track, column: Track): string | undefined {
  const text = oneLine(view.oldText(row, column));
  const [, words = '', number = ''] = /^(\D+?)[\s:=]+(\d.*)$/.exec(text) ?? [];
  if (isAmount(number) && isOfAmounts(words)) return text;
  if (!isAmount(text) || view.wasDate(row, column)) return undefined;
  const before = (axis: 'row' | 'column', { origin }: Track, count: number): string[] =>
    view.originals[axis]
      .slice(Math.max(0, origin - count), origin)
      .map((each) => oneLine(String(axis === 'row' ? view.old(each, column) : view.old(row, each))))
      .filter(Boolean);
  const [along, across] = view.grid.sheet.isTurned
    ? [before('row', row, FARTHEST_LABEL), before('column', column, 1)]
    : [before('column', column, FARTHEST_LABEL), before('row', row, 1)];
  // A key has the hours or the times of each shift.
  if (along.some((each) => /\p{L}/u.test(each) && reading.meaningOf(each)?.duty)) return undefined;
  const label = [
    along.at(-1),
    ...[...across, ...before('column', column, Infinity).slice(0, 1)].filter(isOfAmounts),
  ].find((each) => each && /\p{L}/u.test(each));
  return label && (isOfAmounts(label) || label.endsWith(':') || view.wasFormula(row, column))
    ? `${label} ${text}`
    : undefined;
}

/** Names what may have been of the old days alone: remarks and numbers around the roster, and what is typed beside each person. */
export function sayWhatIsLeft(
  job: Job,
  old: readonly Page[],
  margins: Margins,
  sides: readonly Side[],
  goesByDay: (row: Track) => boolean,
  isChanged: (row: Track, column: Track) => boolean,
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
  const written = new Set(old.flatMap(writtenRowsOf));
  const left = view.originals.row.flatMap((row) =>
    view.originals.column.flatMap((column): Quote | [] => {
      const text = oneLine(view.oldText(row, column));
      const isThere = text !== '' && present.row.has(row) && present.column.has(column);
      return isThere && !isChanged(row, column) && !view.oldCell(row, column)?.formula
        ? { row, column, text }
        : [];
    }),
  );
  const amounts = new Map(
    left.flatMap((quote) => {
      const { row, column } = quote;
      const isRewritten = days.has(column) ? goesByDay(row) : written.has(row) && !headerRows.includes(row);
      const amount = isRewritten ? undefined : amountAt(job, row, column);
      return amount === undefined ? [] : [[quote, amount] as const];
    }),
  );
  sayStaleTotals(job, old, sides, [...amounts.values()]);
  const remarks = left.filter((quote) => {
    const { row, column, text } = quote;
    const isRemark =
      (days.has(column) && /\p{L}./u.test(text) && !isOfACode(row, column)) || text.split(' ').length > 4;
    return (
      isRemark &&
      !goesByDay(row) &&
      !amounts.has(quote) &&
      !(headings.has(row) && text.length < 30) &&
      !isOfKey(job, row)
    );
  });
  const lines = old[0].parts.flatMap(readIn);
  const before = view.originals.column.filter(
    (column) =>
      column.origin < columnsOf(old[0])[0].origin &&
      headerRows.some((row) => isNotesHeading(view.oldText(row, column))) &&
      lines.some(({ rows }) => view.oldText(rows[0], column) !== ''),
  );
  const columns = [...before, ...sides.flatMap(({ column, isNumeric }) => (isNumeric ? [] : column))].map(
    (column) => {
      const row =
        [...headerRows, ...readRowsOf(old[0])].find((each) => view.oldText(each, column) !== '') ??
        headerRows[0];
      return { row, column, text: oneLine(view.oldText(row, column)) };
    },
  );
  const all = [...columns, ...margins.carried(), ...remarks];
  if (all.length > 0)
    view.say(all[0].row, all[0].column, 'layout.left', quotesOf(all.map(({ text }) => text)));
}
