// Finds the layout of each tab: every run of days is tried as its header, and the one that fits best is taken.
import { foldName, nameFinder, range } from '@rotaguard/scenario';
import { hintFor } from '@rotaguard/scenario/internal';
import { refuse } from '../errors.js';
import { type Area, isBlank, refuseErrors, type Sheet } from '../table.js';
import { blocksOf } from './blocks.js';
import { shareOf } from './census.js';
import { type Grid, isRead, type Knowledge } from './grid.js';
import { endOf, FEWEST_DAYS_TO_BE_SURE, type Header, headerAt, partsFrom } from './headers.js';
import { countedLabels, numberedRuns, weekdayRun } from './labels.js';
import { cellsNamed, type Layout, type SheetSource } from './layout.js';
import { areaFor, turned } from './turned.js';

/** Titles and notes may take this many rows above the first header. */
const MOST_TITLE_ROWS = 40;
const MOST_HEADERS_TRIED = 6;
/** A tab that fits this much worse than another is a list or a summary. */
const WORST_FIT = 0.3;
/** Days cannot run down a longer sheet. */
const MOST_ROWS_TO_TURN = 5000;

interface Candidate {
  readonly grid: Grid;
  /** From 0 to 1, whatever its size. */
  readonly fit: number;
  readonly score: number;
}

function candidateOf(
  sheet: Sheet,
  header: Header,
  layout: Layout,
  known?: Knowledge,
  isExact = false,
): Candidate {
  const { grid, named, coded } = blocksOf(sheet, partsFrom(sheet, header, isExact), layout, known);
  const { labels, blocks } = grid;
  const lines = blocks.flatMap((block) => block.lines.filter(isRead));
  const [hasMonths, hasWeekdays, hasNumbers] = [
    labels.some(({ numbers, month }) => numbers.length > 1 || month !== undefined),
    labels.some(({ weekday }) => weekday),
    shareOf(labels, ({ numbers }) => numbers.length > 0) > 0.5,
  ];
  const areRowNumbers = labels.some(({ numbers }) => numbers[0] > 31);
  const ofDays =
    hasMonths || (hasWeekdays && hasNumbers)
      ? 1
      : hasWeekdays
        ? 0.7
        : !sheet.isTurned
          ? 0.6
          : areRowNumbers
            ? 0.15
            : 0.4;
  const isKnown =
    known && grid.cells === 'duties' ? 0.2 + 0.8 * Number(lines.some(({ name }) => known.isPerson(name))) : 1;
  const fit = ofDays * (0.3 + 0.7 * named) * (0.3 + 0.7 * coded) * isKnown * (lines.length > 0 ? 1 : 0.1);
  return {
    grid,
    fit,
    score: fit * Math.sqrt(Math.min(28, labels.length)) * Math.log2(4 + Math.min(30, lines.length)),
  };
}

/** The header at the cells that a layout names. A range is taken for days whatever it holds. */
function headerIn(sheet: Sheet, { top, left, right }: Area): Header | undefined {
  const cells = sheet.rows.at(top) ?? [];
  const isRange = right > left;
  const own = isRange ? cells.map((cell, column) => (column >= left && column <= right ? cell : '')) : cells;
  const runs = [...numberedRuns(own, 2), weekdayRun(own, isRange ? 2 : FEWEST_DAYS_TO_BE_SURE)].filter(
    ({ length }) => length > 0,
  );
  const long = runs.filter(({ length }) => length >= Math.max(...runs.map((run) => run.length)) / 2);
  const run = isRange
    ? long.find(({ length }) => length >= (right - left + 1) / 4)
    : (long.find((each) => endOf(each) > left) ?? long.at(0));
  if (run) {
    // The cell may be in the lower of two rows that both have the days.
    const upper = numberedRuns(sheet.rows[top - 1] ?? [], FEWEST_DAYS_TO_BE_SURE)
      .map((above) => headerAt(sheet, top - 1, above))
      .find(({ rows }) => rows[0] === top);
    const header = headerAt(sheet, top, run);
    return { ...header, rows: [...new Set([...header.rows, ...(upper?.rows ?? [])])] };
  }
  const last = Math.min(
    right,
    sheet.rows.reduce((most, { length }) => Math.max(most, length - 1), 0),
  );
  return isRange && top < sheet.rows.length && last > left
    ? { rows: [top], labels: countedLabels(cells, left, last) }
    : undefined;
}

