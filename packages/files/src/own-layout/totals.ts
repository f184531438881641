// Totals that were typed in, and not calculated. One that plainly counts something is counted again.
import { REST } from '@rotaguard/scenario';
import { groupBy, ownShifts, partsOf, SATURDAY } from '@rotaguard/scenario/internal';
import { foldWord } from '../grid/languages.js';
import { isTotalHeading } from '../grid/vocabulary.js';
import type { Meaning } from '../roster/codes.js';
import { oneLine } from '../table.js';
import { keyOf } from './days.js';
import type { Lookup } from './duties.js';
import type { Job } from './job.js';
import { columnsOf, daysOf, type Holder, lastOf, type Page, readIn } from './pages.js';
import { personNamed } from './people.js';
import type { Track } from './view.js';

/** What one person's day adds to a total. */
export type Measure = (meaning: Meaning, day: number) => number;
type Days = readonly (readonly [Holder, number])[];

const OF_A_CONTRACT = /contra[ct]|vertrag|week|woche|semain|seman/i;

/** A number, or some hours such as 152:30 or 7,5 h. */
export const isAmount = (text: string): boolean => /^[+-]?\d{1,4}([.,:]\d+)?( ?h)?$/.test(text);

/** Whether some words name a total, or a number of days or hours. */
export const isOfAmounts = (words: string): boolean =>
  isTotalHeading(words) ||
  /(days|tage|stunden|dagen|uren|\b(hrs|std|soll|ist|saldo|jours|heures|dias|horas|giorni|ore))\b|日数|時間|时数|일수|시간/.test(
    foldWord(words),
  );

export const sumOf = (measure: Measure, days: Days, lookup: Lookup): number =>
  Number(
    days
      .reduce((sum, [holder, day]) => {
        const meaning = lookup(holder, day);
        return sum + (meaning ? measure(meaning, day) : 0);
      }, 0)
      .toFixed(2),
  );

export const daysUnder = ({ parts }: Page, day: number): Days =>
  parts.flatMap(readIn).map((holder) => [holder, day]);

/** The same without supernumerary staff, who are no part of the cover. */
export const coverUnder = (job: Job, page: Page, day: number): Days =>
  daysUnder(page, day).filter(
    ([{ name }]) => !job.scenario.staff.at(personNamed(job, name) ?? Infinity)?.supernumerary,
  );

/** The measure that gives every one of some totals. Where they are all equal, their heading must name it. */
export function measureOf(
  { scenario, reading, time }: Job,
  heading: string,
  totals: readonly { readonly text: string; readonly days: Days }[],
  before: Lookup,
): Measure | undefined {
  const values = totals.map(({ text }) => Number(text));
  if (values.some(Number.isNaN) || totals.every(({ text }) => text === '')) return undefined;
  const count =
    (test: (meaning: Meaning, day: number) => boolean): Measure =>
    (meaning, day) =>
      Number(test(meaning, day));
  const has = ({ duty }: Meaning, part: number): boolean =>
    duty === part || (duty !== REST && partsOf(scenario, duty).includes(part));
  const named = [heading, ...heading.split(/\s+/)].flatMap((word) => {
    const meaning = word === '' ? undefined : reading.meaningOf(word);
    return meaning
      ? count((each) => (meaning.duty === REST ? keyOf(each) === keyOf(meaning) : has(each, meaning.duty)))
      : [];
  });
  const others = [
    count(({ duty }) => duty !== REST),
    count(({ duty }) => duty === REST),
    ({ duty }: Meaning) => (duty === REST ? 0 : scenario.shifts[duty - 1].hours),
    count(({ duty }, day) => duty !== REST && time.weekday(day) >= SATURDAY),
    count(
      ({ duty }) => duty !== REST && !scenario.shifts[duty - 1].booked && !scenario.shifts[duty - 1].onCall,
    ),
    ...ownShifts(scenario).map((_, shift) => count((each) => has(each, shift + 1))),
    ...['off', 'leave', 'sick'].map((key) => count((each) => keyOf(each) === key)),
  ];
  const isPlain = new Set(values).size > 1 || /^(total|sum)/i.test(heading);
  return [...named, ...(isPlain ? others : [])].find((measure) =>
    totals.every(({ days }, place) => sumOf(measure, days, before) === values[place]),
  );
}

/** A column beside the days that has something typed for people. */
export interface Side {
  readonly column: Track;
  readonly heading: string;
  readonly measure?: Measure;
  readonly isNumeric: boolean;
}

/** Each line that is read, with its days in all the pages that it runs through. */
function linesOf(pages: readonly Page[]): [Holder, Days][] {
  const days = pages.flatMap((page) => daysOf(page).flatMap((day) => daysUnder(page, day)));
  return [...groupBy(days, ([holder]) => holder)];
}

export function sidesOf(job: Job, old: readonly Page[], before: Lookup): Side[] {
  const { view } = job;
  const lines = linesOf(old);
  const taken = new Set(
    old.flatMap((page) => [...columnsOf(page), ...page.parts.flatMap(({ nameColumns }) => nameColumns)]),
  );
  const { headerRows } = old[0].parts[0];
  const [first, last] = [columnsOf(old[0])[0], lastOf(columnsOf(old[0]))];
  return view.tracks.column.flatMap((column): Side | [] => {
    if (taken.has(column) || (column.index > first.index && column.index < last.index)) return [];
    const totals = lines.map(([{ rows }, days]) => ({ text: view.oldText(rows[0], column), days }));
    const filled = lines.flatMap(([{ rows }]) => rows).filter((row) => view.oldText(row, column) !== '');
    const typed = filled.filter((row) => !view.oldCell(row, column)?.formula);
    const isCalculated = lines.some(([{ rows }]) => view.oldCell(rows[0], column)?.formula);
    const isNumeric = typed.filter((row) => isAmount(view.oldText(row, column))).length > typed.length / 2;
    const areNames = totals[0]?.text === lines[0]?.[0].name;
    if (typed.length === 0 || areNames || (isCalculated && !isNumeric)) return [];
    const heading = [
      ...new Set(
        headerRows.toSorted((a, b) => a.index - b.index).map((row) => oneLine(view.oldText(row, column))),
      ),
    ]
      .join(' ')
      .trim();
    const measure = isCalculated ? undefined : measureOf(job, heading, totals, before);
    // Before the days stand grades and contracts, which may well equal what was worked.
    if (column.index < first.index) {
      const wasCalculated = typed.some((row) => view.wasFormula(row, column));
      if (!isNumeric || !(wasCalculated || (isOfAmounts(heading) && !OF_A_CONTRACT.test(heading)))) return [];
      if (!wasCalculated && !/total|sum/i.test(heading)) return { column, heading, isNumeric };
    }
    const above = view.originals.row.slice(0, typed[0].origin + 1).map((row) => view.oldText(row, column));
    return {
      column,
      heading: heading || (above.findLast((text) => /\p{L}/u.test(text) && !isAmount(text)) ?? lastOf(above)),
      isNumeric,
      measure,
    };
  });
}

export function recountSides(
  { view }: Job,
  sides: readonly Side[],
  pages: readonly Page[],
  now: Lookup,
): void {
  const lines = linesOf(pages);
  for (const { column, measure } of sides)
    for (const [holder, days] of measure && view.tracks.column.includes(column) ? lines : [])
      if (measure) view.write(holder.rows[0], column, sumOf(measure, days, now));
}
