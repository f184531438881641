// Puts the cells of one or more tabs on one run of days.
import { foldName, range } from '@rotaguard/scenario';
import { cached, shareOf } from '../grid/census.js';
import { noteDating } from '../grid/dating.js';
import { entriesOf, type Person } from '../grid/entries.js';
import { type Grid, warnOf } from '../grid/grid.js';
import type { Layout } from '../grid/layout.js';
import { headingsOf, personFinder } from '../grid/names.js';
import { noteLines, noteUnread, otherColumns } from '../grid/unread.js';
import { cellKey, oneLine, type Sheet } from '../table.js';
import { type Details, readDetail } from './details.js';
import { daysInto, type Period } from './period.js';

/** The days before the horizon that each person's rules carry on from. */
export const PREVIOUS_DAYS = 14;

export interface Place {
  readonly sheet: Sheet;
  readonly row: number;
  readonly column: number;
}

export interface Worker extends Pick<Person, 'name' | 'given' | 'section'> {
  readonly place: Place;
  /** For each day, its codes as they are first written. A day for which the sheet has no line of theirs has none at all. */
  readonly days: (string[] | undefined)[];
  readonly details: Details;
}

export interface Cells {
  readonly start?: string;
  /** For each day, whether the sheet shows it. */
  readonly shown: readonly boolean[];
  readonly people: readonly Worker[];
  /** By folded code: its first cell, and how many have it. */
  readonly codes: ReadonlyMap<string, Place & { readonly code: string; cells: number }>;
}

/** The periods are in order of time. */
export function cellsOf(periods: readonly Period[], layout: Layout): Cells {
  const [{ start }] = periods;
  const offsets = periods.map((period, place) =>
    period.start && start
      ? daysInto({ start }, period.start)
      : periods.slice(0, place).reduce((sum, { length }) => sum + length, 0),
  );
  const length = Math.max(...periods.map((period, place) => offsets[place] + period.length));
  const [shown, people, codes] = [
    range(length).map(() => false),
    new Map<string, Worker>(),
    new Map<string, Place & { code: string; cells: number }>(),
  ];
  const fold = cached(foldName);

  periods.forEach(({ grid, days, guess, dating }, place) => {
    const { sheet } = grid;
    if (guess) warnOf(grid, ...guess);
    if (dating) noteDating(grid, dating);
    noteLines(grid);
    const dayOf = (label: number): number => offsets[place] + (days[label] ?? NaN);
    const read = entriesOf(grid, layout);
    for (const label of days.keys()) if (days[label] !== undefined) shown[dayOf(label)] = true;
    const workers = read.people.map(({ name, given, section, row, column, labels }) => {
      const worker = people.get(fold(name)) ?? {
        name,
        given,
        section,
        place: { sheet, row, column },
        days: range(length).map(() => undefined),
        details: {},
      };
      people.set(fold(name), worker);
      for (const label of labels) if (days[label] !== undefined) worker.days[dayOf(label)] = [];
      return worker;
    });
    for (const { person, label, code, row, column } of read.entries) {
      if (days[label] === undefined) {
        sheet.warn(row, column, 'import.noSuchDay', { given: code });
        continue;
      }
      const first = codes.get(fold(code)) ?? { code, sheet, row, column, cells: 0 };
      codes.set(fold(code), first);
      first.cells++;
      workers[person].days[dayOf(label)]?.push(first.code);
    }
    if (grid.cells === 'duties') noteNames(grid, read.people);
    if (grid.cells === 'duties') readBeside(grid, read.people, workers, (text) => codes.has(fold(text)));
  });
  return { start, shown, people: [...people.values()], codes };
}

function noteNames(grid: Grid, people: readonly Person[]): void {
  const { sheet } = grid;
  const missing = people.filter(({ fault }) => fault === 'missing');
  if (missing.length > 0)
    sheet.warn(missing[0].row, missing[0].column, 'import.noName', {
      people: missing.map(({ name }) => name),
    });
  for (const { row, column, name } of people.filter(({ fault }) => fault === 'repeated'))
    sheet.warn(row, column, 'import.repeated', { given: name });
  if (shareOf(people, ({ name }) => !/\p{L}/u.test(name)) > 0.5)
    sheet.warn(people[0].row, people[0].column, 'import.numberNames');
}

/** Reads what the columns beside the days say of each person, and says which were of no use. */
function readBeside(
  grid: Grid,
  people: readonly Person[],
  workers: readonly Worker[],
  isCode: (text: string) => boolean,
): void {
  const { sheet } = grid;
  const find = personFinder(people.map(({ given }) => given));
  const unread = otherColumns(grid).filter(({ column, block, lines }) => {
    const headings = headingsOf(sheet, block.headerRows, column);
    const [first] = block.columns.keys();
    const slipped = lines.filter(
      ({ row }) =>
        /\p{L}/u.test(oneLine(sheet.rows[row][column])) && isCode(oneLine(sheet.rows[row][column])),
    );
    const isByADay = block.columns.has(column - 1) || (block.columns.has(column + 1) && slipped.length > 1);
    if (isByADay && slipped.length > lines.length / 2 && !headings.some((text) => /^[^\d#]+$/.test(text)))
      sheet.warn(slipped[0].row, column, 'import.noDayAbove', {
        given: oneLine(sheet.rows[slipped[0].row][column]),
      });
    // Hours that are worked out, or that come after the days, are those that were worked.
    const isTotal =
      column > first || lines.some(({ row }) => sheet.marks?.formulas.has(cellKey(row, column)));
    const own = headings.filter((heading) => !(isTotal && /^(hours|hrs)$/i.test(heading)));
    const used = lines.map(({ name, row }) => {
      const worker = workers.at(find(name) ?? Infinity);
      return !worker || own.some((heading) => readDetail(worker.details, heading, sheet, row, column));
    });
    return used.includes(false);
  });
  noteUnread(grid, unread);
}