function candidatesIn(sheet: Sheet, fewest: number, layout: Layout, known?: Knowledge): Candidate[] {
  const top = range(sheet.rows.length)
    .filter((row) => !isBlank(sheet.rows[row]))
    .slice(0, MOST_TITLE_ROWS);
  const found: Candidate[] = [];
  const isTaken = (row: number): boolean =>
    found.some(({ grid }) => grid.blocks.some(({ headerRows }) => headerRows.includes(row)));
  for (const runsOf of [
    numberedRuns,
    (cells: Sheet['rows'][0]) => [weekdayRun(cells, known ? fewest : Math.max(3, fewest))],
  ]) {
    for (const row of top) {
      if (isTaken(row) || found.length >= MOST_HEADERS_TRIED || found.some(isBeyondDoubt)) continue;
      const [run] = runsOf(sheet.rows[row], fewest).sort(
        (a, b) => Number(b.length > 1.5 * a.length) - Number(a.length > 1.5 * b.length),
      );
      if ((run as typeof run | undefined)?.length)
        found.push(candidateOf(sheet, headerAt(sheet, row, run), layout, known));
    }
  }
  return found;
}

const isBeyondDoubt = ({ grid, fit }: Candidate): boolean => fit >= 0.55 && grid.labels.length >= 14;

function bestOf(sheet: Sheet, layout: Layout, known?: Knowledge): Candidate | undefined {
  const dates = cellsNamed(layout.dates);
  const way =
    dates && dates.bottom - dates.top !== dates.right - dates.left
      ? dates.bottom - dates.top > dates.right - dates.left
        ? 'down'
        : 'across'
      : layout.days;
  let down: Sheet | undefined;
  const views = [
    ...(way === 'down' ? [] : [(): Sheet => sheet]),
    ...(way === 'across' || sheet.rows.length > MOST_ROWS_TO_TURN
      ? []
      : [(): Sheet => (down ??= turned(sheet))]),
  ];
  const best = (all: readonly Candidate[]): Candidate | undefined =>
    all.toSorted((a, b) => b.score - a.score).at(0);
  const given = views.flatMap((view) => {
    const area = dates && areaFor(view(), dates);
    const header = area && headerIn(view(), area);
    return header ? candidateOf(view(), header, layout, known, area.right > area.left) : [];
  });
  if (given.length > 0) return best(given);

  const found: Candidate[] = [];
  for (const fewest of known ? [FEWEST_DAYS_TO_BE_SURE, 2, 1] : [FEWEST_DAYS_TO_BE_SURE, 2]) {
    for (const [place, view] of views.entries())
      if (!found.some(isBeyondDoubt) && (fewest > 1 || place === 0))
        found.push(...candidatesIn(view(), fewest, layout, known));
    if (found.some(({ fit }) => fit > 0.1) || (found.length > 0 && sheet.rows.length > 100)) break;
  }
  // A few numbers in a row can be found in any file.
  return best(
    found.filter(
      ({ grid, fit }) =>
        known !== undefined || grid.labels.length >= FEWEST_DAYS_TO_BE_SURE || fit >= WORST_FIT,
    ),
  );
}

/** The tabs that the source or its layout names, if any. Throws `InputError` for one that the workbook lacks. */
export function tabsNamed({ name, sheet, layout }: SheetSource, sheets: readonly Sheet[]): Sheet[] {
  const names = sheets.map((each) => each.name);
  return (names[0] === '' ? [] : [sheet ?? layout?.tab ?? []].flat()).map(
    (given) =>
      sheets[
        nameFinder(names)(given) ??
          refuse(name, undefined, 'workbook.unknownTab', { given, hint: hintFor(given, names) })
      ],
  );
}

/** The grids of those of some tabs that hold a roster. */
export function rostersAmong(sheets: readonly Sheet[], layout: Layout = {}, known?: Knowledge): Grid[] {
  const all = sheets.flatMap((sheet) => bestOf(sheet, layout, known) ?? []);
  const long = all.filter(({ grid, fit }) => grid.labels.length >= FEWEST_DAYS_TO_BE_SURE && fit > 0.1);
  const found = long.length > 0 ? long : all;
  const fit = Math.max(...found.map((each) => each.fit));
  return found.filter((each) => each.fit >= WORST_FIT * fit).map(({ grid }) => grid);
}

/** The grids on the tabs that the source names, or else on all that are not hidden. Throws `InputError` if there is none. */
export function gridsIn(source: SheetSource, sheets: readonly Sheet[], known?: Knowledge): Grid[] {
  const named = tabsNamed(source, sheets);
  if (sheets.every(({ rows }) => rows.every(isBlank))) refuse(source.name, undefined, 'workbook.empty');
  // A workbook of our own has the same roster again by room.
  const isOurs = sheets.some(({ name }) => name === 'By room' || name === 'Settings');
  const own = sheets.filter(({ name }) => isOurs && foldName(name).trim() === 'roster');
  const chosen = [named, own].find(({ length }) => length > 0) ?? sheets.filter(({ isHidden }) => !isHidden);
  const grids =
    named.length > 0
      ? named.flatMap((each) => rostersAmong([each], source.layout, known))
      : rostersAmong(chosen, source.layout, known);
  if (grids.length > 0) return grids.length > 1 ? grids : [{ ...grids[0], start: source.layout?.start }];
  for (const each of chosen)
    for (const row of each.rows.slice(0, MOST_TITLE_ROWS).keys()) refuseErrors(each, row);
  return refuse(source.name, undefined, 'grid.noDays');
}
