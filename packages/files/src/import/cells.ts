// Puts the cells of one or more tabs on one run of days.
import { foldName, range } from '@rotaguard/scenario';
import { alikeFinder, areTwoPeople } from '../grid/alike.js';
import { cached, shareOf } from '../grid/census.js';
import { noteDating } from '../grid/dating.js';
import { entriesOf, type Person } from '../grid/entries.js';
import { type Grid, silent, warnOf } from '../grid/grid.js';
import type { Layout } from '../grid/layout.js';
import { headingsOf, personFinder } from '../grid/names.js';
import { areOurTotals, noteLines, noteUnread, otherColumns } from '../grid/unread.js';
import { isBareHoursHeading, isStandIn } from '../grid/vocabulary.js';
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
  // Tabs without dates follow one another if they have the same people, and are otherwise teams.
  const follows = (place: number): boolean => haveSamePeople(periods[0].grid, periods[place].grid);
  const offsets = periods.map((period, place) =>
    period.isDated && periods[0].isDated
      ? daysInto({ start }, period.start)
      : periods
          .slice(0, place)
          .reduce((sum, { length }, other) => sum + (follows(other + 1) ? length : 0), 0),
  );
  const length = Math.max(...periods.map((period, place) => offsets[place] + period.length));
  const [shown, people, codes] = [
    range(length).map(() => false),
    new Map<string, Worker>(),
    new Map<string, Place & { code: string; cells: number }>(),
  ];
  const [fold, met] = [cached(foldName), new Set<string>()];

  periods.forEach(({ grid, days, guess, dating }, place) => {
    const { sheet } = grid;
    if (guess) warnOf(grid, ...guess);
    if (dating) noteDating(grid, dating);
    noteLines(grid);
    const dayOf = (label: number): number => offsets[place] + (days[label] ?? NaN);
    const read = entriesOf(grid, layout);
    for (const name of read.names) met.add(fold(name));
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
  noteDoubtfulNames([...people.values()]);
  const unused = Object.keys(layout.people ?? {}).filter(
    (name) => !met.has(fold(name)) && !people.has(fold(name)),
  );
  if (unused.length > 0) warnOf(periods[0].grid, 'import.notInSheet', { people: unused });
  return { start, shown, people: [...people.values()], codes };
}

export function haveSamePeople(...grids: [Grid, Grid]): boolean {
  const [own, other] = grids.map((grid) => entriesOf(silent(grid)).people.map(({ name }) => foldName(name)));
  return shareOf(other, (name) => own.includes(name)) > 0.5;
}

/** Asks about names that may be one person's, and about those that may be nobody's. */
function noteDoubtfulNames(people: readonly Worker[]): void {
  const find = alikeFinder(people.map(({ name }) => name));
  const pairs = people.flatMap((worker, person) => {
    const other = find(worker.name).find(
      (each) => each < person && !areTwoPeople(worker.days, people[each].days),
    );
    return other === undefined ? [] : { worker, name: people[other].name, other: worker.name };
  });
  const { sheet, row = 0, column } = pairs.at(0)?.worker.place ?? {};
  sheet?.warn(row, column, 'import.alike', { pairs: pairs.map(({ name, other }) => ({ name, other })) });
  const standIns = people.filter(({ name }) => isStandIn(name));
  const first = standIns.at(0)?.place;
  first?.sheet.warn(first.row, first.column, 'import.standIn', { people: standIns.map(({ name }) => name) });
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
  const others = otherColumns(grid);
  // The contract in our own account of hours is that of the whole period, and not of a week.
  if (areOurTotals(sheet, others)) return;
  const unread = others.filter(({ column, block, lines }) => {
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
    const own = headings.filter((heading) => !isTotal || !isBareHoursHeading(heading));
    const figures = lines.map(({ row }) => Number(oneLine(sheet.rows[row][column]).replace(',', '.')));
    // Whatever heads them, such figures before the days are shares of full time.
    if (!isTotal && figures.every((each) => each > 0 && each <= 1) && new Set(figures).size > 1)
      own.push('FTE');
    const used = lines.map(({ name, row }) => {
      const worker = workers.at(find(name) ?? Infinity);
      return !worker || own.some((heading) => readDetail(worker.details, heading, sheet, row, column));
    });
    return used.includes(false);
  });
  noteUnread(grid, unread);
}
