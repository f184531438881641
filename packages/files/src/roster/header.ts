import { type Calendar, dateOf, describeDay, foldName, range, readDate, readDays } from '@rotaguard/scenario';
import { TOTALS } from '@rotaguard/scenario/internal';
import { InputError } from '../errors.js';
import { type Cell, dateOfSerial, findHeader, type Table, textOf } from '../table.js';

/** Marks a test day that goes with the roster. */
export const TEST_MARK = '(test)';

export interface GridHeader {
  readonly row: number;
  readonly nameColumn: number;
  /** The day of each column that has one. */
  readonly days: ReadonlyMap<number, number>;
  /** The columns that hold each person's totals. */
  readonly totals: ReadonlySet<number>;
  readonly testDays: readonly number[];
}

type DateOrder = 'day-first' | 'month-first';

/** Finds the row that names the days: by number, by date or by weekday. Closed days may be left out. */
export function readHeader(table: Table, calendar: Calendar): GridHeader {
  const row = findHeader(table, (cells) => new Set(cells.map(labelOf).filter(looksLikeDay)).size);
  if (row === undefined) {
    throw new InputError(table.file, {
      cause: 'no row names the days; a roster starts with a row such as "name,1,2,3"',
    });
  }
  const labels = table.rows[row].map(labelOf);
  const first = labels.findIndex(looksLikeDay);
  const named = labels.slice(0, first).findIndex((label) => /name|staff|person|employee/i.test(label));
  const totals = new Set(
    range(labels.length).filter((column) =>
      TOTALS.some((title) => foldName(title) === foldName(labels[column])),
    ),
  );
  const columns = range(labels.length).filter(
    (column) => column >= first && labels[column] !== '' && !totals.has(column),
  );

  const attempts = (['day-first', 'month-first'] as const).map((order) =>
    mapColumns(labels, columns, calendar, order),
  );
  const [days, other] = attempts.filter((attempt) => attempt instanceof Map) as (
    Map<number, number> | undefined
  )[];
  const fail = (cause: string, column?: number): never => {
    throw new InputError(table.file, { place: table.place(row, column), cause });
  };
  if (first === 0) fail('the first column must hold the names');
  if (!days) {
    const [{ cause, column }] = (attempts as Mismatch[]).sort(
      (a, b) => (b.column ?? Infinity) - (a.column ?? Infinity) || 0,
    );
    return fail(cause, column);
  }
  // The order of day and month is taken only from a header that fits the horizon one way alone.
  const unsure = columns.find((column) => other && other.get(column) !== days.get(column));
  if (unsure !== undefined)
    fail(`"${labels[unsure]}" could have the day or the month first; write it as YYYY-MM-DD`, unsure);

  const testDays = [...days].flatMap(([column, day]) =>
    textOf(table.rows[row][column]).toLowerCase().includes(TEST_MARK) ? [day] : [],
  );
  return { row, nameColumn: named >= 0 ? named : first - 1, days, totals, testDays };
}

interface Mismatch {
  readonly cause: string;
  readonly column?: number;
}

function mapColumns(
  labels: readonly string[],
  columns: readonly number[],
  calendar: Calendar,
  dateOrder: DateOrder,
): Map<number, number> | Mismatch {
  const years = [0, calendar.days - 1].map((day) => dateOf(calendar, day)?.slice(0, 4) ?? '');
  const days = new Map<number, number>();
  const taken = new Set<number>();
  let previous = -1;
  for (const column of columns) {
    const label = labels[column];
    const readings = [label, ...years.map((year) => `${label} ${year}`)].map((text) =>
      readDays({ ...calendar, dateOrder }, text),
    );
    const reading = readings.find(({ fault }) => fault === undefined) ?? readings[0];
    if (reading.fault !== undefined) return { column, cause: reading.fault };
    // A weekday's name means the next such day.
    const day = isWeekday(label) ? reading.value.find((each) => each > previous) : reading.value[0];
    if (day === undefined) return { column, cause: `"${label}" is past the end of the horizon` };
    if (taken.has(day)) return { column, cause: `${describeDay(calendar, day)} has two columns` };
    days.set(column, day);
    taken.add((previous = day));
  }
  const missing = range(calendar.days).find((day) => calendar.open[day] && !taken.has(day));
  return missing === undefined
    ? days
    : {
        cause: `there is no column for ${describeDay(calendar, missing)} of the scenario's ${calendar.days} days`,
      };
}

function labelOf(cell: Cell): string {
  const label = textOf(cell).replace(/\s*\(test\)$/i, '');
  return dateOfSerial(/^[\d.]+e\+?\d+$/i.test(label) ? String(Number(label)) : label);
}

export function isWeekday(label: string): boolean {
  const week = readDays({ days: 7 }, label);
  return /^\p{L}+\.?$/u.test(label) && week.fault === undefined && week.value.length === 1;
}

function looksLikeDay(label: string): boolean {
  const isDate = (text: string): boolean => readDate(text).length > 0;
  return (
    /^(day ?)?\d+([.,]0+)?$/i.test(label) || isWeekday(label) || isDate(label) || isDate(`${label} 2000`)
  );
}
